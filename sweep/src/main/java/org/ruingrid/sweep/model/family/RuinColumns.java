package org.ruingrid.sweep.model.family;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.simulation.Statistic;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;

/** The two questions that both the discrete and the classical model answer, and their columns. */
final class RuinColumns {
  static final Field TARGET =
      Field.required(
              "ruin_target",
              new Type.Range(0, false, 1, false, false),
              "the largest acceptable probability of ruin")
          .with(Field.Trait.RULED);
  static final Field AVAILABLE =
      Field.optional("available_capital", Type.NON_NEGATIVE, "the capital at hand");

  static final Field COST =
      Field.optional(
          "cost_of_capital", Type.NON_NEGATIVE, "what a unit of capital costs per unit of time");
  static final List<Field> CAPITAL_FIELDS = List.of(TARGET, AVAILABLE, COST);

  static final Output PROBABILITY =
      Output.of("ruin_probability", "the probability that the surplus falls below 0");
  static final Output COEFFICIENT =
      Output.of("adjustment_coefficient", "R, the positive root of Lundberg's equation");
  static final Output BOUND = Output.of("lundberg_bound", "exp(-R capital)");

  private static final Output LUNDBERG_CAPITAL =
      Output.of("lundberg_capital", "-ln(ruin_target) / R, which is enough for any horizon");
  private static final Output ADEQUACY =
      Output.given(AVAILABLE, "capital_adequacy_ratio", "the available over the minimum capital");

  private static final Output CEDED =
      Output.given(COST, "reinsurance_premium", "what all treaties cost at the start");
  private static final Output PROFIT =
      Output.given(COST, "expected_profit", "the premium that is left, less the expected net loss");
  private static final Output ECONOMIC =
      Output.given(COST, "economic_profit", "that, less the cost of the minimum capital");

  /** The figures of one unit of time. */
  record Accounts(Estimate reinsurancePremium, Estimate expectedProfit) {
    /** The prices and means of treaties on single claims are closed forms. */
    static Accounts of(Portfolio gross, Portfolio net) {
      double rounding = 1e-12 * (Math.abs(gross.premium()) + Math.abs(net.premium()));
      double ceded = gross.premium() - net.premium();
      return new Accounts(
          new Estimate(ceded, ceded == 0 ? 0 : rounding),
          new Estimate(net.expectedProfit(), rounding + 1e-12 * net.expectedClaims()));
    }
  }

  static final List<Output> CAPITAL_OUTPUTS =
      List.of(
          Output.of("minimum_capital", "the least capital that meets the target"),
          COEFFICIENT,
          LUNDBERG_CAPITAL,
          ADEQUACY,
          CEDED,
          PROFIT,
          ECONOMIC);

  private RuinColumns() {}

  static List<Question> probabilityQuestions(Cells cells, Field horizon) {
    List<Question> questions = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      questions.add(
          new Question.Probability(cells.number(horizon, i), cells.number(Business.CAPITAL, i)));
    }
    return questions;
  }

  /** Fills the columns that both models have, and returns Lundberg's bound, if there is one. */
  static Estimate putProbability(Cells cells, int cell, Result probability, Figure coefficient) {
    Estimate bound =
        coefficient instanceof Figure.Known known
            ? Formulas.decay(known.value(), cells.number(Business.CAPITAL, cell))
            : new Estimate(NaN, NaN);
    cells.answer(cell, probability);
    Formulas.put(cells, cell, COEFFICIENT.name(), coefficient, Formulas::of);
    cells.put(cell, BOUND.name(), bound);
    return bound;
  }

  static void solveCapitals(
      Cells cells,
      Field horizon,
      Figure coefficient,
      BiFunction<List<Question>, Tolerance, List<Result>> solver,
      Supplier<Accounts> accounts) {
    Supplier<Accounts> once = new Lazy<>(accounts);
    List<Question> questions = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      questions.add(new Question.Capital(cells.number(horizon, i), cells.number(TARGET, i)));
    }
    List<Result> answers = solver.apply(questions, cells.tolerance());
    for (int i = 0; i < cells.size(); i++) {
      if (answers.get(i).estimate().value() == POSITIVE_INFINITY) {
        cells.undefined(
            i, "there is no net profit, so ultimate ruin is certain and no capital is enough");
        continue;
      }
      Estimate capital = answers.get(i).estimate();
      double available = cells.number(AVAILABLE, i);
      cells.answer(i, answers.get(i));
      Formulas.put(cells, i, COEFFICIENT.name(), coefficient, Formulas::of);
      if (coefficient instanceof Figure.Known known) {
        cells.put(
            i,
            LUNDBERG_CAPITAL.name(),
            Formulas.of(-Math.log(cells.number(TARGET, i)) / known.value()));
      }
      double cost = cells.number(COST, i);
      if (!Double.isNaN(cost)) {
        cells.put(i, CEDED.name(), once.get().reinsurancePremium());
        cells.put(i, PROFIT.name(), once.get().expectedProfit());
        cells.put(i, ECONOMIC.name(), once.get().expectedProfit().plus(-cost, capital));
      }
      if (!Double.isNaN(available)) {
        cells.put(
            i,
            ADEQUACY.name(),
            capital.value() == 0
                ? Estimate.exact(POSITIVE_INFINITY)
                : capital.reciprocal().times(available));
      }
    }
  }

  /** Fills the columns that follow from a simulated capital, once its parts are joined. */
  static void putSimulated(
      Cells cells, int cell, Estimate reinsurancePremium, Supplier<Statistic> profit) {
    double cost = cells.number(COST, cell);
    double available = cells.number(AVAILABLE, cell);
    if (!Double.isNaN(available)) {
      cells.put(cell, ADEQUACY.name(), new Statistic.OverMain(available));
    }
    if (!Double.isNaN(cost)) {
      cells.put(cell, CEDED.name(), new Statistic.Known(reinsurancePremium));
      cells.put(cell, PROFIT.name(), profit.get());
      cells.put(cell, ECONOMIC.name(), new Statistic.LessMain(profit.get(), cost));
    }
  }
}
