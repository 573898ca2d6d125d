package org.ruingrid.solvers.numerics;

/**
 * A function known at equally spaced points, and interpolated by polynomials that cross none of its
 * kinks.
 */
public final class Samples {
  private static final double[] FACTORIALS = {
    1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800
  };

  /** A lattice blurs a kink over this many steps. */
  private static final double BLUR = 2;

  private final double[] values;
  private final double origin;
  private final double step;
  private final int points;
  private final double[] kinks;

  /**
   * Takes over {@code values}, where {@code values[i]} belongs to {@code origin + i * step}.
   *
   * @param points how many values each polynomial passes through, at most 10
   * @param kinks ascending places where the slope may jump
   */
  public Samples(double[] values, double origin, double step, int points, double[] kinks) {
    this.values = values;
    this.origin = origin;
    this.step = step;
    this.points = Math.min(points, values.length);
    this.kinks = kinks;
  }

  public double at(double x) {
    double position = (x - origin) / step;
    int first = firstPointFor(x);
    return polynomial(first, position - first);
  }

  /**
   * A bound on what {@link #at} misses where kinks stand too close for a polynomial to fit between
   * them. That error is of first order and erratic, so meshes may agree on it. A kink shows in the
   * differences of the polynomial's next order.
   */
  public double doubt(double x) {
    int first = firstPointFor(x);
    if (Elementary.countAtMost(kinks, origin + first * step)
        == Elementary.countAtMost(kinks, origin + (first + points - 1) * step)) {
      return 0;
    }
    double largest = 0;
    for (int from = Math.max(0, first - 2);
        from <= first + 1 && from + points < values.length;
        from++) {
      double difference = 0;
      for (int j = 0; j <= points; j++) {
        difference = values[from + j] / (FACTORIALS[j] * FACTORIALS[points - j]) - difference;
      }
      largest = Math.max(largest, Math.abs(difference) * FACTORIALS[points]);
    }
    double position = (x - origin) / step;
    double fraction = position - Math.floor(position);
    return 0.75 * fraction * (1 - fraction) * largest;
  }

  private int firstPointFor(double x) {
    int lowest = 0;
    int highest = values.length - points;
    if (kinks.length > 0) {
      int piece = Elementary.countAtMost(kinks, x);
      double from =
          piece == 0 ? 0 : Math.max(0, Math.ceil((kinks[piece - 1] - origin) / step + BLUR));
      double to =
          piece == kinks.length
              ? highest
              : Math.min(highest, Math.floor((kinks[piece] - origin) / step - BLUR) - points + 1);
      if (from <= to) {
        lowest = (int) from;
        highest = (int) to;
      }
    }
    return Math.max(
        lowest, Math.min(highest, (int) Math.floor((x - origin) / step) - points / 2 + 1));
  }

  /** Lagrange's formula, nested so that it divides by no distance. */
  private double polynomial(int first, double t) {
    double sum = 0;
    double product = 1;
    for (int j = 0; j < points; j++) {
      double term = product * values[first + j] / (FACTORIALS[j] * FACTORIALS[points - 1 - j]);
      sum = sum * (t - j) + ((points - 1 - j) % 2 == 0 ? term : -term);
      product *= t - j;
    }
    return sum;
  }
}
