package org.ruingrid.bench.audit;

/** An interval that holds a true value. */
record Range(double low, double high) {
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
}
