package org.ruingrid.solvers.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * The maximum of a likelihood. A simplex search comes near, and Newton's steps then prove it: on a
 * ridge that rises for ever they do not shrink.
 *
 * @param covariance the inverse of the observed information, in the likelihood's coordinates
 */
record Summit(double[] point, Estimate height, RealMatrix covariance) {
  private static final int MOST_SIMPLEX_STEPS = 600;
  private static final int MOST_NEWTON_STEPS = 40;
  private static final double SETTLED = 1e-6;
  private static final double NUDGE = 1e-5;
  private static final double NOISE = 1e-8;

  /** Of a likelihood, relative to the magnitude of its terms. */
  private static final double ROUNDING = 1e-14;

  /** A top that bends less for each claim needs more care. */
  private static final double SHALLOW = 5e-3;

  /** A top that bends less, relative to that magnitude, cannot be told from a ridge. */
  private static final double FLAT = 3e-10;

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

  /**
   * The maximum, given the best point of {@link #approach}; empty if the likelihood is higher
   * towards the edge of its range.
   */
  static Optional<Summit> of(Likelihood likelihood, double[] reached) {
    double height = Math.max(likelihood.at(reached), likelihood.atSharpEdge());
    double least = height - 1e-12 * likelihood.magnitude();
    // A simplex may run past a shallow maximum, onto the plateau of the limit.
    return Stream.concat(Stream.of(reached), likelihood.starts().stream())
        .flatMap(start -> climb(likelihood, start).stream())
        .filter(summit -> summit.height().value() >= least)
        .findFirst()
        .map(summit -> summit.sharpenedBy(likelihood.starts()));
  }

  /** Where a start is the maximum in closed form, the steps from it are only their own noise. */
  private Summit sharpenedBy(List<double[]> starts) {
    return starts.stream()
        .filter(
            start ->
                IntStream.range(0, point.length)
                    .allMatch(i -> Math.abs(start[i] - point[i]) < NOISE))
        .findFirst()
        .map(start -> new Summit(start, height, covariance))
        .orElse(this);
  }

  /** Newton's method in the family's {@link Chart}; empty if it comes to no maximum. */
  private static Optional<Summit> climb(Likelihood likelihood, double[] start) {
    Chart chart = likelihood.chart();
    ToDoubleFunction<double[]> surface = place -> likelihood.at(chart.point(place));
    double count = likelihood.data.count();
    double[] place = chart.place(start);
    boolean isShallow = false;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      double height = surface.applyAsDouble(place);
      double magnitude = likelihood.magnitude();
      Curvature local = Curvature.of(surface, place, height, count, isShallow);
      if (!local.isFinite()) {
        return Optional.empty();
      }
      EigenDecomposition parts =
          new EigenDecomposition(MatrixUtils.createRealMatrix(local.information()));
      double flat = FLAT * magnitude;
      double[] move = uphill(parts, local.gradient(), flat);
      double rise = Matrices.dot(move, local.gradient());
      double bend = Arrays.stream(parts.getRealEigenvalues()).min().orElseThrow();
      if (!isShallow && bend < SHALLOW * count) {
        isShallow = true;
        continue;
      }
      if (bend < flat && rise < flat / 10) {
        return Optional.empty();
      }
      double[] next = moved(place, move, 1);
      double settled = Math.max(SETTLED, ROUNDING * magnitude / bend);
      if (bend >= flat
          && Arrays.stream(move).allMatch(each -> Math.abs(each) < settled)
          && parts.getSolver().isNonSingular()) {
        RealMatrix jacobian = chart.jacobian(next);
        return Optional.of(
            new Summit(
                chart.point(next),
                new Estimate(surface.applyAsDouble(next), rise + ROUNDING * magnitude),
                jacobian.multiply(parts.getSolver().getInverse()).multiply(jacobian.transpose())));
      }
      UnaryOperator<double[]> mend =
          isShallow ? stray -> ontoRidge(surface, stray, parts) : UnaryOperator.identity();
      next = mend.apply(next);
      for (double share = 0.5;
          !(surface.applyAsDouble(next) >= height - ROUNDING * magnitude);
          share /= 2) {
        if (share < 1e-4) {
          return Optional.empty();
        }
        next = mend.apply(moved(place, move, share));
      }
      place = next;
    }
    return Optional.empty();
  }

  /** Newton's step, turned uphill where the surface is convex, and at most 1 in each direction. */
  private static double[] uphill(EigenDecomposition parts, double[] gradient, double flat) {
    double[] move = new double[gradient.length];
    for (int i = 0; i < move.length; i++) {
      double[] direction = parts.getEigenvector(i).toArray();
      double length =
          Matrices.dot(direction, gradient) / Math.max(flat, Math.abs(parts.getRealEigenvalue(i)));
      Matrices.addScaled(move, Elementary.clamp(length, -1, 1), direction);
    }
    return move;
  }

  /**
   * A straight step leaves a ridge that still curves a little, and from its flank Newton's steps
   * crawl. This climbs back along all directions but the flattest, which comes last.
   */
  private static double[] ontoRidge(
      ToDoubleFunction<double[]> surface, double[] start, EigenDecomposition parts) {
    double[] place = start;
    int steep = start.length - 1;
    for (int i = 0; i < 3 * steep && parts.getRealEigenvalue(i % steep) > 0; i++) {
      double[] across = parts.getEigenvector(i % steep).toArray();
      double slope =
          (surface.applyAsDouble(moved(place, across, NUDGE))
                  - surface.applyAsDouble(moved(place, across, -NUDGE)))
              / (2 * NUDGE);
      double[] next = moved(place, across, slope / parts.getRealEigenvalue(i % steep));
      if (surface.applyAsDouble(next) > surface.applyAsDouble(place)) {
        place = next;
      }
    }
    return place;
  }

  private static double[] moved(double[] place, double[] move, double share) {
    double[] moved = place.clone();
    Matrices.addScaled(moved, share, move);
    return moved;
  }
}
