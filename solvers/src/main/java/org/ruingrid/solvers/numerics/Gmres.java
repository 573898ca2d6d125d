package org.ruingrid.solvers.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ruingrid.solvers.Budget;

/** Solves a linear system that is known only by its action on vectors. */
public final class Gmres {
  private Gmres() {}

  /**
   * Returns an x whose residual is {@code reduction} times that of 0, or the best after {@code
   * mostSteps} steps.
   */
  public static double[] solve(
      UnaryOperator<double[]> matrix, double[] right, double reduction, int mostSteps) {
    double norm = Math.sqrt(Matrices.dot(right, right));
    double[] solution = new double[right.length];
    if (norm == 0) {
      return solution;
    }
    List<double[]> basis = new ArrayList<>(List.of(Matrices.scaled(right, 1 / norm)));
    double[][] columns = new double[mostSteps][];
    double[] cos = new double[mostSteps];
    double[] sin = new double[mostSteps];
    double[] rotated = new double[mostSteps + 1];
    rotated[0] = norm;
    int steps = 0;
    for (; steps < mostSteps && Math.abs(rotated[steps]) > reduction * norm; steps++) {
      Budget.checkpoint();
      double[] next = matrix.apply(basis.get(steps));
      double[] column = new double[steps + 1];
      for (int j = 0; j <= steps; j++) {
        column[j] = Matrices.dot(next, basis.get(j));
        Matrices.addScaled(next, -column[j], basis.get(j));
      }
      double rest = Math.sqrt(Matrices.dot(next, next));
      basis.add(Matrices.scaled(next, 1 / rest));
      // Givens rotations keep the small least-squares problem triangular.
      for (int j = 0; j < steps; j++) {
        double upper = cos[j] * column[j] + sin[j] * column[j + 1];
        column[j + 1] = cos[j] * column[j + 1] - sin[j] * column[j];
        column[j] = upper;
      }
      double length = Math.hypot(column[steps], rest);
      cos[steps] = column[steps] / length;
      sin[steps] = rest / length;
      column[steps] = length;
      columns[steps] = column;
      rotated[steps + 1] = -sin[steps] * rotated[steps];
      rotated[steps] *= cos[steps];
    }
    for (int j = steps - 1; j >= 0; j--) {
      double weight = rotated[j] / columns[j][j];
      Matrices.addScaled(rotated, -weight, columns[j]);
      Matrices.addScaled(solution, weight, basis.get(j));
    }
    return solution;
  }
}
