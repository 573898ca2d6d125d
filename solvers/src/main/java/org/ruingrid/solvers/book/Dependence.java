package org.ruingrid.solvers.book;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.ruingrid.solvers.Require;

/** How the lines of a book move together. */
public sealed interface Dependence {
  Dependence NONE = new CommonShock(0);

  /** Each period, one gamma factor with mean 1 multiplies every Poisson mean. */
  record CommonShock(double variance) implements Dependence {
    public CommonShock {
      Require.nonNegative("count_variance", variance);
    }
  }

  /**
   * Joins the lines' net losses of a period.
   *
   * @param degreesOfFreedom of a t copula; infinite for the normal one
   */
  record Copula(List<List<Double>> correlation, double degreesOfFreedom) implements Dependence {
    public Copula {
      Require.that(degreesOfFreedom > 0, "degrees_of_freedom must be positive");
      correlation = correlation.stream().map(List::copyOf).toList();
      int size = correlation.size();
      Require.that(
          size > 0 && correlation.stream().allMatch(row -> row.size() == size),
          "the correlation matrix must be square");
      for (int i = 0; i < size; i++) {
        Require.that(
            correlation.get(i).get(i) == 1, "the correlation matrix must have 1 on its diagonal");
        for (int j = 0; j < i; j++) {
          Require.that(
              Math.abs(correlation.get(i).get(j) - correlation.get(j).get(i)) < 1e-12,
              "the correlation matrix must be symmetric");
          Require.between("a correlation", correlation.get(i).get(j), -1, 1);
        }
      }
      Require.that(
          Arrays.stream(decompose(correlation).getRealEigenvalues())
              .allMatch(value -> value > -1e-10),
          "this is no correlation matrix, since it is not positive semidefinite");
    }

    private static EigenDecomposition decompose(List<List<Double>> matrix) {
      double[][] entries = new double[matrix.size()][matrix.size()];
      for (int i = 0; i < entries.length; i++) {
        for (int j = 0; j < entries.length; j++) {
          entries[i][j] = matrix.get(Math.max(i, j)).get(Math.min(i, j));
        }
      }
      return new EigenDecomposition(MatrixUtils.createRealMatrix(entries));
    }

    /**
     * A matrix that times its transpose is the correlation. Unlike Cholesky's, it exists for a
     * singular one.
     */
    double[][] root() {
      EigenDecomposition parts = decompose(correlation);
      return parts
          .getV()
          .multiply(
              MatrixUtils.createRealDiagonalMatrix(
                  Arrays.stream(parts.getRealEigenvalues())
                      .map(value -> Math.sqrt(Math.max(0, value)))
                      .toArray()))
          .getData();
    }
  }
}
