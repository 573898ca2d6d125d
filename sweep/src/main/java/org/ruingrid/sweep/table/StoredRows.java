package org.ruingrid.sweep.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Cache;
import org.ruingrid.sweep.grid.Columns;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Radix;
import org.ruingrid.sweep.job.Chunk;
import org.ruingrid.sweep.job.Layout;
import org.ruingrid.sweep.job.PartSum;
import org.ruingrid.sweep.job.ShownPlan;
import org.ruingrid.sweep.job.old.OldChunk;
import org.ruingrid.sweep.job.old.OldPartSum;

/** The cells of a sweep, read from its stored chunks as they are needed. */
final class StoredRows implements Rows {
  private static final long CACHED_VALUES = 4_000_000;

  private final ShownPlan plan;
  private final Layout layout;
  private final Table.Chunks chunks;
  private final boolean hasErrors;
  private final List<String> columns;
  private final Cache<Integer, Optional<Chunk>> cache = new Cache<>(CACHED_VALUES);

  StoredRows(ShownPlan plan, Table.Chunks chunks, boolean hasErrors) {
    this.hasErrors = hasErrors;
    this.plan = plan;
    this.chunks = chunks;
    layout = plan.layout();
    columns = Stream.concat(layout.outputs().stream(), Stream.of(Columns.ERROR)).toList();
  }

  @Override
  public Grid grid() {
    return plan.sweep().grid();
  }

  @Override
  public List<String> valueColumns() {
    return columns;
  }

  @Override
  public int figures() {
    return layout.outputs().size();
  }

  @Override
  public boolean hasErrors() {
    return hasErrors;
  }

  private Optional<Row> row(int[] levels) {
    long position = plan.positionOf(levels);
    int slice = layout.sliceAt(position);
    Optional<Chunk> chunk =
        cache.computeIfAbsent(
            slice, this::read, unused -> (layout.sizeOf(slice) + 16L) * (width() + 1));
    return chunk.map(
        results -> {
          Row row = newRow(levels.clone());
          row.fill(results, (int) (position - layout.start(slice)));
          return row;
        });
  }

  /** Looks up many cells, in the order in which they are stored, so that no chunk is read twice. */
  @Override
  public List<Optional<Row>> rows(List<int[]> cells) {
    List<Optional<Row>> rows = new ArrayList<>(Collections.nCopies(cells.size(), Optional.empty()));
    IntStream.range(0, cells.size())
        .boxed()
        .sorted(Comparator.comparingLong(i -> plan.positionOf(cells.get(i))))
        .forEachOrdered(i -> rows.set(i, row(cells.get(i))));
    return rows;
  }

  /** Reads each chunk once, in memory that does not grow with the sweep. */
  @Override
  public void scan(int[] order, Table.Visitor visitor) throws IOException {
    IntPredicate varies = d -> grid().dimensions().get(d).size() > 1;
    int[] wanted = Arrays.stream(order).filter(varies).toArray();
    int[] stored =
        IntStream.concat(
                IntStream.range(0, order.length).filter(d -> !layout.shared().contains(d)),
                layout.shared().stream().mapToInt(Integer::intValue))
            .filter(varies)
            .toArray();
    int agreed = Arrays.mismatch(wanted, stored);
    if (agreed < 0) {
      scanInOrder(grid().radix(wanted), visitor);
    } else {
      scanInBlocks(
          grid().radix(wanted),
          grid().radix(Arrays.copyOfRange(wanted, agreed, wanted.length)).count(),
          visitor);
    }
  }

  /** Where the cells are stored in the order that is wanted, positions are rows. */
  private void scanInOrder(Radix rows, Table.Visitor visitor) throws IOException {
    Row row = newRow(new int[grid().dimensions().size()]);
    for (int slice = 0; slice < layout.slices(); slice++) {
      Chunk chunk = read(slice).orElse(null);
      rows.decode(layout.start(slice), row.levels);
      for (int cell = 0; chunk != null && cell < chunk.size(); cell++) {
        row.fill(chunk, cell);
        visitor.visit(row);
        rows.increment(row.levels);
      }
    }
  }

  /**
   * Otherwise the two orders agree on some first dimensions, and each block of the rest is
   * reordered in a buffer.
   */
  private void scanInBlocks(Radix rows, long size, Table.Visitor visitor) throws IOException {
    Row row = newRow(new int[grid().dimensions().size()]);
    int slice = -1;
    Chunk chunk = null;
    try (RowBuffer buffer = new RowBuffer(size, row)) {
      for (long start = 0; start < layout.cells(); start += size) {
        for (long position = start; position < start + size; position++) {
          if (position == layout.start(slice + 1)) {
            chunk = read(++slice).orElse(null);
          }
          if (chunk != null) {
            row.fill(chunk, (int) (position - layout.start(slice)));
          }
          buffer.put(position - start, chunk == null ? null : row);
        }
        for (long cell = 0; cell < size; cell++) {
          if (buffer.get(plan.positionOf(row.levels) - start, row)) {
            visitor.visit(row);
          }
          rows.increment(row.levels);
        }
      }
    }
  }

  private int width() {
    return layout.outputs().size() + 1;
  }

  private Optional<Chunk> read(int slice) {
    // An export is interrupted when its client has left.
    Budget.checkpoint();
    return chunks.read(slice * layout.parts()).flatMap(first -> merge(slice, first));
  }

  /** The jobs of a slice are all of one format, since a coordinator lets no others meet. */
  private Optional<Chunk> merge(int slice, byte[] first) {
    int outputs = layout.outputs().size();
    if (!OldChunk.isOne(first)) {
      PartSum sum = new PartSum(hasErrors ? Chunk.decode(first) : Chunk.decodeWithMainError(first));
      return readRest(slice, false, part -> sum.add(Chunk.decodeWithMainError(part)))
          ? Optional.of(sum.finish())
          : Optional.empty();
    }
    if (plan.sweep().paths() == 0) {
      return Optional.of(OldChunk.decode(first).asChunk(outputs));
    }
    OldPartSum sum = new OldPartSum(outputs, OldChunk.decode(first));
    return readRest(slice, true, part -> sum.add(OldChunk.decode(part)))
        ? Optional.of(sum.finish())
        : Optional.empty();
  }

  /** Visits the other jobs of a slice in their order; false if one is missing. */
  private boolean readRest(int slice, boolean isOld, Consumer<byte[]> visitor) {
    for (int part = 1; part < layout.parts(); part++) {
      Optional<byte[]> next = chunks.read(slice * layout.parts() + part);
      if (next.isEmpty() || OldChunk.isOne(next.get()) != isOld) {
        return false;
      }
      visitor.accept(next.get());
    }
    return true;
  }
}
