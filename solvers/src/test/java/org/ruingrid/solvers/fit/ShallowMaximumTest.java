package org.ruingrid.solvers.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * Samples on either side of the edge where a maximum ceases to exist. The right values are roots of
 * the score, found with mpmath at 40 digits.
 */
class ShallowMaximumTest {
  private static final int SIZE = 100;
  private static final double UNIT = 1e5;

  /** The law whose quantiles make a sample. */
  enum Sample {
    PARETO,
    CENSORED_PARETO,
    EXPONENTIAL,
    WEIBULL,
    SHIFTED_WEIBULL;

    /** The amounts exceeded with the chances (i + offset) / SIZE: less offset, a heavier tail. */
    Observations at(double offset) {
      double[] amounts =
          IntStream.range(0, SIZE).mapToDouble(i -> UNIT * amount((i + offset) / SIZE)).toArray();
      BitSet censored = new BitSet();
      IntStream.range(0, SIZE).filter(i -> amounts[i] == 10 * UNIT).forEach(censored::set);
      return new Observations(
          amounts,
          Matrices.filled(SIZE, 1),
          censored,
          this == EXPONENTIAL || this == WEIBULL
              ? OptionalDouble.empty()
              : OptionalDouble.of(UNIT));
    }

    private double amount(double chance) {
      return switch (this) {
        case PARETO -> Math.pow(chance, -1 / 1.5);
        case CENSORED_PARETO -> Math.min(10, Math.pow(chance, -1 / 1.5));
        case EXPONENTIAL -> -Math.log(chance);
        case WEIBULL -> Math.pow(-Math.log(chance), 1.25);
        case SHIFTED_WEIBULL -> 1 + Math.pow(-Math.log(chance), 1.1);
      };
    }
  }

  @ParameterizedTest
  @CsvSource({
    "LOGNORMAL, PARETO, 0.36, -1278.462576999, -192.521161, 6387.959, 11.7379243",
    "LOGNORMAL, CENSORED_PARETO, 0.17, -1233.845350916, -57.1781191, 966.0418, 6.86438726",
    "WEIBULL, PARETO, 0.45, -1277.3856362, 0.0202688628, 0.1556625, 1.1533829e-87",
    "LOGLOGISTIC, PARETO, 0.39, -1278.09626072, 1.49521322, 0.2985282, 1462.94398",
    "PARETO, PARETO, 0.38, -1278.217257242, 1.49319091, 0.3722601, 45.5866634",
    "PARETO, EXPONENTIAL, 0.33, -1252.148990343, 2345.88281, 569631.8, 236505187",
    "BURR, WEIBULL, 0.37, -1260.071339281, 356.416308, 22284.06, 148135451",
    "GAMMA, SHIFTED_WEIBULL, 0.17, -1257.521772659, 0.00921679731, 0.6800832, 178670.484",
    "INVERSE_GAUSSIAN, SHIFTED_WEIBULL, 0.001, -1262.107517076, 27947.3526, 370375.7, 5393.2473"
  })
  void aShallowMaximumIsFound(
      Family family,
      Sample sample,
      double offset,
      double height,
      double first,
      double firstError,
      double last) {
    Fit fit = Fit.of(family, sample.at(offset));

    assertThat(fit.logLikelihood().value()).isCloseTo(height, within(1e-8));
    assertThat(fit.parameters().get(0).value()).isCloseTo(first, withinPercentage(0.01));
    assertThat(fit.parameters().get(0).standardError())
        .isCloseTo(firstError, withinPercentage(0.1));
    assertThat(fit.parameters().get(family.keys().size() - 1).value())
        .isCloseTo(last, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "LOGNORMAL, PARETO, 0.33, keeps rising as meanlog falls",
    "LOGNORMAL, CENSORED_PARETO, 0.16, keeps rising as meanlog falls",
    "LOGNORMAL, PARETO, 0.34, 'peaks beyond, at meanlog -780.8 and sdlog 23.09'",
    "WEIBULL, PARETO, 0.33, keeps rising as scale falls",
    "WEIBULL, PARETO, 0.44, 'peaks beyond, at shape 0.01868'",
    "LOGLOGISTIC, PARETO, 0.38, keeps rising as scale falls",
    "PARETO, PARETO, 0.37, keeps rising as scale falls",
    "PARETO, EXPONENTIAL, 0.34, keeps rising as scale grows",
    "BURR, WEIBULL, 0.38, keeps rising as scale grows",
    "BURR, PARETO, 0.5, keeps rising as shape2 grows",
    "GAMMA, SHIFTED_WEIBULL, 0.16, keeps rising as shape falls",
    "INVERSE_GAUSSIAN, SHIFTED_WEIBULL, 0.0001, keeps rising as shape falls"
  })
  void justBeyondTheEdgeTheReasonIsGiven(
      Family family, Sample sample, double offset, String reason) {
    assertThatThrownBy(() -> Fit.of(family, sample.at(offset)))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining(reason);
  }
}
