package org.ruingrid.sweep.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Radix;
import org.ruingrid.sweep.grid.TableShape;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.NumberText;

/**
 * One value of the table, with some dimensions down the side, some across the top, and the rest
 * held at a level.
 */
public final class Pivot {
  /** The side or the top: the keys that label it, and the combinations of their dimensions. */
  public record Edge(Grid grid, List<String> keys, Radix radix) {
    static Edge of(Grid grid, List<String> keys) {
      return new Edge(
          grid, keys, grid.radix(keys.stream().mapToInt(grid::dimensionOf).distinct().toArray()));
    }

    public long count() {
      return radix.count();
    }

    /** The level of each key at an index; empty where a scenario has none. */
    public List<Optional<Node>> levels(long index) {
      int[] levels = new int[grid.dimensions().size()];
      radix.decode(index, levels);
      return keys.stream()
          .map(
              key ->
                  Optional.ofNullable(
                      grid.dimensions()
                          .get(grid.dimensionOf(key))
                          .shown(levels[grid.dimensionOf(key)], key)))
          .toList();
    }

    public List<String> labels(long index) {
      return levels(index).stream().map(level -> level.map(NodeText::label).orElse("")).toList();
    }
  }

  private final Table table;
  private final Edge side;
  private final Edge top;
  private final int[] held;
  private final String value;
  private final int valueColumn;

  /**
   * Lays out a table. Keys of the scenarios move together, so the top gives up any whose dimension
   * the side has.
   *
   * @param held the level of each dimension that is on neither edge
   */
  public Pivot(Table table, List<String> sideKeys, List<String> topKeys, String value, int[] held) {
    Grid grid = table.grid();
    Predicate<String> movesWithSide =
        key ->
            sideKeys.stream().anyMatch(other -> grid.dimensionOf(other) == grid.dimensionOf(key));
    this.table = table;
    this.value = value;
    this.held = held.clone();
    side =
        Edge.of(
            grid,
            Stream.concat(sideKeys.stream(), topKeys.stream().filter(movesWithSide))
                .distinct()
                .toList());
    top = Edge.of(grid, topKeys.stream().filter(movesWithSide.negate()).toList());
    valueColumn = table.valueColumns().indexOf(value);
  }

  /**
   * The pivot that the sweep asks for, or else one with its shortest dimension on top. Dimensions
   * that it does not name go down the side, so that every cell shows.
   */
  public static Pivot of(Table table) {
    Grid grid = table.grid();
    TableShape shape = table.sweep().shape();
    List<Dimension> varying =
        grid.dimensions().stream().filter(dimension -> dimension.size() > 1).toList();
    List<String> top =
        shape.isPivot() || varying.size() < 2
            ? shape.columns()
            : Collections.min(varying, Comparator.comparingInt(Dimension::size)).keys();
    List<String> side = new ArrayList<>(shape.rows());
    for (Dimension dimension : varying) {
      if (Collections.disjoint(dimension.keys(), side)
          && Collections.disjoint(dimension.keys(), top)) {
        side.addAll(dimension.keys());
      }
    }
    return new Pivot(table, side, top, table.shownColumn(), new int[grid.dimensions().size()]);
  }

  public Edge side() {
    return side;
  }

  public Edge top() {
    return top;
  }

  public String title() {
    return table.sweep().name();
  }

  /** The name of the column that is shown. */
  public String value() {
    return value;
  }

  public double valueOf(Row row) {
    return row.value(valueColumn);
  }

  public boolean isExplained() {
    return table.isExplained();
  }

  /** The error of the value that is shown; NaN unless the table is explained and knows it. */
  public double errorOf(Row row) {
    return table.isExplained() ? row.error(valueColumn) : Double.NaN;
  }

  /** The cell at a crossing; empty while it is not done. */
  public Optional<Row> at(long sideIndex, long topIndex) {
    return table.row(levelsAt(sideIndex, topIndex));
  }

  /** What follows a value to tell its error, or else that of the main output. */
  public String errorText(Row row) {
    if (!Double.isNaN(errorOf(row))) {
      return " ± " + NumberText.of(errorOf(row));
    }
    return Double.isNaN(row.error())
        ? ""
        : valueColumn == 0
            ? " ± " + NumberText.of(row.error())
            : " (" + table.valueColumns().get(0) + " ± " + NumberText.of(row.error()) + ")";
  }

