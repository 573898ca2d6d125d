package org.ruingrid.solvers.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

class DividendsAndInjectionsTest {
  private static final Tolerance USUAL = new Tolerance(1e-4);
  private static final Tolerance LOOSE = new Tolerance(3e-3);
  private static final Injections.Rates PAPER = new Injections.Rates(0.03, 0.04);
  private static final Portfolio UNIT = Portfolio.withLoading(Laws.exponential(1), 1, 0.3);

  @Test
  void exponentialClaimsHaveGerbersBarrier() {
    // The roots of c r² + (c - λ - δ) r - δ = 0, for c = 4, λ = 3 and δ = 0.05.
    double up = (-0.95 + Math.sqrt(0.95 * 0.95 + 0.8)) / 8;
    double down = -0.05 / 4 / up;
    double barrier = Math.log(down * down * (1 + down) / (up * up * (1 + up))) / (up - down);
    double slope =
        (1 + up) * up * Math.exp(up * barrier) - (1 + down) * down * Math.exp(down * barrier);
    OptimalDividends.Payout found =
        OptimalDividends.solve(
                new Portfolio(Laws.exponential(1), 3, 4), 0.05, new double[] {2}, USUAL)
            .get(0);
    Checks.assertSolves(
        found.value(),
        ((1 + up) * Math.exp(2 * up) - (1 + down) * Math.exp(2 * down)) / slope,
        USUAL);
    assertThat(found.topBarrier()).isCloseTo(barrier, within(0.005));
  }

  /** Azcue and Muler's example: a barrier at 0, and a band from 1.803 to 10.216. */
  @Test
  void erlangClaimsNeedTwoBands() {
    List<OptimalDividends.Payout> found =
        OptimalDividends.solve(
            new Portfolio(Laws.gamma(2, 1), 10, 21.4), 0.1, new double[] {1.79, 1.82}, USUAL);
    assertThat(found).extracting(OptimalDividends.Payout::payout).containsExactly(1.79, 0.0);
    assertThat(found.get(0).topBarrier()).isCloseTo(10.216, within(0.005));
    Checks.assertSolves(found.get(0).value(), 1.79 + 21.4 / 10.1, USUAL);
  }

  @Test
  void theDiffusionMatchesEisenbergAndSchmidli() {
    // Example 2.1 at θ = 0.5: the series with its printed constants, at y = x + λμ (bθ - θ + η) / m
    // = 5/3.
    double even = 1;
    double odd = 5. / 3;
    double series = 0;
    for (int n = 1; n < 40; n++) {
      series += 4.084921164 * even - 1.947322694 * odd;
      even *= (4. / 3 + 2 - 2 * n) / (2 * n * (2 * n - 1.)) * 0.12 * 25 / 9;
      odd *= (4. / 3 + 1 - 2 * n) / (2 * n * (2 * n + 1.)) * 0.12 * 25 / 9;
    }
    Checks.assertCovers(
        new DiffusionInjections(UNIT, new Reinsurance(Treaty.PROPORTIONAL, 0.5, 0), PAPER)
            .fixed(0.5, 0),
        series,
        1e-7);
    assertThat(
            new DiffusionInjections(UNIT, new Reinsurance(Treaty.PROPORTIONAL, 0.8, 0), PAPER)
                .threshold())
        .isCloseTo(0.44512, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"0.4, 0.04", "0.9, 0.04", "0.5, 0"})
  void theDiffusionIsContinuousAsTheInterestVanishes(double loading, double discount) {
    Reinsurance offer = new Reinsurance(Treaty.PROPORTIONAL, loading, 0);
    DiffusionInjections without =
        new DiffusionInjections(UNIT, offer, new Injections.Rates(0, discount));
    DiffusionInjections little =
        new DiffusionInjections(UNIT, offer, new Injections.Rates(1e-6, discount));
    assertThat(little.optimal(2).value())
        .isCloseTo(without.optimal(2).value(), withinPercentage(0.1));
    assertThat(little.fixed(0.8, 2).value())
        .isCloseTo(without.fixed(0.8, 2).value(), withinPercentage(0.1));
    assertThat(little.retention(2)).isCloseTo(without.retention(2), within(1e-3));
  }

  /**
   * With no interest and no discount, the injections are the deepest fall, whose mean is λ E Y² /
   * (2 (c - λ E Y)).
   */
  @Test
  void injectionsWithNoRatesAreTheMeanDeepestFall() {
    for (Law claims : List.of(Laws.exponential(1), Laws.pareto(3.5, 2.5), Laws.constant(1))) {
      Checks.assertSolves(
          Injections.fixed(
                  Portfolio.withLoading(claims, 1, 0.3),
                  new Injections.Rates(0, 0),
                  new double[] {0},
                  USUAL)
              .get(0)
              .value(),
          claims.secondMoment() / 0.6,
          USUAL);
    }
    assertThatThrownBy(
            () ->
                Injections.fixed(
                    Portfolio.withLoading(Laws.pareto(2, 1), 1, 0.3),
                    new Injections.Rates(0, 0),
                    new double[] {0},
                    USUAL))
        .hasMessageContaining("second moment");
  }

