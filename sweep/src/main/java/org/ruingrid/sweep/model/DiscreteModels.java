package org.ruingrid.sweep.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.discrete.DiscreteRuin;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Values;

/** Ruin and minimum capital in discrete time. */
final class DiscreteModels {
  private static final Field HORIZON =
      Field.required("horizon", Periods.HORIZON, "the number of periods");
  private static final List<Field> COMMON =
      Model.fields(Business.FIELDS, Periods.FIELDS, List.of(Cover.PLANNED, HORIZON));

  static final Model RUIN =
      new Model(
          "discrete-ruin",
          "The probability of ruin within a number of periods.",
          Model.fields(COMMON, List.of(Business.CAPITAL)),
          List.of(RuinColumns.PROBABILITY, RuinColumns.COEFFICIENT, RuinColumns.BOUND),
          List.of(Business.CAPITAL, HORIZON),
          1e-5,
          16,
          """
          parameters:
            claims: {distribution: gamma, shape: 2, scale: 0.5}
            loading: 0.2
          grid:
            capital: {from: 0, to: 10, step: 1}
            horizon: [1, 10, infinity]
          """,
          DiscreteModels::ruin);

  static final Model CAPITAL =
      new Model(
          "discrete-capital",
          "The least capital that keeps ruin within a number of periods below a target.",
          Model.fields(COMMON, List.of(RuinColumns.TARGET, RuinColumns.AVAILABLE)),
          RuinColumns.CAPITAL_OUTPUTS,
          List.of(RuinColumns.TARGET, HORIZON, RuinColumns.AVAILABLE),
          1e-5,
          16,
          """
          parameters:
            claims: {distribution: lognormal, meanlog: 0, sdlog: 1}
            claim_count: {distribution: poisson, mean: 100}
            loading: 0.1
            reinsurance: {treaty: excess-of-loss, loading: 0.25}
            ruin_target: 0.005
          grid:
            reinsurance.retention: [2, 5, 10, 20, 50]
            horizon: [1, 3]
          """,
          DiscreteModels::capital);

  private DiscreteModels() {}

  private static Supplier<DiscreteRuin> read(Values values, Inputs inputs) {
    Business business = Business.read(values, inputs);
    Arrivals arrivals = Periods.read(values, inputs);
    Cover cover = Cover.readFixed(values, inputs);
    return () -> new DiscreteRuin(cover.net(business.gross(arrivals.claimRate())), arrivals);
  }

  private static Solver ruin(Values values, Inputs inputs) {
    Supplier<DiscreteRuin> problem = read(values, inputs);
    return cells -> {
      DiscreteRuin ruin = problem.get();
      Figure coefficient = ruin.adjustmentCoefficient();
      List<Optional<Estimate>> answers =
          ruin.answer(RuinColumns.probabilityQuestions(cells, HORIZON), cells.tolerance());
      for (int i = 0; i < cells.size(); i++) {
        RuinColumns.putProbability(cells, i, answers.get(i).orElseThrow(), coefficient);
      }
    };
  }

  private static Solver capital(Values values, Inputs inputs) {
    Supplier<DiscreteRuin> problem = read(values, inputs);
    return cells -> {
      DiscreteRuin ruin = problem.get();
      RuinColumns.solveCapitals(cells, HORIZON, ruin.adjustmentCoefficient(), ruin::answer);
    };
  }
}
