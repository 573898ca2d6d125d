package org.ruingrid.solvers.control;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.classical.ClassicalRuin;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Matrices;

class DynamicControlTest {
  private static final Tolerance USUAL = new Tolerance(1e-4);
  private static final Tolerance LOOSE = new Tolerance(3e-3);

  @Test
  void theFranchiseMatchesRagulinasExample() {
    List<Decision> found =
        DynamicControl.franchise(
            Portfolio.withLoading(Laws.exponential(10), 1, 0.1),
            10,
            new double[] {0, 8.88, 8.98, 50},
            USUAL);
    Checks.assertCovers(found.get(0).value(), 1 - 0.111048767, 1e-7);
    Checks.assertCovers(found.get(3).value(), 0.90382792 * Math.exp(-50. / 110), 1e-6);
    assertThat(found).extracting(Decision::action).containsExactly(10.0, 10.0, 0.0, 0.0);
  }

  /** Segerdahl's formula for exponential claims and interest, here without net profit. */
  @Test
  void interestAloneMatchesSegerdahl() {
    double r = 0.05;
    double c = 0.9;
    DoubleUnaryOperator tail =
        x -> Math.exp(LogGamma.value(1 / r)) * RegularizedGamma.Q.value(1 / r, c / r + x);
    List<Decision> found =
        DynamicControl.investment(
            new Portfolio(Laws.exponential(1), 1, c),
            Reinsurance.NONE,
            new DynamicControl.Stock(r, 0.3, r),
            new double[] {0, 5, 20},
            USUAL);
    for (int i = 0; i < 3; i++) {
      Checks.assertSolves(
          found.get(i).value(),
          tail.applyAsDouble(new double[] {0, 5, 20}[i])
              / (tail.applyAsDouble(0) + r * Math.pow(c / r, 1 / r) * Math.exp(-c / r)),
          USUAL);
    }
  }

  /** The interest covers the loss only from a capital of 20,000, give or take 630. */
  @Test
  void interestAloneMatchesSegerdahlAtManyClaimsAndANegativeLoading() {
    double r = 0.05;
    double rate = 20_000;
    double c = 0.95 * rate;
    double[] capitals = {0, 1000, 19_500, 22_000};
    List<Decision> found =
        DynamicControl.investment(
            new Portfolio(Laws.exponential(1), rate, c),
            Reinsurance.NONE,
            new DynamicControl.Stock(r, 0.3, r),
            capitals,
            USUAL);
    for (int i = 0; i < capitals.length; i++) {
      // The formula's denominator is 1 to 200 digits.
      Checks.assertSolves(
          found.get(i).value(), RegularizedGamma.Q.value(rate / r, c / r + capitals[i]), USUAL);
    }
  }

  @Test
  void trivialProblemsHaveExactAnswers() {
    double[] capitals = {1};
    Portfolio gross = Portfolio.withLoading(Laws.exponential(1), 1, 0.3);
    assertThat(
            DynamicControl.reinsurance(
                gross, new Reinsurance(Treaty.PROPORTIONAL, 0.3, 0), capitals, USUAL))
        .containsExactly(new Decision(Estimate.exact(0), 0, 0));
    assertThat(
            DynamicControl.reinsurance(
                    Portfolio.withLoading(Laws.exponential(1), 1, 0),
                    new Reinsurance(Treaty.EXCESS_OF_LOSS, 0.3, 0),
                    capitals,
                    USUAL)
                .get(0)
                .value())
        .isEqualTo(Estimate.exact(1));
  }

  static IntStream seeds() {
    return RandomLaws.seeds(RandomLaws.KINDS);
  }

