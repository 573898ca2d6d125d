package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A continuous, piecewise linear function of an amount that is 0 at 0: what some treaties make of a
 * loss.
 */
public final class Bend {
  public static final Bend IDENTITY = linear(1);
  public static final Bend ZERO = linear(0);

  /** Ascending from 0. Each has the slope that follows it. */
  private final double[] knots;

  private final double[] slopes;
  private final double[] values;

  private Bend(double[] knots, double[] slopes) {
    this.knots = knots;
    this.slopes = slopes;
    values = new double[knots.length];
    for (int i = 1; i < knots.length; i++) {
      values[i] = values[i - 1] + slopes[i - 1] * (knots[i] - knots[i - 1]);
    }
  }

  public static Bend linear(double slope) {
    return new Bend(new double[] {0}, new double[] {slope});
  }

  /** Returns min(max(y - from, 0), to - from). Either end may be infinite. */
  public static Bend layer(double from, double to) {
    return of(DoubleStream.of(0, from, to), y -> y >= from && y < to ? 1 : 0);
  }

  private static Bend of(DoubleStream places, DoubleUnaryOperator slopeAfter) {
    double[] knots = places.toArray();
    Arrays.sort(knots);
    double[] slopes = new double[knots.length];
    int size = 0;
    for (double knot : knots.clone()) {
      double slope = slopeAfter.applyAsDouble(knot);
      if (knot < POSITIVE_INFINITY && (size == 0 || slope != slopes[size - 1])) {
        knots[size] = knot;
        slopes[size++] = slope;
      }
    }
    return new Bend(Arrays.copyOf(knots, size), Arrays.copyOf(slopes, size));
  }

  /** Returns this plus a multiple of another. */
  public Bend plus(double factor, Bend other) {
    return of(
        DoubleStream.concat(Arrays.stream(knots), Arrays.stream(other.knots)),
        y -> {
          double slope = slopeAfter(y) + factor * other.slopeAfter(y);
          return Math.abs(slope) < 1e-14 ? 0 : slope;
        });
  }

  /** Returns what this adds to its value at an amount, beyond that amount. */
  public Bend from(double amount) {
    return of(
        DoubleStream.concat(Arrays.stream(knots), DoubleStream.of(amount)),
        y -> y < amount ? 0 : slopeAfter(y));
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

  private double slopeAfter(double y) {
    return slopes[segmentOf(y)];
  }

  public double at(double y) {
    int i = segmentOf(y);
    return slopes[i] == 0 ? values[i] : values[i] + slopes[i] * (y - knots[i]);
  }

  /**
   * The largest amount that is taken to at most x, by a bend that never falls; infinite if all are.
   */
  public double lastAtMost(double x) {
    int i = knots.length - 1;
    while (i > 0 && values[i] > x) {
      i--;
    }
    return slopes[i] == 0 ? end(i) : knots[i] + (x - values[i]) / slopes[i];
  }

  /** The least amount that is taken to where y is. */
  public double firstLike(double y) {
    int i = segmentOf(y);
    return slopes[i] == 0 ? knots[i] : y;
  }

  /** The law of what this makes of an amount. It must never fall. */
  public Law of(Law law) {
    if (slopes[0] > 0 && (knots.length == 1 || (knots.length == 2 && slopes[1] == 0))) {
      return (slopes[0] == 1 ? law : law.times(slopes[0])).cappedAt(at(end(0)));
    }
    if (at(law.maximum()) == 0) {
      return Laws.ZERO;
    }
    // Atoms are moved one by one, so that rounding cannot part them from their jumps.
    if (law instanceof Discrete) {
      return new Discrete(law.atoms().map(this::at, 1));
    }
    if (law instanceof Mixture mixture) {
      return mixture.map(this::of);
    }
    return law instanceof Capped capped
        ? of(capped.whole()).cappedAt(at(capped.maximum()))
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
