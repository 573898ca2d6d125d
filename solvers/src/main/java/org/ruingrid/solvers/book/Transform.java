package org.ruingrid.solvers.book;

import java.util.List;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * Generating functions of laws on a mesh, taken inside the unit circle, so that what lies beyond
 * the mesh hardly wraps around.
 */
final class Transform {
  /** The natural logarithm of the factor by which that is suppressed. */
  private static final double DAMPING = 27;

  /** With more claims than this, the skewness that spreading adds matters too. */
  private static final double CROWD = 1000;

  private final Mesh mesh;
  private final int size;
  private final double damping;

  /** The expected claims of a period, in cells, by which rounding is magnified. */
  private double sensitivity;

  Transform(Mesh mesh) {
    this.mesh = mesh;
    size = Spectrum.sizeFor(3 * mesh.cells());
    damping = DAMPING / size;
  }

  Spectrum zero() {
    return new Spectrum(size);
  }

  Spectrum of(double[] masses) {
    Budget.checkpoint();
    return Spectrum.ofDamped(masses, damping, size);
  }

  /**
   * Whether so many claims are certain that their sum has no feature as narrow as a claim. The sum
   * must also lie some cells above 0, since a corrected claim reaches below it.
   */
  static boolean isCorrected(ClaimCount count, List<Source> sources, Mesh mesh) {
    return mesh.rounding() == Mesh.Rounding.SPREAD
        && count.isMixedPoisson()
        && count.logPgf(
                -sources.stream()
                        .mapToDouble(
                            source -> source.weight() * source.amount().layer(0, mesh.step()))
                        .sum()
                    / mesh.step())
            < -30;
  }

  /**
   * Returns the weighted sum of E z^Y - 1 over some claims. With many claims, what spreading adds
   * to their moments is taken out again, so that a step may be far wider than a claim.
   */
  Spectrum growth(ClaimCount count, List<Source> sources) {
    boolean isCorrected = isCorrected(count, sources, mesh);
    double[] tail = new double[mesh.cells()];
    double excess = 0;
    double cubic = 0;
    for (Source source : sources) {
      double[] own = mesh.tail(source.amount());
      Matrices.addScaled(tail, source.weight(), own);
      excess += isCorrected ? source.weight() * source.excess(own, mesh.step()) : 0;
      cubic +=
          isCorrected && count.mean() > CROWD
              ? source.weight() * source.cubicExcess(own, mesh.step())
              : 0;
    }
    sensitivity += count.mean() * Matrices.sum(tail);
    // The corrections are (z - 1)² / z and (z - 1)³ (z + 1) / 2z², here divided by z - 1.
    tail[0] += cubic / 12 - excess / 2;
    tail[1] -= cubic / 12;
    double back = excess / 2 + cubic / 12;
    double twiceBack = -cubic / 12;
    Spectrum growth = of(tail);
    double radius = Math.exp(-damping);
    double inset = -Math.expm1(-damping);
    for (int slot = 0; slot < size / 2; slot++) {
      // z - 1 times the tail's generating function, which does not cancel near z = 1.
      double gapRe = -inset - radius * growth.pointGap(slot);
      double gapIm = radius * growth.pointIm(slot);
      double inverseRe = growth.pointRe(slot) / radius;
      double inverseIm = -growth.pointIm(slot) / radius;
      double re =
          growth.re[slot]
              + back * inverseRe
              + twiceBack * (inverseRe * inverseRe - inverseIm * inverseIm);
      double im = growth.im[slot] + back * inverseIm + twiceBack * 2 * inverseRe * inverseIm;
      growth.re[slot] = gapRe * re - gapIm * im;
      growth.im[slot] = gapRe * im + gapIm * re;
    }
    return growth;
  }

  /** Turns the growth of a claim into the generating function of a sum of claims. */
  static void compound(ClaimCount count, Spectrum growth) {
    double least = count.isPoisson() ? -60 / count.mean() : Double.NEGATIVE_INFINITY;
    for (int slot = 0; slot < growth.re.length; slot++) {
      set(
          growth,
          slot,
          growth.re[slot] < least ? Complex.ZERO : exp(count.logPgf(at(growth, slot))));
    }
  }

  static Complex exp(Complex exponent) {
    return exponent.re() < -60 ? Complex.ZERO : exponent.exp();
  }

  static Complex at(Spectrum spectrum, int slot) {
    return new Complex(spectrum.re[slot], spectrum.im[slot]);
  }

  static void set(Spectrum spectrum, int slot, Complex value) {
    spectrum.re[slot] = value.re();
    spectrum.im[slot] = value.im();
  }

  static void multiply(Spectrum target, Spectrum factor) {
    for (int slot = 0; slot < target.re.length; slot++) {
      double re = target.re[slot] * factor.re[slot] - target.im[slot] * factor.im[slot];
      target.im[slot] = target.re[slot] * factor.im[slot] + target.im[slot] * factor.re[slot];
      target.re[slot] = re;
    }
  }

  static void add(Spectrum target, Spectrum term) {
    Matrices.addScaled(target.re, 1, term.re);
    Matrices.addScaled(target.im, 1, term.im);
  }

  /**
   * Turns a generating function back into masses; {@code extraError} is what the caller has left
   * out.
   */
  Mesh.Masses invert(Spectrum sum, double extraError) {
    double squares = 0;
    double inset = damping * damping;
    for (int slot = 0; slot < size / 2; slot++) {
      double norm = sum.re[slot] * sum.re[slot] + sum.im[slot] * sum.im[slot];
      if (norm > 0) {
        squares += 2 * norm * (sensitivity * sensitivity + 1 / (inset + 2 * sum.pointGap(slot)));
      }
    }
    double[] masses = sum.toUndamped(0, mesh.cells(), damping);
    // The roundings of the levels of a transform, and of its points, are independent.
    double rounding =
        0x1p-50 * (1 + Math.sqrt(squares * Integer.numberOfTrailingZeros(size)) / (size / 2.0));
    double beyond = Elementary.clamp(1 - Matrices.sum(masses), 0, 1);
    return new Mesh.Masses(
        masses,
        rounding * Math.exp(damping * mesh.cells()) + beyond * Math.exp(-DAMPING) + extraError);
  }
}
