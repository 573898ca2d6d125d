package org.ruingrid.solvers.numerics;

import org.ruingrid.solvers.Budget;

/**
 * A real polynomial modulo z^size + 1, held as its coefficients or as its values at half of the
 * roots of -1 (the rest are their conjugates).
 *
 * <p>This fast Fourier transform leaves the values in a scrambled order, which pointwise arithmetic
 * does not mind. That, and packing the upper coefficients into the imaginary parts, spares it every
 * permutation, so it runs on whole vectors. No root is 1, so a generating function may be divided
 * by 1 - z.
 */
public final class Spectrum {
  /** The largest size that solvers ask for: with its tables it takes 64 MiB. */
  public static final int LARGEST = 1 << 22;

  private static final int CACHE_BLOCK = 1024;

  public final double[] re;
  public final double[] im;
  private final Twiddles twiddles;

  /** The zero polynomial. {@code size} is a power of two, at least 32. */
  public Spectrum(int size) {
    this(size, size);
  }

  /**
   * Storage for {@code size} coefficients, of which transforms use the first {@code transformed}.
   */
  Spectrum(int size, int transformed) {
    Budget.reserveDoubles(2.0 * size, "a Fourier transform");
    re = new double[size / 2];
    im = new double[size / 2];
    twiddles = Twiddles.upTo(transformed / 2);
  }

  /** Returns a size that holds {@code count} coefficients. */
  public static int sizeFor(int count) {
    return Math.max(32, Elementary.powerOfTwoAtLeast(count));
  }

  /**
   * Returns the values of the polynomial with the coefficients {@code coefficients[k] *
   * exp(-damping * k)}.
   */
  public static Spectrum ofDamped(double[] coefficients, double damping, int size) {
    Spectrum spectrum = new Spectrum(size);
    double[] damped = coefficients.clone();
    multiplyByExponential(damped, -damping);
    for (int k = 0; k < damped.length; k++) {
      spectrum.add(k, damped[k]);
    }
    spectrum.transform();
    return spectrum;
  }

  /**
   * Transforms back and returns {@code coefficient(first + k) * exp(damping * k)} for k below
   * {@code count}.
   */
  public double[] toUndamped(long first, int count, double damping) {
    invert();
    double[] coefficients = new double[count];
    for (int k = 0; k < count; k++) {
      coefficients[k] = coefficient(first + k);
    }
    multiplyByExponential(coefficients, damping);
    return coefficients;
  }

  private static void multiplyByExponential(double[] values, double rate) {
    double ratio = Math.exp(rate);
    double factor = 1;
    for (int k = 0; k < values.length; k++) {
      // A fresh exponential now and then keeps the rounding of the products from growing.
      factor = k % 16 == 0 ? Math.exp(rate * k) : factor * ratio;
      values[k] *= factor;
    }
  }

  public int size() {
    return 2 * re.length;
  }

  /** Adds to the coefficient of any power of z, negative ones included. */
  public void add(long power, double value) {
    ((power & re.length) == 0 ? re : im)[(int) power & (re.length - 1)] +=
        (power & size()) == 0 ? value : -value;
  }

  public double coefficient(long power) {
    double value = ((power & re.length) == 0 ? re : im)[(int) power & (re.length - 1)];
    return (power & size()) == 0 ? value : -value;
  }

  /** The value in a slot. */
  public Complex at(int slot) {
    return new Complex(re[slot], im[slot]);
  }

  public void set(int slot, Complex value) {
    re[slot] = value.re();
    im[slot] = value.im();
  }

  /** Multiplies the values by those of another polynomial. */
  public void multiply(Spectrum factor) {
    for (int slot = 0; slot < re.length; slot++) {
      double product = re[slot] * factor.re[slot] - im[slot] * factor.im[slot];
      im[slot] = re[slot] * factor.im[slot] + im[slot] * factor.re[slot];
      re[slot] = product;
    }
  }

  public void add(Spectrum term) {
    Matrices.addScaled(re, 1, term.re);
    Matrices.addScaled(im, 1, term.im);
  }

  /** The real part of the point at which the value in {@code slot} is taken. */
  public double pointRe(int slot) {
    return (1 - 2 * (slot & 1)) * twiddles.cos[(re.length + slot) >> 1];
  }

  public double pointIm(int slot) {
    return (1 - 2 * (slot & 1)) * twiddles.sin[(re.length + slot) >> 1];
  }

  /** Returns 1 - {@link #pointRe}, without cancellation near 1. */
  public double pointGap(int slot) {
    double cos = pointRe(slot);
    return cos > 0.5 ? pointIm(slot) * pointIm(slot) / (1 + cos) : 1 - cos;
  }

  /** Turns coefficients into values. */
  public void transform() {
    split(Kernels.FASTEST, 0, re.length, 1, 1);
  }

  /** Turns values into coefficients. */
  public void invert() {
    merge(Kernels.FASTEST, 0, re.length, 1, 1);
    double scale = 1.0 / re.length;
    for (int i = 0; i < re.length; i++) {
      re[i] *= scale;
      im[i] *= scale;
    }
  }

  /**
   * Reduces the block at tree node {@code node} to polynomials of length {@code leaf}, which is 1
   * or a block, depth first while it exceeds the cache.
   */
  void split(Kernels kernels, int from, int length, int node, int leaf) {
    if (length > CACHE_BLOCK) {
      kernels.splitTwice(re, im, from, from + length, length / 2, node, twiddles);
      for (int part = 0; part < 4; part++) {
        split(kernels, from + part * (length / 4), length / 4, 4 * node + part, leaf);
      }
      return;
    }
    int half = length / 2;
    for (; half >= 2 * Kernels.BLOCK; half /= 4) {
      kernels.splitTwice(re, im, from, from + length, half, node * (length / 2 / half), twiddles);
    }
    if (half == Kernels.BLOCK) {
      kernels.split(re, im, from, from + length, half, node * (length / 2 / half), twiddles);
    }
    if (leaf == 1) {
      Kernels.SCALAR.split(re, im, from, from + length, 4, node * (length / 8), twiddles);
      Kernels.SCALAR.splitTwice(re, im, from, from + length, 2, node * (length / 4), twiddles);
    }
  }

  void merge(Kernels kernels, int from, int length, int node, int leaf) {
    if (length > CACHE_BLOCK) {
      for (int part = 0; part < 4; part++) {
        merge(kernels, from + part * (length / 4), length / 4, 4 * node + part, leaf);
      }
      kernels.mergeTwice(re, im, from, from + length, length / 2, node, twiddles);
      return;
    }
    if (leaf == 1) {
      Kernels.SCALAR.mergeTwice(re, im, from, from + length, 2, node * (length / 4), twiddles);
      Kernels.SCALAR.merge(re, im, from, from + length, 4, node * (length / 8), twiddles);
    }
    boolean hasOddLevel = Integer.numberOfTrailingZeros(length / Kernels.BLOCK) % 2 == 1;
    if (hasOddLevel) {
      kernels.merge(
          re,
          im,
          from,
          from + length,
          Kernels.BLOCK,
          node * (length / 2 / Kernels.BLOCK),
          twiddles);
    }
    for (int half = (hasOddLevel ? 4 : 2) * Kernels.BLOCK; half < length; half *= 4) {
      kernels.mergeTwice(re, im, from, from + length, half, node * (length / 2 / half), twiddles);
    }
  }
}
