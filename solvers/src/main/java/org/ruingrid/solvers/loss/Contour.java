package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.numerics.Complex;

/**
 * The points s = θ + 2πi (k + ½) / P at which a transform M is inverted.
 *
 * <p>The sum over all k of M(s) e^(-sx) / (sP) is exactly the sum over all whole j of (-1)^j
 * e^(θPj) P(S > x + jP). The terms with j &lt; 0 are a known constant but for the lower tail, and
 * those with j > 0 lie in the upper tail, so Chernoff's bounds cover both. A tilt θ > 0 makes every
 * term small along with a far tail, which keeps its relative accuracy; θ &lt; 0 shortens the
 * period.
 */
record Contour(Chernoff bounds, double tilt, double period) {
  /** What a transform costs an inversion in rounding, as a share of its size, but for its phase. */
  private static final double ROUNDING = 3e-14;

  /**
   * The shortest period that keeps the aliases and the rounding within a slack.
   *
   * @param mayDamp whether a negative tilt is worth the larger terms
   */
  static Contour plan(Chernoff bounds, Window window, boolean mayDamp) {
    double logSlack = Math.log(window.slack());
    double logRounding = Math.log(ROUNDING * (3 + bounds.mean() / bounds.deviation()));
    Contour best = null;
    double bestExcess = POSITIVE_INFINITY;
    for (int i = 0; i < bounds.tilts.length; i++) {
      double tilt = bounds.tilts[i];
      double period = Math.max(window.high() / 0x1p40, period(bounds, i, window, logSlack));
      double excess =
          Math.max(0, bounds.cumulants[i] - tilt * window.high() + logRounding - logSlack);
      boolean isBetter =
          best == null
              || excess < bestExcess
              // A tilt costs exponentials, so it has to gain more than a little.
              || (excess == bestExcess && period < (best.tilt == 0 ? 0.7 : 1) * best.period);
      if ((tilt >= 0 || mayDamp) && period < POSITIVE_INFINITY && isBetter) {
        best = new Contour(bounds, tilt, period);
        bestExcess = excess;
      }
    }
    if (best == null) {
      throw new SolverLimitException("the sum of the claims has too long a tail to invert");
    }
    return best;
  }

  private static double period(Chernoff bounds, int index, Window window, double logSlack) {
    double above = POSITIVE_INFINITY;
    double below = window.high();
    for (int i = 0; i < bounds.tilts.length; i++) {
      double t = bounds.tilts[i];
      double gap = t - bounds.tilts[index];
      if (gap > 0 && t > 0) {
        above =
            Math.min(above, Math.max(1, bounds.cumulants[i] - t * window.low() - logSlack) / gap);
      } else if (gap < 0 && t < 0) {
        below =
            Math.min(below, Math.max(1, bounds.cumulants[i] - t * window.high() - logSlack) / -gap);
      }
    }
    // The margin keeps a blurred atom at the lower end of the sum from wrapping around.
    return Math.max(above, 1.03 * below);
  }

  double frequency(double k) {
    return 2 * Math.PI * (k + 0.5) / period;
  }

  Complex point(long k) {
    return new Complex(tilt, frequency((double) k));
  }

  /**
   * The terms with j &lt; 0, for a measure of this mass and first moment that lies above them all.
   */
  double constant(Payoff payoff, double x, double mass, double moment) {
    double share = 1 / (1 + Math.exp(tilt * period));
    return payoff == Payoff.TAIL
        ? mass * share
        : share * (moment - mass * x + mass * period * (1 - share));
  }

  /** A bound on all other terms but j = 0, after a normal blur of the given deviation. */
  double aliases(Payoff payoff, double x, double blur) {
    // A sum is never negative, and the blur does not reach forty deviations.
    return aliases(payoff, x, blur, 1)
        + (x + 40 * blur < period ? 0 : aliases(payoff, x, blur, -1));
  }

  /** Every tilt of a side gives a bound, so the best is picked without any exponential. */
  private double aliases(Payoff payoff, double x, double blur, int side) {
    double least = POSITIVE_INFINITY;
    double best = 0;
    double bestExponent = 0;
    for (int i = 0; i < bounds.tilts.length; i++) {
      double t = bounds.tilts[i];
      if (side * t > 0 && side * (t - tilt) > 0) {
        double gap = Math.abs(t - tilt) * period;
        double exponent = bounds.cumulants[i] - t * x + t * blur * t * blur / 2 - gap;
        if (exponent + 1 / gap < least) {
          least = exponent + 1 / gap;
          best = t;
          bestExponent = exponent;
        }
      }
    }
    return least == POSITIVE_INFINITY
        ? least
        : Math.exp(bestExponent)
            / (1 - Math.exp(-Math.abs(best - tilt) * period))
            / (payoff == Payoff.TAIL ? 1 : Math.abs(best));
  }
}
