package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.Loss;
import org.ruingrid.solvers.ruin.Lundberg;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.RoughWalk;
import org.ruingrid.solvers.ruin.RuinCurve;

/** Ruin in discrete time for any loss of a period: several lines, annual terms, a stop-loss. */
public final class BookRuin {
  /**
   * One period. The terms of its treaties start afresh.
   *
   * @param premium what is left after paying the reinsurers; its error also stands for that of any
   *     reinstatement premiums
   */
  public record Period(Loss loss, Estimate premium) {}

  private final List<Period> plan;

  /** The last period of the plan repeats. */
  public BookRuin(List<Period> plan) {
    Require.that(!plan.isEmpty(), "a plan needs at least one period");
    this.plan = List.copyOf(plan);
  }

  private Period lasting() {
    return plan.get(plan.size() - 1);
  }

  /** Returns R > 0 with E exp(R (L - c)) = 1. */
  public Figure adjustmentCoefficient() {
    PlanPeriod period = PlanPeriod.of(lasting());
    if (plan.size() > 1 || period.neverLoses() || !period.isProfitable()) {
      return Figure.absent(
          plan.size() > 1
              ? "the plan varies"
              : period.neverLoses() ? "ruin is impossible" : "there is no net profit");
    }
    Loss loss = lasting().loss();
    RoughWalk rough = loss.rough(lasting().premium().value());
    if (!loss.isItsSketch() && rough.claim().tailRate() > 0) {
      return Figure.absent("it is not computed under annual terms or a stop-loss");
    }
    return Lundberg.exponent(
        s ->
            loss.sketch().stream()
                        .mapToDouble(
                            claims -> claims.count().logPgf(claims.amount().mgfMinusOne(s)))
                        .sum()
                    / s
                - lasting().premium().value(),
        rough.claim(),
        2 * rough.drift() / rough.variance());
  }

  /**
   * Answers each question, whose horizon is a whole number or infinite. An answer is empty if no
   * capital is enough.
   */
  public List<Optional<Estimate>> answer(List<Question> questions, Tolerance tolerance) {
    return RuinCurve.answers(solve(questions, tolerance));
  }

  /** The same, with how each answer was found. A capital is infinite if none is enough. */
  public List<Result> solve(List<Question> questions, Tolerance tolerance) {
    List<Result> found = solve(questions, 0, tolerance);
    double error =
        plan.stream().mapToDouble(period -> period.premium().error()).max().orElseThrow();
    if (error == 0) {
      return found;
    }
    // A capital of 0 is exact if it is enough at the least premium too.
    List<Question> free =
        IntStream.range(0, found.size())
            .filter(i -> questions.get(i) instanceof Question.Capital && isZero(found.get(i)))
            .mapToObj(questions::get)
            .toList();
    List<Result> atLeast = solve(free, -1, tolerance);
    RoughWalk rough = lasting().loss().rough(lasting().premium().value());
    List<Result> results = new ArrayList<>();
    for (Question question : questions) {
      Result result = found.get(results.size());
      boolean isExact = free.contains(question) && isZero(atLeast.get(free.indexOf(question)));
      results.add(
          isExact ? result : result.map(answer -> withPriceError(question, answer, error, rough)));
    }
    return results;
  }

  /** Solves with a multiple of its error added to each premium. */
  private List<Result> solve(List<Question> questions, double errors, Tolerance tolerance) {
    List<PlanPeriod> periods = new ArrayList<>();
    for (Period period : plan) {
      Estimate premium = period.premium();
      periods.add(
          PlanPeriod.of(
              new Period(
                  period.loss(),
                  new Estimate(premium.value() + errors * premium.error(), premium.error()))));
    }
    return new Surplus(periods, questions, tolerance).solve();
  }

  private static boolean isZero(Result result) {
    return result.estimate().value() == 0 && result.estimate().error() == 0;
  }

  /**
   * An error in each period's premium acts like one in the capital, times the periods until ruin.
   */
  private static Estimate withPriceError(
      Question question, Estimate answer, double error, RoughWalk rough) {
    boolean isCapital = question instanceof Question.Capital;
    if (answer.value() == POSITIVE_INFINITY
        || (!isCapital && (answer.value() == 0 || answer.error() == 0))) {
      return answer;
    }
    double capital =
        question instanceof Question.Probability asked ? asked.capital() : answer.value();
    double periods =
        rough.drift() > 0
            ? 1 + 4 * (capital + rough.variance() / rough.drift()) / rough.drift()
            : POSITIVE_INFINITY;
    double shift = error * Math.min(question.horizon(), periods);
    // The logarithm of the probability falls by no more than about its size over a period's spread.
    return answer.widen(
        isCapital
            ? shift
            : shift
                * answer.value()
                * (2 - Math.log(answer.value()))
                / Math.sqrt(rough.variance()));
  }
}
