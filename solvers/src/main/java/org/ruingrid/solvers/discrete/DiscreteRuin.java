package org.ruingrid.solvers.discrete;

import org.ruingrid.solvers.loss.AggregateLoss;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.ruin.Lundberg;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.Refinement;
import org.ruingrid.solvers.ruin.RuinCurve;

/** Ruin of a surplus that is checked at the end of each period. */
public final class DiscreteRuin {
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
    Walk walk = new Walk(periods, arrivals);
    for (List<Integer> indices : List.of(finite, infinite)) {
      List<Question> asked = new ArrayList<>();
      for (int index : indices) {
        asked.add(questions.get(index));
      }
      List<Estimate> found = refine(walk, asked, tolerance);
      for (int i = 0; i < indices.size(); i++) {
        answers.set(indices.get(i), Optional.of(found.get(i)));
      }
    }
    return answers;
  }

  /** Ruin in the first period is the tail of its claims. */
  private void answerFirstPeriod(
      List<Question> questions, List<Integer> indices, Tolerance tolerance, List<Optional<Estimate>> answers) {
    double premium = periods.get(0).premium();
    AggregateLoss loss = new AggregateLoss(periods.get(0).claim(), ((Arrivals.Count) arrivals).claims());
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

  /**
   * Brackets suit few atoms and long horizons, and tracking the jumps suits the opposite; what the
   * first leaves open, the second tries.
   */
  private List<Estimate> refine(Walk walk, List<Question> questions, Tolerance tolerance) {
    List<Estimate> found =
        new ArrayList<>(
            Refinement.answer(
                questions,
                tolerance,
                walk.rough(),
                demand ->
                    demand.longestHorizon() == 1
                        ? meshes(walk, demand)
                        : BracketMeshes.orElse(walk, demand, this::meshes)));
    if (!BracketMeshes.appliesTo(walk)) {
      return found;
    }
    int[] open =
        IntStream.range(0, found.size())
            .filter(
                i ->
                    !tolerance.isSettledBy(found.get(i))
                        && questions.get(i).horizon() < POSITIVE_INFINITY)
            .toArray();
    List<Estimate> second =
        Refinement.answer(
            Arrays.stream(open).mapToObj(questions::get).toList(),
            tolerance,
            walk.rough(),
            demand -> meshes(walk, demand));
    for (int i = 0; i < open.length; i++) {
      if (second.get(i).error() < found.get(open[i]).error()) {
        found.set(open[i], second.get(i));
      }
    }
    return found;
  }

  private Meshes meshes(Walk walk, Meshes.Demand demand) {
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
