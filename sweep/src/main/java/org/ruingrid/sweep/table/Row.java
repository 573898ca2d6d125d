package org.ruingrid.sweep.table;

import org.ruingrid.sweep.job.Chunk;
import org.ruingrid.sweep.job.Outcome;
import org.ruingrid.sweep.job.Status;

/**
 * One cell's results. A scan of the table reuses one instance, so a visitor must copy what it
 * keeps.
 */
public final class Row {
  final int[] levels;
  final double[] values;

  /** Of each output; none unless the table needs them. */
  final double[] errors;

  Status status = Status.FAILED;
  String message = "";
  String method = "";
  boolean isBest;

  Row(int[] levels, int width, boolean hasErrors) {
    this.levels = levels;
    values = new double[width];
    errors = new double[hasErrors ? width - 1 : 0];
  }

  void fill(Chunk chunk, int cell) {
    for (int column = 0; column < values.length; column++) {
      values[column] = chunk.value(column, cell);
    }
    for (int output = 0; output < errors.length; output++) {
      errors[output] = chunk.error(output, cell);
    }
    conclude(chunk.outcome(cell));
  }

  void conclude(Outcome outcome) {
    status = outcome.status();
    message = outcome.message();
    method = outcome.method();
  }

  Row copy() {
    Row copy = new Row(levels.clone(), values.length, errors.length > 0);
    System.arraycopy(errors, 0, copy.errors, 0, errors.length);
    System.arraycopy(values, 0, copy.values, 0, values.length);
    copy.status = status;
    copy.message = message;
    copy.method = method;
    return copy;
  }

  boolean hasAnswer() {
    return status.hasAnswer() && !Double.isNaN(values[0]);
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

  /** The error of one of its values; NaN if that is not known, or the table has not read it. */
  public double error(int column) {
    return column < errors.length ? errors[column] : Double.NaN;
  }

  /** How it was solved; empty if it was not, or by a version that did not store that. */
  public String method() {
    return method;
  }

  public Status status() {
    return status;
  }

  public String message() {
    return message;
  }
}
