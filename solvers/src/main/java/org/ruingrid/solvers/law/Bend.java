package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A continuous, piecewise linear function of an amount that is 0 at 0: what some treaties make of a
 * loss. Its knots and their values are kept free of rounding, by {@link Decimals}.
 */
public final class Bend {
  public static final Bend IDENTITY = linear(1);
  public static final Bend ZERO = linear(0);

  private static final double SUM_ROUNDING = 1e-12;

  /** Ascending from 0. Each has the slope that follows it. */
  private final double[] knots;

  private final double[] slopes;
  private final double[] values;

  private Bend(double[] knots, double[] slopes) {
    this.knots = knots;
    this.slopes = slopes;
    values = new double[knots.length];
    for (int i = 1; i < knots.length; i++) {
      values[i] = onSegment(i - 1, knots[i]);
    }
  }

  public static Bend linear(double slope) {
    return new Bend(new double[] {0}, new double[] {slope});
  }

  /** Returns min(max(y - from, 0), to - from). Either end may be infinite. */
  public static Bend layer(double from, double to) {
    return from < to ? of(new double[] {from, to}, new double[] {1, 0}) : ZERO;
  }

  /** Is 0 up to the first of some ascending knots, each of which has the slope that follows it. */
  public static Bend of(double[] knots, double[] slopes) {
    Builder bend = new Builder(knots.length + 1);
    for (int i = 0; i < knots.length; i++) {
      bend.add(Decimals.tidy(knots[i]), slopes[i]);
    }
    return bend.build();
  }

  /** Takes knots in ascending order, and keeps those at which the slope changes. */
  private static final class Builder {
    private final double[] knots;
    private final double[] slopes;
    private int size = 1;

    Builder(int most) {
      knots = new double[most + 1];
      slopes = new double[most + 1];
    }

    void add(double knot, double slope) {
      if (knot == POSITIVE_INFINITY) {
        return;
      }
      double place = Math.max(knot, knots[size - 1]);
      size -= place == knots[size - 1] ? 1 : 0;
      if (size == 0 || slope != slopes[size - 1]) {
        knots[size] = place;
        slopes[size++] = slope;
      }
    }

    Bend build() {
      return new Bend(Arrays.copyOf(knots, size), Arrays.copyOf(slopes, size));
    }
  }

  /** Returns this plus a multiple of another. */
  public Bend plus(double factor, Bend other) {
    Builder sum = new Builder(segments() + other.segments());
    int i = 0;
    int j = 0;
    for (double knot = 0; knot < POSITIVE_INFINITY; ) {
      double slope = Decimals.sum(slopes[i], factor * other.slopes[j]);
      // What is left where two slopes cancel is rounding.
      sum.add(knot, Math.abs(slope) < 1e-14 * Math.abs(slopes[i]) ? 0 : slope);
      knot = Math.min(end(i), other.end(j));
      i += end(i) == knot ? 1 : 0;
      j += other.end(j) == knot ? 1 : 0;
    }
    return sum.build();
  }

  /** Returns what this makes of what another, which never falls, makes of an amount. */
  public Bend after(Bend inner) {
    Builder both = new Builder(segments() + 2 * inner.segments());
    for (int i = 0; i < inner.segments(); i++) {
      int j = segmentOf(inner.values[i]);
      both.add(inner.knots[i], Decimals.product(inner.slopes[i], slopes[j]));
      double top = i + 1 < inner.segments() ? inner.values[i + 1] : inner.at(POSITIVE_INFINITY);
      for (j++; j < segments() && knots[j] < top; j++) {
        both.add(inner.before(i, knots[j]), Decimals.product(inner.slopes[i], slopes[j]));
      }
    }
    return both.build();
  }

  /** Returns what this adds to its value at an amount, beyond that amount. */
  public Bend from(double amount) {
    Builder rest = new Builder(segments());
    for (int i = segmentOf(amount); i < segments(); i++) {
      rest.add(Math.max(amount, knots[i]), slopes[i]);
    }
    return rest.build();
  }

  public int segments() {
    return knots.length;
  }

  public double start(int segment) {
    return knots[segment];
  }

