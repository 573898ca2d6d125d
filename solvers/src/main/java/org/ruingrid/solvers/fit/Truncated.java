package org.ruingrid.solvers.fit;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * A law above a threshold, by the logarithms of its density and its tail. Both are shifted by one
 * constant, which cancels against the tail at the threshold. Near the Pareto limit the threshold
 * lies so far out that the unshifted logarithms would be huge, and their differences noise.
 *
 * @param logTail by an amount; it takes the threshold too, even if that is 0
 */
record Truncated(Family.LogDensity logDensity, DoubleUnaryOperator logTail) {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  static Truncated lognormal(double meanlog, double logSdlog, double threshold) {
    double sdlog = Math.exp(logSdlog);
    double origin = Math.max(meanlog, Math.log(threshold));
    double offset = (origin - meanlog) / sdlog;
    double constant = -Family.LOG_ROOT_TWO_PI - logSdlog;
    return new Truncated(
        (y, logY) -> {
          double beyond = (logY - origin) / sdlog;
          return constant - logY - beyond * (offset + beyond / 2);
        },
        y -> {
          double beyond = (Math.log(y) - origin) / sdlog;
          double z = (offset + beyond) * ROOT_HALF;
          return z < 0
              ? Math.log1p(-Erfc.value(-z) / 2)
              : Math.log(Erfcx.value(z) / 2) - beyond * (offset + beyond / 2);
        });
  }

  static Truncated weibull(double logShape, double logScale, double threshold) {
    double shape = Math.exp(logShape);
    double origin = Math.log(threshold);
    double passed = Math.exp(shape * (origin - logScale));
    DoubleUnaryOperator hazard =
        passed > 1
            ? logY -> passed * Elementary.expm1(shape * (logY - origin))
            : logY -> Math.exp(shape * (logY - logScale));
    return new Truncated(
        (y, logY) -> logShape - logY + shape * (logY - logScale) - hazard.applyAsDouble(logY),
        y -> -hazard.applyAsDouble(Math.log(y)));
  }
}
