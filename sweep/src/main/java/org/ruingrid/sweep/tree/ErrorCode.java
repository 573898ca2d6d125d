package org.ruingrid.sweep.tree;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * An error in two bytes: rounded up to two significant digits, as {@link NumberText#roundUp} does.
 * The codes are part of the store's format.
 */
public final class ErrorCode {
  public static final char UNKNOWN = 0;

  private static final char ZERO = 1;
  private static final char INFINITE = 2;
  private static final int FIRST = 3;
  private static final int LEAST_EXPONENT = -291;

  /** The digits run from 10 to 100. */
  private static final int PER_DECADE = 91;

  private ErrorCode() {}

  /** NaN is an error that is not known. */
  public static char of(double error) {
    if (!(error > 0 && error < 1e308)) {
      return error == 0 ? ZERO : error > 0 ? INFINITE : UNKNOWN;
    }
    double size = error < 1e-290 ? 1e-290 : error;
    int exponent = NumberText.exponentOf(size);
    int digits = (int) Math.ceil(size * NumberText.power(1 - exponent) - 1e-9);
    return (char) (FIRST + (exponent - LEAST_EXPONENT) * PER_DECADE + digits - 10);
  }

  public static double error(char code) {
    if (code < FIRST) {
      return code == ZERO ? 0 : code == INFINITE ? POSITIVE_INFINITY : NaN;
    }
    int rank = code - FIRST;
    return (rank % PER_DECADE + 10) * NumberText.power(rank / PER_DECADE + LEAST_EXPONENT - 1);
  }
}
