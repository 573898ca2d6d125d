package org.ruingrid.solvers.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * The maximum of a likelihood. A simplex search comes near, and Newton's steps then prove it: on a
 * ridge that rises for ever they do not shrink.
 *
 * @param covariance the inverse of the observed information, in the coordinates of the search
 */
record Summit(double[] point, Estimate height, RealMatrix covariance) {
  private static final int MOST_SIMPLEX_STEPS = 600;
  private static final int MOST_NEWTON_STEPS = 20;
  private static final double SETTLED = 1e-6;

  /** The best point that the searches reach, whether or not it is a maximum. */
  static double[] approach(Likelihood likelihood) {
    // Per claim and from the start, so that the search ends alike in any unit of money.
    double count = likelihood.data.count();
    return likelihood.starts().stream()
        .map(
            start -> {
              double origin = likelihood.at(start);
              return new SimplexOptimizer(new SimpleValueChecker(0, 1e-8, MOST_SIMPLEX_STEPS))
                  .optimize(
                      new ObjectiveFunction(
                          point ->
                              Math.max(
                                  -1e300,
                                  (likelihood.at(point) - (Double.isFinite(origin) ? origin : 0))
                                      / count)),
                      GoalType.MAXIMIZE,
                      new InitialGuess(start),
                      new NelderMeadSimplex(start.length, 0.2),
                      MaxEval.unlimited());
            })
        .map(PointValuePair::getPoint)
        .max(Comparator.comparingDouble(likelihood::at))
        .orElseThrow();
  }

  /** Moves {@code point} uphill; empty if it comes to no maximum. */
  static Optional<Summit> from(Likelihood likelihood, double[] point) {
    int size = point.length;
    double count = likelihood.data.count();
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      double height = likelihood.at(point);
      double magnitude = likelihood.magnitude();
      double[] widths =
          IntStream.range(0, size)
              .mapToDouble(i -> width(likelihood, point, i, height, count))
              .toArray();
      double[] gradient = new double[size];
      double[][] information = new double[size][size];
      differentiate(likelihood, point, height, widths, gradient, information);
      if (!Arrays.stream(information).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
        return Optional.empty();
      }
      EigenDecomposition parts = new EigenDecomposition(MatrixUtils.createRealMatrix(information));
      // A flatter top cannot be told from a ridge.
      if (Arrays.stream(parts.getRealEigenvalues()).min().orElseThrow() < 1e-9 * magnitude
          || !parts.getSolver().isNonSingular()) {
        return Optional.empty();
      }
      RealMatrix covariance = parts.getSolver().getInverse();
      double[] move = covariance.operate(gradient);
      double rise = IntStream.range(0, size).mapToDouble(i -> move[i] * gradient[i]).sum();
      double[] next = moved(point, move, 1);
      if (Arrays.stream(move).allMatch(each -> Math.abs(each) < SETTLED)) {
        return Optional.of(
            new Summit(
                next, new Estimate(likelihood.at(next), rise + 1e-14 * magnitude), covariance));
      }
      for (double share = 0.5;
          !(likelihood.at(next) >= height - 1e-14 * magnitude) && share > 1e-4;
          share /= 2) {
        next = moved(point, move, share);
      }
      System.arraycopy(next, 0, point, 0, size);
    }
    return Optional.empty();
  }

  private static double[] moved(double[] point, double[] move, double share) {
    double[] moved = point.clone();
    Matrices.addScaled(moved, share, move);
    return moved;
  }

  /**
   * A step over which the likelihood of one claim bends only a little, well inside the family's
   * range.
   */
  private static double width(
      Likelihood likelihood, double[] point, int axis, double height, double count) {
    double width = 4e-3;
    for (int i = 0;
        i < 30
            && !(2 * height
                    - at(likelihood, point, axis, 8 * width, axis, 0)
                    - at(likelihood, point, axis, -8 * width, axis, 0)
                < 4e-3 * count);
        i++) {
      width /= 2;
    }
    return width;
  }

  private static double at(
      Likelihood likelihood, double[] point, int first, double along, int second, double across) {
    double[] moved = point.clone();
    moved[first] += along;
    moved[second] += across;
    return likelihood.at(moved);
  }

  /** Central differences of two widths, extrapolated to fourth order. */
  private static void differentiate(
      Likelihood likelihood,
      double[] point,
      double height,
      double[] widths,
      double[] gradient,
      double[][] information) {
    for (int times = 1; times <= 2; times++) {
      double weight = times == 1 ? 4.0 / 3 : -1.0 / 3;
      double[] bends = new double[point.length];
      for (int i = 0; i < point.length; i++) {
        double h = times * widths[i];
        double up = at(likelihood, point, i, h, i, 0);
        double down = at(likelihood, point, i, -h, i, 0);
        bends[i] = 2 * height - up - down;
        gradient[i] += weight * (up - down) / (2 * h);
        information[i][i] += weight * bends[i] / (h * h);
        for (int j = 0; j < i; j++) {
          double k = times * widths[j];
          double both =
              2 * height - at(likelihood, point, i, h, j, k) - at(likelihood, point, i, -h, j, -k);
          information[i][j] += weight * (both - bends[i] - bends[j]) / (2 * h * k);
          information[j][i] = information[i][j];
        }
      }
    }
  }
}
