package org.ruingrid.solvers.numerics;

/** Elementary functions that the solvers need near a removable singularity. */
public final class Elementary {
  private Elementary() {}

  /** Returns (e^x - 1) / x, which is 1 at 0. Faster than {@link Math#expm1}, a native call. */
  public static double expRatio(double x) {
    if (Math.abs(x) > 0.03) {
      return (Math.exp(x) - 1) / x;
    }
    return 1
        + x
            * (1. / 2
                + x * (1. / 6 + x * (1. / 24 + x * (1. / 120 + x * (1. / 720 + x * (1. / 5040))))));
  }

  /** Returns e^x - 1 to the last digits, without the native call of {@link Math#expm1}. */
  public static double expm1(double x) {
    if (Math.abs(x) > 0.35) {
      return Math.exp(x) - 1;
    }
    double sum = 1;
    for (int k = Math.abs(x) < 1e-3 ? 6 : 14; k > 1; k--) {
      sum = 1 + sum * (x / k);
    }
    return x * sum;
  }

  /** Returns the integral of t e^(xt) for t from 0 to 1: the derivative of {@link #expRatio}. */
  public static double expRatioSlope(double x) {
    if (Math.abs(x) > 0.03) {
      return (Math.exp(x) * (x - 1) + 1) / (x * x);
    }
    return 1. / 2 + x * (1. / 3 + x * (1. / 8 + x * (1. / 30 + x * (1. / 144 + x * (1. / 840)))));
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  /** Returns the least power of two that is at least {@code count}. */
  public static int powerOfTwoAtLeast(int count) {
    return count <= 1 ? 1 : Integer.highestOneBit(count - 1) << 1;
  }

  /** Returns the least power of two, perhaps a fraction, that is at least {@code value}. */
  public static double binaryCeiling(double value) {
    double floor = Math.scalb(1.0, Math.getExponent(value));
    return floor < value ? 2 * floor : floor;
  }

  /** Returns the number of sorted values that are at most {@code x}. */
  public static int countAtMost(double[] sorted, double x) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
