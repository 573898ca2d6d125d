package org.ruingrid.solvers.loss;

import java.util.Arrays;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * The sum over atoms of mass (e^(sy) - 1), at the points s = θ + 2πi (k + ½) / period. A few points
 * are summed directly; a block of many takes a non-uniform fast Fourier transform.
 */
final class AtomTransform {
  /** The logarithm of the accuracy that blocks reach, as a share of the mass, at best. */
  static final double FULL_DIGITS = 29;

  private static final int LARGEST_BLOCK = 1 << 16;

  private final double[] shares;
  private final double[] masses;
  private final double[] growths;
  private final double tiltedMass;
  private final double tiltedMean;
  private final double mass;
  private double[][] steps = new double[0][];

  /** Takes the first {@code count} atoms. */
  AtomTransform(PointMasses atoms, int count, double tilt, double period) {
    shares = new double[count];
    masses = Arrays.copyOf(atoms.masses, count);
    growths = new double[count];
    double plain = 0;
    double tilted = 0;
    double mean = 0;
    for (int i = 0; i < count; i++) {
      shares[i] = atoms.positions[i] / period;
      growths[i] = tilt == 0 ? 0 : Elementary.expm1(tilt * atoms.positions[i]);
      plain += masses[i];
      tilted += masses[i] * (1 + growths[i]);
      mean += masses[i] * Math.max(1, 1 + growths[i]) * atoms.positions[i];
    }
    mass = plain;
    tiltedMass = tilted;
    tiltedMean = mean;
  }

  int size() {
    return shares.length;
  }

  /** The length of a block whose transform outweighs the spreading of the atoms. */
  int blockLength() {
    return Math.min(LARGEST_BLOCK, Elementary.powerOfTwoAtLeast(Math.max(4096, 16 * size())));
  }

  /** Whether a block of a length costs less than so many of its points summed directly. */
  boolean prefersBlock(int points, int length) {
    return 6.0 * points * size() > cost(size(), length);
  }

  /** Roughly the nanoseconds that blocks of so many points take in all. */
  static double cost(int atoms, double points) {
    return 100.0 * atoms + 40 * points;
  }

  /** A bound on the rounding of {@link #direct} at a point of this modulus. */
  double directError(double modulus) {
    return 0x1p-52 * (24 + Math.sqrt(size())) * Math.min(mass + tiltedMass, modulus * tiltedMean);
  }

  /** A bound on the error of {@link #block}: its aliases on both sides, and its cut kernel. */
  double blockError(double digits) {
    return 4 * Math.exp(-digits) * tiltedMass + directError(Double.MAX_VALUE);
  }

  /** Fills the values from point {@code first} on. They keep their relative accuracy near s = 0. */
  void direct(long first, double[] re, double[] im) {
    int count = size();
    boolean isNew = steps.length == 0;
    if (isNew) {
      steps = new double[2][count];
    }
    double[] stepRe = steps[0];
    double[] stepIm = steps[1];
    double[] valueRe = new double[count];
    double[] valueIm = new double[count];
    for (int i = 0; i < count; i++) {
      double half = Math.PI * Complex.fractionOfProduct(first + 0.5, shares[i]);
      double sin = Math.sin(half);
      double gap = -2 * sin * sin;
      double rise = 2 * sin * Math.cos(half);
      valueRe[i] = growths[i] + (1 + growths[i]) * gap;
      valueIm[i] = (1 + growths[i]) * rise;
      if (isNew) {
        if (first > 0) {
          sin = Math.sin(Math.PI * shares[i] / 2);
          gap = -2 * sin * sin;
          rise = Math.sin(Math.PI * shares[i]);
        }
        stepRe[i] = -2 * rise * rise;
        stepIm[i] = 2 * rise * (1 + gap);
      }
    }
    for (int j = 0; j < re.length; j++) {
      double sumRe = 0;
      double sumIm = 0;
      for (int i = 0; i < count; i++) {
        double a = valueRe[i];
        double b = valueIm[i];
        sumRe += masses[i] * a;
        sumIm += masses[i] * b;
        valueRe[i] = a + ((1 + a) * stepRe[i] - b * stepIm[i]);
        valueIm[i] = b + ((1 + a) * stepIm[i] + b * stepRe[i]);
      }
      re[j] = sumRe;
      im[j] = sumIm;
    }
  }

