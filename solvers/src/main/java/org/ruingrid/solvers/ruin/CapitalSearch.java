package org.ruingrid.solvers.ruin;

import java.math.BigDecimal;
import java.math.MathContext;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Roots;

/**
 * Finds inf {x >= 0 : P(ruin from x) <= target} on a curve that meets the target before {@code
 * reach}.
 */
record CapitalSearch(RuinCurve curve, double target, double reach) {
  /**
   * A curve this exact decides ties: five claims in a thousand above x do meet a target of 0.005.
   */
  private static final double TIE = 1e-12;

  private static final MathContext JUMP_DIGITS = new MathContext(10);
  private static final double JUMP_WIDTH = 1e-9;

  Estimate find() {
    double capital = firstAtMost(target, reach);
    double error = curve.probability(capital).error();
    if (error < TIE) {
      double level = target + 2 * error + 1e-15;
      double tied =
          curve.probability(capital * (1 - 1e-6)).value() > level
              ? capital
              : firstAtMost(level, capital);
      if (tied == 0
          && curve.probability(JUMP_WIDTH * reach).value() == curve.probability(0).value()) {
        return Estimate.exact(0);
      }
      if (isJump(tied)
          && curve.probability(tied * (1 - 2 * JUMP_WIDTH)).error() < TIE
          && curve.probability(tied * (1 + 2 * JUMP_WIDTH)).error() < TIE) {
        return Estimate.relative(rounded(tied), 10 * JUMP_WIDTH);
      }
    }
    // A lattice takes a capital within rounding of a node to lie on it.
    return isJump(capital)
        ? new Estimate(rounded(capital), uncertainty(capital, error) + 3 * JUMP_WIDTH * capital)
        : new Estimate(capital, uncertainty(capital, error));
  }

  private static double rounded(double jump) {
    return new BigDecimal(jump).round(JUMP_DIGITS).doubleValue();
  }

  private double firstAtMost(double level, double limit) {
    if (curve.probability(0).value() <= level) {
      return 0;
    }
    if (curve.probability(limit).value() > level) {
      return limit;
    }
    // The logarithm makes an exponential tail a straight line; the nudge keeps a flat at the level
    // from passing for a root.
    return Roots.between(
        x -> {
          double ratio = Math.max(curve.probability(x).value() / level, 1e-3);
          return ratio == 1 ? -Double.MIN_NORMAL : Math.log(ratio);
        },
        0,
        limit);
  }

  private boolean isJump(double x) {
    double near = drop(x, JUMP_WIDTH * x);
    return near > 100 * TIE && near > drop(x, 10 * JUMP_WIDTH * x) / 2;
  }

  private double drop(double x, double width) {
    return curve.probability(Math.max(0, x - width)).value()
        - curve.probability(Math.min(reach, x + width)).value();
  }

  /**
   * Widens an interval around the capital until the curve, with its error, is surely above the
   * target before it and below after it.
   */
  private double uncertainty(double capital, double error) {
    if (capital == 0 && curve.probability(0).value() + error <= target) {
      return 0;
    }
    double probe = 1e-7 * (capital > 0 ? capital : reach);
    double slope = drop(capital, probe) / (2 * probe);
    double width =
        Math.max(1e-6 * probe, slope > 0 ? Math.min(1.05 * error / slope, reach / 100) : 0);
    for (; capital + width <= reach; width *= 1.5) {
      Estimate after = curve.probability(capital + width);
      Estimate before = curve.probability(Math.max(0, capital - width));
      if (after.value() + after.error() <= target
          && (width >= capital || before.value() - before.error() > target)) {
        return width;
      }
    }
    // Not even the end of the curve is surely below the target.
    Estimate last = curve.probability(reach);
    return last.value() + last.error() <= target
        ? Math.max(capital, reach - capital)
        : Double.MAX_VALUE / 2;
  }
}
