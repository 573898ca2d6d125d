package org.ruingrid.solvers.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

class RankWindowTest {
  private static final int PARTS = 12;
  private static final int EACH = 20_000;

  static IntStream seeds() {
    return RandomLaws.seeds(RandomLaws.KINDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void mergedWindowsAgreeWithSortingTheWholeSample(int seed) {
    Law law = RandomLaws.of(seed, RandomLaws.random(seed)).law();
    double exceedance = List.of(0.005, 0.5, 0.05, 0.001, 0.9).get(seed % 5);
    double[] all =
        DoubleStream.generate(law.sampler(Checks.stream(seed))).limit(PARTS * EACH).toArray();
    RankWindow merged =
        IntStream.range(0, PARTS)
            .mapToObj(
                part ->
                    RankWindow.of(
                            Arrays.copyOfRange(all, part * EACH, (part + 1) * EACH),
                            exceedance,
                            PARTS)
                        .encode(PARTS))
            .map(stored -> RankWindow.decode(i -> stored[i]))
            .reduce(RankWindow::plus)
            .orElseThrow();
    Arrays.sort(all);
    int rank = (int) Math.round(all.length * (1 - exceedance));
    Estimate quantile = merged.quantile(exceedance);

    assertThat(quantile.value())
        .isCloseTo(
            Laws.exceededWith(law, exceedance), within(quantile.error() + 1e-8 * quantile.value()));
    assertThat(quantile.value())
        .isCloseTo(all[rank], within(quantile.error() / 4 + 1e-10 * all[rank]));
    // Bins cannot be exact, but what they blur must vanish beside the noise of the sample itself.
    double standardError =
        Math.sqrt(Arrays.stream(all, rank, all.length).map(x -> Math.pow(x - all[rank], 2)).sum())
            / (all.length - rank);
    assertThat(merged.tailMean(exceedance))
        .isCloseTo(
            Arrays.stream(all, rank, all.length).average().orElseThrow(),
            within(standardError / 10 + 1e-10 * all[rank]));
  }
}
