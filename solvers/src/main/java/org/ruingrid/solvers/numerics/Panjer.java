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
              (Math.max(count, Math.max(2 * values.length, 4 * reach)) + BLOCK - 1) & -BLOCK);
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
    if (hasConstant) {
      kernels.lagged(constant, f, Math.max(0, start - reach), start, sums, BLOCK);
    }
    for (int lane = 0; lane < BLOCK; lane++) {
      double sum = sums[lane];
      double plain = sums[BLOCK + lane];
      for (int i = 0; i < lane; i++) {
        sum += linear[lane - 1 - i] * f[start + i];
      }
      for (int i = 0; hasConstant && i < lane; i++) {
        plain += constant[lane - 1 - i] * f[start + i];
      }
      f[start + lane] = start + lane == 0 ? first : sum * (1.0 / (start + lane)) + plain;
    }
  }
}
