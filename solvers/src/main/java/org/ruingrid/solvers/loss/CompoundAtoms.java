package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * The atoms of a sum of a random number of claims: those periods in which every claim falls on an
 * atom of its law.
 *
 * @param claimAtoms the atoms of a claim, given that it is positive
 * @param weights the probabilities of 0, 1, 2, … positive claims, as far as their sums are listed
 *     in {@code exact}
 * @param largestOther the largest atom that more claims than that make
 */
record CompoundAtoms(Atoms claimAtoms, double[] weights, Atoms exact, double largestOther) {
  static final CompoundAtoms NONE = new CompoundAtoms(Atoms.NONE, new double[0], Atoms.NONE, 0);

  private static final double NEGLIGIBLE = 1e-11;
  private static final int MOST_CLAIMS = 1000;
  private static final int MOST_PAIRS = 500_000;

  static CompoundAtoms of(Atoms all, double positive, ClaimCount claims) {
    ClaimCount count = new ClaimCount(claims.mean() * positive, claims.size());
    Atoms atoms = all.within(0, POSITIVE_INFINITY);
    if (positive < 1) {
      atoms = atoms.map(y -> y, 1 / positive);
    }
    double largest = largestFrom(0, atoms, count);
    if (largest < NEGLIGIBLE) {
      return new CompoundAtoms(Atoms.NONE, new double[0], Atoms.NONE, largest);
    }
    double tie = atoms.size() == 0 ? 0 : 1e-13 * atoms.position(atoms.size() - 1);
    double[] weights = new double[MOST_CLAIMS];
    Atoms exact = Atoms.NONE;
    Atoms sums = Atoms.single(0, 1);
    double logWeight = count.logPgf(-1);
    double pairs = 0;
    int k = 0;
    while (true) {
      weights[k] = Math.exp(logWeight);
      exact = exact.plus(sums.map(y -> y, weights[k]));
      logWeight += Math.log(count.slope(k++, -1) / k);
      pairs += (double) sums.size() * atoms.size() + exact.size();
      boolean isSpent = k > count.mean() && Math.exp(logWeight) * sums.totalMass() < 1e-16;
      if (atoms.size() == 0 || isSpent || k == MOST_CLAIMS || (k > 1 && pairs > MOST_PAIRS)) {
        break;
      }
      sums = sums.convolve(atoms, tie * k);
    }
    return new CompoundAtoms(atoms, Arrays.copyOf(weights, k), exact, largestFrom(k, atoms, count));
  }

  /**
   * The most likely single outcome with {@code fewest} claims or more. Its multinomial counts grow
   * greedily, a claim at a time.
   */
  private static double largestFrom(int fewest, Atoms atoms, ClaimCount count) {
    double logWeight = count.logPgf(-1);
    double largest = fewest == 0 ? Math.exp(logWeight) : 0;
    double[] shares = new double[atoms.size()];
    for (int j = 0; j < shares.length; j++) {
      shares[j] = atoms.mass(j);
    }
    double likeliest = 1;
    for (int k = 1; shares.length > 0 && k < 1e6; k++) {
      int best = 0;
      for (int j = 1; j < shares.length; j++) {
        if (shares[j] > shares[best]) {
          best = j;
        }
      }
      likeliest *= k * shares[best];
      shares[best] = 1 / (1 / shares[best] + 1 / atoms.mass(best));
      logWeight += Math.log(count.slope(k - 1, -1) / k);
      if (k >= fewest) {
        largest = Math.max(largest, likeliest * Math.exp(logWeight));
      }
      if (likeliest < NEGLIGIBLE / 100 || (k > count.mean() && logWeight < -40)) {
        return Math.max(largest, k > count.mean() ? 0 : likeliest);
      }
    }
    return shares.length == 0 ? largest : Math.max(largest, likeliest);
  }

  /** Whether the sum has no atom worth tracking. */
  boolean isSmooth() {
    return weights.length == 0;
  }

  /**
   * Removes the lattice's blurred image of the exact atoms from a generating function that was
   * scaled by e^(damping * low).
   */
  void subtractFrom(Spectrum sum, double step, int cells, double damping, long low) {
    if (isSmooth()) {
      return;
    }
    double[] masses = new double[cells];
    double[] tail = Lattice.tail(claimAtoms, 0, step, cells);
    for (int k = 0; k < cells; k++) {
      masses[k] = (k == 0 ? claimAtoms.totalMass() : tail[k - 1]) - tail[k];
    }
    Spectrum claim = Spectrum.ofDamped(masses, damping, sum.size());
    double scale = Math.exp(damping * low);
    for (int slot = 0; slot < sum.re.length; slot++) {
      double re = 0;
      double im = 0;
      for (int k = weights.length - 1; k >= 0; k--) {
        double nextRe = re * claim.re[slot] - im * claim.im[slot] + weights[k];
        im = re * claim.im[slot] + im * claim.re[slot];
        re = nextRe;
      }
      sum.re[slot] -= scale * re;
      sum.im[slot] -= scale * im;
    }
  }
}
