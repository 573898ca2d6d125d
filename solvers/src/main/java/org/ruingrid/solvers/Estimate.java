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

  /** Returns this plus a multiple of another. A factor of 0 ignores even an infinite one. */
  public Estimate plus(double factor, Estimate other) {
    return factor == 0
        ? this
        : new Estimate(value + factor * other.value, error + Math.abs(factor) * other.error);
  }

  public Estimate times(double factor) {
    return exact(0).plus(factor, this);
  }

  /** The square root of a figure that is not negative. */
  public Estimate root() {
    double root = Math.sqrt(Math.max(0, value));
    return new Estimate(
        root,
        error == 0
            ? 0
            : Math.min(Math.sqrt(error), error / (root + Math.sqrt(Math.max(0, value - error)))));
  }

  /** One over a positive figure. Its error is infinite if the figure may be 0. */
  public Estimate reciprocal() {
    return new Estimate(1 / value, error / value / Math.max(0, value - error));
  }

  /** Clips the value to [0, 1], which also bounds the error. */
  public Estimate asProbability() {
    double clipped = Math.min(1, Math.max(0, value));
    return new Estimate(clipped, Math.min(error, Math.max(clipped, 1 - clipped)));
  }
}
