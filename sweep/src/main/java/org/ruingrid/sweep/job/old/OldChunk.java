package org.ruingrid.sweep.job.old;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.ruingrid.sweep.job.Chunk;
import org.ruingrid.sweep.job.Outcome;
import org.ruingrid.sweep.job.Status;

/**
 * The results of one job: the outputs, the error, and for a simulation the further columns of a
 * {@link PartRecord}.
 */
public final class OldChunk {
  private static final byte FORMAT = 1;
  private static final Pattern SHORTAGE =
      Pattern.compile(
          "^timed out after |ran out of memory| MiB of memory, and a solver may use |^\\d+"
              + " workers ");

  private final double[][] columns;
  private final Outcome[] outcomes;

  private OldChunk(double[][] columns, Outcome[] outcomes) {
    this.columns = columns;
    this.outcomes = outcomes;
  }

  /** Whether stored results are of this kind. */
  public static boolean isOne(byte[] bytes) {
    return bytes[0] == FORMAT;
  }

  /** Reads the distinct messages, then each column as a bitmap of changes and their values. */
  public static OldChunk decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes, 1, bytes.length - 1).order(ByteOrder.LITTLE_ENDIAN);
    int width = in.getInt();
    int size = in.getInt();
    String[] texts = new String[in.getInt()];
    for (int i = 0; i < texts.length; i++) {
      byte[] text = new byte[in.getInt()];
      in.get(text);
      texts[i] = new String(text, UTF_8);
    }
    double[][] columns = new double[width][];
    Arrays.setAll(columns, unused -> readColumn(in, size));
    double[] codes = readColumn(in, size);
    Outcome[] outcomes = new Outcome[size];
    for (int i = 0; i < size; i++) {
      outcomes[i] =
          i > 0 && codes[i] == codes[i - 1]
              ? outcomes[i - 1]
              : outcome(Status.of((int) codes[i] % 16), texts[(int) codes[i] / 16]);
    }
    return new OldChunk(columns, outcomes);
  }

  private static Outcome outcome(Status status, String message) {
    return status == Status.FAILED && SHORTAGE.matcher(message).find()
        ? Outcome.shortage(message)
        : Outcome.of(status, message);
  }

  private static double[] readColumn(ByteBuffer in, int size) {
    byte[] bitmap = new byte[(size + 7) / 8];
    in.get(bitmap);
    double[] column = new double[size];
    double value = 0;
    for (int i = 0; i < size; i++) {
      if ((bitmap[i / 8] >> i % 8 & 1) != 0) {
        value = in.getDouble();
      }
      column[i] = value;
    }
    return column;
  }

  /** Its first columns, as they stand. */
  public Chunk asChunk(int outputs) {
    return new Chunk(Arrays.copyOf(columns, outputs + 1), outcomes);
  }

  /** Whether a cell failed for want of time, memory or workers. */
  public boolean hasShortage() {
    return Arrays.stream(outcomes).anyMatch(Outcome::isShortage);
  }

  int size() {
    return outcomes.length;
  }

  int width() {
    return columns.length;
  }

  double value(int column, int cell) {
    return columns[column][cell];
  }

  Status status(int cell) {
    return outcomes[cell].status();
  }

  String message(int cell) {
    return outcomes[cell].message();
  }

  void setValue(int column, int cell, double value) {
    columns[column][cell] = value;
  }

  void setOutcome(int cell, Status status, String message) {
    outcomes[cell] = Outcome.of(status, message);
  }

  void clear(int cell, Status status, String message) {
    for (double[] column : columns) {
      column[cell] = Double.NaN;
    }
    setOutcome(cell, status, message);
  }
}
