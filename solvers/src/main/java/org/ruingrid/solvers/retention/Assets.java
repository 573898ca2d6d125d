package org.ruingrid.solvers.retention;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.numerics.Matrices;

/** The returns R of stocks over one period. */
public sealed interface Assets {
  /**
   * The amounts δ that minimise E exp(-β ⟨δ, R⟩).
   *
   * @param logFactor the logarithm of that least expectation
   */
  record Holding(double[] amounts, double logFactor) {}

  int count();

  /** Throws {@link NoAnswerException} if the stocks allow an arbitrage. */
  Holding best(double riskAversion);

  private static NoAnswerException arbitrage() {
    return new NoAnswerException("the assets allow an arbitrage, so no holding is best");
  }

  /** Jointly normal returns. */
  record Normal(double[] means, double[][] covariance) implements Assets {
    public Normal {
      int size = means.length;
      Require.that(
          size > 0
              && covariance.length == size
              && Arrays.stream(covariance).allMatch(row -> row.length == size),
          "covariance must be a square matrix with a row for each mean");
      RealMatrix matrix = MatrixUtils.createRealMatrix(covariance);
      Require.that(MatrixUtils.isSymmetric(matrix, 1e-14), "covariance must be symmetric");
      Require.that(
          Arrays.stream(new EigenDecomposition(matrix).getRealEigenvalues())
              .allMatch(value -> value >= -1e-12 * matrix.getNorm()),
          "covariance must be positive semi-definite");
    }

    @Override
    public int count() {
      return means.length;
    }

    @Override
    public Holding best(double riskAversion) {
      RealMatrix matrix = MatrixUtils.createRealMatrix(covariance);
      RealVector mean = new ArrayRealVector(means);
      RealVector tilt = new SingularValueDecomposition(matrix).getSolver().solve(mean);
      if (matrix.operate(tilt).getDistance(mean) > 1e-8 * mean.getNorm()) {
        throw arbitrage();
      }
      return new Holding(tilt.mapDivide(riskAversion).toArray(), -tilt.dotProduct(mean) / 2);
    }
  }

  /** A table of outcomes, one row of returns each. */
  record Scenarios(double[][] returns, double[] probabilities) implements Assets {
    private static final int MOST_STEPS = 200;

    public Scenarios {
      Require.that(
          returns.length > 0 && returns.length == probabilities.length,
          "returns needs one row for each probability");
      int size = returns[0].length;
      Require.that(
          size > 0 && Arrays.stream(returns).allMatch(row -> row.length == size),
          "the rows of returns must be equally long");
      probabilities = Require.probabilities("probabilities", probabilities);
    }

    @Override
    public int count() {
      return returns[0].length;
    }

    /**
     * Newton's method on a convex function. With an arbitrage there is no minimum, and its steps
     * never shrink.
     */
    @Override
    public Holding best(double riskAversion) {
      double[] tilt = new double[count()];
      for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
        double[] gradient = new double[count()];
        double[][] hessian = new double[count()][count()];
        for (int k = 0; k < returns.length; k++) {
          double weight = weight(k, tilt);
          if (probabilities[k] > 0 && weight < 1e-13 * probabilities[k] && isFreeGain(tilt)) {
            throw arbitrage();
          }
          Matrices.addScaled(gradient, weight, returns[k]);
          for (int i = 0; i < count(); i++) {
            Matrices.addScaled(hessian[i], weight * returns[k][i], returns[k]);
          }
        }
        double[] move =
            new SingularValueDecomposition(MatrixUtils.createRealMatrix(hessian))
                .getSolver()
                .solve(new ArrayRealVector(gradient))
                .toArray();
        double largest =
            Arrays.stream(Matrices.times(returns, move)).map(Math::abs).max().orElseThrow();
        double length = 1;
        while (length * largest > 1e-4 && !(factor(moved(tilt, move, length)) < factor(tilt))) {
          length /= 2;
        }
        tilt = moved(tilt, move, length);
        if (largest < 1e-11) {
          return new Holding(Matrices.scaled(tilt, 1 / riskAversion), Math.log(factor(tilt)));
        }
      }
      throw arbitrage();
    }

    /** Whether the outcomes that the holding has not priced out are too few to pin it down. */
    private boolean isFreeGain(double[] tilt) {
      double[][] possible =
          IntStream.range(0, returns.length)
              .filter(k -> probabilities[k] > 0)
              .mapToObj(k -> returns[k])
              .toArray(double[][]::new);
      double[][] left =
          Arrays.stream(possible)
              .filter(row -> Matrices.dot(row, tilt) < 20)
              .toArray(double[][]::new);
      return left.length == 0 || rank(left) < rank(possible);
    }

    private static int rank(double[][] rows) {
      return new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows)).getRank();
    }

    private static double[] moved(double[] tilt, double[] move, double length) {
      double[] result = tilt.clone();
      Matrices.addScaled(result, length, move);
      return result;
    }

    private double weight(int scenario, double[] tilt) {
      return probabilities[scenario] == 0
          ? 0
          : probabilities[scenario] * Math.exp(-Matrices.dot(returns[scenario], tilt));
    }

    private double factor(double[] tilt) {
      return IntStream.range(0, returns.length).mapToDouble(k -> weight(k, tilt)).sum();
    }
  }
}
