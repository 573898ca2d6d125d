package org.ruingrid.solvers.ruin;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.FilteredSum;

/**
 * The points at which a Laplace transform is summed to give a bounded function up to {@code reach}.
 * The period is six times that, and the damping suppresses the next period by e^-27 while it
 * magnifies rounding by no more than e^4.5.
 */
public record Bromwich(double reach) {
  /** A bound on the aliases of a function, as a share of its values further out. */
  public static final double ALIASING = 2e-12;

  private static final double PERIODS = 6;
  private static final double DAMPING = 27;

  public double period() {
    return PERIODS * reach;
  }

  public Complex point(int k) {
    return new Complex(DAMPING / period(), 2 * Math.PI * (k + 0.5) / period());
  }

  /** The factor on the real part of the sum of F(s) e^(i Im(s) x) over the points. */
  public double scale(double x) {
    return 2 * Math.exp(DAMPING * x / period()) / period();
  }

  /** Below this the jump at 0 disturbs a sum of so many terms. */
  public double nearest(int terms) {
    return Math.min(reach / 2, 4 * period() / terms);
  }

  /**
   * The function from the values of its transform, with the error of the filter and of the aliases.
   */
  public Estimate invert(FilteredSum values, double x) {
    FilteredSum.Reading reading = values.at(x / period());
    // At a kink each further octave adds half as much again.
    return new Estimate(
        scale(x) * reading.value(),
        scale(x) * (2 * reading.change() + ALIASING * Math.abs(reading.value())));
  }
}
