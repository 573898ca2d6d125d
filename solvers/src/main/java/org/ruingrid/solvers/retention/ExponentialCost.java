package org.ruingrid.solvers.retention;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.NoAnswerException;

/**
 * The value e^(-βx) (running (1 + q + … + q^(N-1)) + terminal q^N), where q is the discounted
 * growth of one period.
 */
public record ExponentialCost(
    double riskAversion, double running, double terminal, double discountFactor) {
  /** The error of a logarithm of a growth factor, which comes from quadrature. */
  private static final double LOG_GROWTH_ERROR = 3e-13;

  /** Throws {@link NoAnswerException} for an infinite horizon unless q < 1. */
  public Estimate value(double logGrowth, double horizon, double capital) {
    double logRatio = logGrowth + Math.log(discountFactor);
    if (horizon == POSITIVE_INFINITY && !(logRatio < 0)) {
      throw new NoAnswerException(
          "an infinite horizon needs growth_factor times discount_factor to be below 1");
    }
    double logUtility = -riskAversion * capital;
    double periods = logRatio < 0 ? Math.min(horizon, -1 / Math.expm1(logRatio)) : horizon;
    double atEnd = Math.exp(logUtility + horizon * logRatio);
    // The geometric sum starts from its largest term, so that no factor overflows alone.
    double sum =
        logRatio == 0
            ? horizon * Math.exp(logUtility)
            : logRatio < 0
                ? Math.exp(logUtility) * Math.expm1(horizon * logRatio) / Math.expm1(logRatio)
                : atEnd * -Math.expm1(-horizon * logRatio) / Math.expm1(logRatio);
    double runningPart = running == 0 ? 0 : running * sum;
    double terminalPart = terminal == 0 || atEnd == 0 ? 0 : terminal * atEnd;
    double sensitivity =
        Math.abs(runningPart) * (periods + 1)
            + (terminalPart == 0 ? 0 : Math.abs(terminalPart) * (horizon + 1));
    return new Estimate(
        runningPart + terminalPart, sensitivity * LOG_GROWTH_ERROR * (1 + Math.abs(logGrowth)));
  }
}
