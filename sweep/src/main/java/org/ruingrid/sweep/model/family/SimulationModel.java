package org.ruingrid.sweep.model.family;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.investment.Market;
import org.ruingrid.solvers.investment.RuinBounds;
import org.ruingrid.solvers.investment.RuinSimulation;
import org.ruingrid.solvers.investment.Strategy;
import org.ruingrid.solvers.simulation.Statistic;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.model.parameters.Markets;
import org.ruingrid.sweep.model.parameters.Treaties;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The model {@code investment-ruin}. */
public final class SimulationModel {
  private static final Field KIND =
      Field.withDefault(
          "kind",
          Type.Choice.of("none", "constant", "bound", "utility"),
          "none",
          "no stock, a fixed amount, or the holding of investment-bounds or investment-utility");
  private static final Field AMOUNT =
      Field.optional("amount", Type.ANY, "the amount of a constant strategy");
  private static final Field RISK_AVERSION =
      Field.optional("risk_aversion", Type.POSITIVE, "the risk aversion of a utility strategy");
  private static final Field STRATEGY =
      Field.optional(
          "strategy", Type.Group.of(KIND, AMOUNT, RISK_AVERSION), "how much is held in the stock");
  private static final Field PATHS =
      Field.withDefault(
          "paths", Type.Range.whole(1, 1e15), 100_000, "the number of simulated paths");
  private static final Field SEED =
      Field.withDefault("seed", Type.Range.whole(-9e15, 9e15), 1, "fixes the random numbers");

  public static final Model MODEL =
      new Model(
          "investment-ruin",
          "The probability of ruin under a strategy, by simulation.",
          Model.fields(
              Business.CONTINUOUS_FIELDS,
              List.of(
                  Markets.MARKET,
                  Markets.FACTOR,
                  Treaties.FIXED,
                  Treaties.PROGRAMME,
                  STRATEGY,
                  UtilityModel.HORIZON,
                  PATHS,
                  SEED,
                  Business.CAPITAL)),
          List.of(
              Output.of(
                  "ruin_probability",
                  "the share of ruined paths; its error is the half-width of a 99.99 % interval")),
          List.of(),
          1e-5,
          1,
          """
          parameters:
            claims: {distribution: exponential, mean: 1}
            premium: 1.1
            market: {drift: 0.2, reversion: 0.1, level: 0, factor_volatility: 0.3, truncation: 1}
            horizon: 10
            paths: 20000
          grid:
            capital: [1, 5, 10]
            strategy.kind: [none, bound]
          """,
          SimulationModel::read);

  private SimulationModel() {}

  private static Solver read(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Treaties cover = Treaties.readFixed(values, inputs);
    Market market = Markets.read(values);
    double factor = values.numberOr(Markets.FACTOR, Markets.level(market));
    double horizon = values.number(UtilityModel.HORIZON);
    Function<Portfolio, Strategy> strategy = strategy(values, market, horizon, factor);
    long paths = (long) values.number(PATHS);
    return new Solver.Divisible(
        cells -> {
          Portfolio net = cover.net(gross.get()).get(0);
          RuinSimulation.Count count =
              new RuinSimulation(
                      net,
                      market,
                      strategy.apply(net),
                      factor,
                      values.number(Business.CAPITAL),
                      horizon)
                  .run((long) values.number(SEED), paths, cells.part(), cells.parts());
          for (int i = 0; i < cells.size(); i++) {
            cells.answer(
                i, new Statistic.Share(count.ruined(), count.paths()), Method.PATH_SIMULATION);
          }
        },
        paths * horizon,
        (double) paths);
  }

  private static Function<Portfolio, Strategy> strategy(
      Values parameters, Market market, double horizon, double factor) {
    Values values = parameters.group(STRATEGY);
    if (!values.has(KIND) && (values.has(AMOUNT) || values.has(RISK_AVERSION))) {
      throw values.problem("the key 'strategy.kind' is missing");
    }
    String kind = values.word(KIND);
    if (kind.equals("bound")) {
      return net -> Strategy.ofBound(new RuinBounds(net, market));
    }
    if (kind.equals("utility")) {
      Markets.require(
          parameters,
          market.interest().isFlat() && Math.abs(market.correlation()) < 1,
          "a constant interest and a correlation strictly between -1 and 1, for the utility"
              + " strategy,");
      double riskAversion = values.number(RISK_AVERSION);
      return net -> Strategy.ofUtility(market, riskAversion, horizon, factor);
    }
    Strategy constant = Strategy.constant(kind.equals("none") ? 0 : values.number(AMOUNT));
    return net -> constant;
  }
}
