package org.ruingrid.solvers.loss;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * Closes in on inf {x >= origin : P(S > x) <= target} from both sides. An end moves only to where
 * the tail, with its error, is surely on that side of the target, so the bracket holds whatever the
 * curve does inside it.
 */
final class QuantileSearch {
  /** A curve that costs less than this is searched to the last digits, which places a jump. */
  private static final int CHEAP = 1 << 12;

  private final double target;
  private final double origin;
  private final Tolerance tolerance;
  private double low;
  private double high;
  private double best;

  /** Where the last curve was least sure, of the places at which it could not decide. */
  private double doubt;

  private double doubtError;

  /** Starts from a bracket that is known to hold the answer. */
  QuantileSearch(double target, double origin, Tolerance tolerance, double low, double high) {
    this.target = target;
    this.origin = origin;
    this.tolerance = tolerance;
    this.low = Math.max(origin, low);
    this.high = Math.max(origin, high);
    best = (this.low + this.high) / 2;
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  double best() {
    return best;
  }

  double doubt() {
    return doubt;
  }

  /** The answer so far, less the origin. Ties within rounding move it by 1e-13 of its place. */
  Estimate excess() {
    return high == origin
        ? Estimate.exact(0)
        : new Estimate(best - origin, Math.max(best - low, high - best) + 2e-13 * high);
  }

  /** The error at which the search may stop. */
  double allowed() {
    return 0.8 * (tolerance.relative() * (best - origin) + Tolerance.ABSOLUTE);
  }

  /** Whether no curve could do much better than the rounding of the place. */
  boolean isDone() {
    return tolerance.isSettledBy(excess()) || high - low < 2e-13 * high;
  }

  /** Narrows the bracket as far as a curve allows. */
  void narrow(LossCurve curve) {
    doubt = best;
    doubtError = 0;
    double from = low;
    double to = high;
    Estimate atFrom = probe(curve, from);
    if (atFrom.value() <= target || from == high) {
      best = from;
      secure(curve, 0);
      return;
    }
    Estimate atTo = probe(curve, to);
    best = to;
    double above = logRatio(atFrom);
    double below = logRatio(atTo);
    double error = atTo.error();
    double slope = 0;
    int lastSide = 0;
    // The Illinois method, on the logarithm, which makes an exponential tail a straight line.
    for (int step = 0; step < 200 && below <= 0; step++) {
      double precision = Math.max(2e-14 * to, (curve.cost() < CHEAP ? 1e-7 : 0.1) * allowed());
      if (to - from <= precision) {
        break;
      }
      double share = step % 4 == 3 ? 0.5 : above / (above - below);
      best = Elementary.clamp(from + share * (to - from), from + precision / 2, to - precision / 2);
      Estimate here = probe(curve, best);
      error = here.error();
      int side = here.value() > target ? 1 : -1;
      slope = (atFrom.value() - atTo.value()) / (to - from);
      if (side > 0) {
        from = best;
        atFrom = here;
        above = logRatio(here);
        below /= side == lastSide ? 2 : 1;
      } else {
        to = best;
        atTo = here;
        below = logRatio(here);
        above /= side == lastSide ? 2 : 1;
      }
      lastSide = side;
      if (Math.abs(here.value() - target) < error / 16) {
        break;
      }
    }
    secure(curve, slope > 0 ? 1.2 * error / slope : 0);
  }

  private double logRatio(Estimate tail) {
    return Math.log(Math.max(tail.value() / target, 1e-6));
  }

  /** Steps away from the best place on either side, until the tail is sure or the bracket ends. */
  private void secure(LossCurve curve, double guess) {
    double first =
        Math.max(guess, Math.max(1e-14 * high, curve.cost() < CHEAP ? 0 : 0.1 * allowed()));
    for (double width = first; best - width > low; width *= width < 1e-3 * allowed() ? 8 : 1.6) {
      probe(curve, best - width);
    }
    for (double width = first; best + width < high; width *= width < 1e-3 * allowed() ? 8 : 1.6) {
      probe(curve, best + width);
    }
    best = Elementary.clamp(best, low, high);
  }

  private Estimate probe(LossCurve curve, double x) {
    Estimate tail = curve.at(Payoff.TAIL, x);
    if (tail.value() - tail.error() > target) {
      low = Math.max(low, x);
    } else if (tail.value() + tail.error() <= target) {
      high = Math.min(high, x);
    } else if (tail.error() > doubtError) {
      doubt = x;
      doubtError = tail.error();
    }
    return tail;
  }
}
