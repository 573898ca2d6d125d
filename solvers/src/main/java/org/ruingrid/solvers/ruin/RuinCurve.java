package org.ruingrid.solvers.ruin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Result;

/** Ruin within one horizon, for every initial capital at once. */
@FunctionalInterface
public interface RuinCurve {
  RuinCurve CERTAIN = capital -> Estimate.exact(1);
  RuinCurve IMPOSSIBLE = capital -> Estimate.exact(0);

  /** Returns P(ruin) from {@code capital}, with a bound on its error. */
  Estimate probability(double capital);

  /** As {@link #answer}, with an infinite capital where none is enough. */
  default Estimate solve(Question question, double guess) {
    return answer(question, guess).orElseGet(() -> Estimate.exact(Double.POSITIVE_INFINITY));
  }

  /** The estimates of some results; empty where no capital is enough. */
  static List<Optional<Estimate>> answers(List<Result> results) {
    return results.stream()
        .map(
            result ->
                Optional.of(result.estimate())
                    .filter(each -> each.value() != Double.POSITIVE_INFINITY))
        .toList();
  }

  default List<Optional<Estimate>> answerAll(List<Question> questions, double guess) {
    List<Optional<Estimate>> answers = new ArrayList<>(questions.size());
    for (Question question : questions) {
      answers.add(answer(question, guess));
    }
    return answers;
  }

  /**
   * Answers a question from a curve that is known everywhere; empty if no capital is enough.
   *
   * @param guess the order of magnitude of a capital
   */
  default Optional<Estimate> answer(Question question, double guess) {
    if (question instanceof Question.Probability asked) {
      return Optional.of(probability(asked.capital()).asProbability());
    }
    double target = ((Question.Capital) question).target();
    for (double reach = Math.max(guess, 1e-100); reach < 1e300; reach *= 4) {
      if (probability(reach / 2).value() <= target) {
        return Optional.of(new CapitalSearch(this, target, reach).find());
      }
    }
    return Optional.empty();
  }
}
