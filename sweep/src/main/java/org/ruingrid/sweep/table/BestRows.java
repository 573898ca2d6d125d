package org.ruingrid.sweep.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Radix;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.tree.Node;

/** All rows of a table with {@code best}, with the winners marked. */
final class BestRows implements Rows {
  private final Rows cells;
  private final Reduction.Best best;
  private final double tolerance;
  private final int[] over;
  private final int[] others;
  private final Map<List<Integer>, List<String>> edges = new HashMap<>();
  private @Nullable BitSet winners;

  BestRows(Rows cells, Reduction.Best best, double tolerance) {
    this.cells = cells;
    this.best = best;
    this.tolerance = tolerance;
    over = Reduction.dimensions(cells.grid(), best.over());
    others = Reduction.others(cells.grid(), best.over());
  }

  @Override
  public Grid grid() {
    return cells.grid();
  }

  @Override
  public List<String> valueColumns() {
    return cells.valueColumns();
  }

  @Override
  public int figures() {
    return cells.figures();
  }

  @Override
  public boolean hasErrors() {
    return cells.hasErrors();
  }

  /**
   * Visits one row for each combination of the other axes whose cells are all done. Without a
   * winner, its levels along the contested axes are -1.
   */
  void scanWinners(Table.Visitor visitor) throws IOException {
    Radix groups = grid().radix(others);
    long members = grid().radix(over).count();
    Contest contest = new Contest(best, valueColumns(), tolerance);
    long[] current = {-1};
    cells.scan(
        IntStream.concat(Arrays.stream(others), Arrays.stream(over)).toArray(),
        cell -> {
          if (groups.encode(cell.levels) != current[0]) {
            current[0] = groups.encode(cell.levels);
            contest.restart();
          }
          contest.enter(cell);
          if (contest.entered() == members) {
            visitor.visit(outcome(contest, cell.levels));
          }
        });
  }

  private Row outcome(Contest contest, int[] levels) {
    List<String> remarks = new ArrayList<>();
    Row row = contest.winner().orElseGet(() -> newRow(levels.clone()));
    row.isBest = contest.winner().isPresent();
    if (row.isBest) {
      List<String> keys =
          Arrays.stream(over).boxed().flatMap(d -> edgesAt(d, row.levels[d]).stream()).toList();
      remarks.addAll(
          keys.isEmpty()
              ? List.of()
              : List.of("the best lies at the edge of " + String.join(" and ", keys)));
    } else {
      Arrays.fill(row.values, Double.NaN);
      Arrays.fill(row.errors, Double.NaN);
      Arrays.stream(over).forEach(d -> row.levels[d] = -1);
      row.status = Status.UNDEFINED;
    }
    remarks.addAll(contest.remarks());
    row.message =
        Stream.concat(remarks.stream(), Stream.of(row.message).filter(text -> !text.isEmpty()))
            .collect(Collectors.joining("; "));
    return row;
  }

  /**
   * The keys whose number is the least or the greatest among the levels that differ in nothing
   * else.
   */
  private List<String> edgesAt(int index, int level) {
    Dimension dimension = grid().dimensions().get(index);
    if (dimension instanceof Dimension.Spaced) {
      return dimension.size() > 1 && (level == 0 || level == dimension.size() - 1)
          ? dimension.keys()
          : List.of();
    }
    return edges.computeIfAbsent(
        List.of(index, level),
        unused ->
            dimension.keys().stream()
                .filter(
                    key -> {
                      if (!(dimension.shown(level, key) instanceof Node.Numeral own)) {
                        return false;
                      }
                      var range =
                          IntStream.range(0, dimension.size())
                              .filter(
                                  other ->
                                      dimension.keys().stream()
                                          .allMatch(
                                              each ->
                                                  each.equals(key)
                                                      || dimension
                                                          .label(other, each)
                                                          .equals(dimension.label(level, each))))
                              .mapToDouble(
                                  other ->
                                      dimension.shown(other, key) instanceof Node.Numeral number
                                          ? number.value()
                                          : own.value())
                              .summaryStatistics();
                      return range.getMin() < range.getMax()
                          && (own.value() == range.getMin() || own.value() == range.getMax());
                    })
                .toList());
  }

  private BitSet winners() throws IOException {
    if (winners == null) {
      BitSet found = new BitSet();
      Radix all = grid().radix();
      scanWinners(
          row -> {
            if (row.isBest) {
              found.set(Math.toIntExact(all.encode(row.levels)));
            }
          });
      winners = found;
    }
    return winners;
  }

  @Override
  public void scan(int[] order, Table.Visitor visitor) throws IOException {
    BitSet marked = winners();
    Radix all = grid().radix();
    cells.scan(
        order,
        row -> {
          row.isBest = marked.get((int) all.encode(row.levels));
          visitor.visit(row);
        });
  }

  @Override
  public List<Optional<Row>> rows(List<int[]> wanted) {
    try {
      BitSet marked = winners();
      Radix all = grid().radix();
      List<Optional<Row>> rows = cells.rows(wanted);
      rows.stream()
          .flatMap(Optional::stream)
          .forEach(row -> row.isBest = marked.get((int) all.encode(row.levels)));
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
