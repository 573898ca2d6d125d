package org.ruingrid.sweep.model;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;

/** The two questions that both the discrete and the classical model answer, and their columns. */
final class RuinColumns {
  static final Field TARGET =
      Field.required(
          "ruin_target",
          new Type.Range(0, false, 1, false, false),
          "the largest acceptable probability of ruin");
  static final Field AVAILABLE =
      Field.optional("available_capital", Type.NON_NEGATIVE, "the capital at hand");

  static final Output PROBABILITY =
      Output.of("ruin_probability", "the probability that the surplus falls below 0");
  static final Output COEFFICIENT =
      Output.of("adjustment_coefficient", "R, the positive root of Lundberg's equation");
  static final Output BOUND = Output.of("lundberg_bound", "exp(-R capital)");

  private static final Output LUNDBERG_CAPITAL =
      Output.of("lundberg_capital", "-ln(ruin_target) / R, which is enough for any horizon");
  private static final Output ADEQUACY =
      Output.given(AVAILABLE, "capital_adequacy_ratio", "the available over the minimum capital");

  static final List<Output> CAPITAL_OUTPUTS =
      List.of(
          Output.of("minimum_capital", "the least capital that meets the target"),
          COEFFICIENT,
          LUNDBERG_CAPITAL,
          ADEQUACY);

  private RuinColumns() {}

  static List<Question> probabilityQuestions(Cells cells, Field horizon) {
    List<Question> questions = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      questions.add(
          new Question.Probability(cells.number(horizon, i), cells.number(Business.CAPITAL, i)));
    }
    return questions;
  }

  /**
   * Fills the columns that both models have, and returns Lundberg's bound; NaN if there is none.
   */
  static double putProbability(Cells cells, int cell, Estimate probability, Figure coefficient) {
    double bound =
        coefficient instanceof Figure.Known known
            ? Math.exp(-known.value() * cells.number(Business.CAPITAL, cell))
            : NaN;
    cells.answer(cell, probability);
    cells.put(cell, COEFFICIENT.name(), coefficient);
    cells.put(cell, BOUND.name(), bound);
    return bound;
  }

  static void solveCapitals(
      Cells cells,
      Field horizon,
      Figure coefficient,
      BiFunction<List<Question>, Tolerance, List<Optional<Estimate>>> solver) {
    List<Question> questions = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      questions.add(new Question.Capital(cells.number(horizon, i), cells.number(TARGET, i)));
    }
    List<Optional<Estimate>> answers = solver.apply(questions, cells.tolerance());
    for (int i = 0; i < cells.size(); i++) {
      if (answers.get(i).isEmpty()) {
        cells.undefined(
            i, "there is no net profit, so ultimate ruin is certain and no capital is enough");
        continue;
      }
      Estimate capital = answers.get(i).get();
      double available = cells.number(AVAILABLE, i);
      cells.answer(i, capital);
      cells.put(i, COEFFICIENT.name(), coefficient);
      if (coefficient instanceof Figure.Known known) {
        cells.put(i, LUNDBERG_CAPITAL.name(), -Math.log(cells.number(TARGET, i)) / known.value());
      }
      if (!Double.isNaN(available)) {
        cells.put(
            i,
            ADEQUACY.name(),
            capital.value() == 0 ? POSITIVE_INFINITY : available / capital.value());
      }
    }
  }
}
