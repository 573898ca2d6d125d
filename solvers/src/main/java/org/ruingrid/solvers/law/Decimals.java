package org.ruingrid.solvers.law;

import java.util.stream.DoubleStream;

/**
 * Arithmetic on amounts that were written as decimals. In doubles 100,000 times 1.1 is a little
 * more than 110,000, and would attach a layer there. So a result that misses a decimal of at most
 * 13 digits by its rounding alone becomes that decimal, and amounts tie exactly when they do on
 * paper.
 */
public final class Decimals {
  /** The roundings of two operands, and of two operations on them. */
  private static final double ROUNDING = 0x1p-51;

  private static final double DIGITS_PER_BIT = Math.log10(2);

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

  private Decimals() {}

  public static double sum(double a, double b) {
    return tidy(a + b, Math.abs(a) + Math.abs(b));
  }

  public static double product(double a, double b) {
    return tidy(a * b);
  }

  public static double tidy(double value) {
    return tidy(value, Math.abs(value));
  }

  /** Removes the rounding from a result whose terms had the given size. */
  public static double tidy(double value, double size) {
    int places = 13 - (int) Math.floor((Math.getExponent(size) + 1) * DIGITS_PER_BIT);
    if (Math.abs(places) >= POWERS.length) {
      return value;
    }
    double rounded =
        places >= 0
            ? Math.rint(value * POWERS[places]) / POWERS[places]
            : Math.rint(value / POWERS[-places]) * POWERS[-places];
    // Adding 0 turns a negative zero into the plain one.
    return Math.abs(rounded - value) <= ROUNDING * size ? rounded + 0.0 : value;
  }
}
