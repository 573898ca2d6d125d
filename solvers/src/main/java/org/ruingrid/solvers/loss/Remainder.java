package org.ruingrid.solvers.loss;

import org.ruingrid.solvers.numerics.Complex;

/**
 * The periods whose claims are all 0, of a base kind or of an extra kind, and in which at least
 * {@code fewest} claims, 1 or 2, are extra. Those with fewer hold the sharpest features of the law,
 * and are counted exactly elsewhere.
 *
 * <p>With b and e the transforms of the two kinds, this one's is G(b + e) - G(b) - e G'(b), without
 * the last term if {@code fewest} is 1. Its methods take each kind's {@link Measure#growth}.
 *
 * @param lost the chance that a claim is of neither kind, and not 0
 */
record Remainder(ClaimCount count, double lost, Measure base, Measure extra, int fewest) {
  /** Terms that are this far below the whole transform, in logarithms, are below its rounding. */
  private static final double VANISHING = 45;

  /**
   * One value of the transform.
   *
   * @param sensitivity a bound on its derivative by either growth
   * @param size the sum of the moduli of its terms
   */
  record Value(Complex value, double sensitivity, double size) {}

  double mass() {
    double without = -lost - extra.mass();
    return pgf(-lost, 0)
        - pgf(without, 0) * (1 + (fewest == 1 ? 0 : count.slope(0, without) * extra.mass()));
  }

  double firstMoment() {
    double without = -lost - extra.mass();
    double baseMean = base.stopLoss(0);
    double extraMean = extra.stopLoss(0);
    double slope = pgf(without, 0) * count.slope(0, without);
    return pgf(-lost, 0) * count.slope(0, -lost) * (baseMean + extraMean)
        - slope * baseMean
        - (fewest == 1
            ? 0
            : slope * (extraMean + extra.mass() * count.slope(1, without) * baseMean));
  }

  /**
   * ln G(b + e), by which callers divide the transform so that it neither overflows nor vanishes.
   */
  double logSize(double baseGrowth, double extraGrowth) {
    return count.logPgf(baseGrowth + extraGrowth - lost);
  }

  private double pgf(double u, double logSize) {
    return Math.exp(count.logPgf(u) - logSize);
  }

  Value at(Complex baseGrowth, Complex extraGrowth, double logSize) {
    Complex all = baseGrowth.plus(extraGrowth).plus(-lost);
    Complex without = baseGrowth.plus(-lost - extra.mass());
    Complex value = count.logPgf(all).plus(-logSize).exp();
    double size = value.abs();
    double slope = count.steepness(0, all);
    if (count.isPoisson() && count.logPgf(without.re()) - logSize < -2 * VANISHING) {
      return new Value(value, slope * size, size);
    }
    Complex few = count.logPgf(without).plus(-logSize).exp();
    double fewSize = few.abs();
    if (fewest == 2) {
      Complex one = count.slope(without).times(extraGrowth.plus(extra.mass()));
      few = few.times(one.plus(1));
      fewSize *= 1 + one.abs();
    }
    return new Value(
        value.minus(few), slope * size + 2 * count.steepness(1, without) * fewSize, size + fewSize);
  }

  /** The chance of a claim of 0. */
  double zero() {
    return Math.max(0, 1 - lost - base.mass() - extra.mass());
  }

  /**
   * A bound on the modulus of the transform.
   *
   * @param baseGrowth the growth of the base at the frequency 0
   * @param baseDeficit how far its real part has surely fallen since
   * @param extraModulus a bound on the modulus of e
   * @param extraDeficit how far the real part of e is surely below that
   */
  double bound(
      double logSize,
      double baseGrowth,
      double baseDeficit,
      double extraModulus,
      double extraDeficit) {
    double top = baseGrowth - lost - extra.mass();
    double without = count.bounding(top, baseDeficit, zero());
    double none = pgf(without, logSize);
    double one = fewest == 1 ? 0 : none * count.slope(0, without) * extraModulus;
    double rise = count.logPgf(without + extraModulus) - count.logPgf(without);
    // For a small e the difference cancels, and Taylor's remainder takes its place.
    double series =
        rise < 1e-4
            ? pgf(without + extraModulus, logSize)
                * count.slope(0, without + extraModulus)
                * extraModulus
                * (fewest == 1 ? 1 : count.slope(1, without + extraModulus) * extraModulus / 2)
            : pgf(without + extraModulus, logSize) - none - one;
    double all = count.bounding(top + extraModulus, baseDeficit + extraDeficit, zero());
    return Math.max(0, Math.min(series, pgf(all, logSize) + none + one));
  }
}
