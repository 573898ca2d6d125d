package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.RuinCurve;

/** A plan and the questions about it, with what several engines need to know of them. */
final class Surplus {
  private final List<PlanPeriod> plan;
  private final List<Question> questions;
  private final Tolerance tolerance;
  private final boolean isSafe;
  private final Supplier<Optional<ExponentialClaims>> exponential;
  private final Supplier<Optional<BookRuin.Period>> first;
  private final Supplier<Walk> walk;
  private final Map<Boolean, Double> bracketWidths = new HashMap<>();

  /** The last period of the plan repeats. */
  Surplus(List<PlanPeriod> plan, List<Question> questions, Tolerance tolerance) {
    for (Question question : questions) {
      Require.that(
          question.horizon() >= 0 && question.horizon() == Math.rint(question.horizon()),
          "horizon must be a whole number or infinite");
    }
    this.plan = plan;
    this.questions = questions;
    this.tolerance = tolerance;
    isSafe = plan.stream().allMatch(PlanPeriod::neverLoses);
    exponential =
        new Lazy<>(
            () ->
                plan.size() == 1
                        && lasting() instanceof PlanPeriod.Claims claims
                        && claims.arrivals().equals(Arrivals.ONE_CLAIM)
                    ? ExponentialClaims.of(claims.portfolio())
                    : Optional.empty());
    first = new Lazy<>(plan.get(0)::fixed);
    walk = new Lazy<>(() -> new Walk(plan, questions, tolerance));
  }

  /** Answers each question. A capital is infinite if none is enough. */
  List<Result> solve() {
    return RuinEngines.ALL.solve(
        this, questions, tolerance, (question, found) -> tolerance.isSettledBy(found.estimate()));
  }

  Tolerance tolerance() {
    return tolerance;
  }

  PlanPeriod lasting() {
    return plan.get(plan.size() - 1);
  }

  boolean isSteady() {
    return plan.size() == 1;
  }

  /** The curve of a horizon, if it is a formula. */
  Optional<RuinCurve> formula(double horizon) {
    if (isSafe || horizon == 0) {
      return Optional.of(RuinCurve.IMPOSSIBLE);
    }
    if (horizon == POSITIVE_INFINITY && !lasting().isProfitable() && !lasting().neverLoses()) {
      return Optional.of(RuinCurve.CERTAIN);
    }
    return exponential.get().map(claims -> claims.curve(horizon));
  }

  /** The order of magnitude of a capital on such a curve. */
  double scale() {
    return exponential.get().map(claims -> 32 * claims.mean()).orElse(1.0);
  }

  /** Whether a question is one about the loss of the first period. */
  boolean isFirstPeriod(Question question) {
    return question.horizon() == 1 && formula(1).isEmpty() && first.get().isPresent();
  }

  BookRuin.Period first() {
    return first.get().orElseThrow();
  }

  /** Whether it needs the walk over several periods. */
  boolean isWalk(Question question) {
    return formula(question.horizon()).isEmpty() && !isFirstPeriod(question);
  }

  Walk walk() {
    return walk.get();
  }

  /**
   * By what share of its spread the narrowest bracket parts a period's loss, for the finite
   * horizons or for the infinite one.
   */
  double bracketWidth(Question like) {
    return bracketWidths.computeIfAbsent(
        like.horizon() == POSITIVE_INFINITY,
        isUltimate -> {
          List<Question> alike =
              questions.stream()
                  .filter(
                      each -> (each.horizon() == POSITIVE_INFINITY) == isUltimate && isWalk(each))
                  .toList();
          double horizon = alike.stream().mapToDouble(Question::horizon).max().orElseThrow();
          double reach = alike.stream().mapToDouble(walk().rough()::capitalOf).max().orElseThrow();
          return new RoundedWalk(walk())
                  .narrowest(new Meshes.Demand(new double[] {horizon}, reach, Tolerance.ABSOLUTE))
              / Math.sqrt(walk().rough().variance());
        });
  }
}
