package org.ruingrid.solvers.classical;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.loss.ClaimTransform;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.FilteredSum;
import org.ruingrid.solvers.ruin.Bromwich;
import org.ruingrid.solvers.ruin.Inversions;
import org.ruingrid.solvers.ruin.MeshCurve;

/**
 * Ultimate ruin from Pollaczek and Khinchine's transform. It serves capitals of hundreds of claims
 * or more, as a thin loading or a heavy tail asks for, where no lattice resolves single claims.
 * Round claims leave a ripple near 0, but that dies out exponentially with the number of claims.
 *
 * @param diffusion half the variance of the Brownian term
 */
record UltimateTransform(Portfolio portfolio, double diffusion) implements Inversions.Transform {
  private static final double FAR = 100;
  private static final int MOST_TERMS = 1 << 14;

  boolean suits(double capital) {
    return !portfolio.isClaimFree() && capital > FAR * portfolio.claim().scale();
  }

  /** Beyond the cap e^(-sy) has vanished, and a claim counts by its mean alone. */
  private static double cap(Bromwich line) {
    return 40 / line.point(0).re();
  }

  @Override
  public boolean affords(Bromwich line, int terms) {
    return terms <= MOST_TERMS
        && Inversions.affords(new ClaimTransform(portfolio.claim(), cap(line)), line, terms);
  }

  @Override
  public MeshCurve curve(Bromwich line, int terms) {
    ClaimTransform claim = new ClaimTransform(portfolio.claim(), cap(line));
    double beyond = portfolio.claim().stopLoss(cap(line));
    double profit = portfolio.expectedProfit();
    double[] re = new double[terms];
    double[] im = new double[terms];
    double moduli = 0;
    for (int k = 0; k < terms; k++) {
      Complex s = line.point(k);
      Complex unpaid =
          claim.unpaid(s).plus(beyond).times(portfolio.claimRate()).plus(s.times(diffusion));
      Complex value = unpaid.over(unpaid.plus(profit)).over(s);
      re[k] = value.re();
      im[k] = value.im();
      moduli += value.abs();
    }
    FilteredSum values = new FilteredSum(re, im);
    double rounding = 2 * ClaimTransform.ROUNDING * moduli;
    // The profit is a difference, and its rounding moves the whole curve alike.
    double share = 32 * claim.misfit() * portfolio.premium() / profit;
    double nearest = Math.max(line.nearest(terms), FAR / 2 * portfolio.claim().scale());
    return new MeshCurve(
        x -> x < nearest ? 1 : line.invert(values, x).value(),
        x -> {
          Estimate ruin = line.invert(values, x);
          return x < nearest
              ? 1
              : ruin.error() + line.scale(x) * rounding + share * Math.abs(ruin.value());
        },
        0);
  }
}
