package org.ruingrid.solvers.numerics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;

/**
 * The sum of c(k) e^(2πi (k + ½) t) over the first terms of a Fourier series, cut off by a filter
 * of eighth order. That converges fast wherever the function is smooth, whatever it does elsewhere.
 */
public final class FilteredSum {
  /** The filter exp(-STRENGTH u⁸) has fallen to the rounding at u = 1. */
  private static final double STRENGTH = 36;

  private static final int RUN = 32;

  /** The weights of short sums, which cost more than the sums themselves. */
  private static final Map<Integer, double[][]> KEPT = new ConcurrentHashMap<>();

  private static final int MOST_KEPT = 2048;

  /**
   * The sum at one place.
   *
   * @param value its real part
   * @param change what the last octave of terms adds there. It is a modulus, which takes in the
   *     Hilbert transform, so a jump shows even at its middle.
   * @param plain the real part without the filter
   */
  public record Reading(double value, double change, double plain) {}

  private final double[] re;
  private final double[] im;

  /** The weights of the terms in the whole sum, in its last octave and in the one before. */
  private final double[][] weights;

  /** Takes over the parts of the terms, whose number is a multiple of 32. */
  public FilteredSum(double[] re, double[] im) {
    this.re = re;
    this.im = im;
    weights =
        re.length <= MOST_KEPT
            ? KEPT.computeIfAbsent(re.length, FilteredSum::weights)
            : weights(re.length);
  }

  private static double[][] weights(int terms) {
    double[][] weights = new double[3][terms];
    for (int k = 0; k < terms; k++) {
      double half = filter(k, terms / 2);
      weights[0][k] = filter(k, terms);
      weights[1][k] = weights[0][k] - half;
      weights[2][k] = half - filter(k, terms / 4);
    }
    return weights;
  }

  /** The weight of term k in a sum of so many. */
  public static double filter(int k, int terms) {
    double square = (k + 0.5) * (k + 0.5) / terms / terms;
    return k >= terms ? 0 : Math.exp(-STRENGTH * (square * square) * (square * square));
  }

  /** One octave may vanish by chance; at a kink it is at least an eighth of the one before. */
  public static double change(double lastOctave, double octaveBefore) {
    return Math.max(lastOctave, octaveBefore / 16);
  }

  public Reading at(double t) {
    Complex step = Complex.turns(1, t);
    double value = 0;
    double plain = 0;
    double lastRe = 0;
    double lastIm = 0;
    double beforeRe = 0;
    double beforeIm = 0;
    double[] whole = weights[0];
    double[] last = weights[1];
    double[] before = weights[2];
    for (int first = 0; first < re.length; first += RUN) {
      Complex start = Complex.turns(first + 0.5, t);
      double cos = start.re();
      double sin = start.im();
      for (int k = first; k < first + RUN; k++) {
        double termRe = re[k] * cos - im[k] * sin;
        double termIm = re[k] * sin + im[k] * cos;
        value += whole[k] * termRe;
        plain += termRe;
        lastRe += last[k] * termRe;
        lastIm += last[k] * termIm;
        beforeRe += before[k] * termRe;
        beforeIm += before[k] * termIm;
        double next = cos * step.re() - sin * step.im();
        sin = cos * step.im() + sin * step.re();
        cos = next;
      }
    }
    return new Reading(
        value,
        change(new Complex(lastRe, lastIm).abs(), new Complex(beforeRe, beforeIm).abs()),
        plain);
  }

  /** The most that the last octave can add anywhere. */
  public double lastOctave() {
    return moduli(k -> weights[1][k]);
  }

  /** The most that the filter can take from these terms anywhere. */
  public double dropped() {
    return moduli(k -> 1 - weights[0][k]);
  }

  private double moduli(IntToDoubleFunction weight) {
    double sum = 0;
    for (int k = 0; k < re.length; k++) {
      sum += weight.applyAsDouble(k) * Math.sqrt(re[k] * re[k] + im[k] * im[k]);
    }
    return sum;
  }
}