  public double end(int segment) {
    return segment + 1 < knots.length ? knots[segment + 1] : POSITIVE_INFINITY;
  }

  public double slope(int segment) {
    return slopes[segment];
  }

  public double lastKnot() {
    return knots[knots.length - 1];
  }

  public double lastSlope() {
    return slopes[slopes.length - 1];
  }

  private int segmentOf(double y) {
    int segment = knots.length - 1;
    while (segment > 0 && knots[segment] > y) {
      segment--;
    }
    return segment;
  }

  public double slopeAfter(double y) {
    return slopes[segmentOf(y)];
  }

  public double at(double y) {
    int i = segmentOf(y);
    return slopes[i] == 0 ? values[i] : values[i] + slopes[i] * (y - knots[i]);
  }

  /** The same for an amount that was written as a decimal, free of rounding. */
  public double exactlyAt(double y) {
    return onSegment(segmentOf(y), y);
  }

  /** The same for a sum of many amounts. One that misses a knot by its rounding lies on it. */
  public double atSum(double y) {
    int i = segmentOf(y * (1 + SUM_ROUNDING));
    return y <= knots[i] * (1 + SUM_ROUNDING) ? values[i] : values[i] + slopes[i] * (y - knots[i]);
  }

  private double onSegment(int i, double y) {
    return slopes[i] == 0 || y == knots[i]
        ? values[i]
        : Decimals.tidy(
            values[i] + slopes[i] * (y - knots[i]),
            Math.abs(values[i]) + Math.abs(slopes[i]) * (y + knots[i]));
  }

  /** The amount on a rising segment that is taken to x. */
  private double before(int i, double x) {
    return x == values[i]
        ? knots[i]
        : Decimals.tidy(
            knots[i] + (x - values[i]) / slopes[i], knots[i] + (x + values[i]) / slopes[i]);
  }

  /**
   * The largest amount that is taken to at most x, by a bend that never falls; infinite if all are.
   */
  public double lastAtMost(double x) {
    int i = knots.length - 1;
    while (i > 0 && values[i] > x) {
      i--;
    }
    return slopes[i] == 0 ? end(i) : before(i, x);
  }

  /** The least amount that is taken to at least x > 0, by the same; infinite if none is. */
  public double firstAtLeast(double x) {
    int i = knots.length - 1;
    while (i > 0 && values[i] >= x) {
      i--;
    }
    boolean isKnot = i + 1 < knots.length && values[i + 1] == x;
    return isKnot || slopes[i] == 0 ? end(i) : before(i, x);
  }

  /** The least amount that is taken to where y is. */
  public double firstLike(double y) {
    int i = segmentOf(y);
    return slopes[i] == 0 ? knots[i] : y;
  }

  /** The mean of what this makes of an amount. */
  public double mean(Law law) {
    double sum = 0;
    for (int i = 0; i < segments(); i++) {
      if (slopes[i] != 0) {
        sum +=
            slopes[i] * (i + 1 < segments() ? law.layer(knots[i], end(i)) : law.stopLoss(knots[i]));
      }
    }
    return sum;
  }

  /** The law of what this makes of an amount. It must never fall. */
  public Law of(Law law) {
    if (slopes[0] > 0 && (knots.length == 1 || (knots.length == 2 && slopes[1] == 0))) {
      return (slopes[0] == 1 ? law : law.times(slopes[0])).cappedAt(at(end(0)));
    }
    if (exactlyAt(law.maximum()) == 0) {
      return Laws.ZERO;
    }
    // Atoms are moved one by one, so that rounding cannot part them from their jumps.
    if (law instanceof Discrete) {
      return new Discrete(law.atoms().map(this::exactlyAt, 1));
    }
    if (law instanceof Mixture mixture) {
      return mixture.map(this::of);
    }
    return law instanceof Capped capped
        ? of(capped.whole()).cappedAt(exactlyAt(capped.maximum()))
        : new Bent(law, this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bend bend
        && Arrays.equals(knots, bend.knots)
        && Arrays.equals(slopes, bend.slopes);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(knots) + Arrays.hashCode(slopes);
  }
}