  /**
   * With a negative premium the surplus stays at 0, and every claim and the premium are injected.
   */
  @Test
  void aNegativePremiumIsInjectedForEver() {
    Checks.assertSolves(
        Injections.fixed(
                new Portfolio(Laws.exponential(0.1), 1, -0.05), PAPER, new double[] {0}, USUAL)
            .get(0)
            .value(),
        0.15 / 0.04,
        USUAL);
  }

  static IntStream seeds() {
    return RandomLaws.seeds(RandomLaws.KINDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void dividendsAreHonestBeatAnotherBarrierAndMatchASimulation(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    RandomLaws.Sample sample = RandomLaws.of(seed, random);
    Portfolio portfolio = Portfolio.withLoading(sample.law(), 1, random.nextDouble(0.02, 0.6));
    double discount = random.nextDouble(0.01, 0.06);
    double spacing = sample.unit() / 20;
    double[] capitals = IntStream.rangeClosed(0, 600).mapToDouble(i -> i * spacing).toArray();
    List<OptimalDividends.Payout> loose =
        OptimalDividends.solve(portfolio, discount, capitals, LOOSE);
    Estimate tight =
        OptimalDividends.solve(
                portfolio, discount, new double[] {capitals[50]}, new Tolerance(1e-5))
            .get(0)
            .value();
    Checks.assertAgree(loose.get(50).value(), tight);
    Checks.assertMeets(tight, USUAL);
    StrategySimulation simulation = new StrategySimulation(portfolio, seed);
    DoubleUnaryOperator payout =
        x -> {
          int above = (int) Math.min(600, Math.ceil(x / spacing));
          return loose.get(above).payout() == 0
              ? 0
              : Math.max(0, x - (capitals[above] - loose.get(above).payout()));
        };
    Checks.assertAgree(simulation.dividends(payout, capitals[50], discount, 4000), tight);
    Checks.assertAtMost(
        simulation.dividends(x -> Math.max(0, x - 2 * sample.unit()), capitals[50], discount, 2000),
        tight);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("long")
  void injectionsAreHonestBeatAFixedRetentionAndMatchASimulation(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    RandomLaws.Sample sample = RandomLaws.of(seed, random);
    Portfolio gross = Portfolio.withLoading(sample.law(), 1, random.nextDouble(0.1, 0.4));
    boolean isCap = (seed + seed / RandomLaws.KINDS) % 2 == 0;
    Reinsurance offer =
        new Reinsurance(
            isCap ? Treaty.EXCESS_OF_LOSS : Treaty.PROPORTIONAL, random.nextDouble(0.45, 0.9), 0);
    Injections.Rates rates =
        new Injections.Rates(random.nextInt(3) * 0.03, random.nextDouble(0.05, 0.15));
    double spacing = sample.unit() / 20;
    double[] capitals = IntStream.rangeClosed(0, 240).mapToDouble(i -> i * spacing).toArray();
    double[] few = {0, capitals[30]};
    List<Decision> loose = Injections.optimal(gross, offer, rates, capitals, new Tolerance(0.9));
    List<Decision> tight = Injections.optimal(gross, offer, rates, few, USUAL);
    List<Decision> fixed =
        Injections.fixed(offer.net(gross, isCap ? sample.unit() : 0.6), rates, few, USUAL);
    for (int i = 0; i < few.length; i++) {
      Checks.assertAgree(loose.get(30 * i).value(), tight.get(i).value());
      Checks.assertMeets(tight.get(i).value(), LOOSE);
      Checks.assertAtMost(tight.get(i).value(), fixed.get(i).value());
    }
    double[] income =
        IntStream.range(0, capitals.length)
            .mapToDouble(
                i ->
                    offer.netPremium(gross, loose.get(i).action()) + rates.interest() * capitals[i])
            .toArray();
    StrategySimulation.Table table =
        new StrategySimulation.Table(
            spacing,
            income,
            new double[income.length],
            (i, claim) ->
                isCap ? Math.min(claim, loose.get(i).action()) : loose.get(i).action() * claim);
    Estimate simulated =
        new StrategySimulation(gross, seed).injections(table, 0, rates.discount(), 6000);
    Checks.assertCovers(simulated, tight.get(0).value().value(), 0.02 * simulated.value());
  }
}
