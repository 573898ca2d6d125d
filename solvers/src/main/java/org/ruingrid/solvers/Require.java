package org.ruingrid.solvers;

/** Guards for arguments. Each is written so that NaN fails it. */
public final class Require {
  private static final double SUM_TOLERANCE = 1e-6;

  private Require() {}

  public static void that(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  public static double finite(String name, double value) {
    return check(Double.isFinite(value), name, "finite", value);
  }

  public static double positive(String name, double value) {
    return check(value > 0 && Double.isFinite(value), name, "positive", value);
  }

  public static double nonNegative(String name, double value) {
    return check(value >= 0 && Double.isFinite(value), name, "at least 0", value);
  }

  public static double between(String name, double value, double low, double high) {
    if (value >= low && value <= high) {
      return value;
    }
    return check(false, name, "from " + low + " to " + high, value);
  }

  /**
   * Returns a copy that sums to 1 exactly; the original may be off by the rounding of its decimals.
   */
  public static double[] probabilities(String name, double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += nonNegative(name, value);
    }
    check(Math.abs(sum - 1) <= SUM_TOLERANCE * (1 + 1e-6), "the sum of " + name, "1", sum);
    double[] scaled = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      scaled[i] = values[i] / sum;
    }
    return scaled;
  }

  private static double check(boolean holds, String name, String expectation, double value) {
    if (!holds) {
      throw new IllegalArgumentException(name + " must be " + expectation + ", not " + value);
    }
    return value;
  }
}
