package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.GaussRule;

/**
 * A law with a density. Its transforms come from integrating its survival function, where it has no
 * closed form.
 */
interface ContinuousLaw extends Law {
  /** Returns ln S(y), also where S underflows. */
  default double logSurvival(double y) {
    return Math.log(survival(y));
  }

  /** Returns E Y² in closed form. */
  @Override
  double secondMoment();

  @Override
  default double tiltedLayer(double s, int power, double from, double to) {
    double end = Math.min(to, maximum());
    if (!(from < end)) {
      return 0;
    }
    if (s == 0 && power == 0) {
      return end == POSITIVE_INFINITY ? stopLoss(from) : layer(from, end);
    }
    if (end == POSITIVE_INFINITY) {
      if (s > 0 && s >= tailRate()) {
        return POSITIVE_INFINITY;
      }
      if (s == 0 && (from == 0 || tailRate() == 0)) {
        double whole = secondMoment() / 2;
        return from == 0 || whole == POSITIVE_INFINITY
            ? whole
            : Math.max(0, whole - tiltedLayer(0, 1, 0, from) - from * stopLoss(from));
      }
    }
    return integrateOnPanels(s, power, from, end);
  }

  /** The panels double in width, and end at each jump of the density. */
  private double integrateOnPanels(double s, int power, double from, double to) {
    DoubleUnaryOperator integrand =
        t -> (power == 0 ? 1 : t) * Math.exp(s * t + logSurvival(from + t));
    double[] jumps = densityJumps().map(jump -> jump - from).sorted().toArray();
    double width = Math.min(scale(), 1 / Math.abs(s));
    double total = 0;
    double start = 0;
    while (start < to - from && total < POSITIVE_INFINITY) {
      int nextJump = Elementary.countAtMost(jumps, start);
      double end =
          Math.min(
              Math.min(start + width, to - from),
              nextJump < jumps.length ? jumps[nextJump] : POSITIVE_INFINITY);
      double panel = GaussRule.adaptive(integrand, start, end, total);
      total += panel;
      // Under a cap, e^(st) can overtake a heavy tail again, so only a falling integrand may stop
      // early.
      if (panel <= 1e-17 * total
          && (s < 0 || (s > 0 && s < tailRate()) || to == POSITIVE_INFINITY)) {
        break;
      }
      start = end;
      width *= 2;
    }
    return total;
  }
}
