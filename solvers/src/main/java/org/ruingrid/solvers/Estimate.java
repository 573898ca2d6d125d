package org.ruingrid.solvers;

/**
 * A computed figure.
 *
 * @param value the best value found
 * @param error a bound on its absolute error, all sources included
 */
public record Estimate(double value, double error) {
  private static final double ROUNDING = 1e-13;

  /** A value that involves no arithmetic, such as a certain ruin. */
  public static Estimate exact(double value) {
    return new Estimate(value, 0);
  }

  /** A value from a short formula, wrong by rounding alone. */
  public static Estimate closedForm(double value) {
    return relative(value, ROUNDING);
  }

  /** A value that is good to the given share of itself. */
  public static Estimate relative(double value, double share) {
    return new Estimate(value, Math.abs(value) * share);
  }

  /** Adds one more source of error. */
  public Estimate widen(double extra) {
    return new Estimate(value, error + extra);
  }

  /** Clips the value to [0, 1], which also bounds the error. */
  public Estimate asProbability() {
    double clipped = Math.min(1, Math.max(0, value));
    return new Estimate(clipped, Math.min(error, Math.max(clipped, 1 - clipped)));
  }
}
