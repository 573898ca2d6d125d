package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.control.CapitalMesh;
import org.ruingrid.solvers.control.Convergence;
import org.ruingrid.solvers.numerics.Gmres;

/**
 * The least probability of ruin on one mesh in capital and factor, by policy iteration. Each
 * policy's linear system is solved by GMRES, in relative terms, so that small probabilities keep
 * their digits.
 */
final class RubioSolution implements Convergence.Solution {
  private static final int MOST_ITERATIONS = 40;
  private static final int MOST_LINEAR_STEPS = 80;

  /** Probabilities below this are solved for in absolute terms. */
  private static final double FLOOR = 1e-8;

  private final RubioOperator operator;
  private final double[] capitals;
  private final double[] factors;
  private final double[][] ruin;
  private double lastChange = POSITIVE_INFINITY;

  /**
   * Starts from guesses at the ruin probability and at the exposure, as functions of capital and
   * factor. The points asked for are pairs from {@code capitals} and {@code factors}.
   */
  RubioSolution(
      RubioOperator operator,
      DoubleBinaryOperator ruinGuess,
      DoubleBinaryOperator exposureGuess,
      double[] capitals,
      double[] factors) {
    this.operator = operator;
    this.capitals = capitals;
    this.factors = factors;
    ruin = new double[operator.exposure.length][operator.factors.length];
    for (int i = 0; i < ruin.length; i++) {
      for (int j = 0; j < operator.factors.length; j++) {
        ruin[i][j] = ruinGuess.applyAsDouble(operator.capitals[i], operator.factors[j]);
        operator.exposure[i][j] =
            i == 0 ? 0 : exposureGuess.applyAsDouble(operator.capitals[i], operator.factors[j]);
      }
    }
  }

  RubioSolution optimise(Tolerance tolerance, double decayLength) {
    UnaryOperator<double[][]> preconditioner = null;
    for (int iteration = 0;
        iteration < MOST_ITERATIONS && lastChange > Math.max(tolerance.relative() / 100, 1e-8);
        iteration++) {
      // Improving on a function that has not yet come near its policy's value would only add noise.
      if (lastChange < 0.5) {
        operator.improve(ruin, decayLength);
      }
      boolean wasImproved = lastChange < 0.5;
      if (preconditioner == null || (lastChange > 0.1 && iteration > 1)) {
        preconditioner = operator.preconditioner();
      }
      lastChange = Math.max(correct(preconditioner), wasImproved ? 0 : 0.1);
    }
    return this;
  }

  /** Moves to the value of the current policy, and returns the largest relative change. */
  private double correct(UnaryOperator<double[][]> preconditioner) {
    int size = operator.factors.length;
    double[] scales =
        Arrays.stream(ruin)
            .flatMapToDouble(Arrays::stream)
            .map(value -> Math.abs(value) + FLOOR)
            .toArray();
    BiFunction<double[][], Double, double[]> scaled =
        (rows, sign) -> {
          double[] flat = new double[scales.length];
          for (int k = 0; k < flat.length; k++) {
            flat[k] = sign * rows[k / size][k % size] / scales[k];
          }
          return flat;
        };
    double[] change =
        Gmres.solve(
            relative -> {
              double[][] rows = new double[ruin.length][size];
              for (int k = 0; k < relative.length; k++) {
                rows[k / size][k % size] = relative[k] * scales[k];
              }
              return scaled.apply(preconditioner.apply(operator.apply(rows, 0)), -1.0);
            },
            scaled.apply(preconditioner.apply(operator.apply(ruin, 1)), 1.0),
            1e-4,
            MOST_LINEAR_STEPS);
    double largest = 0;
    for (int k = 0; k < change.length; k++) {
      ruin[k / size][k % size] += change[k] * scales[k];
      largest = Math.max(largest, Math.abs(change[k]));
    }
    return largest;
  }

  private double interpolate(double[][] rows, double capital, double factor) {
    double[] nodes = operator.capitals;
    return CapitalMesh.cubic(
        nodes,
        i ->
            CapitalMesh.cubic(operator.factors, j -> rows[Math.min(i, rows.length - 1)][j], factor),
        Math.min(capital, nodes[rows.length - 1]));
  }

  double ruinAt(double capital, double factor) {
    return interpolate(ruin, capital, factor);
  }

  double exposureAt(double capital, double factor) {
    return interpolate(operator.exposure, capital, factor);
  }

  @Override
  public double value(int point) {
    return ruinAt(capitals[point], factors[point]);
  }

  @Override
  public double residual(int point) {
    double truncation = Math.abs(ruinAt(0.8 * operator.capitals[ruin.length], factors[point]));
    return (lastChange + 1e-5) * Math.abs(value(point)) + lastChange * FLOOR + 2 * truncation;
  }
}
