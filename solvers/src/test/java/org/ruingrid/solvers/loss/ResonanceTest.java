package org.ruingrid.solvers.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ruingrid.solvers.Checks.USUAL;
import static org.ruingrid.solvers.Checks.assertCovers;
import static org.ruingrid.solvers.Checks.assertMeets;
import static org.ruingrid.solvers.Checks.assertSolves;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

/**
 * Sums of gamma claims are mixtures of gamma laws, however narrow the claims and whatever the
 * count.
 */
class ResonanceTest {
  private static double tail(ClaimCount count, double shape, double scale, double x) {
    return count.likelyValues(1e-20).tailMap(1).entrySet().stream()
        .mapToDouble(n -> n.getValue() * RegularizedGamma.Q.value(n.getKey() * shape, x / scale))
        .sum();
  }

  static IntStream seeds() {
    return RandomLaws.seeds(24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void claimsOfNearlyOneSize(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    double shape = Math.pow(10, random.nextDouble(1, 4));
    int mean = (int) Math.pow(10, random.nextDouble(0.3, 2.3));
    ClaimCount count =
        List.of(
                new ClaimCount(mean, Math.pow(10, random.nextDouble(-0.5, 1.5))),
                ClaimCount.poisson(mean),
                ClaimCount.binomial(2 * mean, random.nextDouble(0.1, 0.95)),
                ClaimCount.binomial(mean, 1))
            .get(seed % 4);
    double target = List.of(0.1, 0.005, 1e-4).get(seed % 3);

    Estimate found =
        new AggregateLoss(Laws.gamma(shape, 1e5 / shape), count).quantile(target, USUAL);

    assertMeets(found, USUAL);
    assertThat(tail(count, shape, 1e5 / shape, found.value() + found.error()))
        .isLessThan(target * (1 + 1e-11));
    assertThat(tail(count, shape, 1e5 / shape, found.value() - found.error()))
        .isGreaterThan(target * (1 - 1e-11));
  }

  @Test
  void theSeriesGoesPastTheQuietStretch() {
    AggregateLoss loss = new AggregateLoss(Laws.gamma(400, 250), new ClaimCount(5, 20));

    assertCovers(loss.quantile(0.1, USUAL), 814535.433209, 1e-4);
  }

  /**
   * Most claims are at a limit, and the few others are too small to smooth the steps that they
   * make.
   */
  @ParameterizedTest
  @CsvSource({"60, 1e9, 70.02", "40, 3, 80.3", "200, 0.7, 400.1"})
  void atomsResonateThroughADensity(double mean, double size, double x) {
    ClaimCount count = new ClaimCount(mean, size);
    Law claim =
        Laws.mixture(List.of(Laws.constant(1), Laws.exponential(0.02)), new double[] {0.9, 0.1});
    double truth = 0;
    for (Map.Entry<Integer, Double> all : count.likelyValues(1e-16).entrySet()) {
      for (Map.Entry<Integer, Double> small :
          ClaimCount.binomial(all.getKey(), 0.1).likelyValues(1e-14).entrySet()) {
        double left = x - (all.getKey() - small.getKey());
        double tail =
            left < 0
                ? 1
                : small.getKey() == 0 ? 0 : RegularizedGamma.Q.value(small.getKey(), left / 0.02);
        truth += all.getValue() * small.getValue() * tail;
      }
    }

    assertSolves(
        new AggregateLoss(claim, count).tails(new double[] {x}, USUAL).get(0), truth, USUAL);
  }

  @Test
  void aFixedCountTiesWithItsTarget() {
    Law claim = Laws.discrete(new double[] {100, 250}, new double[] {0.9, 0.1});

    assertSolves(
        new AggregateLoss(claim, ClaimCount.binomial(2, 1)).quantile(0.01, USUAL), 350, USUAL);
  }
}
