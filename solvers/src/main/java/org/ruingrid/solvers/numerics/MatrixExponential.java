package org.ruingrid.solvers.numerics;

import java.util.ArrayList;
import java.util.List;

/**
 * The function x -> row · exp(Qx) · column, for a generator Q of a Markov chain that may lose mass.
 *
 * <p>x is split into whole steps, taken by binary powers of one non-negative matrix, and a
 * remainder, taken by Taylor's series. So small values keep their relative accuracy, and repeated
 * eigenvalues do no harm.
 */
public final class MatrixExponential {
  private static final int TERMS = 16;
  private static final int POWERS = 62;

  /** Taylor's coefficients on one step. The last one used is kept, since capitals come in order. */
  private record Piece(long index, double[] coefficients) {}

  private final double[] row;
  private final double step;
  private final double[][] columnTerms = new double[TERMS][];
  private final List<double[][]> powers = new ArrayList<>();
  private volatile Piece lastPiece = new Piece(-1, new double[0]);

  public MatrixExponential(double[] row, double[][] generator, double[] column) {
    this.row = row.clone();
    int size = row.length;
    double fastest = Double.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      fastest = Math.max(fastest, -generator[i][i]);
    }
    step = 0.25 / fastest;
    double[][] term = new double[size][size];
    double[][] sum = new double[size][size];
    for (int i = 0; i < size; i++) {
      term[i][i] = 1;
    }
    for (int order = 0; order < TERMS; order++) {
      columnTerms[order] = Matrices.times(term, column);
      for (int i = 0; i < size; i++) {
        Matrices.addScaled(sum[i], 1, term[i]);
        term[i] = Matrices.scaled(Matrices.times(term[i], generator), step / (order + 1));
      }
    }
    powers.add(sum);
  }

  public double at(double x) {
    double position = x / step;
    if (position >= 0x1p61) {
      return 0;
    }
    long index = (long) position;
    Piece piece = lastPiece;
    if (piece.index() != index) {
      piece = new Piece(index, Matrices.times(columnTerms, rowAfter(index)));
      lastPiece = piece;
    }
    double t = position - index;
    double value = 0;
    for (int order = TERMS - 1; order >= 0; order--) {
      value = value * t + piece.coefficients()[order];
    }
    return Math.max(0, value);
  }

  /**
   * A bound on the relative rounding error of {@link #at}, which grows with the number of steps.
   */
  public double relativeError(double x) {
    return 4e-16 * (row.length + 4) * (x / step + TERMS);
  }

  private synchronized double[] rowAfter(long steps) {
    double[] result = row;
    for (int bit = 0; bit < POWERS && steps >> bit != 0; bit++) {
      if (bit == powers.size()) {
        powers.add(Matrices.times(powers.get(bit - 1), powers.get(bit - 1)));
      }
      if ((steps >> bit & 1) == 1) {
        result = Matrices.times(result, powers.get(bit));
      }
    }
    return result;
  }
}
