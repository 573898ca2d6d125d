package org.ruingrid.sweep.model.family;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.control.Decision;
import org.ruingrid.solvers.investment.DiffusionInvestment;
import org.ruingrid.solvers.investment.FactorControl;
import org.ruingrid.solvers.investment.Market;
import org.ruingrid.solvers.investment.RuinBounds;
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

/**
 * The models of the least ruin probability with a stock: computed, bounded, and for a Brownian
 * surplus.
 */
public final class MarketModels {
  static final Output INVESTMENT = Output.of("investment", "the amount to hold in the stock");

  private static final double FACTOR_TOLERANCE = 1e-3;
  private static final List<Field> SHARED = List.of(Business.CAPITAL, Markets.FACTOR);
  private static final Field SURPLUS_DRIFT =
      Field.required("surplus_drift", Type.ANY, "the drift of the surplus");
  private static final Field SURPLUS_VOLATILITY =
      Field.required("surplus_volatility", Type.NON_NEGATIVE, "the volatility of the surplus");
  private static final Field TARGET =
      Field.withDefault(
          "target_capital",
          Type.POSITIVE.orInfinity(),
          POSITIVE_INFINITY,
          "only ruin before the surplus reaches this counts");

  private static final Output UPPER_EXPONENT =
      Output.of("upper_exponent", "theta for the least Sharpe ratio");
  private static final Output LOWER_EXPONENT =
      Output.of("lower_exponent", "theta for the greatest Sharpe ratio; needs an interest of 0");
  private static final Output LOWER_BOUND =
      Output.of("lower_bound", "no strategy makes ruin less likely than this");
  private static final Output LOCAL_EXPONENT =
      Output.of("local_exponent", "theta for the present Sharpe ratio");
  private static final Output LOCAL_INVESTMENT =
      Output.of("local_investment", "the holding of Badaoui's Example 3.1, for a correlation of 1");

  public static final Model DYNAMIC =
      new Model(
          "dynamic-investment",
          "The holding of stock, and the retention, that make ruin least likely.",
          Model.fields(
              Business.CONTINUOUS_FIELDS,
              List.of(Markets.MARKET, Markets.FACTOR, Treaties.CHOSEN, Business.CAPITAL)),
          List.of(
              ControlModels.LEAST_RUIN,
              INVESTMENT,
              Output.of(
                  ControlModels.RETENTION, "the best retention at this capital, with reinsurance")),
          SHARED,
          ControlModels.TOLERANCE,
          1,
          """
          parameters:
            claims: {distribution: exponential, mean: 1}
            loading: 0.2
            reinsurance: {treaty: proportional, loading: 0.4}
            market: {drift: 0.1, volatility: 0.3}
          grid:
            capital: {from: 0, to: 10, step: 0.5}
          """,
          MarketModels::dynamic);

  public static final Model BOUNDS =
      new Model(
          "investment-bounds",
          "Exponential bounds on ruin with a stock, and the holding that attains the upper one.",
          Model.fields(
              Business.CONTINUOUS_FIELDS,
              List.of(
                  Markets.MARKET,
                  Markets.FACTOR,
                  Treaties.FIXED,
                  Treaties.PROGRAMME,
                  Business.CAPITAL)),
          List.of(
              Output.of("upper_bound", "exp(-upper_exponent capital)"),
              UPPER_EXPONENT,
              INVESTMENT,
              LOWER_EXPONENT,
              LOWER_BOUND,
              LOCAL_EXPONENT,
              LOCAL_INVESTMENT),
          SHARED,
          1e-5,
          64,
          """
          parameters:
            claims: {distribution: exponential, mean: 1}
            premium: 1.1
            market: {drift: 0.2, reversion: 0.1, level: 0, factor_volatility: 0.3, truncation: 1}
          grid:
            capital: {from: 0, to: 30, step: 5}
          """,
          MarketModels::bounds);

  public static final Model DIFFUSION =
      new Model(
          "diffusion-investment",
          "The holding of stock that makes ruin of a Brownian surplus least likely.",
          List.of(SURPLUS_DRIFT, SURPLUS_VOLATILITY, Markets.MARKET, TARGET, Business.CAPITAL),
          List.of(Output.of("ruin_probability", "the least probability of ruin"), INVESTMENT),
          List.of(Business.CAPITAL, TARGET),
          1e-5,
          4096,
          """
          parameters:
            surplus_drift: 0.3
            surplus_volatility: 1.4
            market: {drift: 0.1, volatility: 0.3}
          grid:
            capital: {from: 0, to: 10, step: 1}
            market.correlation: [-0.4, 0, 0.4]
          """,
          MarketModels::diffusion);

