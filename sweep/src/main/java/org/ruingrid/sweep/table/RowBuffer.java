package org.ruingrid.sweep.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.job.Outcome;

/** Rows at random access: on the heap if they are few, and else in a mapped temporary file. */
final class RowBuffer implements Closeable {
  private static final long MOST_ON_HEAP = 4_000_000;
  private static final int SEGMENT_ROWS = 1 << 20;
  private static final double ABSENT = -1;

  private final int width;
  private final int stride;
  private final List<DoubleBuffer> segments = new ArrayList<>();
  private final List<Outcome> outcomes = new ArrayList<>();
  private final Map<Outcome, Integer> outcomeNumbers = new HashMap<>();
  private final @Nullable FileChannel file;

  private int lastNumber = -1;

  /** Takes a row of the shape that all have. */
  RowBuffer(long rows, Row like) throws IOException {
    width = like.values.length;
    stride = 1 + width + like.errors.length;
    file =
        rows * stride <= MOST_ON_HEAP
            ? null
            : FileChannel.open(
                Files.createTempFile("ruingrid", ".rows"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    for (long first = 0; first < rows; first += SEGMENT_ROWS) {
      int count = (int) Math.min(SEGMENT_ROWS, rows - first) * stride;
      segments.add(
          file == null
              ? DoubleBuffer.allocate(count)
              : file.map(
                      FileChannel.MapMode.READ_WRITE,
                      first * stride * Double.BYTES,
                      (long) count * Double.BYTES)
                  .order(ByteOrder.nativeOrder())
                  .asDoubleBuffer());
    }
  }

  /** Keeps a row's results, or the fact that it has none yet. */
  void put(long index, @Nullable Row row) {
    DoubleBuffer segment = segments.get((int) (index / SEGMENT_ROWS));
    int at = (int) (index % SEGMENT_ROWS) * stride;
    if (row == null) {
      segment.put(at, ABSENT);
      return;
    }
    Outcome outcome = new Outcome(row.status, row.message, row.method, false);
    if (lastNumber < 0 || !outcomes.get(lastNumber).equals(outcome)) {
      lastNumber =
          outcomeNumbers.computeIfAbsent(
              outcome, each -> outcomes.add(each) ? outcomes.size() - 1 : 0);
    }
    segment.put(at, lastNumber).put(at + 1, row.values).put(at + 1 + width, row.errors);
  }

  /** One value of a row that has been put. */
  double value(long index, int column) {
    return segments
        .get((int) (index / SEGMENT_ROWS))
        .get((int) (index % SEGMENT_ROWS) * stride + 1 + column);
  }

  boolean get(long index, Row row) {
    DoubleBuffer segment = segments.get((int) (index / SEGMENT_ROWS));
    int at = (int) (index % SEGMENT_ROWS) * stride;
    int outcome = (int) segment.get(at);
    if (outcome < 0) {
      return false;
    }
    row.conclude(outcomes.get(outcome));
    segment.get(at + 1, row.values).get(at + 1 + width, row.errors);
    return true;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
