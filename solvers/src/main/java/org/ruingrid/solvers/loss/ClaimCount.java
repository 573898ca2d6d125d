package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Complex;

/**
 * A negative binomial number of claims N, with variance mean + mean² / size. An infinite size is
 * the Poisson law, and minus a whole number is the binomial law of so many trials. G(z) = E z^N is
 * always written in u = z - 1, which keeps its digits near z = 1.
 */
public record ClaimCount(double mean, double size) {
  /**
   * G is the power of a base that is 0 where a fixed count has no claim. Raising the base to this
   * changes no digit, and keeps the logarithms and the quotients of derivatives finite.
   */
  private static final double LEAST_BASE = 0x1p-70;

  public ClaimCount {
    check(mean, size);
  }

  /** Throws {@link IllegalArgumentException} unless there is such a count. */
  public static void check(double mean, double size) {
    Require.nonNegative("mean", mean);
    Require.that(
        size > 0 || (size < 0 && size == Math.rint(size) && mean <= -size),
        "size must be positive");
  }

  public static ClaimCount poisson(double mean) {
    return new ClaimCount(mean, POSITIVE_INFINITY);
  }

  /** A fixed number of claims has a probability of 1. */
  public static ClaimCount binomial(int trials, double probability) {
    Require.that(trials >= 0, "size must not be negative");
    Require.between("probability", probability, 0, 1);
    return trials == 0 ? poisson(0) : new ClaimCount(trials * probability, -trials);
  }

  /** Whether it is Poisson or negative binomial. */
  public boolean isMixedPoisson() {
    return size > 0;
  }

  /** The count of those claims that have a property of the given chance. */
  public ClaimCount thinned(double chance) {
    return new ClaimCount(mean * chance, size);
  }

  /** The count, given that no claim has a property of the given chance. */
  public ClaimCount givenNone(double chance) {
    return new ClaimCount(
        Math.min(slope(0, -chance) * (1 - chance), size < 0 ? -size : POSITIVE_INFINITY), size);
  }

  /** The variance of a sum of so many claims; it may be infinite. */
  public double varianceOfSum(Law claim) {
    double square = claim.secondMoment();
    return square == POSITIVE_INFINITY
        ? square
        : Math.max(0, mean * (square + mean / size * claim.mean() * claim.mean()));
  }

  /** The largest sum of so many claims. Only a binomial count has one above 0. */
  public double largestSum(Law claim) {
    return mean == 0 || claim.maximum() == 0
        ? 0
        : size > 0 ? POSITIVE_INFINITY : Decimals.product(-size, claim.maximum());
  }

  /** The numbers whose probability exceeds a least one, with their probabilities. */
  public NavigableMap<Integer, Double> likelyValues(double least) {
    NavigableMap<Integer, Double> chances = new TreeMap<>();
    Require.that(mean < 1e9, "there are too many claims to count");
    // The ratios of neighbours run out from the mean in both directions, and the sum then sets the
    // scale.
    int centre = (int) Math.rint(mean);
    double negligible = Math.min(least, 1e-16) / 1000;
    chances.put(centre, 1.0);
    double chance = 1;
    for (int k = centre; chance > negligible && variance() > 0; k++) {
      Budget.reserveDoubles(12.0 * chances.size(), "the numbers of claims");
      chance *= slope(k, -1) / (k + 1);
      chances.put(k + 1, chance);
    }
    chance = 1;
    for (int k = centre; chance > negligible && variance() > 0 && k > 0; k--) {
      chance *= k / slope(k - 1, -1);
      chances.put(k - 1, chance);
    }
    double sum = chances.values().stream().mapToDouble(each -> each).sum();
    chances.replaceAll((number, each) -> each / sum);
    chances.values().removeIf(each -> !(each > least));
    return chances;
  }

  public boolean isPoisson() {
    return size == POSITIVE_INFINITY;
  }

  public double variance() {
    return mean * (1 + mean / size);
  }

  /** Returns ln G(1 + u), which is infinite from the pole on. */
  public double logPgf(double u) {
    if (isPoisson() || mean == 0) {
      return mean == 0 ? 0 : mean * u;
    }
    if (size < 0) {
      return -size * (base(u) < 0.5 ? Math.log(base(u)) : Math.log1p(-mean * u / size));
    }
    return mean * u < size ? -size * Math.log1p(-mean * u / size) : POSITIVE_INFINITY;
  }

  /** G is this to the power of minus the size. */
  private double base(double u) {
    return size < 0 ? Math.max(LEAST_BASE, 1 - mean * u / size) : 1 - mean * u / size;
  }

  private Complex base(Complex u) {
    Complex base = u.times(-mean / size).plus(1);
    return base.norm() < LEAST_BASE * LEAST_BASE ? new Complex(LEAST_BASE, 0) : base;
  }

  public Complex logPgf(Complex u) {
    if (isPoisson()) {
      return u.times(mean);
    }
    Complex base = base(u);
    Complex log =
        base.norm() < 0.25
            ? new Complex(Math.log(base.norm()) / 2, Math.atan2(base.im(), base.re()))
            : u.times(-mean / size).log1p();
    return log.times(-size);
  }

  /**
   * Returns the real v at which G(1 + v) bounds |G(1 + u)|, and so for each derivative, where 1 + u
   * is a chance {@code zero} plus a transform. A mixed Poisson count has |G(z)| at most G(Re z); a
   * binomial one minds the phase only as far as it has trials without a claim.
   *
   * @param top what u would be if the transform were its own modulus
   * @param deficit how far the real part of the transform falls short of that
   */
  double bounding(double top, double deficit, double zero) {
    if (size > 0) {
      return top - deficit;
    }
    double p = -mean / size;
    double square = Math.max(0, base(top) * base(top) - 2 * base(zero - 1) * p * deficit);
    return top - (base(top) - Math.sqrt(square)) / p;
  }

  /** The deficit at which {@link #bounding} gives v. */
  double deficitFor(double top, double v, double zero) {
    return size > 0 ? top - v : (top - v) * (base(top) + base(v)) / (2 * base(zero - 1));
  }

  /** Returns the u at which {@link #logPgf} takes a value. */
  double logPgfInverse(double value) {
    return (isPoisson() ? value : -size * Math.expm1(-value / size)) / mean;
  }

  /**
   * Returns the quotient of the derivatives of G of {@code order + 1} and {@code order}, at 1 + u.
   */
  public double slope(int order, double u) {
    return mean * Math.max(0, 1 + order / size) / base(u);
  }

  /** Returns G' / G at 1 + u. */
  Complex slope(Complex u) {
    Complex atOne = new Complex(mean, 0);
    return isPoisson() ? atOne : atOne.over(base(u));
  }

  /**
   * A bound on the modulus of the quotient of two derivatives, as in {@link #slope(int, double)}.
   */
  double steepness(int order, Complex u) {
    return size > 0 ? slope(order, u.re()) : mean / base(u).abs();
  }

  /**
   * The count whose generating function is G' / mean: the other claims, given that there is one.
   */
  public ClaimCount others() {
    return size == -1
        ? poisson(0)
        : new ClaimCount(size < 0 ? mean / size * (size + 1) : slope(1, 0), size + 1);
  }
}
