package org.ruingrid.solvers.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * The sum over atoms of mass (e^(sy) - 1), for all s up to a modulus. Neighbouring atoms turn
 * together there, so a few moments about their mean stand for thousands of them.
 */
final class AtomClusters {
  /** With |s (y - centre)| at most 1, the terms after these are below the rounding. */
  private static final int TERMS = 19;

  /**
   * Neighbouring atoms.
   *
   * @param moments the coefficients of the transform about the centre, in powers of s / reach
   */
  private record Cluster(double centre, double[] moments) {}

  private final List<Cluster> clusters = new ArrayList<>();
  private final double reach;

  AtomClusters(PointMasses atoms, double reach) {
    this.reach = reach;
    for (int first = 0; first < atoms.size(); ) {
      int end = end(atoms, first, reach);
      clusters.add(cluster(atoms, first, end));
      first = end;
    }
  }

  private static int end(PointMasses atoms, int first, double reach) {
    return Math.max(
        first + 1, Elementary.countAtMost(atoms.positions, atoms.positions[first] + 1 / reach));
  }

  /** Whether the clusters are so few that they cost less than their atoms. */
  static boolean suits(PointMasses atoms, double reach) {
    int left = atoms.size() / 12;
    for (int first = 0; first < atoms.size() && left >= 0; left--) {
      first = end(atoms, first, reach);
    }
    return left > 0;
  }

  private Cluster cluster(PointMasses atoms, int first, int end) {
    double[] moments = new double[end == first + 1 ? 1 : TERMS];
    double[] terms = Arrays.copyOfRange(atoms.masses, first, end);
    double[] offsets = Arrays.copyOfRange(atoms.positions, first, end);
    moments[0] = Matrices.sum(terms);
    double centre = moments.length == 1 ? offsets[0] : Matrices.dot(terms, offsets) / moments[0];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = (offsets[i] - centre) * reach;
    }
    double factorial = 1;
    for (int n = 1; n < moments.length; n++) {
      factorial *= n;
      moments[n] = Matrices.dot(terms, offsets) / factorial;
      for (int i = 0; i < terms.length; i++) {
        terms[i] *= offsets[i];
      }
    }
    return new Cluster(centre, moments);
  }

  /** The largest modulus of s. */
  double reach() {
    return reach;
  }

  /** Fills the values from point {@code first} on. They keep their relative accuracy near s = 0. */
  void fill(Contour contour, int first, double[] re, double[] im) {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    double[] frequencies = new double[re.length];
    Arrays.setAll(frequencies, j -> contour.frequency(first + j) / reach);
    double[] seriesRe = new double[re.length];
    double[] seriesIm = new double[re.length];
    for (Cluster cluster : clusters) {
      PowerSeries.beyondConstant(
          cluster.moments, contour.tilt() / reach, frequencies, re.length, seriesRe, seriesIm);
      double exponent = contour.tilt() * cluster.centre;
      double share = cluster.centre / contour.period();
      Complex step = new Complex(0, 2 * Math.PI * Complex.fractionOfProduct(1, share)).expm1();
      double shiftRe = 0;
      double shiftIm = 0;
      for (int j = 0; j < re.length; j++) {
        // A fresh angle now and then keeps the rounding of the products from growing.
        if (j % 8 == 0) {
          double angle = 2 * Math.PI * Complex.fractionOfProduct(first + j + 0.5, share);
          Complex shift = new Complex(exponent, angle).expm1();
          shiftRe = shift.re();
          shiftIm = shift.im();
        } else {
          double before = 1 + shiftRe;
          shiftRe += before * step.re() - shiftIm * step.im();
          shiftIm += before * step.im() + shiftIm * step.re();
        }
        double whole = cluster.moments[0] + seriesRe[j];
        re[j] += shiftRe * whole - shiftIm * seriesIm[j] + seriesRe[j];
        im[j] += shiftRe * seriesIm[j] + shiftIm * whole + seriesIm[j];
      }
    }
  }
}