  private static List<Estimate> classical(Portfolio portfolio, double[] capitals) {
    return Checks.present(
        new ClassicalRuin(portfolio, 0)
            .answer(Checks.probabilities(POSITIVE_INFINITY, capitals), Checks.USUAL));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withNothingToChooseTheMarchIsTheClassicalModel(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    RandomLaws.Sample sample = RandomLaws.of(seed, random);
    Portfolio gross = Portfolio.withLoading(sample.law(), 7, random.nextDouble(0.05, 0.8));
    double[] capitals = Matrices.scaled(new double[] {0, 0.6, 4, 35}, sample.unit());
    List<Decision> marched = DynamicControl.reinsurance(gross, Reinsurance.NONE, capitals, USUAL);
    List<Estimate> expected = classical(gross, capitals);
    for (int i = 0; i < capitals.length; i++) {
      Checks.assertAgree(marched.get(i).value(), expected.get(i));
      Checks.assertMeets(marched.get(i).value(), USUAL);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOptimumIsHonestBeatsAFixedActionAndMatchesASimulationOfItself(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    RandomLaws.Sample sample = RandomLaws.of(seed, random);
    Portfolio gross = Portfolio.withLoading(sample.law(), 1, random.nextDouble(0.3, 0.5));
    int kind = (seed + seed / RandomLaws.KINDS) % 5;
    Reinsurance offer =
        kind == 0 || kind == 3
            ? Reinsurance.NONE
            : new Reinsurance(
                kind == 2 ? Treaty.EXCESS_OF_LOSS : Treaty.PROPORTIONAL,
                random.nextDouble(0.6, 1),
                0);
    DynamicControl.Stock stock =
        kind < 3
            ? new DynamicControl.Stock(0, 1, 0)
            : new DynamicControl.Stock(0.1, 0.3, random.nextInt(2) * 0.02);
    double spacing = sample.unit() / 50;
    double[] capitals = IntStream.rangeClosed(0, 300).mapToDouble(i -> i * spacing).toArray();
    double[] few = {0, capitals[65], capitals[300]};
    BiFunction<double[], Tolerance, List<Decision>> solver =
        (at, tolerance) ->
            kind == 0
                ? DynamicControl.franchise(gross, 0.9 * sample.unit(), at, tolerance)
                : DynamicControl.investment(gross, offer, stock, at, tolerance);
    List<Decision> loose = solver.apply(capitals, LOOSE);
    List<Decision> tight = solver.apply(few, USUAL);
    List<Estimate> fixed =
        classical(
            kind == 0
                ? Portfolio.withLoading(
                    sample.law().franchisedAt(sample.unit() / 2),
                    1,
                    gross.premium() / gross.expectedClaims() - 1)
                : offer.net(gross, kind == 2 ? 2 * sample.unit() : 0.85),
            few);
    for (int i = 0; i < few.length; i++) {
      Checks.assertAgree(
          loose.get(Arrays.binarySearch(capitals, few[i])).value(), tight.get(i).value());
      Checks.assertMeets(tight.get(i).value(), LOOSE);
      Checks.assertAtMost(tight.get(i).value(), fixed.get(i));
      if (i > 0) {
        Checks.assertAtMost(tight.get(i).value(), tight.get(i - 1).value());
      }
    }
    // An action that just saves a claim from ruining must be read at or below the capital, never
    // above it.
    IntFunction<Decision> at = i -> loose.get(Math.max(0, i - 1));
    double[] income =
        IntStream.range(0, capitals.length)
            .mapToDouble(
                i ->
                    stock.interest() * capitals[i]
                        + (stock.drift() - stock.interest()) * loose.get(i).investment()
                        + (kind == 0
                            ? gross.premium()
                                * sample.law().franchisedAt(at.apply(i).action()).mean()
                                / sample.law().mean()
                            : offer.netPremium(gross, at.apply(i).action())))
            .toArray();
    StrategySimulation.Table table =
        new StrategySimulation.Table(
            spacing,
            income,
            loose.stream()
                .mapToDouble(decision -> stock.volatility() * decision.investment())
                .toArray(),
            (i, claim) ->
                kind == 0
                    ? (claim > at.apply(i).action() ? claim : 0)
                    : kind == 2
                        ? Math.min(claim, at.apply(i).action())
                        : at.apply(i).action() * claim);
    Estimate simulated =
        new StrategySimulation(gross, seed).ruin(table, few[1], tight.get(2).value().value(), 8000);
    Checks.assertCovers(simulated, tight.get(1).value().value(), 0.02 * simulated.value());
  }
}
