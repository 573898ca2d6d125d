package org.ruingrid.solvers.numerics;

import org.ruingrid.solvers.Estimate;

/** A probability that was estimated by counting. */
public final class Frequency {
  /** The normal quantile that leaves 0.01 % in the two tails. */
  public static final double NORMAL_QUANTILE = 3.890591886413094;

  private Frequency() {}

  /**
   * The observed share; its error reaches the farther end of Wilson's 99.99 % interval, and so is
   * not 0 when nothing was seen.
   */
  public static Estimate estimate(long hits, long trials) {
    return estimate(hits, trials, 1);
  }

  /** The same for trials of which {@code designEffect} are worth one independent trial. */
  public static Estimate estimate(long hits, long trials, double designEffect) {
    double share = (double) hits / trials;
    double spread = NORMAL_QUANTILE * NORMAL_QUANTILE * designEffect / trials;
    double halfWidth = Math.sqrt(spread * share * (1 - share) + spread * spread / 4);
    return new Estimate(share, (halfWidth + spread * Math.abs(0.5 - share)) / (1 + spread));
  }
}
