package org.ruingrid.sweep.model.family;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.retention.Assets;
import org.ruingrid.solvers.retention.ExponentialCost;
import org.ruingrid.solvers.retention.OptimalRetention;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.model.parameters.Periods;
import org.ruingrid.sweep.model.parameters.Treaties;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The model {@code optimal-retention}. */
public final class RetentionModel {
  private static final Type MATRIX = new Type.ListOf(new Type.ListOf(Type.ANY));
  private static final Field MEANS =
      Field.optional("means", new Type.ListOf(Type.ANY), "the means of normal returns");
  private static final Field COVARIANCE =
      Field.optional("covariance", MATRIX, "their covariance matrix");
  private static final Field RETURNS =
      Field.optional("returns", MATRIX, "or scenarios: one row of returns each");
  private static final Field PROBABILITIES =
      Field.optional(
          "probabilities", new Type.ListOf(Type.PROBABILITY), "the probabilities of the scenarios");
  private static final Field ASSETS =
      Field.optional(
          "assets",
          Type.Group.of(MEANS, COVARIANCE, RETURNS, PROBABILITIES),
          "the stocks on offer");
  private static final Field RISK_AVERSION =
      Field.required("risk_aversion", Type.POSITIVE, "beta, in G = E exp(-beta gain)");
  private static final Field DISCOUNT =
      Field.withDefault("discount_factor", Type.POSITIVE, 1, "the discount over one period");
  private static final Field RUNNING =
      Field.withDefault(
          "running_cost", Type.NON_NEGATIVE, 0, "the weight of exp(-beta surplus) in each period");
  private static final Field TERMINAL =
      Field.withDefault("terminal_cost", Type.NON_NEGATIVE, 1, "its weight at the horizon");
  private static final Field HORIZON =
      Field.withDefault("horizon", Periods.HORIZON, 1, "the number of periods")
          .with(Field.Trait.COSTLY);

  private static final Output RETENTION =
      Output.of("retention", "the best retention, or the one given");
  private static final Output GROWTH = Output.of("growth_factor", "G");
  private static final Output INVESTMENT =
      new Output(
          "investment_",
          "the amount in each stock (with assets)",
          values -> assets(values).map(Assets::count).orElse(0));

  public static final Model MODEL =
      new Model(
          "optimal-retention",
          "The retention and the stocks that minimise an expected exponential cost.",
          Model.fields(
              Business.FIELDS,
              Periods.FIELDS,
              List.of(
                  Treaties.FIXED_OR_CHOSEN,
                  Treaties.PROGRAMME,
                  RISK_AVERSION,
                  ASSETS,
                  DISCOUNT,
                  RUNNING,
                  TERMINAL,
                  HORIZON,
                  Business.CAPITAL_OR_ZERO)),
          List.of(Output.of("value", "the least expected cost"), RETENTION, GROWTH, INVESTMENT),
          List.of(Business.CAPITAL_OR_ZERO, HORIZON),
          1e-5,
          64,
          """
          parameters:
            claims: {distribution: exponential, mean: 1}
            loading: 0.2
            reinsurance: {treaty: proportional, loading: 0.3}
          grid:
            risk_aversion: [0.2, 0.4, 0.6, 0.8]
          """,
          RetentionModel::read);

  private RetentionModel() {}

  private static Optional<Assets> assets(Values parameters) {
    if (!parameters.has(ASSETS)) {
      return Optional.empty();
    }
    Values values = parameters.group(ASSETS);
    values.exactlyOne(MEANS, RETURNS);
    values.atMostOne(MEANS, PROBABILITIES);
    values.atMostOne(RETURNS, COVARIANCE);
    return Optional.of(
        values.build(
            () ->
                values.has(MEANS)
                    ? new Assets.Normal(values.numbers(MEANS), values.matrix(COVARIANCE))
                    : new Assets.Scenarios(values.matrix(RETURNS), values.numbers(PROBABILITIES))));
  }

  private static Solver read(Values values, Inputs inputs) {
    Business business = Business.read(values, inputs);
    Supplier<Arrivals> arrivals = Periods.read(values, inputs);
    Treaties cover = Treaties.read(values, inputs);
    Optional<Assets> assets = assets(values);
    double riskAversion = values.number(RISK_AVERSION);
    ExponentialCost cost =
        new ExponentialCost(
            riskAversion, values.number(RUNNING), values.number(TERMINAL), values.number(DISCOUNT));
    return cells -> {
      OptimalRetention problem =
          new OptimalRetention(
              cover.basis(business.gross(arrivals.get().claimRate())),
              cover.offer(),
              arrivals.get(),
              riskAversion);
      double retention = cover.retention().orElseGet(problem::bestRetention);
      double reach = cover.retention().isPresent() ? 0 : problem.errorOfBest(retention);
      Assets.Holding holding =
          assets
              .map(stocks -> stocks.best(riskAversion))
              .orElse(new Assets.Holding(new double[0], 0));
      double largest = Arrays.stream(holding.amounts()).map(Math::abs).max().orElse(0);
      double logGrowth = problem.logGrowth(retention) + holding.logFactor();
      for (int i = 0; i < cells.size(); i++) {
        try {
          cells.answer(
              i,
              new Result(
                  cost.value(
                      logGrowth,
                      cells.number(HORIZON, i),
                      cells.number(Business.CAPITAL_OR_ZERO, i)),
                  Method.QUADRATURE));
        } catch (NoAnswerException e) {
          cells.undefined(i, String.valueOf(e.getMessage()));
        }
        Formulas.put(
            cells,
            i,
            RETENTION.name(),
            cover.offer().treaty() == Treaty.NONE
                ? Figure.absent("there is no treaty")
                : Figure.of(retention),
            value -> new Estimate(value, reach));
        cells.put(i, GROWTH.name(), Formulas.of(Math.exp(logGrowth)));
        for (int stock = 0; stock < holding.amounts().length; stock++) {
          cells.put(i, INVESTMENT.column(stock), Formulas.ofSum(holding.amounts()[stock], largest));
        }
      }
    };
  }
}
