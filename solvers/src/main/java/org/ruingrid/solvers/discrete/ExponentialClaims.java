package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Exponential;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Roots;
import org.ruingrid.solvers.ruin.RuinCurve;

/**
 * The closed form for one exponential claim a period (Klongdee, 3.24). With money counted in mean
 * claims and a = x + kc, ruin first happens in period k with probability a^(k-1) e^(-a) / (k-1)! ·
 * (x + c) / a.
 */
record ExponentialClaims(double mean, double premium) {
  private static final double TRUNCATION = 1e-12;

  static Optional<ExponentialClaims> of(Portfolio portfolio) {
    return portfolio.claim() instanceof Exponential claim && portfolio.premium() > 0
        ? Optional.of(new ExponentialClaims(claim.mean(), portfolio.premium() / claim.mean()))
        : Optional.empty();
  }

  RuinCurve curve(double horizon) {
    if (horizon < POSITIVE_INFINITY) {
      return capital -> finite(capital / mean, horizon);
    }
    // The root is sought as t = -ln(1 - R), which keeps its digits when R is near 1.
    double t =
        Roots.ofIncreasing(u -> 1 / Elementary.expRatio(-u) - premium, premium, POSITIVE_INFINITY)
            .orElseThrow();
    double exponent = t * Elementary.expRatio(-t);
    return capital -> {
      double decay = t + exponent * capital / mean;
      return Estimate.relative(Math.exp(-decay), 1e-13 * (1 + decay / Math.min(1, exponent)));
    };
  }

  private Estimate finite(double x, double horizon) {
    double limitRatio = premium * Math.exp(1 - premium);
    double sum = 0;
    double rounding = 0;
    double previous = 0;
    double logFactorial = 0;
    for (long k = 1; k <= horizon; k++) {
      if (k % 4096 == 0) {
        Budget.checkpoint();
      }
      double a = x + k * premium;
      // Summed in logarithms: the factorial overflows from k = 171 on.
      double term = (x + premium) * Math.exp((k - 2) * Math.log(a) - a - logFactorial);
      sum += term;
      rounding += term * 1e-15 * (10 + a + logFactorial * (1 + Math.sqrt((double) k) / 4));
      double ratio = Math.max(limitRatio, term / previous);
      if (term < TRUNCATION * sum * (1 - ratio)) {
        return new Estimate(sum, rounding + 2 * TRUNCATION * sum);
      }
      previous = term;
      logFactorial += Math.log((double) k);
    }
    return new Estimate(sum, rounding);
  }
}
