package org.ruingrid.solvers.discrete;

import java.util.Arrays;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * The largest value that a lattice walk with a negative drift ever takes.
 *
 * <p>With φ the generating function of one step, (1 - φ(z)) / (1 - 1/z) has no zero on the unit
 * circle. Its logarithm splits into the powers of z above 0, which give the law of the maximum, and
 * the rest. Steps beyond the range asked for matter through their mean alone, so a heavy tail needs
 * no longer mesh.
 *
 * @param tail P(maximum > k), for the first cells k
 * @param wrapError a bound on the error from too short a transform
 * @param memoryError a bound on the error from too few cells beyond those asked for
 * @param fall the first three cumulants, in cells, of the law that the other factor generates
 */
record WienerHopf(double[] tail, double wrapError, double memoryError, double[] fall) {
  /**
   * A point drawn at random from the falls of the loss to new lows, in money. The skewness is a
   * bound.
   */
  record Fall(Estimate mean, Estimate variance, double skewness) {}

  /**
   * Factorises.
   *
   * @param gain the exact expected gain of one step, in cells
   * @param count how many cells of the tail are wanted
   * @param size the length of the transforms, at least four times the cells given
   */
  static WienerHopf solve(PeriodLoss.Cells cells, double gain, int count, int size) {
    Spectrum spectrum = new Spectrum(size);
    int end = cells.first() + cells.tail().length;
    double listedGain = 0;
    for (int k = cells.first(); k < end; k++) {
      double coefficient = (k < 0 ? 1 : 0) - cells.at(k);
      spectrum.add(k + 1, coefficient);
      listedGain += coefficient;
    }
    spectrum.transform();
    for (int slot = 0; slot < size / 2; slot++) {
      double re = spectrum.re[slot];
      double im = spectrum.im[slot];
      spectrum.re[slot] = Math.log(re * re + im * im) / 2;
      spectrum.im[slot] = Math.atan2(im, re);
    }
    spectrum.invert();
    Budget.checkpoint();
    double logDescending = sum(spectrum, 1 - size / 2, 1);
    double wrap =
        Math.abs(sum(spectrum, 3 * size / 8, size / 2))
            + Math.abs(sum(spectrum, -size / 2, -3 * size / 8));
    int margin = end - count;
    double memory = 0;
    for (int k = margin / 2; k < margin; k++) {
      memory += Math.abs(spectrum.coefficient(-k));
    }
    double[] fall = new double[3];
    for (int k = 1; k < margin; k++) {
      double term = k * spectrum.coefficient(-k);
      fall[0] += term;
      fall[1] += term * k;
      fall[2] += term * k * k;
    }
    double[] tail = renewalDensity(spectrum, count);
    double noRuin = gain * Math.exp(-logDescending);
    double above = 1;
    for (int k = 0; k < count; k++) {
      above -= noRuin * tail[k];
      tail[k] = above;
    }
    return new WienerHopf(
        tail, 2 * wrap, 2 * memory * Math.min(1, Math.abs(listedGain / gain - 1)), fall);
  }

  private static double sum(Spectrum cepstrum, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += cepstrum.coefficient(k);
    }
    return sum;
  }

  /** The coefficients of the exponential of minus the positive powers. */
  private static double[] renewalDensity(Spectrum cepstrum, int count) {
    // Storage puts the negative powers in the imaginary parts.
    Arrays.fill(cepstrum.im, 0);
    cepstrum.re[0] = 0;
    cepstrum.transform();
    for (int slot = 0; slot < cepstrum.re.length; slot++) {
      double modulus = Math.exp(-cepstrum.re[slot]);
      cepstrum.re[slot] = modulus * Math.cos(cepstrum.im[slot]);
      cepstrum.im[slot] = -modulus * Math.sin(cepstrum.im[slot]);
    }
    return cepstrum.toUndamped(0, count, 0);
  }
}
