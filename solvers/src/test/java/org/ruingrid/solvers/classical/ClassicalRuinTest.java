package org.ruingrid.solvers.classical;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Policy;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.discrete.DiscreteRuin;
import org.ruingrid.solvers.investment.Market;
import org.ruingrid.solvers.investment.RuinSimulation;
import org.ruingrid.solvers.investment.Strategy;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.GaussRule;
import org.ruingrid.solvers.ruin.Question;

class ClassicalRuinTest {
  private static final Tolerance USUAL = Checks.USUAL;
  private static final double[] CAPITALS = {0, 1e-4, 0.03, 1, 4.7, 30};

  private static List<Estimate> ultimate(
      Portfolio portfolio, double volatility, double... capitals) {
    return Checks.present(
        new ClassicalRuin(portfolio, volatility)
            .answer(Checks.probabilities(POSITIVE_INFINITY, capitals), USUAL));
  }

  /** At this loading, ruin that has not come within 20,000 claims has a chance below 1e-40. */
  @Test
  void aYearOfManyClaimsMatchesTheUltimateClosedForm() {
    Portfolio book = Portfolio.withLoading(Laws.exponential(1), 20_000, 0.2);
    double[] capitals = {0, 10, 60};
    List<Estimate> found =
        Checks.present(new ClassicalRuin(book, 0).answer(Checks.probabilities(1, capitals), USUAL));
    for (int i = 0; i < capitals.length; i++) {
      Checks.assertSolves(found.get(i), Math.exp(-capitals[i] / 6) / 1.2, USUAL);
    }
  }

  /** A cap that is never reached hides the phases, and sends the law to the lattice. */
  @ParameterizedTest
  @CsvSource({
    "1.2, 0, 0",
    "1.01, 0, 0",
    "1.2, 0.8, 0",
    "1.2, 0.02, 0",
    "1.2, 0, 0.3",
    "0.7, 0.5, 0.001",
    "0, 0, 0.1",
    "-0.5, 0, 0.1"
  })
  void theLatticeCoversThePhaseTypeForm(double premium, double volatility, double discount) {
    Law claims = Laws.gamma(2, 0.6).excessOver(0.2);
    List<Estimate> exact =
        new ClassicalRuin(new Portfolio(claims, 1 / claims.mean(), premium), volatility)
            .discountedRuin(discount, CAPITALS, USUAL);
    List<Estimate> lattice =
        new ClassicalRuin(
                new Portfolio(claims.cappedAt(1e3), 1 / claims.mean(), premium), volatility)
            .discountedRuin(discount, CAPITALS, USUAL);
    for (int i = 0; i < CAPITALS.length; i++) {
      assertThat(exact.get(i).error()).isLessThan(1e-8);
      Checks.assertAgree(lattice.get(i), exact.get(i));
      Checks.assertMeets(lattice.get(i), USUAL);
    }
  }

  @Test
  void exponentialClaimsHaveCramersFormExactly() {
    ClassicalRuin ruin = new ClassicalRuin(new Portfolio(Laws.exponential(2), 3, 7.5), 0);
    assertThat(ruin.adjustmentCoefficient().orElseThrow()).isCloseTo(0.1, withinPercentage(1e-10));
    assertThat(ruin.cramerConstant(0.1)).isCloseTo(0.8, withinPercentage(1e-10));
    Checks.assertSolves(
        Checks.present(ruin.answer(List.of(new Question.Capital(POSITIVE_INFINITY, 0.01)), USUAL))
            .get(0),
        10 * Math.log(80),
        USUAL);
  }

  /**
   * The first two pieces of Ragulina's Theorem 1, and the first of Theorems 3 and 5, up to and at
   * their ends.
   */
  @Test
  void policyTermsMatchRagulinasPieces() {
    double mu = 10;
    double theta = 0.1;
    double d = 5;
    double base = theta / (1 + theta);
    double gamma = (1 + theta) * (mu + d);
    DoubleUnaryOperator second =
        x ->
            (base
                            * (1
                                + (gamma * mu + d * (gamma + mu))
                                    / Math.pow(gamma + mu, 2)
                                    * Math.exp(-d / gamma))
                        - base / (gamma + mu) * Math.exp(-d / gamma) * x)
                    * Math.exp(x / gamma)
                - base * gamma * mu / Math.pow(gamma + mu, 2) * Math.exp((d - x) / mu);
    assertSurvival(
        new Policy(0, d, POSITIVE_INFINITY),
        x -> x <= d ? base * Math.exp(x / gamma) : second.applyAsDouble(x),
        2,
        5,
        7.5,
        10);
    double paid = 1 - Math.exp(-2);
    double gamma1 = 1 - (1 + theta) * paid;
    assertSurvival(
        new Policy(0, 0, 20),
        x ->
            -theta * paid / gamma1
                + base / gamma1 * Math.exp(gamma1 * x / (mu * (1 + theta) * paid)),
        3,
        19.9,
        20);
    assertSurvival(
        new Policy(0, d, 20),
        x -> base * Math.exp(x / ((1 + theta) * (mu + d - mu * Math.exp(-1.5)))),
        1,
        5);
  }

