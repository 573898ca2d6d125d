package org.ruingrid.solvers.loss;

import java.util.Arrays;

/** Horner's scheme at many points of a vertical line at once, which keeps the processor busy. */
final class PowerSeries {
  private PowerSeries() {}

  /** Fills the sums of c(n) z^n from n = 1 on, at the first {@code count} points z = x + iy. */
  static void beyondConstant(
      double[] coefficients, double x, double[] y, int count, double[] re, double[] im) {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    for (int n = coefficients.length - 1; n > 0 && count > 0; n--) {
      double coefficient = coefficients[n];
      for (int j = 0; j < count; j++) {
        double a = re[j] + coefficient;
        double b = im[j];
        re[j] = a * x - b * y[j];
        im[j] = b * x + a * y[j];
      }
    }
  }
}
