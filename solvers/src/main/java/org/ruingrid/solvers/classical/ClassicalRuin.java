package org.ruingrid.solvers.classical;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.discrete.DiscreteRuin;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.AggregateLoss;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.loss.Grain;
import org.ruingrid.solvers.numerics.Roots;
import org.ruingrid.solvers.ruin.Inversions;
import org.ruingrid.solvers.ruin.Lundberg;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.Refinement;
import org.ruingrid.solvers.ruin.RoughWalk;
import org.ruingrid.solvers.ruin.RuinCurve;

/** Ruin of the surplus x + ct - (claims up to t) + σ W(t). */
public final class ClassicalRuin {
  /**
   * From so many claims within the horizon on, the transform is inverted before a lattice is tried.
   */
  private static final double MANY_CLAIMS = 400;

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
    boolean hasOneHorizon = true;
    for (Question question : questions) {
      hasOneHorizon &= question.horizon() == questions.get(0).horizon();
    }
    if (hasOneHorizon) {
      return questions.isEmpty() ? List.of() : answerAtOneHorizon(questions, tolerance);
    }
    Map<Double, List<Integer>> byHorizon = new TreeMap<>();
    for (int i = 0; i < questions.size(); i++) {
      byHorizon.computeIfAbsent(questions.get(i).horizon(), horizon -> new ArrayList<>()).add(i);
    }
    List<Optional<Estimate>> answers =
        new ArrayList<>(Collections.nCopies(questions.size(), Optional.empty()));
    for (List<Integer> indices : byHorizon.values()) {
      List<Optional<Estimate>> found =
          answerAtOneHorizon(indices.stream().map(questions::get).toList(), tolerance);
      for (int i = 0; i < indices.size(); i++) {
        answers.set(indices.get(i), found.get(i));
      }
    }
    return answers;
  }

  private List<Optional<Estimate>> answerAtOneHorizon(
      List<Question> questions, Tolerance tolerance) {
    double horizon = questions.get(0).horizon();
    Require.that(horizon >= 0, "horizon must be at least 0");
    Require.that(
        horizon == POSITIVE_INFINITY || volatility == 0,
        "surplus_volatility needs an infinite horizon");
    if (horizon == 0 || (isRiskless() && portfolio.premium() >= 0)) {
      return RuinCurve.IMPOSSIBLE.answerAll(questions, 1);
    }
    if (horizon == POSITIVE_INFINITY) {
      return portfolio.isProfitable()
          ? forEver(questions, tolerance)
          : RuinCurve.CERTAIN.answerAll(questions, 1);
    }
    if (portfolio.premium() > 0) {
      return withinHorizon(questions, tolerance).stream().map(Optional::of).toList();
    }
    // A surplus that never rises is lowest at the end, which makes the whole time one period.
    double claims = portfolio.claimRate() * horizon;
    List<Question> atEnd =
        questions.stream()
            .<Question>map(
                question ->
                    question instanceof Question.Capital asked
                        ? new Question.Capital(1, asked.target())
                        : new Question.Probability(1, ((Question.Probability) question).capital()))
            .toList();
    return new DiscreteRuin(
            List.of(new Portfolio(portfolio.claim(), claims, portfolio.premium() * horizon)),
            Arrivals.Count.poisson(claims))
        .answer(atEnd, tolerance);
  }

  /** Lattices serve all capitals at once; what they leave open far out, the transform settles. */
  private List<Optional<Estimate>> forEver(List<Question> questions, Tolerance tolerance) {
    List<Optional<Estimate>> answers = deepestFall(0).answer(questions, tolerance, ladders);
    boolean isDone = true;
    for (Optional<Estimate> answer : answers) {
      isDone &= answer.isEmpty() || tolerance.isSettledBy(answer.get());
    }
    if (isDone) {
      return answers;
    }
    UltimateTransform transform = new UltimateTransform(portfolio, diffusion());
    RoughWalk rough = rough();
    return Refinement.improve(
            questions,
            answers.stream().map(Optional::orElseThrow).toList(),
            tolerance,
            open ->
                Refinement.answerSome(
                    open,
                    question -> transform.suits(rough.capitalOf(question)),
                    far ->
                        Refinement.answer(
                            far, tolerance, rough, demand -> new Inversions(transform, 1))))
        .stream()
        .map(Optional::of)
        .toList();
  }

  /** Seal's lattices resolve single claims, and the inversion does not mind how many there are. */
  private List<Estimate> withinHorizon(List<Question> questions, Tolerance tolerance) {
    double claims = portfolio.claimRate() * questions.get(0).horizon();
    RoughWalk rough = rough();
    Supplier<Grain> grain =
        new Lazy<>(
            () ->
                new AggregateLoss(portfolio.claim(), ClaimCount.poisson(claims))
                    .grain(10 * rough.negligibleShift(questions, tolerance)));
    Function<List<Question>, List<Estimate>> seal =
        asked ->
            Refinement.answer(
                asked, tolerance, rough, demand -> new SealMeshes(portfolio, demand, tolerance));
    Function<List<Question>, List<Estimate>> inversion =
        asked ->
            Refinement.answer(
                asked,
                tolerance,
                rough,
                demand ->
                    new Inversions(
                        new DoubleInversion(portfolio, demand, grain), portfolio.claim().scale()));
    return claims * portfolio.claim().survival(0) < MANY_CLAIMS
        ? Refinement.improve(questions, seal.apply(questions), tolerance, inversion)
        : Refinement.improve(questions, inversion.apply(questions), tolerance, seal);
  }

  /** Returns E[exp(-rate T); T < ∞] for the time of ruin T, from each capital. */
  public List<Estimate> discountedRuin(double rate, double[] capitals, Tolerance tolerance) {
    List<Question> questions =
        Arrays.stream(capitals)
            .<Question>mapToObj(capital -> new Question.Probability(POSITIVE_INFINITY, capital))
            .toList();
    boolean isPlain =
        Require.nonNegative("discount_rate", rate) == 0
            || (isRiskless() && portfolio.premium() >= 0);
    return (isPlain
            ? answer(questions, tolerance)
            : deepestFall(rate).answer(questions, tolerance, ladders))
        .stream().map(Optional::orElseThrow).toList();
  }

  private RoughWalk rough() {
    return RoughWalk.of(portfolio, volatility * volatility);
  }

  /**
   * The deepest fall of the surplus before an exponential time, as a geometric sum (Gerber and
   * Shiu; with no discount, Pollaczek and Khinchine).
   */
  private GeometricSum deepestFall(double discount) {
    double rate = portfolio.claimRate();
    double premium = portfolio.premium();
    Law claim = portfolio.claim();
    if (premium <= 0 && volatility == 0) {
      return new GeometricSum(
          rate / (rate + discount),
          new Ladder.WholeClaim(claim),
          premium == 0 ? POSITIVE_INFINITY : (rate + discount) / -premium,
          rough());
    }
    DoubleUnaryOperator lundberg =
        s ->
            diffusion() * s
                + premium
                - rate * claim.tiltedLayer(-s, 0, 0, POSITIVE_INFINITY)
                - discount / s;
    double tilt =
        discount == 0
            ? 0
            : Roots.ofIncreasing(
                    lundberg,
                    (rate + discount) / (Math.abs(premium) + volatility),
                    POSITIVE_INFINITY)
                .orElseThrow();
    double drift = premium + diffusion() * tilt;
    return new GeometricSum(
        rate * claim.tiltedLayer(-tilt, 0, 0, POSITIVE_INFINITY) / drift,
        new Ladder.Overshoot(claim, tilt),
        drift / diffusion(),
        rough());
  }
}
