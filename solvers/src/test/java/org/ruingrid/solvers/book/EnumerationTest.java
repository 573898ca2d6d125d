package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;

class EnumerationTest {
  private static final Tolerance TOLERANCE = new Tolerance(1e-5);

  private static Loss line(int index, ClaimCount count, Law claim) {
    return new CompoundSum(count, List.of(new ClaimKind(index, 1, claim)));
  }

  private static Law either(double usual, double rare, double chance) {
    return Laws.discrete(new double[] {usual, rare}, new double[] {1 - chance, chance});
  }

  /** The sums 3, 12, 21 and 30 have the chances 0.72, 0.18, 0.08 and 0.02. */
  private static EnumeratedLoss twoClaims() {
    ClaimCount one = ClaimCount.binomial(1, 1);
    return new IndependentSum(
            List.of(line(0, one, either(1, 10, 0.2)), line(1, one, either(2, 20, 0.1))))
        .enumerated()
        .orElseThrow();
  }

  @Test
  void aLevelThatAStepMeetsExactlyGivesTheLowerAmount() {
    assertThat(twoClaims().solve(new Ask.Quantile(1 - 0.98, 0)).value()).isEqualTo(21);
    assertThat(twoClaims().solve(new Ask.Quantile(1 - 0.9, 0)).value()).isEqualTo(12);
    assertThat(twoClaims().solve(new Ask.Quantile(0.0999, 20)).value()).isEqualTo(1);
  }

  @Test
  void periodsThatAStopLossTiesShareWhatTheWorseOnesLeave() {
    // It holds 12 and 21 at 12, so they make up 0.03 of the worst 0.05 in the ratio 18 to 8.
    Bend net = Bend.IDENTITY.plus(-1, Bend.layer(12, 21));

    assertThat(twoClaims().allocation(0, net, 0.05).value())
        .isCloseTo((0.02 * 10 + 0.03 * (18 * 10 + 8 * 1) / 26.0) / 0.05, within(1e-12));
  }

  @Test
  void manyAmountsAreLeftToTheMeshes() {
    double[] amounts = new SplittableRandom(1).doubles(100).toArray();
    Law claim = Laws.discrete(amounts, IntStream.range(0, 100).mapToDouble(i -> 0.01).toArray());

    assertThat(line(0, ClaimCount.poisson(10), claim).enumerated()).isEmpty();
  }

  static IntStream seeds() {
    return RandomLaws.seeds(12);
  }

  /** Meshes must own up to the bias of an atom that lies just beside a node. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theLatticeHoldsItsErrorAtAnAtomThatNoMeshHolds(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    double odd = 48_000 + random.nextInt(1, 2000);
    Loss loss =
        new IndependentSum(
            List.of(
                line(0, ClaimCount.binomial(6, 0.5), either(10_000, 25_000, 0.3)),
                line(1, ClaimCount.binomial(1, 1), either(odd, 73_105, 0.2))));
    Ask ask = new Ask.Layer(odd + 10_000 * random.nextInt(1, 6), POSITIVE_INFINITY, 0);

    Estimate found = SpreadLoss.solve(loss, List.of(ask), TOLERANCE).get(0);

    assertThat(found.value())
        .isCloseTo(
            loss.enumerated().orElseThrow().solve(ask).value(), within(found.error() + 1e-7));
  }
}
