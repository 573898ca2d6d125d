package org.ruingrid.solvers.classical;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.ruin.Lundberg;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.RuinCurve;

/** Ruin of the surplus x + ct - (claims up to t) + σ W(t). */
public final class ClassicalRuin {

  private final Portfolio portfolio;
  private final double volatility;
  private final Ladders ladders;

  public ClassicalRuin(Portfolio portfolio, double volatility) {
    this(portfolio, volatility, new Ladders());
  }

  /**
   * As the other constructor; problems that share {@code ladders} reuse the work that does not
   * depend on the premium.
   */
  public ClassicalRuin(Portfolio portfolio, double volatility, Ladders ladders) {
    this.portfolio =
        portfolio.isClaimFree() ? new Portfolio(Laws.ZERO, 0, portfolio.premium()) : portfolio;
    this.volatility = Require.nonNegative("surplus_volatility", volatility);
    this.ladders = ladders;
  }

  private double diffusion() {
    return volatility * volatility / 2;
  }

  private boolean isRiskless() {
    return portfolio.isClaimFree() && volatility == 0;
  }

  /** Returns R > 0 with λ (M(R) - 1) + σ²R²/2 = cR. */
  public Figure adjustmentCoefficient() {
    if (isRiskless() && portfolio.premium() >= 0) {
      return Figure.absent("ruin is impossible");
    }
    if (!portfolio.isProfitable()) {
      return Figure.absent("there is no net profit");
    }
    Law claim = portfolio.claim();
    double guess =
        portfolio.expectedProfit()
            / (portfolio.claimRate() * claim.secondMoment() / 2 + diffusion());
    return Lundberg.exponent(
        s ->
            portfolio.claimRate() * claim.mgfMinusOne(s) / s
                + diffusion() * s
                - portfolio.premium(),
        claim,
        guess);
  }

  /** Returns C in Cramér's approximation C exp(-Rx). */
  public double cramerConstant(double coefficient) {
    return portfolio.expectedProfit()
        / (portfolio.claimRate() * portfolio.claim().mgfSlope(coefficient)
            - portfolio.premium()
            + 2 * diffusion() * coefficient);
  }

  /**
   * Answers each question. An answer is empty if no capital is enough. A Brownian term needs an
   * infinite horizon.
   */
  public List<Optional<Estimate>> answer(List<Question> questions, Tolerance tolerance) {
    return RuinCurve.answers(solve(questions, tolerance));
  }

  /** The same, with how each answer was found. A capital is infinite if none is enough. */
  public List<Result> solve(List<Question> questions, Tolerance tolerance) {
    boolean hasOneHorizon = true;
    for (Question question : questions) {
      hasOneHorizon &= question.horizon() == questions.get(0).horizon();
    }
    if (hasOneHorizon) {
      return atOneHorizon(questions, 0, tolerance);
    }
    Map<Double, List<Integer>> byHorizon = new TreeMap<>();
    for (int i = 0; i < questions.size(); i++) {
      byHorizon.computeIfAbsent(questions.get(i).horizon(), horizon -> new ArrayList<>()).add(i);
    }
    Result[] answers = new Result[questions.size()];
    for (List<Integer> indices : byHorizon.values()) {
      List<Result> found =
          atOneHorizon(indices.stream().map(questions::get).toList(), 0, tolerance);
      for (int i = 0; i < indices.size(); i++) {
        answers[indices.get(i)] = found.get(i);
      }
    }
    return List.of(answers);
  }

  private List<Result> atOneHorizon(
      List<Question> questions, double discount, Tolerance tolerance) {
    if (questions.isEmpty()) {
      return List.of();
    }
    Horizon horizon =
        new Horizon(portfolio, volatility, questions.get(0).horizon(), discount, ladders);
    return ClassicalEngines.ALL.solve(
        horizon,
        questions,
        tolerance,
        (question, found) -> ClassicalEngines.isSettled(found, tolerance));
  }

  /** Returns E[exp(-rate T); T < ∞] for the time of ruin T, from each capital. */
  public List<Estimate> discountedRuin(double rate, double[] capitals, Tolerance tolerance) {
    List<Question> questions =
        Arrays.stream(capitals)
            .<Question>mapToObj(capital -> new Question.Probability(POSITIVE_INFINITY, capital))
            .toList();
    return atOneHorizon(questions, Require.nonNegative("discount_rate", rate), tolerance).stream()
        .map(Result::estimate)
        .toList();
  }
}
