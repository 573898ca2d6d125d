package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * The variance of A = min(max(S - from, 0), to - from), without a difference of moments.
 *
 * <p>With π the stop loss of S and c = from + E A, it is twice the integral of π(x) - π(to) from c
 * up, plus twice that of π(x) + x - π(from) - from below c. Both are convex, so the midpoint and
 * the trapezoid rule bracket them (Hermite and Hadamard).
 */
final class LayerVariance {
  private static final int FIRST_INTERVALS = 8;
  private static final int MOST_INTERVALS = 1 << 11;

  /** A deviation is owed no more than the absolute tolerance. */
  private static final double NEGLIGIBLE = 0.1 * Tolerance.ABSOLUTE * Tolerance.ABSOLUTE;

  private final Law claim;
  private final ClaimCount count;
  private final double from;
  private final double to;
  private final Tolerance tolerance;

  /**
   * Claims are capped, so that the sum has a light tail. What they lose is added in closed form.
   */
  private final double cap;

  private final AggregateLoss sum;
  private final Map<Double, Estimate> known = new HashMap<>();

  LayerVariance(Law claim, ClaimCount count, double from, double to, Tolerance tolerance) {
    this.claim = claim;
    this.count = count;
    this.from = from;
    this.to = to;
    this.tolerance = tolerance;
    cap = to < POSITIVE_INFINITY ? to : from + count.mean() * claim.mean();
    sum = new AggregateLoss(claim.cappedAt(cap), count).downTo(NEGLIGIBLE / (100 * cap));
  }

  Estimate find() {
    if (to == POSITIVE_INFINITY && claim.secondMoment() == POSITIVE_INFINITY) {
      return Estimate.exact(POSITIVE_INFINITY);
    }
    // A layer that is all but sure to be paid in full has no more variance than this.
    double most =
        to < sum.mean() ? (to - from) * (to - from) * sum.chanceBelow(to) : POSITIVE_INFINITY;
    double rounding = 1e-13 * sum.mean() * Math.min(to - from, cap);
    if (most < Math.max(NEGLIGIBLE, rounding)) {
      return new Estimate(0, most);
    }
    Tolerance first = new Tolerance(tolerance.relative() / 16);
    Estimate found = find(first, 0);
    if (tolerance.isSettledRelativelyBy(found) || found.error() < NEGLIGIBLE) {
      return found;
    }
    // A layer that is nearly always paid alike needs its stop losses to more digits.
    double owed = Math.max(found.value() - found.error(), 1e-4 * found.error());
    double enough = Math.max(tolerance.relative() * owed / 32, rounding) / Math.min(to - from, cap);
    if (!(enough < first.relative() * at(from).value() / 4)) {
      return found;
    }
    Estimate again = find(new Tolerance(1e-13), enough);
    return again.error() < found.error() ? again : found;
  }

  private Estimate find(Tolerance each, double enough) {
    known.clear();
    learn(new double[] {from}, each, enough);
    double whole = at(from).value();
    // What could not be had at the first amount is not asked of the others.
    double missed =
        at(from).error() > Math.max(enough, each.relative() * whole) ? at(from).error() : 0;
    double small = Math.max(Math.max(enough, 2 * missed), each.relative() * whole / 64);
    // The steps double until the stop loss has vanished.
    List<Double> nodes = new ArrayList<>();
    double spread = Math.sqrt(count.varianceOfSum(claim.cappedAt(cap)));
    double end = Math.max(from, sum.mean());
    for (double step = Math.min(spread, cap) / 4 + 1e-9 * cap; end < to; step *= 2) {
      nodes.add(end);
      learn(new double[] {end}, each, small);
      if (at(end).value() <= small) {
        break;
      }
      end += step;
    }
    end = Math.min(end, to);
    learn(new double[] {end}, each, small);
    Estimate last = at(end);
    // The part of the claims beyond the cap.
    double over = to < POSITIVE_INFINITY ? 0 : count.mean() * claim.stopLoss(cap);
    Estimate mean = at(from).plus(-1, last);
    double centre = Math.min(end, from + Math.max(0, mean.value()) + over);
    nodes.removeIf(x -> x <= centre);
    nodes.add(0, centre);
    nodes.add(end);
    Estimate fixed = beyondCap(centre, over);
    Estimate above = integral(nodes, x -> at(x).plus(-1, last), each, small, fixed.value() / 2);
    Estimate below =
        integral(
            List.of(from, centre),
            x -> at(x).plus(-1, at(from)).plus(1, Estimate.exact(x - from)),
            each,
            small,
            above.value() + fixed.value() / 2);
    // Past the last step the stop loss falls at least as fast as it has so far.
    double rest = end < to ? 4 * (last.value() + last.error()) * (end - from) : 0;
    double offCentre = Math.abs(from + mean.value() + over - centre);
    return fixed
        .plus(2, above)
        .plus(2, below)
        .plus(-1, Estimate.exact(offCentre * offCentre))
        .widen(rest + (2 * offCentre + mean.error()) * mean.error());
  }

