package org.ruingrid.solvers.numerics;

import java.util.Arrays;

/**
 * Panjer's recursion f(k) = Σ (a(j) + b(j) / k) f(k - j), for j from 1. It advances by blocks, so
 * that most of its work is in vectors.
 */
public final class Panjer {
  private static final int BLOCK = Kernels.BLOCK;

  private final int reach;
  private final double[] constant;
  private final double[] linear;
  private final Kernels kernels;
  private final double[] sums = new double[2 * BLOCK];
  private final double first;
  private double[] values = {};
  private int known;

  /** Takes f(0), and a and b from j = 1 on; {@code constant} is empty if a vanishes. */
  public Panjer(double first, double[] constant, double[] linear) {
    this(first, constant, linear, Kernels.FASTEST);
  }

  Panjer(double first, double[] constant, double[] linear, Kernels kernels) {
    this.first = first;
    this.kernels = kernels;
    reach = (linear.length + 3) & -4;
    this.constant = constant.length == 0 ? constant : Arrays.copyOf(constant, reach + BLOCK);
    this.linear = Arrays.copyOf(linear, reach + BLOCK);
  }

  /** Returns an array that starts with at least so many values. */
  public double[] values(int count) {
    if (count > values.length) {
      values =
          Arrays.copyOf(
              values,
              (Math.max(count, Math.max(2 * values.length, 4 * reach + 2)) + BLOCK - 1) & -BLOCK);
    }
    for (; known < count; known += BLOCK) {
      advance();
    }
    return values;
  }

  private void advance() {
    double[] f = values;
    int start = known;
    boolean hasConstant = constant.length > 0;
    kernels.lagged(linear, f, Math.max(0, start - reach), start, sums, 0);
    if (!hasConstant) {
      finishLinear(f, start);
      return;
    }
    kernels.lagged(constant, f, Math.max(0, start - reach), start, sums, BLOCK);
    for (int lane = 0; lane < BLOCK; lane++) {
      double sum = sums[lane];
      double plain = sums[BLOCK + lane];
      for (int i = 0; i < lane; i++) {
        sum += linear[lane - 1 - i] * f[start + i];
        plain += constant[lane - 1 - i] * f[start + i];
      }
      f[start + lane] = start + lane == 0 ? first : sum * (1.0 / (start + lane)) + plain;
    }
  }

  /** The rest of a block without a, written out: loops this short cost several times their work. */
  private void finishLinear(double[] f, int start) {
    double[] b = linear;
    double[] s = sums;
    double k = start;
    double f0 = start == 0 ? first : s[0] / k;
    double f1 = (s[1] + b[0] * f0) * (1 / (k + 1));
    double f2 = (s[2] + b[1] * f0 + b[0] * f1) * (1 / (k + 2));
    double f3 = (s[3] + b[2] * f0 + b[1] * f1 + b[0] * f2) * (1 / (k + 3));
    double f4 = (s[4] + b[3] * f0 + b[2] * f1 + b[1] * f2 + b[0] * f3) * (1 / (k + 4));
    double f5 = (s[5] + b[4] * f0 + b[3] * f1 + b[2] * f2 + b[1] * f3 + b[0] * f4) * (1 / (k + 5));
    double f6 =
        (s[6] + b[5] * f0 + b[4] * f1 + b[3] * f2 + b[2] * f3 + b[1] * f4 + b[0] * f5)
            * (1 / (k + 6));
    double f7 =
        (s[7] + b[6] * f0 + b[5] * f1 + b[4] * f2 + b[3] * f3 + b[2] * f4 + b[1] * f5 + b[0] * f6)
            * (1 / (k + 7));
    f[start] = f0;
    f[start + 1] = f1;
    f[start + 2] = f2;
    f[start + 3] = f3;
    f[start + 4] = f4;
    f[start + 5] = f5;
    f[start + 6] = f6;
    f[start + 7] = f7;
  }
}
