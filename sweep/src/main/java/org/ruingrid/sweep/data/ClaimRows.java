package org.ruingrid.sweep.data;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

/**
 * The rows that were taken from a claims file. Equal ones are folded into one, unless they have
 * weights or years.
 *
 * @param counts how many rows each stands for
 * @param weights how often each counts; empty if the file has no such column, and so are the years
 */
public record ClaimRows(double[] amounts, int[] counts, double[] weights, double[] years) {
  private static final int BLOCK = 8192;
  private static final double[] NONE = {};

  /** Takes over the arrays. */
  static ClaimRows of(double[] amounts, double[] weights, double[] years) {
    int[] counts = new int[amounts.length];
    if (weights.length + years.length > 0) {
      Arrays.fill(counts, 1);
      return new ClaimRows(amounts, counts, weights, years);
    }
    Arrays.sort(amounts);
    int size = 0;
    for (double amount : amounts) {
      if (size == 0 || amount != amounts[size - 1]) {
        amounts[size++] = amount;
      }
      counts[size - 1]++;
    }
    return size == amounts.length
        ? new ClaimRows(amounts, counts, NONE, NONE)
        : new ClaimRows(Arrays.copyOf(amounts, size), Arrays.copyOf(counts, size), NONE, NONE);
  }

  Law empirical() {
    double[] shares = new double[counts.length];
    Arrays.setAll(shares, i -> weights.length == 0 ? counts[i] : weights[i]);
    double total = Arrays.stream(shares).sum();
    Arrays.setAll(shares, i -> shares[i] / total);
    return Laws.discrete(amounts, shares);
  }

  /** Writes the stored form: the counts, and then columns by name, so that more may be added. */
  public void write(DataOutputStream out) throws IOException {
    out.writeInt(counts.length);
    for (int count : counts) {
      out.writeByte(Math.min(count, Byte.MAX_VALUE));
      if (count >= Byte.MAX_VALUE) {
        out.writeInt(count);
      }
    }
    out.writeInt(1 + Integer.signum(weights.length) + Integer.signum(years.length));
    writeColumn("amount", amounts, out);
    writeColumn("weight", weights, out);
    writeColumn("year", years, out);
  }

  private static void writeColumn(String name, double[] column, DataOutputStream out)
      throws IOException {
    if (column.length == 0) {
      return;
    }
    out.writeUTF(name);
    byte[] block = new byte[Double.BYTES * BLOCK];
    for (int from = 0; from < column.length; from += BLOCK) {
      int length = Math.min(BLOCK, column.length - from);
      ByteBuffer.wrap(block).asDoubleBuffer().put(column, from, length);
      out.write(block, 0, Double.BYTES * length);
    }
  }

  public static ClaimRows read(DataInputStream in) throws IOException {
    int[] counts = new int[in.readInt()];
    for (int i = 0; i < counts.length; i++) {
      int small = in.readByte();
      counts[i] = small < Byte.MAX_VALUE ? small : in.readInt();
    }
    Map<String, double[]> columns = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      columns.put(in.readUTF(), readColumn(in, counts.length));
    }
    return new ClaimRows(
        requireNonNull(columns.get("amount")),
        counts,
        columns.getOrDefault("weight", NONE),
        columns.getOrDefault("year", NONE));
  }

  private static double[] readColumn(DataInputStream in, int size) throws IOException {
    double[] column = new double[size];
    byte[] block = new byte[Double.BYTES * BLOCK];
    for (int from = 0; from < size; from += BLOCK) {
      int length = Math.min(BLOCK, size - from);
      in.readFully(block, 0, Double.BYTES * length);
      ByteBuffer.wrap(block).asDoubleBuffer().get(column, from, length);
    }
    return column;
  }
}
