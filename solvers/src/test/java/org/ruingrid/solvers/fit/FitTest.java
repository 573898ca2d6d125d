package org.ruingrid.solvers.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ruingrid.solvers.Checks;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.numerics.Matrices;

class FitTest {
  private static final int SAMPLES = 52;

  private static double[] truth(Family family, double unit) {
    return switch (family) {
      case EXPONENTIAL -> new double[] {unit};
      case GAMMA, WEIBULL -> new double[] {1.4, unit};
      case LOGNORMAL -> new double[] {Math.log(unit), 0.9};
      case PARETO, LOGLOGISTIC -> new double[] {1.8, unit};
      case SINGLE_PARETO -> new double[] {1.3};
      case GENERALIZED_PARETO -> new double[] {0.3, unit};
      case BURR -> new double[] {1.2, 2.5, unit};
      case INVERSE_GAUSSIAN -> new double[] {unit, 1.5 * unit};
    };
  }

  /** Samples take turns to be plain, truncated, censored and both, in units from 1e-3 to 1e9. */
  @ParameterizedTest
  @EnumSource(Family.class)
  void standardErrorsCoverTheTruthAsOftenAsTheyShould(Family family) {
    List<Double> scores = new ArrayList<>();
    for (int seed = 0; seed < SAMPLES; seed++) {
      double unit = Math.pow(10, seed % 13 - 3);
      double threshold = seed % 2 == 1 || family == Family.SINGLE_PARETO ? 0.2 * unit : 0;
      double limit = seed % 4 >= 2 ? 5 * unit : Double.POSITIVE_INFINITY;
      double[] truth = truth(family, unit);
      double[] amounts =
          DoubleStream.generate(
                  family
                      .law(truth, threshold)
                      .sampler(Checks.stream(1000 * family.word().length() + seed)))
              .filter(amount -> amount > threshold)
              .map(amount -> Math.min(amount, limit))
              .limit(2000)
              .toArray();
      BitSet censored = new BitSet();
      IntStream.range(0, amounts.length).filter(i -> amounts[i] == limit).forEach(censored::set);
      Fit fit =
          Fit.of(
              family,
              new Observations(
                  amounts,
                  Matrices.filled(amounts.length, 1),
                  censored,
                  threshold > 0 ? OptionalDouble.of(threshold) : OptionalDouble.empty()));
      for (int i = 0; i < truth.length; i++) {
        scores.add(
            Math.abs(fit.parameters().get(i).value() - truth[i])
                / fit.parameters().get(i).standardError());
      }
    }
    // A normal score is within 1 in 68 % of the samples, and within 2 in 95 %; the margins are
    // three deviations.
    assertThat(scores.stream().filter(score -> score < 1).count() / (double) scores.size())
        .isBetween(0.49, 0.88);
    assertThat(scores.stream().filter(score -> score < 2).count() / (double) scores.size())
        .isGreaterThan(0.86);
  }

  @Test
  void aLognormalFitHasItsClosedForm() {
    Fit fit =
        Fit.of(
            Family.LOGNORMAL,
            Observations.of(DoubleStream.of(1, 2, 4, 5).map(Math::exp).toArray()));

    assertThat(fit.parameters().get(0).value()).isCloseTo(3, withinPercentage(1e-5));
    assertThat(fit.parameters().get(1).value()).isCloseTo(Math.sqrt(2.5), withinPercentage(1e-5));
    assertThat(fit.parameters().get(0).standardError())
        .isCloseTo(Math.sqrt(2.5 / 4), withinPercentage(1e-3));
  }

  @Test
  void aFitWithoutAMaximumOrEnoughDataSaysWhy() {
    Observations light = Observations.of(IntStream.rangeClosed(1, 50).asDoubleStream().toArray());

    assertThatThrownBy(() -> Fit.of(Family.PARETO, light))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("no maximum");
    assertThatThrownBy(() -> Fit.of(Family.GAMMA, Observations.of(new double[] {3, 3, 4})))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("too little data");
  }
}
