package org.ruingrid.solvers.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.RandomLaws;

class DecimalsTest {
  static IntStream seeds() {
    return RandomLaws.seeds(8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void arithmeticGivesWhatItDoesOnPaper(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    for (int i = 0; i < 2000; i++) {
      BigDecimal amount =
          BigDecimal.valueOf(random.nextLong(1, 1_000_000_000), random.nextInt(-3, 5));
      BigDecimal factor = BigDecimal.valueOf(random.nextInt(1, 3000), 3);
      BigDecimal near =
          amount.subtract(amount.ulp().multiply(BigDecimal.valueOf(random.nextInt(50))));

      assertThat(Decimals.product(amount.doubleValue(), factor.doubleValue()))
          .isEqualTo(amount.multiply(factor).doubleValue());
      assertThat(Decimals.sum(amount.doubleValue(), -near.doubleValue()))
          .isEqualTo(amount.subtract(near).doubleValue());
      double other = random.nextDouble();
      assertThat(Decimals.tidy(other)).isCloseTo(other, within(1e-15 * other));
    }
  }

  @Test
  void aClaimThatEqualsAThresholdDoesNotExceedIt() {
    Law listed = Laws.constant(100_000);
    Law capped = Laws.exponential(1e5).cappedAt(100_000);
    for (Law law :
        List.of(listed, capped, Laws.mixture(List.of(listed, capped), new double[] {0.5, 0.5}))) {
      assertThat(law.times(1.1).survival(110_000)).isZero();
      assertThat(law.times(1.1).excessOver(110_000).maximum()).isZero();
      assertThat(law.times(1.1).franchisedAt(110_000).maximum()).isZero();
      assertThat(law.excessOver(99_899.9).survival(100.1)).isZero();
      assertThat(Bend.layer(7000, 9000).after(Bend.linear(0.07)).of(law).maximum()).isZero();
    }
  }
}
