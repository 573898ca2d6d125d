package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.Loss;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.AggregateLoss;
import org.ruingrid.solvers.ruin.Inversions;
import org.ruingrid.solvers.ruin.Lundberg;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.Refinement;
import org.ruingrid.solvers.ruin.RoughWalk;
import org.ruingrid.solvers.ruin.RuinCurve;

/** Ruin of a surplus that is checked at the end of each period. */
public final class DiscreteRuin {
  /** Brackets are not tried if they part a period's loss by more than this share of its spread. */
  private static final double WIDEST_BRACKET = 1e-3;

  private final List<Portfolio> periods;
  private final Arrivals arrivals;

  /**
   * Describes the surplus.
   *
   * @param plan the net business of each period; the last one repeats
   */
  public DiscreteRuin(List<Portfolio> plan, Arrivals arrivals) {
    Require.that(!plan.isEmpty(), "a plan needs at least one period");
    int length = plan.size();
    while (length > 1 && plan.get(length - 2).equals(plan.get(length - 1))) {
      length--;
    }
    this.periods = List.copyOf(plan.subList(0, length));
    this.arrivals = arrivals;
  }

  /** Returns R > 0 with E exp(R (S - cZ)) = 1. */
  public Figure adjustmentCoefficient() {
    Portfolio portfolio = periods.get(0);
    if (periods.size() > 1) {
      return Figure.absent("the plan varies");
    }
    if (neverLoses(portfolio)) {
      return Figure.absent("ruin is impossible");
    }
    if (!portfolio.isProfitable()) {
      return Figure.absent("there is no net profit");
    }
    double guess =
        2 * portfolio.expectedProfit() / (portfolio.claimRate() * portfolio.claim().secondMoment());
    return Lundberg.exponent(s -> arrivals.cumulant(portfolio, s) / s, portfolio.claim(), guess);
  }

  /**
   * Answers each question, whose horizon is a whole number or infinite. An answer is empty if no
   * capital is enough.
   */
  public List<Optional<Estimate>> answer(List<Question> questions, Tolerance tolerance) {
    if (arrivals instanceof Arrivals.Count count && !count.claims().isMixedPoisson()) {
      return new BookRuin(
              periods.stream()
                  .map(
                      period ->
                          new BookRuin.Period(
                              Loss.of(period.claim(), count.claims()),
                              Estimate.exact(period.premium())))
                  .toList())
          .answer(questions, tolerance);
    }
    List<Optional<Estimate>> answers =
        new ArrayList<>(Collections.nCopies(questions.size(), Optional.empty()));
    List<Integer> finite = new ArrayList<>();
    List<Integer> infinite = new ArrayList<>();
    List<Integer> single = new ArrayList<>();
    Optional<ExponentialClaims> exponential =
        periods.size() == 1 && arrivals.equals(Arrivals.ONE_CLAIM)
            ? ExponentialClaims.of(periods.get(0))
            : Optional.empty();
    boolean isSafe = periods.stream().allMatch(this::neverLoses);
    Portfolio lasting = periods.get(periods.size() - 1);
    OptionalDouble fixedWait = Walk.fixedWait(arrivals);
    for (int i = 0; i < questions.size(); i++) {
      Question question = questions.get(i);
      double horizon = question.horizon();
      Require.that(
          horizon >= 0 && horizon == Math.rint(horizon),
          "horizon must be a whole number or infinite");
      if (isSafe || horizon == 0) {
        answers.set(i, RuinCurve.IMPOSSIBLE.answer(question, 1));
      } else if (horizon == POSITIVE_INFINITY && !lasting.isProfitable() && !neverLoses(lasting)) {
        answers.set(i, RuinCurve.CERTAIN.answer(question, 1));
      } else if (exponential.isPresent()) {
        answers.set(
            i, exponential.get().curve(horizon).answer(question, 32 * lasting.claim().mean()));
      } else if (horizon == 1 && arrivals instanceof Arrivals.Count) {
        single.add(i);
      } else if (horizon == 1 && fixedWait.isPresent()) {
        Portfolio first = periods.get(0);
        answers.set(
            i,
            firstClaim(first.claim(), first.premium() * fixedWait.getAsDouble())
                .answer(question, first.claim().scale()));
      } else {
        (horizon == POSITIVE_INFINITY ? infinite : finite).add(i);
      }
    }
    if (!single.isEmpty()) {
      answerFirstPeriod(questions, single, tolerance, answers);
    }
    if (finite.isEmpty() && infinite.isEmpty()) {
      return answers;
    }
    Walk walk = new Walk(periods, arrivals, questions, tolerance);
    for (List<Integer> indices : List.of(finite, infinite)) {
      List<Question> asked = new ArrayList<>();
      for (int index : indices) {
        asked.add(questions.get(index));
      }
      List<Estimate> found = asked.isEmpty() ? List.of() : refine(walk, asked, tolerance);
      for (int i = 0; i < indices.size(); i++) {
        answers.set(indices.get(i), Optional.of(found.get(i)));
      }
    }
    return answers;
  }

