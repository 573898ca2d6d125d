package org.ruingrid.solvers.control;

import java.util.function.DoubleUnaryOperator;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.GaussRule;

/**
 * What the insurer pays of one claim under one action: nothing up to a franchise, else a share of
 * it up to a cap; but all of it if the reinsurer defaults.
 */
final class KeptClaim {
  private final Law law;
  private final StopLossTable table;
  private final double share;
  private final double inverseShare;
  private final double franchise;
  private final double cap;
  private final double defaultProbability;
  private final double aboveFranchise;
  private final double aboveCap;

  KeptClaim(
      Law law,
      StopLossTable table,
      double share,
      double franchise,
      double cap,
      double defaultProbability) {
    this.law = law;
    this.table = table;
    this.share = share;
    this.franchise = franchise;
    this.cap = share == 0 ? 0 : cap;
    this.defaultProbability = defaultProbability;
    inverseShare = 1 / share;
    aboveFranchise = franchise > 0 ? law.survival(franchise) : 0;
    aboveCap = this.cap < POSITIVE_INFINITY ? table.at(this.cap) : 0;
  }

  double stopLoss(double y) {
    double kept =
        y >= cap
            ? 0
            : y < franchise
                ? table.at(franchise) + (franchise - y) * aboveFranchise
                : share * (table.at(y * inverseShare) - aboveCap);
    return defaultProbability == 0 ? kept : kept + defaultProbability * (table.at(y) - kept);
  }

  /**
   * The survival function at y; the claim's own is averaged from {@code below} under y to {@code
   * above} over it, if those are not 0.
   */
  double survival(double y, double below, double above) {
    double kept =
        y >= cap
            ? 0
            : y < franchise
                ? aboveFranchise
                : averaged(y * inverseShare, below * inverseShare, above * inverseShare);
    return defaultProbability == 0
        ? kept
        : kept + defaultProbability * (averaged(y, below, above) - kept);
  }

  private double averaged(double y, double below, double above) {
    // A share chosen so that an atom just fits must not miss it by rounding.
    return below + above == 0
        ? law.survival(y * (1 + 1e-14))
        : (table.at(y - below) - table.at(y + above)) / (below + above);
  }

  /** Where the action itself puts a kink into the stop loss. */
  double kink() {
    return franchise > 0 ? franchise : cap;
  }

  /**
   * The integral of y (width - y) S(y) over a first cell: what a bend in the function that S weighs
   * changes.
   */
  double bendWeight(double width) {
    return integral(y -> (width - 2 * y) * stopLoss(y), 0, width);
  }

  /** The integral of (width / 2 - y) S(y) over a first cell: how far S crowds towards 0. */
  double skew(double width) {
    return width * ((stopLoss(0) + stopLoss(width)) / 2 - averageStopLoss(0, width));
  }

  /** The average of the stop loss over a cell, which may be far wider than the claims. */
  double averageStopLoss(double from, double to) {
    return integral(this::stopLoss, from, to) / (to - from);
  }

  /** The panels shrink towards 0, down to the size of the claims, and one ends at the kink. */
  private double integral(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    double high = to;
    double smallest = Math.max(share * law.scale() / 4, 1e-13 * to);
    while (high > from) {
      double low = high > smallest ? Math.max(from, high / 4) : from;
      low = kink() > low && kink() < high ? kink() : low;
      // Where the stop loss falls by orders of magnitude, its integral is all that is left of the claim.
      boolean isSteep = high - low > smallest / 2;
      sum += stopLoss(low) == 0 ? 0 : (isSteep ? GaussRule.TEN : GaussRule.FOUR).integrate(function, low, high);
      high = low;
    }
    return sum;
  }
}
