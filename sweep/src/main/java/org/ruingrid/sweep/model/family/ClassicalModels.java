package org.ruingrid.sweep.model.family;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.classical.ClassicalRuin;
import org.ruingrid.solvers.classical.Ladders;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.model.parameters.Treaties;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.NumberText;

/** Ruin and minimum capital in continuous time. */
public final class ClassicalModels {
  private static final Field HORIZON =
      Field.withDefault(
              "horizon",
              Type.NON_NEGATIVE.orInfinity(),
              POSITIVE_INFINITY,
              "the time within which ruin counts")
          .with(Field.Trait.COSTLY, Field.Trait.RULED);
  private static final Field VOLATILITY =
      Field.withDefault(
          "surplus_volatility",
          Type.NON_NEGATIVE,
          0,
          "a Brownian term; for the infinite horizon only");
  private static final Field DISCOUNT =
      Field.optional(
          "discount_rate",
          Type.NON_NEGATIVE,
          "discounts the time of ruin; for the infinite horizon only");
  private static final List<Field> COMMON =
      Model.fields(
          Business.CONTINUOUS_FIELDS,
          List.of(Treaties.FIXED, Treaties.PROGRAMME, HORIZON, VOLATILITY));

  private static final Output SURVIVAL = Output.of("survival_probability", "1 - ruin_probability");
  private static final Output CRAMER =
      Output.of(
          "cramer_approximation",
          "C exp(-R capital), the limit of ultimate ruin for a large capital");
  private static final Output DISCOUNTED =
      Output.given(
          DISCOUNT,
          "discounted_ruin",
          "E exp(-discount_rate T) over the paths that are ruined, at T");

  public static final Model RUIN =
      new Model(
          "classical-ruin",
          "The probability of ruin with Poisson claims and a steady premium.",
          Model.fields(COMMON, List.of(DISCOUNT, Business.CAPITAL)),
          List.of(
              RuinColumns.PROBABILITY,
              SURVIVAL,
              RuinColumns.COEFFICIENT,
              RuinColumns.BOUND,
              CRAMER,
              DISCOUNTED),
          List.of(Business.CAPITAL, HORIZON),
          1e-5,
          64,
          """
          parameters:
            claims: {distribution: pareto, shape: 2.5, scale: 1.5}
            loading: 0.2
          grid:
            capital: {from: 0, to: 50, step: 5}
            horizon: [1, 10, infinity]
          """,
          ClassicalModels::ruin);

  public static final Model CAPITAL =
      new Model(
          "classical-capital",
          "The least capital that keeps ruin in continuous time below a target.",
          Model.fields(COMMON, RuinColumns.CAPITAL_FIELDS),
          RuinColumns.CAPITAL_OUTPUTS,
          List.of(RuinColumns.TARGET, HORIZON, RuinColumns.AVAILABLE, RuinColumns.COST),
          1e-5,
          64,
          """
          parameters:
            claims: {distribution: gamma, shape: 2, scale: 0.5}
            claim_rate: 10
            loading: 0.1
          grid:
            horizon: [1, 2, 5, infinity]
            ruin_target: [0.05, 0.005]
          """,
          ClassicalModels::capital);

  private ClassicalModels() {}

  private static Supplier<ClassicalRuin> read(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Treaties cover = Treaties.readFixed(values, inputs);
    double volatility = values.number(VOLATILITY);
    if (values.number(HORIZON) < POSITIVE_INFINITY && (volatility > 0 || values.has(DISCOUNT))) {
      throw values.problem(
          volatility > 0 ? VOLATILITY : DISCOUNT, "is offered for the infinite horizon only");
    }
    return () ->
        new ClassicalRuin(
            cover.net(gross.get()).get(0),
            volatility,
            inputs.workspace(Ladders.class, Ladders::new));
  }

  private static Solver ruin(Values values, Inputs inputs) {
    Supplier<ClassicalRuin> problem = read(values, inputs);
    return cells -> {
      ClassicalRuin ruin = problem.get();
      Figure coefficient = ruin.adjustmentCoefficient();
      double constant =
          coefficient instanceof Figure.Known known ? ruin.cramerConstant(known.value()) : NaN;
      List<Result> answers =
          ruin.solve(RuinColumns.probabilityQuestions(cells, HORIZON), cells.tolerance());
      for (int i = 0; i < cells.size(); i++) {
        Estimate probability = answers.get(i).estimate();
        Estimate bound = RuinColumns.putProbability(cells, i, answers.get(i), coefficient);
        cells.put(i, SURVIVAL.name(), new Estimate(1 - probability.value(), probability.error()));
        cells.put(
            i,
            CRAMER.name(),
            Formulas.of(constant * bound.value()).widen(constant * bound.error()));
      }
      if (values.has(DISCOUNT)) {
        putDiscounted(
            cells,
            ruin.discountedRuin(
                values.number(DISCOUNT), cells.numbers(Business.CAPITAL), cells.tolerance()));
      }
    };
  }

  /** One that misses the tolerance is left out, and says how good it is. */
  private static void putDiscounted(Cells cells, List<Estimate> estimates) {
    for (int i = 0; i < cells.size(); i++) {
      Estimate estimate = estimates.get(i);
      if (cells.tolerance().isMetBy(estimate)) {
        cells.put(i, DISCOUNTED.name(), estimate);
      } else {
        cells.put(
            i,
            DISCOUNTED.name(),
            Figure.absent(
                "it is "
                    + NumberText.of(estimate.value())
                    + " to within "
                    + NumberText.of(NumberText.roundUp(estimate.error()))
                    + ", which misses the tolerance"));
      }
    }
  }

  private static Solver capital(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Treaties cover = Treaties.readFixed(values, inputs);
    Supplier<ClassicalRuin> problem = read(values, inputs);
    return cells -> {
      ClassicalRuin ruin = problem.get();
      RuinColumns.solveCapitals(
          cells,
          HORIZON,
          ruin.adjustmentCoefficient(),
          ruin::solve,
          () -> RuinColumns.Accounts.of(gross.get(), cover.net(gross.get()).get(0)));
    };
  }
}