  /** A claim that exceeds the surplus by rounding alone does not ruin. */
  private static RuinCurve firstClaim(Law claim, double income) {
    Atoms atoms = claim.atoms();
    return capital -> {
      double surplus = (capital + income) + 1e-13 * (capital + Math.abs(income));
      double value = surplus < 0 ? 1 : claim.survival(surplus);
      // What the density loses over that same distance.
      double further = surplus * (1 + 2e-13);
      double slip =
          surplus < 0
              ? 0
              : value
                  - claim.survival(further)
                  - (atoms.massAbove(surplus) - atoms.massAbove(further));
      return new Estimate(value, 1e-13 * value + Math.abs(slip));
    };
  }

  /** Ruin in the first period is the tail of its claims. */
  private void answerFirstPeriod(
      List<Question> questions,
      List<Integer> indices,
      Tolerance tolerance,
      List<Optional<Estimate>> answers) {
    double premium = periods.get(0).premium();
    AggregateLoss loss =
        new AggregateLoss(periods.get(0).claim(), ((Arrivals.Count) arrivals).claims());
    List<Integer> tails = new ArrayList<>();
    double[] amounts = new double[indices.size()];
    for (int index : indices) {
      if (questions.get(index) instanceof Question.Capital asked) {
        answers.set(index, Optional.of(loss.capital(asked.target(), premium, tolerance)));
      } else {
        amounts[tails.size()] = premium + ((Question.Probability) questions.get(index)).capital();
        tails.add(index);
      }
    }
    if (!tails.isEmpty()) {
      List<Estimate> found = loss.tails(Arrays.copyOf(amounts, tails.size()), tolerance);
      for (int i = 0; i < tails.size(); i++) {
        answers.set(tails.get(i), Optional.of(found.get(i)));
      }
    }
  }

  /** Tries the methods that suit the questions, the cheapest first, until each is settled. */
  private List<Estimate> refine(Walk walk, List<Question> questions, Tolerance tolerance) {
    RoughWalk rough = walk.rough();
    Function<Function<Meshes.Demand, Meshes>, Function<List<Question>, List<Estimate>>> by =
        scheme -> asked -> Refinement.answer(asked, tolerance, rough, scheme);
    List<Function<List<Question>, List<Estimate>>> methods = new ArrayList<>();
    methods.add(by.apply(demand -> meshes(walk, demand)));
    double horizon = questions.stream().mapToDouble(Question::horizon).max().orElseThrow();
    Optional<Rounding> rounding = walk.rounding();
    if (rounding.isPresent()) {
      Supplier<BracketMeshes> brackets =
          () -> new BracketMeshes(walk, rounding.get(), this::meshes);
      double reach = questions.stream().mapToDouble(rough::capitalOf).max().orElseThrow();
      double width =
          brackets
                  .get()
                  .narrowest(new Meshes.Demand(new double[] {horizon}, reach, Tolerance.ABSOLUTE))
              / Math.sqrt(rough.variance());
      // Brackets are proofs, and come first where a few amounts make them narrow.
      if (width < WIDEST_BRACKET) {
        methods.add(width < tolerance.relative() ? 0 : 1, by.apply(demand -> brackets.get()));
      }
    }
    Portfolio lasting = periods.get(periods.size() - 1);
    if (horizon == POSITIVE_INFINITY && !neverLoses(lasting)) {
      Meshes.Demand near = new Meshes.Demand(new double[] {horizon}, 0, Tolerance.ABSOLUTE);
      Supplier<WienerHopf.Fall> fall =
          new Lazy<>(() -> new UltimateMeshes(walk, false, near).fall());
      methods.add(
          0,
          asked ->
              Refinement.answerSome(
                  asked,
                  question -> FarCapitals.suits(walk, arrivals, rough.capitalOf(question)),
                  by.apply(
                      demand ->
                          new Inversions(new FarCapitals(walk, lasting, arrivals, fall), 1))));
    }
    List<Estimate> found = methods.get(0).apply(questions);
    for (Function<List<Question>, List<Estimate>> method : methods.subList(1, methods.size())) {
      found = Refinement.improve(questions, found, tolerance, method);
    }
    return found;
  }

  private WalkMeshes meshes(Walk walk, Meshes.Demand demand) {
    if (demand.longestHorizon() < POSITIVE_INFINITY) {
      return new FiniteMeshes(walk, demand);
    }
    return new UltimateMeshes(walk, neverLoses(periods.get(periods.size() - 1)), demand);
  }

  /** Whether the income of a period always covers its claims. */
  private boolean neverLoses(Portfolio portfolio) {
    if (portfolio.premium() < 0) {
      return false;
    }
    if (portfolio.isClaimFree()) {
      return true;
    }
    if (!(arrivals instanceof Arrivals.Renewal renewal) || portfolio.premium() == 0) {
      return false;
    }
    double waitNeeded = portfolio.claim().maximum() / portfolio.premium() * (1 - 1e-13);
    return waitNeeded < renewal.waitingTime().maximum()
        && renewal.waitingTime().survival(waitNeeded) > 1 - 1e-15;
  }
}