  /**
   * A period with a claim beyond the cap pays all of the excess E of such claims. That adds E E² +
   * 2 E[E (capped sum - centre)], where the other claims of the period are independent of the one.
   */
  private Estimate beyondCap(double centre, double over) {
    if (over == 0) {
      return Estimate.exact(0);
    }
    double others = count.others().mean();
    double squares = 2 * count.mean() * claim.tiltedLayer(0, 1, cap, POSITIVE_INFINITY);
    double value =
        squares
            + over * others * claim.stopLoss(cap)
            + 2 * over * (cap - centre + others * claim.layer(0, cap));
    // A heavy tail's second moment beyond the cap is what the rest leaves of the whole.
    double cancelled = claim.tailRate() == 0 ? 1e-14 * count.mean() * claim.secondMoment() : 0;
    return Estimate.relative(value, 1e-11).widen(cancelled);
  }

  /** Cuts the intervals between some nodes until the two rules agree. */
  private Estimate integral(
      List<Double> nodes,
      DoubleFunction<Estimate> convex,
      Tolerance each,
      double small,
      double beside) {
    int[] pieces = new int[nodes.size() - 1];
    Arrays.fill(pieces, FIRST_INTERVALS / 4);
    for (int round = 0; ; round++) {
      learn(
          IntStream.range(0, pieces.length)
              .boxed()
              .flatMapToDouble(
                  i ->
                      IntStream.rangeClosed(0, 2 * pieces[i])
                          .mapToDouble(k -> point(nodes, i, k, pieces[i])))
              .toArray(),
          each,
          small);
      Estimate total = Estimate.exact(0);
      double[] gaps = new double[pieces.length];
      for (int i = 0; i < pieces.length; i++) {
        double width = (nodes.get(i + 1) - nodes.get(i)) / pieces[i];
        for (int k = 0; k < 2 * pieces[i]; k += 2) {
          Estimate middle = convex.apply(point(nodes, i, k + 1, pieces[i]));
          Estimate ends =
              convex
                  .apply(point(nodes, i, k, pieces[i]))
                  .plus(1, convex.apply(point(nodes, i, k + 2, pieces[i])));
          // Simpson's rule lies a third of the way from the one rule to the other.
          total = total.plus(width * 2 / 3, middle).plus(width / 6, ends);
          gaps[i] += width * 2 / 3 * Math.abs(ends.value() / 2 - middle.value());
        }
      }
      double allowed =
          Math.max(NEGLIGIBLE / 8, 0.15 * tolerance.relative() * (total.value() + beside));
      allowed = Math.max(allowed, total.error() / 2);
      if (Matrices.sum(gaps) <= allowed
          || round == 4
          || Arrays.stream(pieces).sum() > MOST_INTERVALS) {
        return total.widen(Matrices.sum(gaps));
      }
      for (int i = 0; i < pieces.length; i++) {
        double more = Math.sqrt(gaps[i] * pieces.length / allowed);
        pieces[i] *= more > 1 ? (int) Math.min(16, Elementary.binaryCeiling(more)) : 1;
      }
    }
  }

  private static double point(List<Double> nodes, int interval, int half, int pieces) {
    double low = nodes.get(interval);
    double high = nodes.get(interval + 1);
    return half == 2 * pieces ? high : low + (high - low) * half / (2 * pieces);
  }

  private void learn(double[] amounts, Tolerance each, double enough) {
    double[] fresh = Arrays.stream(amounts).filter(x -> !known.containsKey(x)).distinct().toArray();
    List<Estimate> found = sum.stopLosses(fresh, each, enough);
    for (int i = 0; i < fresh.length; i++) {
      known.put(fresh[i], found.get(i));
    }
  }

  private Estimate at(double x) {
    return requireNonNull(known.get(x));
  }
}
