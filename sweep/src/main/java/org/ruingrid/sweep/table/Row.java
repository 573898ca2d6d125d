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
