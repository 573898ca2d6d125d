package org.ruingrid.solvers.numerics;

import java.util.function.IntToDoubleFunction;

/**
 * The sum of c(k) e^(2πi (k + ½) t) over the first terms of a Fourier series, cut off by a filter
 * of eighth order. That converges fast wherever the function is smooth, whatever it does elsewhere.
 */
public final class FilteredSum {
  /** The filter exp(-STRENGTH u⁸) has fallen to the rounding at u = 1. */
  private static final double STRENGTH = 36;

  private static final int RUN = 32;

  /**
   * The sum at one place.
   *
   * @param value its real part
   * @param change what the last octave of terms adds there. It is a modulus, which takes in the
   *     Hilbert transform, so a jump shows even at its middle.
   */
  public record Reading(double value, double change) {}

  private final double[] re;
  private final double[] im;

  /** The weights of the terms in the whole sum, in its last octave and in the one before. */
  private final double[][] weights;

  /** Takes over the parts of the terms, whose number is a multiple of 32. */
  public FilteredSum(double[] re, double[] im) {
    this.re = re;
    this.im = im;
    weights = new double[3][re.length];
    for (int k = 0; k < re.length; k++) {
      double half = filter(k, re.length / 2);
      weights[0][k] = filter(k, re.length);
      weights[1][k] = weights[0][k] - half;
      weights[2][k] = half - filter(k, re.length / 4);
    }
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
    double[] sumRe = new double[weights.length];
    double[] sumIm = new double[weights.length];
    for (int first = 0; first < re.length; first += RUN) {
      Complex phase = Complex.turns(first + 0.5, t);
      for (int k = first; k < first + RUN; k++) {
        double termRe = re[k] * phase.re() - im[k] * phase.im();
        double termIm = re[k] * phase.im() + im[k] * phase.re();
        for (int i = 0; i < weights.length; i++) {
          sumRe[i] += weights[i][k] * termRe;
          sumIm[i] += weights[i][k] * termIm;
        }
        phase = phase.times(step);
      }
    }
    return new Reading(
        sumRe[0],
        change(new Complex(sumRe[1], sumIm[1]).abs(), new Complex(sumRe[2], sumIm[2]).abs()));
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
