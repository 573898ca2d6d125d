package org.ruingrid.solvers.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Convolution;
import org.ruingrid.solvers.numerics.GaussRule;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Samples;
import org.ruingrid.solvers.ruin.MeshCurve;

/**
 * The recursion of eighth order, for one claim a period whose survival function is smooth above 0.
 *
 * <p>ψ is known at the multiples of a step that divides the premium. Between them it is the
 * polynomial through the eight nearest nodes, and that is integrated against the law of the claim,
 * by parts. The result is a convolution, but for seven columns that account for the edge at 0.
 */
final class NodeRecursion implements Recursion {
  private static final int POINTS = 8;

  /** How many of a cell's eight nodes lie before it. */
  private static final int BEHIND = 3;

  private static final double[][] GHOSTS = {
    basis(-3 - BEHIND), basis(-2 - BEHIND), basis(-1 - BEHIND)
  };
  private static final Rule FIRST_CELL = Rule.graded(GaussRule.TEN, 12);
  private static final Rule NEAR_CELLS = Rule.graded(GaussRule.TEN, 1);
  private static final Rule FAR_CELLS = Rule.graded(GaussRule.FOUR, 1);

  /** Points in a cell, each with its weight times the slope of every basis polynomial. */
  private record Rule(double[] points, double[][] slopes) {
    /** The panels shrink towards 1, where the first cell meets a density that may be unbounded. */
    static Rule graded(GaussRule gauss, int panels) {
      double[] points = new double[panels * gauss.size()];
      double[][] slopes = new double[points.length][];
      for (int i = 0; i < points.length; i++) {
        int panel = i / gauss.size();
        double rest = Math.pow(0.25, panel);
        double width = panel == panels - 1 ? rest : 0.75 * rest;
        points[i] = 1 - rest + width * gauss.node(i % gauss.size());
        slopes[i] = Matrices.scaled(basisSlopes(points[i]), width * gauss.weight(i % gauss.size()));
      }
      return new Rule(points, slopes);
    }
  }

  private final double step;
  private final double[] ruin;
  private final double[] ruinAtOnce;
  private final double[][] edgeColumns;
  private final double[] edgeValues = new double[POINTS - 1];
  private final Convolution convolution;
  private int steps;

  NodeRecursion(Law claim, double premium, int stepsPerPremium, int nodes) {
    step = premium / stepsPerPremium;
    ruin = new double[nodes];
    ruinAtOnce = new double[nodes];
    List<double[]> weights = new ArrayList<>();
    double above = 1;
    for (int cell = 0; cell < nodes + stepsPerPremium + POINTS && above > 1e-20; cell++) {
      double below = above;
      above = claim.survival(cell * step);
      weights.add(cellWeights(claim, cell, below, above));
      if (cell >= stepsPerPremium && cell - stepsPerPremium < nodes) {
        ruinAtOnce[cell - stepsPerPremium] = above;
      }
    }
    double[] kernel = new double[weights.size() + POINTS];
    edgeColumns = new double[POINTS - 1][Math.min(nodes, kernel.length)];
    for (int cell = 0; cell < weights.size(); cell++) {
      for (int point = 0; point < POINTS; point++) {
        double weight = weights.get(cell)[point];
        kernel[cell + POINTS - 1 - point] += weight;
        // Cells below 0 are ruin and must not count; nodes below 0 that later cells use are
        // extrapolated.
        for (int landing = BEHIND + 1 - POINTS; landing < BEHIND; landing++) {
          int node = landing + point - BEHIND;
          int from = landing + cell - stepsPerPremium;
          if ((landing < 0) == (node >= 0) && from >= 0 && from < edgeColumns[0].length) {
            edgeColumns[node + BEHIND][from] += landing < 0 ? -weight : weight;
          }
        }
      }
    }
    convolution = new Convolution(kernel, BEHIND + 1 - POINTS - stepsPerPremium, nodes);
  }

  /** The integrals of the basis polynomials over the claims in ((cell - 1) step, cell step]. */
  private double[] cellWeights(Law claim, int cell, double survivalBelow, double survivalAbove) {
    double[] weights = new double[POINTS];
    if (cell == 0) {
      weights[BEHIND] = 1 - survivalAbove;
      return weights;
    }
    weights[BEHIND] = -survivalAbove;
    weights[BEHIND + 1] = survivalBelow;
    Rule rule = cell == 1 ? FIRST_CELL : cell <= 6 ? NEAR_CELLS : FAR_CELLS;
    for (int i = 0; i < rule.points().length; i++) {
      Matrices.addScaled(
          weights, -claim.survival((cell - rule.points()[i]) * step), rule.slopes()[i]);
    }
    return weights;
  }

  /** The Lagrange polynomials of the nodes -3, …, 4, at t. */
  private static double[] basis(double t) {
    double[] values = Matrices.filled(POINTS, 1);
    for (int j = 0; j < POINTS; j++) {
      for (int k = 0; k < POINTS; k++) {
        if (k != j) {
          values[j] *= (t + BEHIND - k) / (j - k);
        }
      }
    }
    return values;
  }

  private static double[] basisSlopes(double t) {
    double[] slopes = basis(t);
    for (int j = 0; j < POINTS; j++) {
      double logSlope = 0;
      for (int k = 0; k < POINTS; k++) {
        if (k != j) {
          logSlope += 1 / (t + (BEHIND - k));
        }
      }
      slopes[j] *= logSlope;
    }
    return slopes;
  }

  @Override
  public void advance(int period) {
    for (int j = 0; j < BEHIND; j++) {
      edgeValues[j] = Matrices.dot(GHOSTS[j], ruin);
    }
    System.arraycopy(ruin, 0, edgeValues, BEHIND, POINTS - 1 - BEHIND);
    convolution.apply(ruin, ruin);
    Matrices.addScaled(ruin, 1, ruinAtOnce);
    for (int j = 0; j < edgeValues.length; j++) {
      Matrices.addScaled(ruin, edgeValues[j], edgeColumns[j]);
    }
    steps++;
  }

  @Override
  public double[] values() {
    return ruin;
  }

  @Override
  public int cost() {
    return convolution.size();
  }

  @Override
  public MeshCurve curve(double reach, double residual) {
    Samples samples =
        new Samples(
            Arrays.copyOf(ruin, (int) Math.min(ruin.length, reach / step + POINTS + 2)),
            0,
            step,
            POINTS,
            new double[0]);
    double fixed = residual + 1e-15 * (steps + 10);
    return new MeshCurve(samples::at, x -> fixed, 0);
  }
}