  private static void assertSurvival(
      Policy policy, DoubleUnaryOperator survival, double... capitals) {
    List<Estimate> found =
        ultimate(Portfolio.withLoading(policy.payments(Laws.exponential(10)), 1, 0.1), 0, capitals);
    for (int i = 0; i < capitals.length; i++) {
      Checks.assertSolves(found.get(i), 1 - survival.applyAsDouble(capitals[i]), USUAL);
    }
  }

  /** Far out, ψ is the integrated tail over the loading, times 1 + 2 E[L] (α - 1) / (θ x). */
  @ParameterizedTest
  @ValueSource(doubles = {1e5, 1e8})
  void aHeavyTailKeepsItsDigitsFarOut(double capital) {
    Estimate found =
        ultimate(Portfolio.withLoading(Laws.pareto(3.5, 2.5), 1, 0.25), 0, capital).get(0);
    assertThat(found.value())
        .isCloseTo(
            Math.pow(1 + capital / 2.5, -2.5)
                / 0.25
                * (1 + 2 * (2.5 / 1.5) * 2.5 / (0.25 * capital)),
            withinPercentage(1e-3));
  }

  /** Asmussen's integral for exponential claims of mean 1, a premium of 1 and a claim rate β. */
  @ParameterizedTest
  @CsvSource({"0.8, 0.001", "0.8, 0.7", "0.9, 25", "1.1, 40"})
  void aFiniteHorizonMatchesTheIntegralForExponentialClaims(double beta, double horizon) {
    List<Estimate> found =
        Checks.present(
            new ClassicalRuin(new Portfolio(Laws.exponential(1), beta, 1), 0)
                .answer(Checks.probabilities(horizon, 0, 0.3, 6), USUAL));
    for (int i = 0; i < 3; i++) {
      double u = new double[] {0, 0.3, 6}[i];
      double root = Math.sqrt(beta);
      DoubleUnaryOperator integrand =
          t ->
              beta
                  * Math.exp(
                      2 * root * horizon * Math.cos(t)
                          - (1 + beta) * horizon
                          + u * (root * Math.cos(t) - 1))
                  * (Math.cos(u * root * Math.sin(t)) - Math.cos(u * root * Math.sin(t) + 2 * t))
                  / (1 + beta - 2 * root * Math.cos(t));
      Checks.assertCovers(
          found.get(i),
          (beta < 1 ? beta * Math.exp((beta - 1) * u) : 1)
              - GaussRule.adaptive(integrand, 0, Math.PI, 1) / Math.PI,
          1e-12);
      Checks.assertMeets(found.get(i), USUAL);
    }
  }

  @Test
  void trivialProblemsStayInsideTheUnitInterval() {
    assertThat(ultimate(new Portfolio(Laws.singlePareto(0.5, 1), 1, 50), 0, 1000))
        .containsExactly(Estimate.exact(1));
    assertThat(ultimate(new Portfolio(Laws.pareto(0.5, 1), 0, 1), 0, 0))
        .containsExactly(Estimate.exact(0));
    Checks.assertSolves(
        ultimate(new Portfolio(Laws.exponential(1), 0, 1), 2, 3).get(0), Math.exp(-1.5), USUAL);
    assertThat(
            Checks.present(
                new ClassicalRuin(new Portfolio(Laws.ZERO, 1, -1), 0)
                    .answer(Checks.probabilities(2, 1.9, 2), USUAL)))
        .extracting(Estimate::value)
        .containsExactly(1.0, 0.0);
  }

  static IntStream seeds() {
    return RandomLaws.seeds(RandomLaws.KINDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomProblemsAreMonotoneHonestAndMatchTwoOtherMethods(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    RandomLaws.Sample sample = RandomLaws.of(seed, random);
    double rate = Math.pow(10, random.nextDouble(-1, 2));
    Portfolio portfolio = Portfolio.withLoading(sample.law(), rate, random.nextDouble(0.05, 0.6));
    double[] capitals = {
      0, random.nextDouble(3) * sample.unit(), random.nextDouble(3, 20) * sample.unit()
    };
    List<Question> questions = new ArrayList<>();
    for (double horizon : new double[] {0.8 / rate, 12 / rate, POSITIVE_INFINITY}) {
      questions.addAll(Checks.probabilities(horizon, capitals));
      questions.add(new Question.Capital(horizon, 0.02));
    }
    ClassicalRuin ruin = new ClassicalRuin(portfolio, 0);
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
    Arrivals poisson = new Arrivals.Renewal(Laws.exponential(1 / rate));
    Checks.assertAgree(
        Checks.present(
                new DiscreteRuin(List.of(portfolio), poisson)
                    .answer(List.of(questions.get(10)), USUAL))
            .get(0),
        tight.get(10));
    RuinSimulation simulation =
        new RuinSimulation(
            portfolio,
            Market.constant(0, 1, 0, 0),
            Strategy.constant(0),
            0,
            capitals[1],
            12 / rate);
    Checks.assertAgree(simulation.run(seed, 50_000, 0, 1).probability(), tight.get(5));
  }
}