  private MarketModels() {}

  private static Solver dynamic(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Reinsurance offer = Treaties.read(values, inputs).offer();
    Market market = Markets.read(values);
    Markets.require(
        values,
        market.hasBoundedVolatility(),
        "a truncation or a curve that bounds its volatility");
    Markets.require(
        values,
        market.interest().isFlat() && market.interest().lowest() >= 0,
        "a constant interest of 0 or more");
    if (offer.treaty() != Treaty.NONE && market.factor().isPresent()) {
      throw values.problem(Treaties.CHOSEN, "is offered at constant volatility only");
    }
    Solver solver =
        cells -> {
          List<Decision> decisions =
              FactorControl.solve(
                  gross.get(),
                  offer,
                  market,
                  cells.numbers(Business.CAPITAL),
                  Markets.factors(cells, market),
                  cells.tolerance());
          ControlModels.put(
              cells,
              decisions,
              ControlModels.RETENTION,
              offer.treaty() != Treaty.NONE,
              market.factor().isEmpty() ? Method.HJB_EQUATION : Method.POLICY_ITERATION,
              ControlModels::fromMesh);
          for (int i = 0; i < cells.size(); i++) {
            cells.put(i, INVESTMENT.name(), decisions.get(i).investment());
          }
        };
    return market.factor().isEmpty() ? solver : new Solver.Weighed(solver, 1, 0, FACTOR_TOLERANCE);
  }

  private static Solver bounds(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Treaties cover = Treaties.readFixed(values, inputs);
    Market market = Markets.read(values);
    Markets.require(values, market.interest().lowest() >= 0, "an interest of 0 or more");
    return cells -> {
      RuinBounds bounds = new RuinBounds(cover.net(gross.get()).get(0), market);
      double upper = bounds.upperExponent().orElseThrow();
      Figure lower = bounds.lowerExponent();
      double constant =
          lower instanceof Figure.Known known ? bounds.lowerConstant(known.value()) : NaN;
      double[] factors = Markets.factors(cells, market);
      Map<Double, Figure> local = new HashMap<>();
      for (int i = 0; i < cells.size(); i++) {
        double capital = cells.number(Business.CAPITAL, i);
        cells.answer(
            i,
            new Result(
                Estimate.relative(Math.exp(-upper * capital), 1e-10 * upper * capital),
                Method.ROOT_FINDING));
        cells.put(i, UPPER_EXPONENT.name(), Formulas.of(upper));
        cells.put(i, INVESTMENT.name(), Formulas.of(bounds.investment(upper, factors[i])));
        Formulas.put(cells, i, LOWER_EXPONENT.name(), lower, Formulas::of);
        cells.put(
            i, LOWER_BOUND.name(), lower.map(exponent -> constant * Math.exp(-exponent * capital)));
        Formulas.put(
            cells,
            i,
            LOCAL_EXPONENT.name(),
            local.computeIfAbsent(market.sharpe(factors[i]), bounds::exponent),
            Formulas::of);
        cells.put(i, LOCAL_INVESTMENT.name(), bounds.localInvestment(capital, factors[i]));
      }
    };
  }

  private static Solver diffusion(Values values, Inputs inputs) {
    Market market = Markets.read(values);
    Markets.require(
        values,
        market.factor().isEmpty() && market.interest().at(0) == 0,
        "a constant volatility and an interest of 0");
    DiffusionInvestment problem =
        new DiffusionInvestment(
            values.number(SURPLUS_DRIFT), values.number(SURPLUS_VOLATILITY), market);
    return cells -> {
      for (int i = 0; i < cells.size(); i++) {
        cells.answer(
            i,
            new Result(
                problem.ruin(cells.number(Business.CAPITAL, i), cells.number(TARGET, i)),
                Method.CLOSED_FORM));
        Formulas.put(
            cells,
            i,
            INVESTMENT.name(),
            problem.investment(),
            amount ->
                Formulas.ofSum(
                    amount,
                    market.correlation() * problem.surplusVolatility() / market.volatilityAt(0)));
      }
    };
  }
}
