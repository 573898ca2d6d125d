package org.ruingrid.sweep.job;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.simulation.Partial;
import org.ruingrid.sweep.tree.ErrorCode;
import org.ruingrid.sweep.tree.NumberText;

/**
 * The results of one job, in columns: the outputs, then the error of the main one. NaN is an empty
 * cell. A cell of which only some paths are simulated has no numbers yet, but a {@link Partial}.
 */
public final class Chunk {
  final double[][] columns;
  final Outcome[] outcomes;

  /** By output and cell, as {@link ErrorCode}s; null while no error of an output is known. */
  final char[] @Nullable [] errors;

  /** By the cell's place. */
  final Map<Integer, Partial> partials = new HashMap<>();

  /**
   * Every cell starts empty and failed, so that one that a solver forgets cannot pass for an
   * answer.
   */
  public Chunk(int outputs, int size, String message) {
    this(outputs, size, Outcome.of(Status.FAILED, message));
  }

  /** Cells without numbers, which all ended alike. */
  public Chunk(int outputs, int size, Outcome outcome) {
    this(new double[outputs + 1][size], new Outcome[size]);
    for (double[] column : columns) {
      Arrays.fill(column, NaN);
    }
    Arrays.fill(outcomes, outcome);
  }

  /** Takes over the arrays. Only the main output has an error, which is the last column. */
  public Chunk(double[][] columns, Outcome[] outcomes) {
    this.columns = columns;
    this.outcomes = outcomes;
    errors = new char[columns.length - 1][];
  }

  public int size() {
    return outcomes.length;
  }

  /** The number of columns, the error included. */
  public int width() {
    return columns.length;
  }

  public double value(int column, int cell) {
    return columns[column][cell];
  }

  /** The error of an output; NaN if it is not known. */
  public double error(int output, int cell) {
    if (output == 0) {
      return columns[errors.length][cell];
    }
    char[] codes = errors[output];
    return codes == null ? NaN : ErrorCode.error(codes[cell]);
  }

  public Outcome outcome(int cell) {
    return outcomes[cell];
  }

  public Status status(int cell) {
    return outcomes[cell].status();
  }

  public String message(int cell) {
    return outcomes[cell].message();
  }

  /** Sets an output. Its error, NaN if unknown, is rounded up and made to cover the printing. */
  void set(int output, int cell, double value, double error) {
    columns[output][cell] = value;
    boolean isPrintedExactly = value == 1 || (output > 0 && error == 0 && value == (int) value);
    char code =
        ErrorCode.of(
            Double.isInfinite(value)
                ? 0
                : error + (isPrintedExactly ? 0 : NumberText.PRINTING_ERROR * Math.abs(value)));
    if (output == 0) {
      columns[errors.length][cell] = ErrorCode.error(code);
      return;
    }
    char[] codes = errors[output];
    if (codes == null && code != ErrorCode.UNKNOWN) {
      codes = new char[size()];
      errors[output] = codes;
    }
    if (codes != null) {
      codes[cell] = code;
    }
  }

  /** Sets the main output; if that is not a number with an error, fails the cell. */
  boolean setMain(int cell, double value, double error) {
    if (Double.isFinite(value) && !Double.isNaN(error)) {
      set(0, cell, value, error);
      return true;
    }
    clear(
        cell,
        Outcome.of(
            Status.FAILED,
            Double.isInfinite(value)
                ? "the result is too large for a floating-point number"
                : "the solver did not reach a number"));
    return false;
  }

  /** Adds to the message of every cell. */
  void remark(String text) {
    Map<Outcome, Outcome> longer = new HashMap<>();
    Arrays.setAll(outcomes, i -> longer.computeIfAbsent(outcomes[i], each -> each.remark(text)));
  }

  void clear(int cell, Outcome outcome) {
    for (int output = 0; output < errors.length; output++) {
      set(output, cell, NaN, NaN);
    }
    partials.remove(cell);
    outcomes[cell] = outcome;
  }

  /** Whether a cell failed for want of time, memory or workers. */
  public boolean hasShortage() {
    return Arrays.stream(outcomes).anyMatch(Outcome::isShortage);
  }

  public Tally tally() {
    long[] counts = new long[Status.values().length];
    for (Outcome outcome : outcomes) {
      counts[outcome.status().code()]++;
    }
    return new Tally(
        size(),
        counts[Status.INEXACT.code()],
        counts[Status.UNDEFINED.code()],
        counts[Status.FAILED.code()]);
  }

  public byte[] encode() {
    return ChunkCodec.encode(this);
  }

  public static Chunk decode(byte[] bytes) {
    return ChunkCodec.decode(bytes, true);
  }

  /** Leaves the errors of all outputs but the main one unknown, which is quicker. */
  public static Chunk decodeWithMainError(byte[] bytes) {
    return ChunkCodec.decode(bytes, false);
  }
}
