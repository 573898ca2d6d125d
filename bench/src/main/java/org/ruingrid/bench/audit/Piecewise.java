package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A continuous, piecewise linear function that is 0 at 0 and never falls. */
record Piecewise(double[] knots, double[] values, double lastSlope) {
  static final Piecewise IDENTITY = of(y -> y, DoubleStream.empty());

  /** Values at the kinks that are decimals but for rounding become those decimals. */
  static Piecewise of(DoubleUnaryOperator function, DoubleStream kinks) {
    double[] knots =
        DoubleStream.concat(DoubleStream.of(0), kinks)
            .filter(Double::isFinite)
            .sorted()
            .distinct()
            .toArray();
    double last = knots[knots.length - 1];
    return new Piecewise(
        knots,
        Arrays.stream(knots).map(knot -> tidy(function.applyAsDouble(knot), knot)).toArray(),
        Unit.exact(function.applyAsDouble(last + 1) - function.applyAsDouble(last)));
  }

  private static double tidy(double value, double knot) {
    return Math.abs(Unit.exact(value) - value) <= 1e-13 * knot ? Unit.exact(value) : value;
  }

  double lastKnot() {
    return knots[knots.length - 1];
  }

  /** To the right of a knot. */
  double slope(int knot) {
    return knot == knots.length - 1
        ? lastSlope
        : (values[knot + 1] - values[knot]) / (knots[knot + 1] - knots[knot]);
  }

  double at(double x) {
    int i = knots.length - 1;
    while (i > 0 && knots[i] > x) {
      i--;
    }
    return values[i] + slope(i) * (x - knots[i]);
  }

  /** The last argument whose value is at most this; it may be infinite. */
  double inverse(double value) {
    int i = values.length - 1;
    while (i > 0 && values[i] > value) {
      i--;
    }
    return slope(i) == 0 ? POSITIVE_INFINITY : knots[i] + (value - values[i]) / slope(i);
  }

  /** The values at which the function stays for a while. */
  DoubleStream plateaus() {
    return IntStream.range(0, knots.length).filter(i -> slope(i) == 0).mapToDouble(i -> values[i]);
  }
}
