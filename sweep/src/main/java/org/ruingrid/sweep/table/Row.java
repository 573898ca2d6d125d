package org.ruingrid.sweep.table;

import org.ruingrid.sweep.job.Chunk;
import org.ruingrid.sweep.job.Status;

/**
 * One cell's results. A scan of the table reuses one instance, so a visitor must copy what it
 * keeps.
 */
public final class Row {
  final int[] levels;
  final double[] values;
  Status status = Status.FAILED;
  String message = "";
  boolean isBest;

  Row(int[] levels, int width) {
    this.levels = levels;
    values = new double[width];
  }

  void fill(Chunk chunk, int cell) {
    for (int column = 0; column < values.length; column++) {
      values[column] = chunk.value(column, cell);
    }
    status = chunk.status(cell);
    message = chunk.message(cell);
  }

  Row copy() {
    Row copy = new Row(levels.clone(), values.length);
    System.arraycopy(values, 0, copy.values, 0, values.length);
    copy.status = status;
    copy.message = message;
    return copy;
  }

  boolean hasAnswer() {
    return status.code() <= Status.INEXACT.code() && !Double.isNaN(values[0]);
  }

  /** Whether {@code best} keeps it. */
  public boolean isBest() {
    return isBest;
  }

  /** -1 along the axes of a {@code best} that no row has won. */
  public int level(int dimension) {
    return levels[dimension];
  }

  /** An output, or after them the error; NaN if it is empty. */
  public double value(int column) {
    return values[column];
  }

  public double error() {
    return values[values.length - 1];
  }

  public Status status() {
    return status;
  }

  public String message() {
    return message;
  }
}
