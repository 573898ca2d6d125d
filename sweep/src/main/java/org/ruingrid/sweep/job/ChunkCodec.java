package org.ruingrid.sweep.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ruingrid.solvers.simulation.Partial;
import org.ruingrid.sweep.tree.ErrorCode;

/**
 * The stored form of a chunk: the distinct outcomes, the outputs, each cell's outcome, the partial
 * simulations, and last the errors, so that a reader can stop before them. A column is a bitmap of
 * the cells that differ from the one before, and their values.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here starts at the start of its array.
final class ChunkCodec {
  /** That of the first store to hold such chunks. */
  private static final byte FORMAT = 3;

  private ChunkCodec() {}

  static byte[] encode(Chunk chunk) {
    int size = chunk.size();
    int outputs = chunk.errors.length;
    Map<Outcome, Integer> distinct = new LinkedHashMap<>();
    double[] numbers = new double[size];
    char[] mainErrors = new char[size];
    double[] main = chunk.columns[outputs];
    for (int i = 0; i < size; i++) {
      numbers[i] =
          i > 0 && chunk.outcomes[i].equals(chunk.outcomes[i - 1])
              ? numbers[i - 1]
              : distinct.computeIfAbsent(chunk.outcomes[i], unused -> distinct.size());
      mainErrors[i] = i > 0 && main[i] == main[i - 1] ? mainErrors[i - 1] : ErrorCode.of(main[i]);
    }
    List<byte[]> blobs = new ArrayList<>();
    for (Outcome outcome : distinct.keySet()) {
      blobs.add(outcome.message().getBytes(UTF_8));
      blobs.add(outcome.method().getBytes(UTF_8));
    }
    Map<Integer, Partial> partials = new TreeMap<>(chunk.partials);
    partials.values().forEach(partial -> blobs.add(partial.encode()));
    int blobBytes = blobs.stream().mapToInt(blob -> 8 + blob.length).sum();
    ByteBuffer out =
        ByteBuffer.allocate(17 + blobBytes + (outputs + 1) * (10 * size + size / 4 + 3))
            .order(ByteOrder.LITTLE_ENDIAN);
    out.put(FORMAT).putInt(outputs).putInt(size).putInt(distinct.size());
    int next = 0;
    for (Outcome outcome : distinct.keySet()) {
      out.put((byte) outcome.status().code()).put((byte) (outcome.isShortage() ? 1 : 0));
      writeBlob(blobs.get(next++), out);
      writeBlob(blobs.get(next++), out);
    }
    for (int output = 0; output < outputs; output++) {
      write(chunk.columns[output], out);
    }
    write(numbers, out);
    out.putInt(partials.size());
    for (int cell : partials.keySet()) {
      writeBlob(blobs.get(next++), out.putInt(cell));
    }
    write(mainErrors, out);
    for (int output = 1; output < outputs; output++) {
      char[] codes = chunk.errors[output];
      out.put((byte) (codes == null ? 0 : 1));
      if (codes != null) {
        write(codes, out);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  static Chunk decode(byte[] bytes, boolean withAllErrors) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (in.get() != FORMAT) {
      throw new IllegalStateException("the results were stored by a newer ruingrid");
    }
    int outputs = in.getInt();
    int size = in.getInt();
    Outcome[] distinct = new Outcome[in.getInt()];
    for (int i = 0; i < distinct.length; i++) {
      Status status = Status.of(in.get());
      boolean isShortage = in.get() != 0;
      distinct[i] = new Outcome(status, readText(in), readText(in), isShortage);
    }
    Chunk chunk = new Chunk(new double[outputs + 1][size], new Outcome[size]);
    for (double[] column : chunk.columns) {
      read(in, column);
    }
    // The place of the main error first holds the number of each cell's outcome.
    double[] last = chunk.columns[outputs];
    for (int i = 0; i < size; i++) {
      chunk.outcomes[i] = distinct[(int) last[i]];
    }
    for (int left = in.getInt(); left > 0; left--) {
      chunk.partials.put(in.getInt(), Partial.decode(readBlob(in)));
    }
    char[] main = readCodes(in, size);
    for (int i = 0; i < size; i++) {
      last[i] = i > 0 && main[i] == main[i - 1] ? last[i - 1] : ErrorCode.error(main[i]);
    }
    for (int output = 1; withAllErrors && output < outputs; output++) {
      chunk.errors[output] = in.get() == 0 ? null : readCodes(in, size);
    }
    return chunk;
  }

  private static void writeBlob(byte[] blob, ByteBuffer out) {
    out.putInt(blob.length).put(blob);
  }

  private static byte[] readBlob(ByteBuffer in) {
    byte[] blob = new byte[in.getInt()];
    in.get(blob);
    return blob;
  }

  private static String readText(ByteBuffer in) {
    return new String(readBlob(in), UTF_8);
  }

  /** Moves past the bitmap of a column, and returns where it starts. */
  private static int skipBitmap(ByteBuffer buffer, int size) {
    int start = buffer.position();
    buffer.position(start + (size + 7) / 8);
    return start;
  }

  private static void write(double[] column, ByteBuffer out) {
    byte[] bytes = out.array();
    int bitmap = skipBitmap(out, column.length);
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

  private static void write(char[] codes, ByteBuffer out) {
    byte[] bytes = out.array();
    int bitmap = skipBitmap(out, codes.length);
    char previous = 0;
    for (int i = 0; i < codes.length; i++) {
      if (codes[i] != previous) {
        bytes[bitmap + i / 8] |= (byte) (1 << i % 8);
        previous = codes[i];
        out.putChar(previous);
      }
    }
  }

  private static void read(ByteBuffer in, double[] column) {
    byte[] bytes = in.array();
    int bitmap = skipBitmap(in, column.length);
    double value = 0;
    for (int i = 0; i < column.length; i++) {
      if ((bytes[bitmap + i / 8] >> i % 8 & 1) != 0) {
        value = in.getDouble();
      }
      column[i] = value;
    }
  }

  private static char[] readCodes(ByteBuffer in, int size) {
    byte[] bytes = in.array();
    int bitmap = skipBitmap(in, size);
    char[] codes = new char[size];
    char code = 0;
    for (int i = 0; i < size; i++) {
      if ((bytes[bitmap + i / 8] >> i % 8 & 1) != 0) {
        code = in.getChar();
      }
      codes[i] = code;
    }
    return codes;
  }
}
