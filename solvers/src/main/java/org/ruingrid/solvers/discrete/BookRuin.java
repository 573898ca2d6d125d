package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.Loss;
import org.ruingrid.solvers.ruin.Lundberg;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.Refinement;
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

  private static final double LONGEST_BRACKET = 20;

  /**
   * So few claims from a list make a curve of jumps, which brackets resolve and extrapolation does
   * not.
   */
  private static final double FEW_CLAIMS = 15;

  private final List<Period> plan;

  /** The last period of the plan repeats. */
  public BookRuin(List<Period> plan) {
    Require.that(!plan.isEmpty(), "a plan needs at least one period");
    this.plan = List.copyOf(plan);
  }

  private Period lasting() {
    return plan.get(plan.size() - 1);
  }

  private static boolean neverLoses(Period period) {
    double premium = period.premium().value();
    return premium >= 0 && premium >= period.loss().maximum() * (1 - 1e-13);
  }

  private boolean isProfitable() {
    Estimate mean = lasting().loss().mean();
    return lasting().premium().value() - mean.value()
        > 1e-13 * Math.abs(lasting().premium().value())
            + mean.error()
            + lasting().premium().error();
  }

  /** Returns R > 0 with E exp(R (L - c)) = 1. */
  public Figure adjustmentCoefficient() {
    if (plan.size() > 1 || neverLoses(lasting()) || !isProfitable()) {
      return Figure.absent(
          plan.size() > 1
              ? "the plan varies"
              : neverLoses(lasting()) ? "ruin is impossible" : "there is no net profit");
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
    Map<Question, Optional<Estimate>> answers = new HashMap<>();
    Map<Double, List<Question>> open = new TreeMap<>();
    for (Question question : new LinkedHashSet<>(questions)) {
      double horizon = question.horizon();
      Require.that(
          horizon >= 0 && horizon == Math.rint(horizon),
          "horizon must be a whole number or infinite");
      if (horizon == 0 || plan.stream().allMatch(BookRuin::neverLoses)) {
        answers.put(question, RuinCurve.IMPOSSIBLE.answer(question, 1));
      } else if (horizon == POSITIVE_INFINITY && !isProfitable() && !neverLoses(lasting())) {
        answers.put(question, RuinCurve.CERTAIN.answer(question, 1));
      } else {
        open.computeIfAbsent(
                horizon == POSITIVE_INFINITY ? horizon : Math.min(horizon, 2),
                unused -> new ArrayList<>())
            .add(question);
      }
    }
    open.forEach(
        (kind, asked) -> {
          List<Estimate> found =
              withPriceError(
                  asked, all -> kind == 1 ? firstPeriod(all, tolerance) : onMeshes(all, tolerance));
          IntStream.range(0, asked.size())
              .forEach(i -> answers.put(asked.get(i), Optional.of(found.get(i))));
        });
    return questions.stream().map(question -> requireNonNull(answers.get(question))).toList();
  }

  /**
   * An error in each period's premium acts like one in the capital, times the periods until ruin.
   */
  private List<Estimate> withPriceError(
      List<Question> questions, Function<List<Question>, List<Estimate>> method) {
    double error =
        plan.stream().mapToDouble(period -> period.premium().error()).max().orElseThrow();
    List<Estimate> found = method.apply(questions);
    RoughWalk rough = lasting().loss().rough(lasting().premium().value());
    return IntStream.range(0, questions.size())
        .mapToObj(
            i -> {
              Question question = questions.get(i);
              Estimate answer = found.get(i);
              double capital =
                  question instanceof Question.Probability asked ? asked.capital() : answer.value();
              double periods =
                  Math.min(
                      question.horizon(),
                      rough.drift() > 0
                          ? 1 + 4 * (capital + rough.variance() / rough.drift()) / rough.drift()
                          : POSITIVE_INFINITY);
              double shift = error == 0 ? 0 : error * periods;
              // The logarithm of the probability falls by no more than about its size over a
              // period's spread.
              return answer.widen(
                  question instanceof Question.Capital
                      ? shift
                      : answer.value() == 0
                          ? 0
                          : shift
                              * answer.value()
                              * (2 - Math.log(answer.value()))
                              / Math.sqrt(rough.variance()));
            })
        .toList();
  }

  private List<Estimate> firstPeriod(List<Question> questions, Tolerance tolerance) {
    Loss loss = plan.get(0).loss();
    double premium = plan.get(0).premium().value();
    Iterator<Estimate> tails =
        loss.tails(
                questions.stream()
                    .filter(Question.Probability.class::isInstance)
                    .mapToDouble(question -> premium + ((Question.Probability) question).capital())
                    .toArray(),
                tolerance)
            .iterator();
    return questions.stream()
        .map(
            question ->
                question instanceof Question.Capital asked
                    ? loss.capital(asked.target(), premium, tolerance)
                    : tails.next())
        .toList();
  }

  private List<Estimate> onMeshes(List<Question> questions, Tolerance tolerance) {
    Walk walk = new Walk(plan, questions, tolerance);
    Function<List<Question>, List<Estimate>> extrapolated =
        asked ->
            Refinement.answer(
                asked,
                tolerance,
                walk.rough(),
                demand ->
                    demand.longestHorizon() < POSITIVE_INFINITY
                        ? new FiniteMeshes(walk, demand)
                        : new UltimateMeshes(walk, neverLoses(lasting()), demand));
    Function<List<Question>, List<Estimate>> bracketed =
        asked ->
            Refinement.answerSome(
                asked,
                question -> plan.size() == 1 && question.horizon() <= LONGEST_BRACKET,
                some ->
                    some.stream()
                        .map(
                            question ->
                                lasting()
                                    .loss()
                                    .bracketRuin(
                                        question,
                                        lasting().premium().value(),
                                        walk.rough().capitalOf(question),
                                        tolerance))
                        .toList());
    boolean isAtomic =
        walk.rough().claimRate() < FEW_CLAIMS && walk.rough().claim().atoms().isComplete();
    return Refinement.improve(
        questions,
        (isAtomic ? bracketed : extrapolated).apply(questions),
        tolerance,
        isAtomic ? extrapolated : bracketed);
  }
}
