package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.numerics.Complex;

/**
 * A negative binomial number of claims N, with variance mean + mean² / size. An infinite size is
 * the Poisson law. G(z) = E z^N is always written in u = z - 1, which keeps its digits near z = 1.
 */
public record ClaimCount(double mean, double size) {
  public ClaimCount {
    Require.nonNegative("mean", mean);
    Require.that(size > 0, "size must be positive");
  }

  public static ClaimCount poisson(double mean) {
    return new ClaimCount(mean, POSITIVE_INFINITY);
  }

  public boolean isPoisson() {
    return size == POSITIVE_INFINITY;
  }

  public double variance() {
    return mean + mean * mean / size;
  }

  /** Returns ln G(1 + u), which is infinite from the pole on. */
  public double logPgf(double u) {
    if (isPoisson() || mean == 0) {
      return mean == 0 ? 0 : mean * u;
    }
    return mean * u < size ? -size * Math.log1p(-mean * u / size) : POSITIVE_INFINITY;
  }

  public Complex logPgf(Complex u) {
    return isPoisson() ? u.times(mean) : u.times(-mean / size).log1p().times(-size);
  }

  /** Returns the u at which {@link #logPgf} takes a value. */
  double logPgfInverse(double value) {
    return (isPoisson() ? value : -size * Math.expm1(-value / size)) / mean;
  }

  /**
   * Returns the quotient of the derivatives of G of {@code order + 1} and {@code order}, at 1 + u.
   */
  double slope(int order, double u) {
    return mean * (1 + order / size) / (1 - mean * u / size);
  }

  /** Returns G' / G at 1 + u. */
  Complex slope(Complex u) {
    Complex atOne = new Complex(mean, 0);
    return isPoisson() ? atOne : atOne.over(u.times(-mean / size).plus(1));
  }

  /**
   * The count whose generating function is G' / mean: the other claims, given that there is one.
   */
  ClaimCount others() {
    return new ClaimCount(slope(1, 0), size + 1);
  }
}