  /**
   * The columns of a summary's lowest and highest quantiles of the output that is shown, with their
   * names.
   */
  public record Band(int low, int high, String description) {}

  public Optional<Band> band() {
    return table
        .sweep()
        .reduction()
        .summary()
        .filter(summary -> summary.quantiles().size() > 1)
        .flatMap(
            summary -> {
              List<String> columns = table.valueColumns();
              String output = value.replaceFirst("_q\\d+$", "");
              double low = Collections.min(summary.quantiles());
              double high = Collections.max(summary.quantiles());
              int first = columns.indexOf(output) + 2;
              return Optional.of(
                      new Band(
                          first + summary.quantiles().indexOf(low),
                          first + summary.quantiles().indexOf(high),
                          NumberText.of(100 * low)
                              + " % to "
                              + NumberText.of(100 * high)
                              + " % over "
                              + String.join(", ", summary.over())
                              + (value.equals(output) ? "; the line is the mean" : "")))
                  .filter(band -> columns.contains(output + summary.suffixes().get(2)));
            });
  }

  /** The levels at which the other dimensions are held, as "key = level". */
  public List<String> heldLevels() {
    Grid grid = table.grid();
    Set<Integer> shown =
        Stream.concat(side.keys().stream(), top.keys().stream())
            .map(grid::dimensionOf)
            .collect(Collectors.toSet());
    return grid.keys().stream()
        .filter(key -> !shown.contains(grid.dimensionOf(key)))
        .map(
            key ->
                key
                    + " = "
                    + grid.dimensions()
                        .get(grid.dimensionOf(key))
                        .label(held[grid.dimensionOf(key)], key))
        .toList();
  }

  /** Receives every line of a pivot, and the finished cells of each from left to right. */
  interface Lines {
    void begin(long sideIndex) throws IOException;

    void cell(long topIndex, Row row) throws IOException;

    void end() throws IOException;
  }

  /**
   * Goes through a pivot that shows every cell. It reads each chunk once, whatever the order of the
   * axes.
   */
  void scan(Lines lines) throws IOException {
    Grid grid = table.grid();
    int[] order =
        IntStream.concat(
                Stream.concat(side.keys().stream(), top.keys().stream())
                    .mapToInt(grid::dimensionOf),
                IntStream.range(0, held.length))
            .distinct()
            .toArray();
    long[] line = {0};
    lines.begin(0);
    table.scan(
        order,
        row -> {
          for (long wanted = side.radix().encode(row.levels); line[0] < wanted; ) {
            lines.end();
            lines.begin(++line[0]);
          }
          lines.cell(top.radix().encode(row.levels), row);
        });
    while (++line[0] < side.count()) {
      lines.end();
      lines.begin(line[0]);
    }
    lines.end();
  }

  /** The cells at all crossings of some indices, a list for each index of the side. */
  public List<List<Optional<Row>>> window(long[] sideIndices, long[] topIndices) {
    List<int[]> cells = new ArrayList<>();
    for (long sideIndex : sideIndices) {
      for (long topIndex : topIndices) {
        cells.add(levelsAt(sideIndex, topIndex));
      }
    }
    List<Optional<Row>> rows = table.rows(cells);
    return IntStream.range(0, sideIndices.length)
        .mapToObj(i -> rows.subList(i * topIndices.length, (i + 1) * topIndices.length))
        .toList();
  }

  private int[] levelsAt(long sideIndex, long topIndex) {
    int[] levels = held.clone();
    side.radix().decode(sideIndex, levels);
    top.radix().decode(topIndex, levels);
    return levels;
  }

  /**
   * A cell as people read it: no more digits than the tolerance supports, and a mark if it is not
   * ok.
   */
  public String display(Row row) {
    double value = valueOf(row);
    if (row.status() == Status.OK || Double.isFinite(value)) {
      return (row.status() == Status.INEXACT ? "~" : "") + NumberText.of(value, digits(table));
    }
    return row.status() == Status.INEXACT ? "" : row.status().word();
  }

  static int digits(Table table) {
    return (int)
        Math.max(
            6,
            Math.min(
                NumberText.DIGITS,
                Math.round(1 - Math.log10(table.sweep().tolerance().relative()))));
  }
}
