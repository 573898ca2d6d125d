package org.ruingrid.solvers.numerics;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.solvers.Checks;

class SearchTest {
  @Test
  void aScanFindsTheDeeperDipEvenIfItsCandidatesLookWorse() {
    Minimum minimum = new Minimum(x -> Math.min(4 * (1 - x), 40 * (x - 0.375) * (x - 0.375) - 0.1));
    minimum.scan(new double[] {0, 0.25, 0.5, 0.75, 1}, 1e-7);
    assertThat(minimum.argument()).isCloseTo(0.375, within(1e-6));
  }

  @Test
  void aRootIsFoundBesideAPoleAndPastAnOverflow() {
    assertThat(Roots.ofIncreasing(s -> 1 / (1 - s) - 1e9, 0.1, 1).orElseThrow())
        .isCloseTo(1 - 1e-9, within(1e-14));
    assertThat(Roots.ofIncreasing(s -> Math.exp(s) - 1e300, 1e6, POSITIVE_INFINITY).orElseThrow())
        .isCloseTo(300 * Math.log(10), within(1e-10));
    assertThat(Roots.ofIncreasing(s -> -1 / s, 1, POSITIVE_INFINITY)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 1.5, 2, 2.7, 3, 4})
  void extrapolationCoversAnErrorOfAnyOrder(double order) {
    double[] values =
        DoubleStream.of(0.4, 0.2, 0.1, 0.05).map(h -> 1 + h * h + Math.pow(h, order)).toArray();
    Checks.assertCovers(Richardson.secondOrder(values, 0), 1, 1e-15);
  }

  @Test
  void aFrequencyOfZeroStillHasAnError() {
    assertThat(Frequency.estimate(0, 1000).error()).isGreaterThan(1 - Math.pow(0.5e-4, 1e-3));
  }
}
