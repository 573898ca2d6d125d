package org.ruingrid.solvers.numerics;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Roots of functions of one variable. */
public final class Roots {
  private static final BrentSolver BRENT = new BrentSolver(1e-14, Double.MIN_NORMAL, 0);
  private static final int MOST_BRACKETING_STEPS = 1200;

  private Roots() {}

  /** Returns a point at which the function changes sign; it must differ in sign at the two ends. */
  public static double between(DoubleUnaryOperator function, double low, double high) {
    return BRENT.findRoot(function, low, high);
  }

  /**
   * Returns the root of an increasing function that is negative just above 0, or nothing if it
   * stays negative.
   *
   * @param guess where to start looking
   * @param limit the function is defined below this, and may overflow before it
   */
  public static OptionalDouble ofIncreasing(
      DoubleUnaryOperator function, double guess, double limit) {
    double low = 0;
    double high = POSITIVE_INFINITY;
    double ceiling = limit;
    double x = Math.min(guess, limit / 2);
    for (int i = 0; i < MOST_BRACKETING_STEPS && x > low && x < ceiling; i++) {
      double value = function.applyAsDouble(x);
      if (value < 0) {
        low = x;
      } else if (Double.isFinite(value)) {
        high = x;
      } else {
        ceiling = x;
      }
      if (low > 0 && high < POSITIVE_INFINITY) {
        return OptionalDouble.of(between(function, low, high));
      }
      x = low == 0 ? x / 2 : Math.min(2 * low, (low + ceiling) / 2);
    }
    // A root within rounding of a pole is the pole.
    return low > 0 && ceiling < 2 * low ? OptionalDouble.of(low) : OptionalDouble.empty();
  }
}
