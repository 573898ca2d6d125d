package org.ruingrid.bench.audit;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Locale;

/** An interval that holds a true value. */
record Range(double low, double high) {
  static final Range ZERO = new Range(0, 0);
  static final Range UNKNOWN = new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY);

  /** An end that infinities have left undefined is open. */
  Range {
    low = Double.isNaN(low) ? NEGATIVE_INFINITY : low;
    high = Double.isNaN(high) ? POSITIVE_INFINITY : high;
  }

  static Range around(double value, double uncertainty) {
    return new Range(value - uncertainty, value + uncertainty);
  }

  static Range relative(double value, double share) {
    return around(value, share * Math.abs(value));
  }

  /** A value, with three times its distance from a rougher one as its uncertainty. */
  static Range checked(double value, double rougher) {
    return around(value, 3 * Math.abs(value - rougher) + 1e-13 * Math.abs(value));
  }

  Range widen(double extra) {
    return new Range(low - extra, high + extra);
  }

  Range plus(Range other) {
    return new Range(low + other.low, high + other.high);
  }

  Range times(double factor) {
    return factor == 0
        ? ZERO
        : new Range(Math.min(factor * low, factor * high), Math.max(factor * low, factor * high));
  }

  /** The product of two values that cannot be negative. */
  Range times(Range other) {
    return new Range(Math.max(0, low) * Math.max(0, other.low), high * other.high);
  }

  /** The ratio of two values that cannot be negative. */
  Range over(Range other) {
    return new Range(Math.max(0, low) / other.high, high / Math.max(0, other.low));
  }

  Range root() {
    return new Range(Math.sqrt(Math.max(0, low)), Math.sqrt(Math.max(0, high)));
  }

  /** All that is known of an optimum that is no worse than this. */
  Range orLess() {
    return new Range(0, high);
  }

  double middle() {
    return (low + high) / 2;
  }

  double width() {
    return high - low;
  }

  @Override
  public String toString() {
    return Double.isFinite(width())
        ? String.format(Locale.ROOT, "%.10g ± %.1e", middle(), width() / 2)
        : "from " + low + " to " + high;
  }
}
