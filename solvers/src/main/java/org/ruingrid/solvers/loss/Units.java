package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.law.Atoms;

/**
 * Finds the lattices on which claim amounts lie: cents, whole thousands, or multiples of a limit.
 */
public final class Units {
  /** A few roundings: of the decimal, of a share, and of a deductible. */
  private static final double ROUNDING = 2e-15;

  /** The amounts from which a lattice for most of them is sought. */
  private static final int SEEDS = 6;

  private Units() {}

  /**
   * The largest unit, at least {@code finest}, that divides all ascending amounts; 0 if none does.
   */
  static double common(double[] amounts, double finest) {
    double top = amounts[amounts.length - 1];
    double parts = 1;
    for (int i = 0; i < amounts.length && parts > 0; i++) {
      parts = partsToHold(amounts[i] / top, parts, top / finest);
    }
    return parts > 0 ? top / parts : 0;
  }

  /**
   * The unit, at least {@code finest}, on whose multiples most of the mass above 0 lies; 0 if there
   * is none. A finer one is taken only for what it adds to a coarse one.
   */
  public static double dominant(Atoms all, double finest) {
    Atoms atoms = all.within(finest * (1 - ROUNDING), POSITIVE_INFINITY);
    int[] order = atoms.heaviest(256);
    double best = 0;
    double bestMass = 0;
    for (int seed = 0; seed < Math.min(SEEDS, order.length); seed++) {
      double anchor = atoms.position(order[seed < 2 ? seed : seed * order.length / SEEDS]);
      double parts = 1;
      double mass = 0;
      for (int index : order) {
        double needed = partsToHold(atoms.position(index) / anchor, parts, anchor / finest);
        parts = Math.max(parts, needed);
        mass += needed > 0 ? atoms.mass(index) : 0;
      }
      if (mass > bestMass) {
        best = anchor / parts;
        bestMass = mass;
      }
    }
    return best;
  }

  /** Whether an amount is a multiple of a unit, but for rounding. */
  public static boolean holds(double unit, double amount) {
    double multiple = amount / unit;
    return Math.abs(multiple - Math.rint(multiple)) <= 4 * ROUNDING * multiple;
  }

  /**
   * The least multiple of {@code parts} by which a ratio becomes whole, from its continued
   * fraction; 0 if that exceeds {@code most}.
   */
  private static double partsToHold(double ratio, double parts, double most) {
    double multiple = ratio * parts;
    double rest = multiple - Math.floor(multiple);
    double previous = 0;
    double current = 1;
    while (parts * current <= most) {
      double product = multiple * current;
      if (Math.abs(product - Math.rint(product)) <= ROUNDING * Math.max(product, parts * current)) {
        return parts * current;
      }
      double quotient = Math.floor(1 / rest);
      rest = 1 / rest - quotient;
      double next = quotient * current + previous;
      previous = current;
      current = next;
    }
    return 0;
  }
}
