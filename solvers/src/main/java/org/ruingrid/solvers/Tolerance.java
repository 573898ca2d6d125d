package org.ruingrid.solvers;

/**
 * The accuracy asked of a solver: an error of at most {@code relative} times the value, plus {@link
 * #ABSOLUTE}.
 */
public record Tolerance(double relative) {
  public static final double ABSOLUTE = 1e-10;

  /** Solvers stop a little inside the tolerance, so that printing may round the error up. */
  private static final double MARGIN = 0.85;

  public Tolerance {
    Require.positive("tolerance", relative);
  }

  public boolean isMetBy(Estimate estimate) {
    return estimate.error() <= allowance(estimate.value());
  }

  /** Whether a solver may stop refining. */
  public boolean isSettledBy(Estimate estimate) {
    return estimate.error() <= MARGIN * allowance(estimate.value());
  }

  /** Whether a solver that owes small values their relative accuracy may stop refining. */
  public boolean isSettledRelativelyBy(Estimate estimate) {
    return estimate.error() <= MARGIN * relative * Math.abs(estimate.value());
  }

  private double allowance(double value) {
    return relative * Math.abs(value) + ABSOLUTE;
  }
}
