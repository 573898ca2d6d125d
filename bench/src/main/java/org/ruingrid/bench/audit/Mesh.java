package org.ruingrid.bench.audit;

import java.util.Arrays;

/**
 * The start of a loss's law on a lattice, and the moments of the whole. A density is spread on the
 * nodes so as to keep its mean, so the masses up to a node give the distribution function half a
 * step further on.
 *
 * @param piece the steps between the places where the loss may have an atom; 1 if it has no density
 */
record Mesh(double step, int piece, double[] masses, double mean, double variance) {
  private static final int POINTS = 4;

  /** The law of a function of the loss, which must be linear beyond the masses. */
  Mesh map(Piecewise function, int cells) {
    if (function.equals(Piecewise.IDENTITY)) {
      return new Mesh(step, piece, Arrays.copyOf(masses, cells), mean, variance);
    }
    double slope = function.lastSlope();
    double offset = function.at(function.lastKnot()) - slope * function.lastKnot();
    double[] mapped = new double[cells];
    double first = offset + (slope == 0 ? 0 : slope * mean);
    double second = first * first + (slope == 0 ? 0 : slope * slope * variance);
    double rest = 1;
    for (int k = 0; k < masses.length; k++) {
      double value = function.at(k * step);
      double linear = offset + slope * k * step;
      if (k * step < function.lastKnot()) {
        first += masses[k] * (value - linear);
        second += masses[k] * (value * value - linear * linear);
      }
      spread(mapped, value, masses[k]);
      rest -= masses[k];
    }
    if (slope == 0) {
      spread(mapped, offset, rest);
    }
    return new Mesh(step, piece, mapped, first, second - first * first);
  }

  private void spread(double[] onto, double amount, double mass) {
    int node = (int) Math.floor(amount / step + 1e-7);
    double part = amount / step - node < 1e-7 ? 0 : amount / step - node;
    if (node < onto.length) {
      onto[node] += (1 - part) * mass;
    }
    if (node + 1 < onto.length) {
      onto[node + 1] += part * mass;
    }
  }

  boolean reaches(double amount) {
    return amount / step < masses.length - 2 * POINTS;
  }

  /**
   * The masses of some law on this lattice that lie at or below an amount. Those near it are
   * weighted so that their sum interpolates the distribution function, never across an atom.
   */
  double[] upTo(double[] law, double amount, double hair) {
    int node = (int) Math.floor((amount + hair) / step);
    if (piece == 1 || node < 0) {
      return Arrays.copyOf(law, Math.max(0, node + 1));
    }
    int start = node / piece * piece;
    int first = Math.max(start, Math.min(start + piece - POINTS, node - 1));
    double[] kept = Arrays.copyOf(law, first + POINTS);
    double weight = 0;
    for (int j = POINTS - 1; j > 0; j--) {
      double lagrange = 1;
      for (int k = 0; k < POINTS; k++) {
        lagrange *= k == j ? 1 : (amount / step - 0.5 - first - k) / (j - k);
      }
      weight += lagrange;
      kept[first + j] *= weight;
    }
    return kept;
  }

  /** E max(L - amount, 0). */
  double excess(double amount) {
    double shortfall = 0;
    for (int k = 0; k * step < amount; k++) {
      shortfall += masses[k] * (amount - k * step);
    }
    return mean - amount + shortfall;
  }

  /** The first node that is exceeded with at most this chance; the number of nodes if none is. */
  int quantile(double exceedance) {
    double left = 1;
    for (int node = 0; node < masses.length; node++) {
      left -= masses[node];
      if (left <= exceedance + 1e-10) {
        return node;
      }
    }
    return masses.length;
  }
}
