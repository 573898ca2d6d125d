package org.ruingrid.solvers.loss;

import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * Sums of claims on a lattice, by the fast Fourier transform of their generating functions. These
 * are taken inside the unit circle, so that what lies beyond the lattice hardly wraps around: the
 * exponential tilting of Grübel and Hermesmeier.
 *
 * @param size the number of points, a power of two
 * @param damping the points lie at the radius e^(-damping)
 * @param low the first node that is wanted of a sum; its generating function is scaled to suit that
 * @param beyond a bound on the mass that lies beyond the points, and wraps around
 */
public record LatticeTransform(int size, double damping, long low, double beyond) {
  /** The natural logarithm of the factor by which damping suppresses that mass, at most. */
  private static final double MOST_DAMPING = 27;

  /** What wraps around need not be less than e to this power. */
  private static final double NEGLIGIBLE = -35;

  /** Values whose logarithm is below this are below all rounding. */
  public static final double VANISHING = -60;

  /** For a sum of which nothing is known. */
  public static LatticeTransform damped(int size) {
    return new LatticeTransform(size, MOST_DAMPING / size, 0, 1);
  }

  /**
   * For a sum of claims with a tail, which ends with a cap. Damping magnifies rounding, so there is
   * only as much as Chernoff's bound on the mass beyond calls for.
   */
  public static LatticeTransform suiting(ClaimCount count, double[] tail, int size, long low) {
    double[] positions = new double[tail.length];
    double[] masses = new double[tail.length];
    for (int k = 0; k < masses.length; k++) {
      positions[k] = k + 1;
      masses[k] = Math.max(0, tail[k] - (k + 1 < masses.length ? tail[k + 1] : 0));
    }
    PointMasses claims = new PointMasses(positions, masses);
    double beyond =
        claims.mass() == 0
            ? 0
            : Math.min(1, new Chernoff(count, 0, claims).tail((double) low + size));
    return new LatticeTransform(
        size, Elementary.clamp(Math.log(beyond) - NEGLIGIBLE, 0, MOST_DAMPING) / size, low, beyond);
  }

  /**
   * A bound on the error of any sum of the masses of so many nodes, given their {@link #rounding}.
   */
  public double error(double rounding, int nodes) {
    return rounding * Math.exp(damping * nodes) + beyond * Math.exp(-damping * size);
  }

  /** The generating function of some masses. */
  public Spectrum of(double[] masses) {
    Budget.checkpoint();
    return Spectrum.ofDamped(masses, damping, size);
  }

  /**
   * Returns E z^Y - 1 of a claim. It is z - 1 times the generating function of the tail, which does
   * not cancel near z = 1.
   *
   * @param tail P(Y > k), from k = {@code first} on; before 0, less 1
   * @param lost the chance of a claim that takes its period out of the sum
   */
  public Spectrum growth(double[] tail, int first, double lost) {
    Budget.checkpoint();
    Spectrum growth = new Spectrum(size);
    double ratio = Math.exp(-damping);
    double weight = 1;
    for (int k = 0; k < tail.length; k++) {
      // A fresh exponential now and then keeps the rounding of the products from growing.
      weight = k % 16 == 0 ? Math.exp(-damping * (first + k)) : weight * ratio;
      growth.add(first + k, weight * tail[k]);
    }
    growth.transform();
    double inset = -Math.expm1(-damping);
    for (int slot = 0; slot < size / 2; slot++) {
      Complex gap =
          new Complex(-inset - ratio * growth.pointGap(slot), ratio * growth.pointIm(slot));
      growth.set(slot, gap.times(growth.at(slot)).plus(-lost));
    }
    return growth;
  }

  /**
   * Turns the growth of a claim into the generating function of a sum of claims, and returns its
   * {@link #rounding}.
   *
   * @param claimMean in steps
   */
  public double compound(ClaimCount count, Spectrum growth, double claimMean) {
    double squares = 0;
    for (int slot = 0; slot < size / 2; slot++) {
      Complex u = growth.at(slot);
      Complex exponent = count.logPgf(u).plus(damping * low);
      Complex value = exponent.re() < VANISHING ? Complex.ZERO : exponent.exp();
      growth.set(slot, value);
      if (value.norm() > 0) {
        squares += squaredRounding(growth, slot, count.steepness(0, u) * claimMean);
      }
    }
    return inAll(squares);
  }

  /**
   * A bound on what rounding adds to any sum of the damped masses of a generating function.
   *
   * @param mean that of the sum in steps, by which the rounding of a claim is magnified
   */
  public double rounding(Spectrum sum, double mean) {
    double squares = 0;
    for (int slot = 0; slot < size / 2; slot++) {
      squares += squaredRounding(sum, slot, mean);
    }
    return inAll(squares);
  }

  private double squaredRounding(Spectrum sum, int slot, double mean) {
    double gap = Math.sqrt(damping * damping + 2 * sum.pointGap(slot));
    double share = mean + (1 + damping * low) / gap;
    return sum.at(slot).norm() * share * share;
  }

  /** The roundings of the levels of a transform, and of its points, are independent. */
  private double inAll(double squares) {
    return 0x1p-50 * (1 + Math.sqrt(squares * Integer.numberOfTrailingZeros(size)) / (size / 2.0));
  }

  /**
   * The masses of so many nodes from the lowest on. Undoing the damping magnifies their rounding.
   */
  public double[] invert(Spectrum sum, int nodes) {
    return sum.toUndamped(low, nodes, damping);
  }

  /** What is left of a total after each of some masses, by Kahan's sum. */
  public static double[] tail(double[] masses, double total) {
    double[] tail = new double[masses.length];
    double above = total;
    double lost = 0;
    for (int k = 0; k < tail.length; k++) {
      double term = -masses[k] - lost;
      tail[k] = above + term;
      lost = tail[k] - above - term;
      above = tail[k];
    }
    return tail;
  }
}
