package org.ruingrid.solvers.numerics;

import java.util.Arrays;
import java.util.Optional;

/** The little dense algebra that inner loops need, on plain arrays. */
public final class Matrices {
  private Matrices() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The sum of the squares of the values' distances from a centre. */
  public static double squares(double[] values, double centre) {
    return Kernels.FASTEST.squares(values, centre);
  }

  /** The sums of their second, fourth and sixth powers, over a range. */
  public static double[] evenPowers(double[] values, int from, int to, double centre) {
    return Kernels.FASTEST.evenPowers(values, from, to, centre);
  }

  public static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  /** Adds {@code factor * source} to the start of {@code target}. */
  public static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < source.length; i++) {
      target[i] += factor * source[i];
    }
  }

  public static double[] scaled(double[] values, double factor) {
    double[] result = new double[values.length];
    addScaled(result, factor, values);
    return result;
  }

  public static double[] times(double[][] matrix, double[] column) {
    double[] result = new double[matrix.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = dot(matrix[i], column);
    }
    return result;
  }

  public static double[] times(double[] row, double[][] matrix) {
    double[] result = new double[matrix[0].length];
    for (int i = 0; i < row.length; i++) {
      addScaled(result, row[i], matrix[i]);
    }
    return result;
  }

  public static double[][] times(double[][] left, double[][] right) {
    double[][] result = new double[left.length][];
    for (int i = 0; i < result.length; i++) {
      result[i] = times(left[i], right);
    }
    return result;
  }

  /**
   * Inverts by Gauss-Jordan elimination, with no pivoting: for M-matrices and others with a heavy
   * diagonal. Empty if a pivot is not positive.
   */
  public static Optional<double[][]> inverse(double[][] matrix) {
    int size = matrix.length;
    double[][] result = new double[size][];
    for (int i = 0; i < size; i++) {
      result[i] = matrix[i].clone();
    }
    for (int k = 0; k < size; k++) {
      double pivot = result[k][k];
      if (!(pivot > 0)) {
        return Optional.empty();
      }
      result[k][k] = 1;
      for (int j = 0; j < size; j++) {
        result[k][j] /= pivot;
      }
      for (int i = 0; i < size; i++) {
        double factor = result[i][k];
        if (i != k && factor != 0) {
          result[i][k] = 0;
          addScaled(result[i], -factor, result[k]);
        }
      }
    }
    return Optional.of(result);
  }
}
