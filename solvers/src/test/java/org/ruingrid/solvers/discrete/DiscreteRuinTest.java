package org.ruingrid.solvers.discrete;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Frequency;
import org.ruingrid.solvers.ruin.Question;

class DiscreteRuinTest {
  private static final Tolerance USUAL = Checks.USUAL;

  private static List<Estimate> solve(
      Portfolio portfolio, Arrivals arrivals, List<Question> questions) {
    return Checks.present(new DiscreteRuin(List.of(portfolio), arrivals).answer(questions, USUAL));
  }

  private static Estimate capital(
      Portfolio portfolio, Arrivals arrivals, double horizon, double target) {
    return solve(portfolio, arrivals, List.of(new Question.Capital(horizon, target))).get(0);
  }

  @Test
  void theClosedFormGivesKlongdeesAndTheCorrectedIntarasitFigures() {
    Portfolio portfolio = new Portfolio(Laws.exponential(1), 1, 1.1);
    assertThat(capital(portfolio, Arrivals.ONE_CLAIM, 10, 0.1).value())
        .isCloseTo(4.31979, within(1e-5));
    assertThat(capital(portfolio, Arrivals.ONE_CLAIM, 200, 0.05).value())
        .isCloseTo(14.6034, within(1e-4));
    assertThat(capital(portfolio, Arrivals.ONE_CLAIM, 10_000, 0.05).value())
        .isCloseTo(15.9082, within(1e-4));
  }

  /** The same law in two disguises, which the two lattice methods take, against the closed form. */
  @ParameterizedTest
  @ValueSource(doubles = {0.9, 1.03, 1.6})
  void bothLatticeMethodsCoverTheClosedForm(double premium) {
    List<Question> questions = new ArrayList<>();
    for (double horizon : new double[] {1, 2, 30, 400, POSITIVE_INFINITY}) {
      questions.addAll(
          Checks.probabilities(
              horizon, DoubleStream.iterate(0, x -> x < 25, x -> x + 0.37).toArray()));
      if (premium > 1 || horizon < POSITIVE_INFINITY) {
        DoubleStream.of(0.3, 0.05, 1e-4)
            .forEach(target -> questions.add(new Question.Capital(horizon, target)));
      }
    }
    List<Estimate> exact =
        solve(new Portfolio(Laws.exponential(1), 1, premium), Arrivals.ONE_CLAIM, questions);
    Law disguised = Laws.exponential(1).cappedAt(1e4);
    Arrivals twoEqualWaits =
        new Arrivals.Renewal(Laws.discrete(new double[] {1, 1 + 1e-15}, new double[] {0.5, 0.5}));
    for (Arrivals arrivals : List.of(Arrivals.ONE_CLAIM, twoEqualWaits)) {
      List<Estimate> found = solve(new Portfolio(disguised, 1, premium), arrivals, questions);
      for (int i = 0; i < found.size(); i++) {
        Checks.assertAgree(found.get(i), exact.get(i));
        Checks.assertMeets(found.get(i), USUAL);
      }
    }
  }

  private static double enumerate(
      double[] values, double[] masses, double premium, double capital, int periods) {
    double ruin = 0;
    for (int j = 0; periods > 0 && j < values.length; j++) {
      double next = capital + premium - values[j];
      ruin +=
          masses[j] * (next < -1e-12 ? 1 : enumerate(values, masses, premium, next, periods - 1));
    }
    return ruin;
  }