  /**
   * Fills the values from point {@code first} on, for a power of two of them. Each atom is spread
   * by a Gaussian over a grid of twice as many nodes, and the Gaussian is divided out afterwards.
   */
  void block(long first, double digits, double[] re, double[] im) {
    Budget.checkpoint();
    int nodes = 2 * re.length;
    double variance = digits / (Math.PI * Math.PI);
    int radius = (int) Math.ceil(1.5 * digits / Math.PI);
    double[] bell = new double[2 * radius];
    for (int j = 0; j < bell.length; j++) {
      bell[j] = Math.exp(-(j + 1.0 - radius) * (j + 1.0 - radius) / (2 * variance));
    }
    Spectrum grid = new Spectrum(2 * nodes);
    for (int i = 0; i < size(); i++) {
      if (first == 0) {
        spreadPlain(i, grid, bell, variance);
      } else {
        spreadTurned(i, grid, bell, variance, first + re.length / 2 + 0.5);
      }
    }
    grid.transform();
    int shift = Integer.numberOfLeadingZeros(nodes) + 1;
    // The plain grid is real and twice as fine, and its odd points are the conjugates of others.
    double stride = first == 0 ? 0.5 : 1;
    double curvature = 2 * Math.PI * Math.PI * variance / ((double) nodes * nodes);
    double scale = 0;
    double ratio = 0;
    double bend = Math.exp(2 * curvature * stride * stride);
    for (int j = 0; j < re.length; j++) {
      boolean isMirrored = first == 0 && j % 2 == 1;
      int index = first > 0 ? j - re.length / 2 : isMirrored ? -(j + 1) / 2 : j / 2;
      // Fresh exponentials now and then keep the rounding of the products from growing.
      if (j % 16 == 0) {
        double frequency = index + 0.25;
        scale = Math.exp(curvature * frequency * frequency) / Math.sqrt(2 * Math.PI * variance);
        ratio = Math.exp(curvature * stride * (2 * frequency + stride));
      }
      // The slots of a spectrum are in bit-reversed order.
      int slot = Integer.reverse(index & (nodes - 1)) >>> shift;
      re[j] = scale * grid.re[slot] - mass;
      im[j] = (isMirrored ? -scale : scale) * grid.im[slot];
      scale *= ratio;
      ratio *= bend;
    }
  }

  /** A spectrum's own points lie at k + ½, so the lowest block needs no turning. */
  private void spreadPlain(int atom, Spectrum grid, double[] bell, double variance) {
    double place = shares[atom] * grid.size();
    long node = (long) place + 1 - bell.length / 2;
    double offset = place - Math.floor(place);
    double ratio = Math.exp(offset / variance);
    double weight = firstWeight(atom, offset, bell.length / 2, variance);
    for (int j = 0; j < bell.length; j++) {
      grid.add(node + j, bell[j] * weight);
      weight *= ratio;
    }
  }

  private double firstWeight(int atom, double offset, int radius, double variance) {
    return masses[atom]
        * (1 + growths[atom])
        * Math.exp(offset * (1 - radius - offset / 2) / variance);
  }

  /** As complex numbers, the points are a quarter step off, so a full turn multiplies by i. */
  private void spreadTurned(
      int atom, Spectrum grid, double[] bell, double variance, double centre) {
    int nodes = grid.re.length;
    double share = shares[atom] - Math.floor(shares[atom]);
    double angle = 2 * Math.PI * (Complex.fractionOfProduct(centre, shares[atom]) - share / 4);
    int node = (int) (share * nodes);
    double offset = share * nodes - node;
    double ratio = Math.exp(offset / variance);
    double weight = firstWeight(atom, offset, bell.length / 2, variance);
    double re = weight * Math.cos(angle);
    double im = weight * Math.sin(angle);
    for (int j = 0; j < bell.length; j++) {
      int at = node + j + 1 - bell.length / 2;
      if (at >= 0 && at < nodes) {
        grid.re[at] += bell[j] * re;
        grid.im[at] += bell[j] * im;
      } else {
        double turn = at < 0 ? -bell[j] : bell[j];
        grid.re[at & (nodes - 1)] -= turn * im;
        grid.im[at & (nodes - 1)] += turn * re;
      }
      re *= ratio;
      im *= ratio;
    }
  }
}
