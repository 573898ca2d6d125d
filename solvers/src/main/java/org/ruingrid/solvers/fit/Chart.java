package org.ruingrid.solvers.fit;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Coordinates in which the ridge from a maximum to the family's limit is straight. Above a
 * threshold, lognormal and Weibull laws tend to a single Pareto law; Pareto's tends to the
 * exponential, and Burr's to Weibull's. In a {@link Likelihood}'s own coordinates those ridges are
 * narrow and curved, so that differences across them drown the slope along them.
 *
 * @param centre the mean logarithm of the amounts
 * @param spread the standard deviation of their logarithms
 */
record Chart(Family family, double centre, double spread) {
  private static final double NUDGE = 1e-6;

  /** The place in this chart of a likelihood's point. */
  double[] place(double[] p) {
    return switch (family) {
      // The slope of the log-density at the centre stays finite.
      case LOGNORMAL -> new double[] {(centre - p[0]) * spread * Math.exp(-2 * p[1]), p[1]};
      // So does the hazard there.
      case WEIBULL -> new double[] {p[0], logHazard(p[0], p[1])};
      case PARETO -> new double[] {p[0], p[1] - p[0]};
      case BURR ->
          new double[] {
            p[0], p[1], (logHazard(p[1], p[2]) + Math.log1p(Math.exp(p[0]))) / steepness(p[1])
          };
      // The logarithms of the natural parameters.
      case INVERSE_GAUSSIAN -> new double[] {p[1] - 2 * p[0], p[1]};
      default -> p.clone();
    };
  }

  /** The inverse of {@link #place}. */
  double[] point(double[] q) {
    return switch (family) {
      case LOGNORMAL -> new double[] {centre - q[0] / spread * Math.exp(2 * q[1]), q[1]};
      case WEIBULL -> new double[] {q[0], logScale(q[0], q[1])};
      case PARETO -> new double[] {q[0], q[1] + q[0]};
      case BURR ->
          new double[] {
            q[0], q[1], logScale(q[1], q[2] * steepness(q[1]) - Math.log1p(Math.exp(q[0])))
          };
      case INVERSE_GAUSSIAN -> new double[] {(q[1] - q[0]) / 2, q[1]};
      default -> q.clone();
    };
  }

  /** The derivatives of {@link #point}, a column for each coordinate of the chart. */
  RealMatrix jacobian(double[] place) {
    RealMatrix jacobian = MatrixUtils.createRealMatrix(place.length, place.length);
    for (int axis = 0; axis < place.length; axis++) {
      double[] moved = place.clone();
      moved[axis] = place[axis] + NUDGE;
      double[] column = point(moved);
      moved[axis] = place[axis] - NUDGE;
      double[] before = point(moved);
      Arrays.setAll(column, i -> (column[i] - before[i]) / (2 * NUDGE));
      jacobian.setColumn(axis, column);
    }
    return jacobian;
  }

  /** Of a Weibull law at the centre, for each spread of the logarithm. */
  private double logHazard(double logShape, double logScale) {
    return Math.exp(logShape) * (centre - logScale) + logShape + Math.log(spread);
  }

  private double logScale(double logShape, double logHazard) {
    return centre - (logHazard - logShape - Math.log(spread)) * Math.exp(-logShape);
  }

  private double steepness(double logShape) {
    return 1 + Math.exp(logShape) * spread;
  }
}
