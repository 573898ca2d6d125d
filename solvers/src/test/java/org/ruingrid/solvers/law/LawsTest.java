package org.ruingrid.solvers.law;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.RandomLaws;

class LawsTest {
  static Stream<RandomLaws.Sample> samples() {
    List<Law> further =
        List.of(
            Laws.burr(2, 1.7, 1.5),
            Laws.generalizedPareto(0.3, 0.7, 0.2),
            Laws.generalizedPareto(-0.4, 1.4, 0),
            Laws.inverseGaussian(1, 0.6),
            Laws.beta(0.7, 2.5, 0.1, 4),
            Laws.between(Laws.lognormal(0, 1), 0.4, 6));
    return Stream.concat(
        RandomLaws.seeds(RandomLaws.KINDS)
            .mapToObj(seed -> RandomLaws.of(seed, RandomLaws.random(seed))),
        further.stream()
            .map(
                law -> new RandomLaws.Sample(law.getClass().getSimpleName(), law.times(1e4), 1e4)));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void everyFunctionAgreesWithTheSampler(RandomLaws.Sample sample) {
    Law law = sample.law();
    DoubleSupplier draw = law.sampler(Checks.stream(sample.name().hashCode()));
    double y = 1.1 * sample.unit();
    double s = 0.4 / sample.unit();
    Checks.assertCovers(
        Checks.average(50_000, () -> draw.getAsDouble() > y ? 1 : 0), law.survival(y), 0);
    Checks.assertCovers(
        Checks.average(50_000, () -> Math.min(draw.getAsDouble(), y)), law.layer(0, y), 0);
    Checks.assertCovers(
        Checks.average(50_000, () -> Math.expm1(-s * draw.getAsDouble())), law.mgfMinusOne(-s), 0);
    Law capped = law.cappedAt(3 * y);
    Checks.assertCovers(
        Checks.average(50_000, () -> Math.pow(Math.min(draw.getAsDouble(), 3 * y), 2)),
        capped.secondMoment(),
        0);
    assertThat(capped.mgfSlope(s))
        .isCloseTo(
            (capped.mgfMinusOne(1.0001 * s) - capped.mgfMinusOne(0.9999 * s)) / (2e-4 * s),
            withinPercentage(1e-5));
    assertThat(law.layer(0, y) + law.stopLoss(y)).isCloseTo(law.mean(), withinPercentage(1e-10));
  }

  @Test
  void aPhaseTypeLawMatchesTheGammaLawThatItIs() {
    Law chain =
        Laws.phaseType(
            new double[] {1, 0, 0}, new double[][] {{-2, 2, 0}, {0, -2, 0}, {0, 0, -1e-3}});
    Law gamma = Laws.gamma(2, 0.5);
    assertThat(chain.tailRate()).isCloseTo(2, within(1e-12));
    assertThat(chain.survival(200)).isCloseTo(gamma.survival(200), withinPercentage(1e-8));
    assertThat(chain.mgfMinusOne(1.9)).isCloseTo(399, withinPercentage(1e-10));
  }

  @Test
  void theLawDecidesWhetherATransformIsFinite() {
    for (Law heavy :
        List.of(Laws.lognormal(0, 0.01), Laws.weibull(0.99, 1), Laws.pareto(50, 1).excessOver(1))) {
      assertThat(heavy.mgfMinusOne(1e-9)).isInfinite();
      assertThat(heavy.cappedAt(5).mgfMinusOne(1)).isFinite();
    }
    assertThat(Laws.gamma(0.5, 1).excessOver(2).mgfMinusOne(0.9999)).isFinite();
    assertThat(Laws.pareto(2, 1).secondMoment()).isInfinite();
    assertThat(
            Laws.mixture(List.of(Laws.exponential(1), Laws.pareto(1, 1)), new double[] {1, 0})
                .mean())
        .isEqualTo(1);
  }

  @Test
  void aBoundedLawHasACumulantWhereItsTransformOverflows() {
    assertThat(Laws.uniform(0, 2).logMgf(1000))
        .isCloseTo(2000 - Math.log(2000), withinPercentage(1e-9));
  }

  @Test
  void theCommonUnitOfDecimalsIsFound() {
    assertThat(
            Atoms.of(new double[] {-1.65, 0.1 + 0.2, 2.35}, new double[] {0.2, 0.3, 0.5})
                .commonUnit(1e-4)
                .orElseThrow())
        .isCloseTo(0.05, within(1e-15));
    assertThat(Atoms.of(new double[] {1, Math.PI}, new double[] {0.5, 0.5}).commonUnit(1e-5))
        .isEmpty();
  }

  @Test
  void factoriesRefuseWhatIsNoLaw() {
    List<Runnable> bad =
        List.of(
            () -> Laws.exponential(NaN),
            () -> Laws.uniform(2, 1),
            () -> Laws.discrete(new double[] {1, 2}, new double[] {0.5, 0.4}),
            () -> Laws.phaseType(new double[] {1, 0}, new double[][] {{-1, 1}, {1, -1}}),
            () -> Laws.empirical(new double[] {-1}));
    for (Runnable factory : bad) {
      assertThatThrownBy(factory::run).isInstanceOf(IllegalArgumentException.class);
    }
  }
}
