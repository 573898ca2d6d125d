package org.ruingrid.sweep.job;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The results of one job, in columns: the outputs, then the error. NaN is an empty cell. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here starts at the start of its array.
public final class Chunk {
  private static final byte FORMAT = 1;

  private final double[][] columns;
  private final Status[] statuses;
  private final String[] messages;

  /**
   * Every cell starts empty and failed, so that one that a solver forgets cannot pass for an
   * answer.
   */
  public Chunk(int outputs, int size, String message) {
    columns = new double[outputs + 1][size];
    statuses = new Status[size];
    messages = new String[size];
    for (double[] column : columns) {
      Arrays.fill(column, NaN);
    }
    Arrays.fill(statuses, Status.FAILED);
    Arrays.fill(messages, message);
  }

  public int size() {
    return statuses.length;
  }

  /** The number of columns, the error included. */
  public int width() {
    return columns.length;
  }

  public double value(int column, int cell) {
    return columns[column][cell];
  }

  public Status status(int cell) {
    return statuses[cell];
  }

  public String message(int cell) {
    return messages[cell];
  }

  void setValue(int column, int cell, double value) {
    columns[column][cell] = value;
  }

  void setOutcome(int cell, Status status, String message) {
    statuses[cell] = status;
    messages[cell] = message;
  }

  /** Adds to the message of every cell. */
  void remark(String text) {
    Map<String, String> longer = new HashMap<>();
    Arrays.setAll(
        messages,
        i ->
            longer.computeIfAbsent(
                messages[i], before -> before.isEmpty() ? text : before + "; " + text));
  }

  void clear(int cell, Status status, String message) {
    for (double[] column : columns) {
      column[cell] = NaN;
    }
    setOutcome(cell, status, message);
  }

  public Tally tally() {
    long[] counts = new long[Status.values().length];
    for (Status status : statuses) {
      counts[status.code()]++;
    }
    return new Tally(
        size(),
        counts[Status.INEXACT.code()],
        counts[Status.UNDEFINED.code()],
        counts[Status.FAILED.code()]);
  }

  /**
   * Writes the stored form: the distinct messages, then each column as a bitmap of the cells that
   * differ from the one before, and their values.
   */
  public byte[] encode() {
    Map<String, Integer> distinct = new LinkedHashMap<>();
    double[] outcomes = new double[size()];
    int message = 0;
    for (int i = 0; i < size(); i++) {
      if (i == 0 || !messages[i].equals(messages[i - 1])) {
        message = distinct.computeIfAbsent(messages[i], unused -> distinct.size());
      }
      outcomes[i] = 16.0 * message + statuses[i].code();
    }
    List<byte[]> texts = distinct.keySet().stream().map(text -> text.getBytes(UTF_8)).toList();
    int textBytes = texts.stream().mapToInt(text -> 4 + text.length).sum();
    ByteBuffer out =
        ByteBuffer.allocate(13 + textBytes + (width() + 1) * (9 * size() + 1))
            .order(ByteOrder.LITTLE_ENDIAN);
    out.put(FORMAT).putInt(width()).putInt(size()).putInt(texts.size());
    for (byte[] text : texts) {
      out.putInt(text.length).put(text);
    }
    for (double[] column : columns) {
      writeColumn(column, out);
    }
    writeColumn(outcomes, out);
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void writeColumn(double[] column, ByteBuffer out) {
    byte[] bytes = out.array();
    int bitmap = out.position();
    out.position(bitmap + (column.length + 7) / 8);
    long previous = 0;
    for (int i = 0; i < column.length; i++) {
      long bits = Double.doubleToLongBits(column[i]);
      if (bits != previous) {
        bytes[bitmap + i / 8] |= (byte) (1 << i % 8);
        out.putLong(bits);
        previous = bits;
      }
    }
  }

  public static Chunk decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (in.get() != FORMAT) {
      throw new IllegalStateException("the results were stored by a newer ruingrid");
    }
    Chunk chunk = new Chunk(in.getInt() - 1, in.getInt(), "");
    String[] texts = new String[in.getInt()];
    for (int i = 0; i < texts.length; i++) {
      byte[] text = new byte[in.getInt()];
      in.get(text);
      texts[i] = new String(text, UTF_8);
    }
    for (double[] column : chunk.columns) {
      readColumn(in, column);
    }
    double[] outcomes = new double[chunk.size()];
    readColumn(in, outcomes);
    for (int i = 0; i < outcomes.length; i++) {
      chunk.setOutcome(i, Status.of((int) outcomes[i] % 16), texts[(int) outcomes[i] / 16]);
    }
    return chunk;
  }

  private static void readColumn(ByteBuffer in, double[] column) {
    byte[] bytes = in.array();
    int bitmap = in.position();
    in.position(bitmap + (column.length + 7) / 8);
    double value = 0;
    for (int i = 0; i < column.length; i++) {
      if ((bytes[bitmap + i / 8] >> i % 8 & 1) != 0) {
        value = in.getDouble();
      }
      column[i] = value;
    }
  }
}
