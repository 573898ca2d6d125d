package org.ruingrid.sweep.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ruingrid.sweep.grid.Grid;

/** Where a table's rows come from: the store, or a reduction of other rows. */
interface Rows {
  Grid grid();

  /** The outputs and then the error. */
  List<String> valueColumns();

  /** How many of the first columns are figures with an error of their own. */
  int figures();

  /** Whether the rows hold the error of each figure, and not only that of the main one. */
  boolean hasErrors();

  /** Visits the finished rows, with all dimensions in the given order, the slowest first. */
  void scan(int[] order, Table.Visitor visitor) throws IOException;

  /** Looks up many rows; each is empty while it is not done. */
  List<Optional<Row>> rows(List<int[]> cells);

  default Row newRow(int[] levels) {
    return new Row(levels, valueColumns().size(), hasErrors());
  }

  default int[] usualOrder() {
    return IntStream.range(0, grid().dimensions().size()).toArray();
  }
}
