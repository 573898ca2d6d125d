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
 * The rows that were taken from a claims file, with equal ones folded into one.
 *
 * @param amounts ascending
 * @param counts how many rows each stands for
 */
public record ClaimRows(double[] amounts, int[] counts) {
  private static final int BLOCK = 8192;

  /** Takes over the array. */
  static ClaimRows of(double[] amounts) {
    Arrays.sort(amounts);
    int[] counts = new int[amounts.length];
    int size = 0;
    for (double amount : amounts) {
      if (size == 0 || amount != amounts[size - 1]) {
        amounts[size++] = amount;
      }
      counts[size - 1]++;
    }
    return size == amounts.length
        ? new ClaimRows(amounts, counts)
        : new ClaimRows(Arrays.copyOf(amounts, size), Arrays.copyOf(counts, size));
  }

  Law empirical() {
    double rows = Arrays.stream(counts).asDoubleStream().sum();
    double[] shares = new double[counts.length];
    Arrays.setAll(shares, i -> counts[i] / rows);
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
    out.writeInt(1);
    writeColumn("amount", amounts, out);
  }

  private static void writeColumn(String name, double[] column, DataOutputStream out)
      throws IOException {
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
    return new ClaimRows(requireNonNull(columns.get("amount")), counts);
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
