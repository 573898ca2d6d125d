package org.ruingrid.sweep.table;

import static java.lang.Double.NaN;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Radix;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.tree.NumberText;

/**
 * The rows of a summary. They are worked out from the cells whenever they are wanted, a group of
 * cells at a time.
 */
final class SummaryRows implements Rows {
  /** A table with no more values than this is kept once it has been worked out. */
  private static final long MOST_KEPT = 2_000_000;

  private final Rows cells;
  private final Reduction.Summary summary;
  private final Grid grid;
  private final List<String> columns;
  private final int outputs;
  private final int[] over;
  private final int[] others;
  private final int members;
  private @Nullable Map<Long, Row> kept;

  SummaryRows(Rows cells, Reduction.Summary summary) {
    this.cells = cells;
    this.summary = summary;
    grid = summary.remaining(cells.grid());
    outputs = cells.valueColumns().size() - 1;
    columns =
        Stream.concat(
                summary.columns(cells.valueColumns().subList(0, outputs)).stream(),
                Stream.of("error"))
            .toList();
    over = Reduction.dimensions(cells.grid(), summary.over());
    others = Reduction.others(cells.grid(), summary.over());
    members = Math.toIntExact(cells.grid().radix(over).count());
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public List<String> valueColumns() {
    return columns;
  }

  /** The count of cells is not one. */
  @Override
  public int figures() {
    return columns.size() - 2;
  }

  @Override
  public boolean hasErrors() {
    return cells.hasErrors();
  }

  /** A group with a cell that is not done gives no row. */
  @Override
  public void scan(int[] order, Table.Visitor visitor) throws IOException {
    Radix groups = cells.grid().radix(others);
    long[] current = {-1};
    int[] seen = {0};
    try (RowBuffer group = new RowBuffer(members, cells.newRow(new int[0]))) {
      double[] values = new double[members];
      cells.scan(
          IntStream.concat(Arrays.stream(order).map(d -> others[d]), Arrays.stream(over)).toArray(),
          cell -> {
            long number = groups.encode(cell.levels);
            seen[0] = number == current[0] ? seen[0] : 0;
            current[0] = number;
            group.put(seen[0]++, cell);
            if (seen[0] == members) {
              visitor.visit(
                  summarise(
                      group, values, Arrays.stream(others).map(d -> cell.levels[d]).toArray()));
            }
          });
    }
  }

  @Override
  public List<Optional<Row>> rows(List<int[]> wanted) {
    Radix radix = grid.radix();
    Map<Long, Row> found = kept;
    if (found == null) {
      boolean keepsAll = grid.cells() * columns.size() <= MOST_KEPT;
      Set<Long> numbers = wanted.stream().map(radix::encode).collect(Collectors.toSet());
      Map<Long, Row> rows = new HashMap<>();
      try {
        scan(
            usualOrder(),
            row -> {
              if (keepsAll || numbers.contains(radix.encode(row.levels))) {
                rows.put(radix.encode(row.levels), row);
              }
            });
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      found = rows;
      kept = keepsAll ? rows : null;
    }
    return wanted.stream().map(radix::encode).map(found::get).map(Optional::ofNullable).toList();
  }

  private Row summarise(RowBuffer group, double[] values, int[] levels) {
    Row row = newRow(levels);
    Row cell = cells.newRow(new int[0]);
    Troubles troubles = new Troubles();
    Set<String> remarks = new LinkedHashSet<>();
    BitSet used = new BitSet(members);
    double error = NaN;
    double[] largestErrors = new double[cell.errors.length];
    Set<String> methods = new LinkedHashSet<>();
    for (int i = 0; i < members; i++) {
      group.get(i, cell);
      troubles.add(cell);
      if (cell.hasAnswer()) {
        used.set(i);
        error = error > cell.error() ? error : cell.error();
        methods.add(cell.method);
        // One error that is not known leaves the largest unknown.
        Arrays.setAll(
            largestErrors, output -> Math.max(largestErrors[output], cell.errors[output]));
      }
      if (cell.status == Status.OK && !cell.message.isEmpty() && remarks.size() < 2) {
        remarks.add(cell.message);
      }
    }
    int count = used.cardinality();
    for (int output = 0; output < outputs; output++) {
      for (int i = used.nextSetBit(0), at = 0; i >= 0; i = used.nextSetBit(i + 1)) {
        values[at++] = group.value(i, output);
      }
      describe(values, count, row.values, output * (2 + summary.quantiles().size()));
    }
    setErrors(row, largestErrors, count);
    methods.remove("");
    row.method = String.join("; ", methods);
    row.values[columns.size() - 2] = count;
    row.values[columns.size() - 1] = error;
    row.status = count == 0 || troubles.worst() == Status.OK ? troubles.worst() : Status.INEXACT;
    row.message =
        Stream.concat(troubles.describe(members).stream(), remarks.stream())
            .collect(Collectors.joining("; "));
    return row;
  }

  /**
   * If no cell moves by more than e, no mean or quantile does, and a deviation moves by at most e
   * times the root of n / (n - 1).
   */
  private void setErrors(Row row, double[] largest, int count) {
    Arrays.fill(row.errors, NaN);
    int each = 2 + summary.quantiles().size();
    for (int column = 0; column < largest.length * each; column++) {
      double value = row.values[column];
      double error =
          largest[column / each] * (column % each == 1 ? Math.sqrt(count / (count - 1.0)) : 1);
      // The cells' errors cover the printing, unless they are exact whole numbers.
      double printing =
          column == 0 || value == Math.rint(value)
              ? 0
              : NumberText.PRINTING_ERROR * Math.abs(value);
      row.errors[column] =
          Double.isNaN(value)
              ? NaN
              : Double.isInfinite(value) ? 0 : NumberText.roundUp(Math.max(error, printing));
    }
  }

  /** Writes the mean, the deviation and the quantiles. An output that some cell lacks has none. */
  private void describe(double[] values, int count, double[] into, int at) {
    double mean = count == 0 ? NaN : Arrays.stream(values, 0, count).sum() / count;
    boolean isConstant =
        count > 0 && Arrays.stream(values, 0, count).allMatch(value -> value == values[0]);
    double centre = isConstant ? values[0] : mean;
    into[at] = centre;
    into[at + 1] =
        Math.sqrt(
            Arrays.stream(values, 0, count).map(value -> (value - centre) * (value - centre)).sum()
                / (count == 0 ? 0 : count - 1));
    if (!summary.quantiles().isEmpty()) {
      Arrays.sort(values, 0, count);
    }
    for (int q = 0; q < summary.quantiles().size(); q++) {
      into[at + 2 + q] =
          count == 0 || Double.isNaN(values[count - 1])
              ? NaN
              : quantile(values, summary.quantiles().get(q) * (count - 1));
    }
  }

  /** Interpolates as R and NumPy do by default. */
  private static double quantile(double[] sorted, double place) {
    if (Math.abs(place - Math.rint(place)) <= 1e-15 * place) {
      return sorted[(int) Math.rint(place)];
    }
    double low = sorted[(int) place];
    double high = sorted[(int) place + 1];
    return low == high ? low : (1 - place % 1) * low + place % 1 * high;
  }
}
