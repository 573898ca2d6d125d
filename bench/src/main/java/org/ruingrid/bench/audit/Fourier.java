package org.ruingrid.bench.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;

/**
 * Sums on a lattice, by the textbook Fourier transform. That of Commons Math makes its roots of
 * unity by a recurrence, which leaves a noise of 1e-11 in a tail of a million cells.
 */
final class Fourier {

  private static final Map<Integer, double[][]> ROOTS = new ConcurrentHashMap<>();

  private Fourier() {}

  static int sizeFor(double count) {
    return Integer.highestOneBit((int) Math.max(16, count)) << 1;
  }

  /** The real and the imaginary parts; what is longer than the size wraps around. */
  static double[][] forward(double[] values, int size) {
    double[][] data = new double[2][size];
    for (int k = 0; k < values.length; k++) {
      data[0][k % size] += values[k];
    }
    transform(data[0], data[1]);
    return data;
  }

  private static void transform(double[] re, double[] im) {
    int shift = Integer.numberOfLeadingZeros(re.length) + 1;
    for (double[] part : List.of(re, im)) {
      double[] copy = part.clone();
      Arrays.setAll(part, k -> copy[Integer.reverse(k) >>> shift]);
    }
    for (int half = 1; half < re.length; half *= 2) {
      double[][] roots = ROOTS.computeIfAbsent(half, Fourier::roots);
      for (int start = 0; start < re.length; start += 2 * half) {
        for (int j = 0, low = start, high = start + half; j < half; j++, low++, high++) {
          double turnedRe = re[high] * roots[0][j] - im[high] * roots[1][j];
          double turnedIm = re[high] * roots[1][j] + im[high] * roots[0][j];
          re[high] = re[low] - turnedRe;
          im[high] = im[low] - turnedIm;
          re[low] += turnedRe;
          im[low] += turnedIm;
        }
      }
    }
  }

  private static double[][] roots(int half) {
    double[][] roots = new double[2][half];
    Arrays.setAll(roots[0], j -> Math.cos(Math.PI * j / half));
    Arrays.setAll(roots[1], j -> -Math.sin(Math.PI * j / half));
    return roots;
  }

  static double[] inverse(double[][] data) {
    transform(data[1], data[0]);
    return Arrays.stream(data[0]).map(value -> value / data[0].length).toArray();
  }

  /** Adds a multiple of the product of two transforms to a third. */
  static void addProduct(double[][] sum, double weight, double[][] first, double[][] second) {
    for (int k = 0; k < sum[0].length; k++) {
      sum[0][k] += weight * (first[0][k] * second[0][k] - first[1][k] * second[1][k]);
      sum[1][k] += weight * (first[0][k] * second[1][k] + first[1][k] * second[0][k]);
    }
  }

  /**
   * The law of a sum of claims, modulo the size. What the masses lack of 1 counts as a claim of 0.
   * The transform of the claim's tail keeps the digits that a large count needs.
   */
  static double[] compound(double[] masses, Count count, int size) {
    double[] tail = new double[masses.length];
    for (int k = masses.length - 2; k >= 0; k--) {
      tail[k] = tail[k + 1] + masses[k + 1];
    }
    double[][] data = forward(tail, size);
    for (int k = 0; k < size; k++) {
      double angle = -2 * Math.PI * (k <= size / 2 ? k : k - size) / size;
      Complex log =
          count.logPgf(
              Laplace.expm1(new Complex(0, angle)).multiply(new Complex(data[0][k], data[1][k])));
      Complex value = log.getReal() < -100 ? Complex.ZERO : log.exp();
      data[0][k] = value.getReal();
      data[1][k] = value.getImaginary();
    }
    return inverse(data);
  }
}