  /**
   * A premium on the claims' lattice, and one off it. At a capital of 0.5 a surplus of exactly 0 is
   * common, and is no ruin.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1.5, 1.4142135623730951})
  void discreteClaimsMatchAnEnumerationOfAllPaths(double premium) {
    double[] values = {0, 1, 2, 4.5};
    double[] masses = {0.3, 0.4, 0.2, 0.1};
    double[] capitals = {0, 0.5, 1, 2.25, 4.5 - premium, 6};
    List<Estimate> found =
        solve(
            new Portfolio(Laws.discrete(values, masses), 1, premium),
            Arrivals.ONE_CLAIM,
            Checks.probabilities(9, capitals));
    for (int i = 0; i < capitals.length; i++) {
      Checks.assertSolves(found.get(i), enumerate(values, masses, premium, capitals[i], 9), USUAL);
    }
  }

  @Test
  void theGamblersRuinIsGeometric() {
    Portfolio game =
        new Portfolio(Laws.discrete(new double[] {0, 2}, new double[] {0.6, 0.4}), 1, 1);
    List<Estimate> found =
        solve(game, Arrivals.ONE_CLAIM, Checks.probabilities(POSITIVE_INFINITY, 0, 0.99, 1, 7));
    double[] powers = {1, 1, 2, 8};
    for (int i = 0; i < powers.length; i++) {
      Checks.assertSolves(found.get(i), Math.pow(2. / 3, powers[i]), USUAL);
    }
  }

  @Test
  void aTargetThatASampleMeetsExactlyIsMet() {
    Law sample =
        Laws.empirical(IntStream.rangeClosed(1, 1000).mapToDouble(i -> Math.sqrt(i)).toArray());
    Checks.assertSolves(
        capital(new Portfolio(sample, 1, 25), Arrivals.ONE_CLAIM, 1, 0.005),
        Math.sqrt(995) - 25,
        USUAL);
  }

  @Test
  void aPoissonSumOfExponentialClaimsMatchesItsSeries() {
    for (double mean : new double[] {0.5, 4, 300}) {
      double threshold = 1.2 * mean + 3;
      double tail = 0;
      for (int k = 1; k < 1000; k++) {
        tail +=
            Math.exp(k * Math.log(mean) - mean - LogGamma.value(k + 1))
                * RegularizedGamma.Q.value(k, threshold);
      }
      Checks.assertSolves(
          solve(
                  new Portfolio(Laws.exponential(1), mean, 1.2 * mean),
                  Arrivals.Count.poisson(mean),
                  Checks.probabilities(1, 3))
              .get(0),
          tail,
          USUAL);
    }
  }

  @Test
  void aCapThatBitesGivesTheFigureThatIntarasitsFormulaMisses() {
    Portfolio net =
        new Reinsurance(Treaty.EXCESS_OF_LOSS, 0.1, 0)
            .net(Portfolio.withLoading(Laws.exponential(1), 1, 0.1), 2);
    assertThat(solve(net, Arrivals.ONE_CLAIM, Checks.probabilities(10, 4)).get(0).value())
        .isCloseTo(0.0204, within(5e-5));
  }

  @Test
  void certainAndImpossibleRuinNeedNoMesh() {
    DiscreteRuin fair =
        new DiscreteRuin(
            List.of(Portfolio.withLoading(Laws.lognormal(0, 1), 1, 0)), Arrivals.ONE_CLAIM);
    assertThat(
            fair.answer(
                List.of(
                    new Question.Capital(POSITIVE_INFINITY, 0.1),
                    new Question.Probability(POSITIVE_INFINITY, 9)),
                USUAL))
        .containsExactly(Optional.empty(), Optional.of(Estimate.exact(1)));
    assertThat(
            solve(
                new Portfolio(Laws.uniform(0, 2), 1, 2),
                Arrivals.ONE_CLAIM,
                Checks.probabilities(POSITIVE_INFINITY, 0)))
        .containsExactly(Estimate.exact(0));
  }

  static IntStream seeds() {
    return RandomLaws.seeds(RandomLaws.KINDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomProblemsAreMonotoneHonestAndMatchASimulation(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    RandomLaws.Sample sample = RandomLaws.of(seed, random);
    double mean = random.nextDouble(0.5, 40);
    Arrivals arrivals =
        switch ((seed + seed / RandomLaws.KINDS) % 5) {
          case 0, 1 -> Arrivals.ONE_CLAIM;
          case 2 -> new Arrivals.Renewal(Laws.gamma(random.nextDouble(0.7, 3), 2));
          case 3 -> Arrivals.Count.poisson(mean);
          default -> new Arrivals.Count(mean / 4, 3);
        };
    Portfolio portfolio =
        Portfolio.withLoading(sample.law(), arrivals.claimRate(), random.nextDouble(0.1, 0.5));
    double[] capitals = {
      0, random.nextDouble(3) * sample.unit(), random.nextDouble(3, 12) * sample.unit()
    };
    List<Question> questions = new ArrayList<>();
    for (double horizon : new double[] {1, 7, POSITIVE_INFINITY}) {
      questions.addAll(Checks.probabilities(horizon, capitals));
      questions.add(new Question.Capital(horizon, 0.02));
    }
    DiscreteRuin ruin = new DiscreteRuin(List.of(portfolio), arrivals);
    List<Estimate> loose = Checks.present(ruin.answer(questions, new Tolerance(1e-3)));
    List<Estimate> tight = Checks.present(ruin.answer(questions, USUAL));
    for (int i = 0; i < questions.size(); i++) {
      Checks.assertAgree(loose.get(i), tight.get(i));
      Checks.assertMeets(loose.get(i), new Tolerance(1e-3));
      if (i % 4 == 1 || i % 4 == 2) {
        Checks.assertAtMost(tight.get(i), tight.get(i - 1));
      }
      if (i >= 4) {
        Checks.assertAtMost(tight.get(i - 4), tight.get(i));
      }
    }
    Checks.assertAgree(simulate(portfolio, arrivals, capitals[1], seed), tight.get(5));
  }

  private static Estimate simulate(
      Portfolio portfolio, Arrivals arrivals, double capital, int seed) {
    UniformRandomProvider random = Checks.stream(seed);
    DoubleSupplier claims = portfolio.claim().sampler(random);
    DoubleSupplier waits =
        arrivals instanceof Arrivals.Renewal renewal
            ? renewal.waitingTime().sampler(random)
            : () -> 1;
    DoubleSupplier means =
        arrivals instanceof Arrivals.Count count
            ? (count.isPoisson()
                ? count::mean
                : Laws.gamma(count.size(), count.mean() / count.size()).sampler(random))
            : () -> NaN;
    long ruined = 0;
    int paths = 20_000;
    for (int path = 0; path < paths; path++) {
      double surplus = capital;
      for (int period = 0; period < 7 && surplus >= 0; period++) {
        surplus += portfolio.premium() * waits.getAsDouble();
        for (int left =
                arrivals instanceof Arrivals.Count
                    ? PoissonSampler.of(random, means.getAsDouble()).sample()
                    : 1;
            left > 0;
            left--) {
          surplus -= claims.getAsDouble();
        }
      }
      if (surplus < 0) {
        ruined++;
      }
    }
    return Frequency.estimate(ruined, paths);
  }
}
