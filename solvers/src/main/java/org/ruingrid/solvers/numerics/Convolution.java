package org.ruingrid.solvers.numerics;

import java.util.Arrays;
import org.ruingrid.solvers.Budget;

/**
 * Convolves many sequences with one kernel, with no allocation.
 *
 * <p>The transform stops at polynomials of eight terms and multiplies those directly, which needs
 * no shuffling of vector lanes.
 */
public final class Convolution {
  private static final int BLOCK = Kernels.BLOCK;

  private final Kernels kernels;
  private final int length;
  private final Spectrum diagonals;
  private final Spectrum input;
  private final Spectrum output;

  /**
   * Prepares {@code to[i] = sum of kernel[i - j - first] * from[j]} for i and j below {@code
   * length}.
   *
   * @param first the offset, perhaps negative, to which {@code kernel[0]} belongs
   */
  public Convolution(double[] kernel, int first, int length) {
    this(kernel, first, length, Kernels.FASTEST);
  }

  Convolution(double[] kernel, int first, int length, Kernels kernels) {
    this.kernels = kernels;
    this.length = length;
    int lowest = Math.max(first, 1 - length);
    int highest = Math.min(first + kernel.length - 1, length - 1);
    int size = Spectrum.sizeFor(length + Math.max(0, Math.max(highest, -lowest)));
    Budget.reserveDoubles(6.0 * size, "a convolution");
    input = new Spectrum(size);
    output = new Spectrum(size);
    diagonals = new Spectrum(2 * size, size);
    int blocks = size / 2 / BLOCK;
    for (int offset = lowest; offset <= highest; offset++) {
      input.add(offset, kernel[offset - first] / blocks);
    }
    input.split(kernels, 0, size / 2, 1, BLOCK);
    Twiddles twiddles = Twiddles.upTo(size / 2);
    for (int i = 0; i < size / 2; i++) {
      int block = i / BLOCK;
      double sign = 1 - 2 * (block & 1);
      double wr = sign * twiddles.cos[(blocks + block) >> 1];
      double wi = sign * twiddles.sin[(blocks + block) >> 1];
      int wrapped = i + block * BLOCK;
      diagonals.re[wrapped] = input.re[i] * wr - input.im[i] * wi;
      diagonals.im[wrapped] = input.re[i] * wi + input.im[i] * wr;
      diagonals.re[wrapped + BLOCK] = input.re[i];
      diagonals.im[wrapped + BLOCK] = input.im[i];
    }
  }

  /** The size of the transforms, a measure of the cost of {@link #apply}. */
  public int size() {
    return input.size();
  }

  /** Convolves; the two arrays may be the same. */
  public void apply(double[] from, double[] to) {
    int half = input.re.length;
    int lower = Math.min(length, half);
    System.arraycopy(from, 0, input.re, 0, lower);
    Arrays.fill(input.re, lower, half, 0);
    System.arraycopy(from, lower, input.im, 0, length - lower);
    Arrays.fill(input.im, length - lower, half, 0);
    input.split(kernels, 0, half, 1, BLOCK);
    kernels.multiplyBlocks(input, diagonals, output);
    output.merge(kernels, 0, half, 1, BLOCK);
    System.arraycopy(output.re, 0, to, 0, lower);
    System.arraycopy(output.im, 0, to, lower, length - lower);
  }
}
