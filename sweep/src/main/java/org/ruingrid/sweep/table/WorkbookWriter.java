package org.ruingrid.sweep.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Writes an xlsx workbook: the pivot, all cells, and what an auditor needs to run the sweep again.
 */
final class WorkbookWriter {
  static final int MOST_ROWS = Xlsx.MOST_ROWS - 1;

  private final Table table;
  private final Xlsx book;
  private final List<Dimension> dimensions;

  /** The last level of each dimension that was written, and what it shows for each key. */
  private final int[] lastLevels;

  private final List<List<@Nullable Node>> lastShown = new ArrayList<>();

  private WorkbookWriter(Table table, Xlsx book) {
    this.table = table;
    this.book = book;
    dimensions = table.grid().dimensions();
    lastLevels = new int[dimensions.size()];
    Arrays.fill(lastLevels, Integer.MIN_VALUE);
    dimensions.forEach(dimension -> lastShown.add(new ArrayList<>()));
  }

  static void write(Table table, OutputStream out) throws IOException {
    Xlsx book = new Xlsx(out);
    WorkbookWriter writer = new WorkbookWriter(table.marked(), book);
    if (table.isWinners()) {
      new WorkbookWriter(table, book).writeRows("Best");
    }
    writer.writePivot(Pivot.of(table.marked()));
    if (table.marked().isReduced()) {
      writer.writeRows("Summary");
    }
    new WorkbookWriter(table.allCells(), book).writeRows("Cells");
    writer.writeAudit(table.sweep());
    book.finish();
  }

  private void writePivot(Pivot pivot) throws IOException {
    List<String> sideKeys = pivot.side().keys();
    int indent = Math.max(1, sideKeys.size());
    int headerRows = pivot.top().keys().size() + 2;
    boolean fits =
        indent + pivot.top().count() <= Xlsx.MOST_COLUMNS
            && headerRows + pivot.side().count() <= MOST_ROWS;
    book.beginSheet(
        "Pivot",
        (int) Math.min(200, indent + pivot.top().count()),
        18,
        indent,
        fits ? headerRows : 0);
    header(List.of(pivot.title() + ": " + pivot.value()), 1);
    if (!fits) {
      book.text(0, "The pivot is too large for a sheet.", Xlsx.Look.PLAIN);
      book.endSheet();
      return;
    }
    int width = indent + (int) pivot.top().count();
    for (int k = 0; k < pivot.top().keys().size(); k++) {
      for (int column = 0; column < indent; column++) {
        book.text(column, column == indent - 1 ? pivot.top().keys().get(k) : "", Xlsx.Look.HEADER);
      }
      for (int column = indent; column < width; column++) {
        level(column, pivot.top().levels(column - indent).get(k).orElse(null), Xlsx.Look.HEADER);
      }
      book.endRow();
    }
    header(sideKeys, width);
    int[] sideDimensions = sideKeys.stream().mapToInt(table.grid()::dimensionOf).toArray();
    int[] places = new int[sideKeys.size()];
    Arrays.setAll(places, k -> dimensions.get(sideDimensions[k]).keys().indexOf(sideKeys.get(k)));
    int[] levels = new int[dimensions.size()];
    pivot.scan(
        new Pivot.Lines() {
          @Override
          public void begin(long sideIndex) throws IOException {
            pivot.side().radix().decode(sideIndex, levels);
            for (int k = 0; k < places.length; k++) {
              level(
                  k,
                  shown(sideDimensions[k], levels[sideDimensions[k]]).get(places[k]),
                  Xlsx.Look.PLAIN);
            }
          }

          @Override
          public void cell(long topIndex, Row row) throws IOException {
            if (Double.isNaN(pivot.valueOf(row))) {
              book.text(indent + (int) topIndex, pivot.display(row), lookOf(row));
            } else {
              number(indent + (int) topIndex, pivot.valueOf(row), lookOf(row));
            }
          }

          @Override
          public void end() throws IOException {
            book.endRow();
          }
        });
    book.endSheet();
  }

  private static Xlsx.Look lookOf(Row row) {
    return switch (row.status()) {
      case OK -> row.isBest() ? Xlsx.Look.BEST : Xlsx.Look.PLAIN;
      case INEXACT -> row.isBest() ? Xlsx.Look.BEST : Xlsx.Look.INEXACT;
      case UNDEFINED, FAILED -> Xlsx.Look.FAILED;
    };
  }

  private void writeRows(String name) throws IOException {
    List<String> columns = table.columns();
    book.beginSheet(name, columns.size(), 22, 0, 1);
    if (table.size() > MOST_ROWS) {
      book.text(
          0,
          "The " + table.size() + " rows are too many for a sheet; fetch them as CSV.",
          Xlsx.Look.PLAIN);
      book.endSheet();
      return;
    }
    header(columns, columns.size());
    double[] numbers = new double[table.numberColumns().size()];
    table.scan(
        row -> {
          Xlsx.Look look = row.isBest() && !table.isWinners() ? Xlsx.Look.BEST : Xlsx.Look.PLAIN;
          int column = 0;
          for (int d = 0; d < dimensions.size(); d++) {
            for (Node node : shown(d, row.level(d))) {
              level(column++, node, look);
            }
          }
          table.copyNumbers(row, numbers, 0);
          for (int i = 0; i < numbers.length; i++) {
            if (table.isExplained() && i == numbers.length - 1) {
              book.text(column++, row.method(), look);
            }
            number(column++, numbers[i], look);
          }
          book.text(column, row.status().word(), look);
          book.text(column + 1, row.message(), look);
          book.endRow();
        });
    book.endSheet();
  }

  private List<@Nullable Node> shown(int dimension, int level) {
    List<@Nullable Node> nodes = lastShown.get(dimension);
    if (lastLevels[dimension] != level) {
      lastLevels[dimension] = level;
      nodes.clear();
      for (String key : dimensions.get(dimension).keys()) {
        nodes.add(level < 0 ? null : dimensions.get(dimension).shown(level, key));
      }
    }
    return nodes;
  }

  private void writeAudit(ShownSweep sweep) throws IOException {
    book.beginSheet("Sweep", 2, 66, 0, 0);
    entry("name", sweep.name());
    entry("model", sweep.model().name());
    entry("id", sweep.id());
    entry("ruingrid version", sweep.version());
    if (!table.solvedBy().stream().allMatch(sweep.version()::equals)) {
      entry(
          "solved by",
          String.join(" and ", table.solvedBy())
              + "; a cell of a later version says so in its message");
    }
    entry("tolerance", NumberText.of(sweep.tolerance().relative()));
    for (Map.Entry<String, String> file : sweep.data().hashes().entrySet()) {
      entry("SHA-256 of " + file.getKey(), file.getValue());
    }
    for (String report : sweep.data().reports()) {
      entry("read", report);
    }
    for (String detail : sweep.data().details()) {
      entry("understood", detail);
    }
    for (String warning : sweep.warnings()) {
      entry("warning", warning);
    }
    for (String override : sweep.source().overrides()) {
      entry("--set", override);
    }
    book.endRow();
    header(List.of("sweep file"), 2);
    for (String line : sweep.source().text().lines().limit(MOST_ROWS / 2).toList()) {
      for (int from = 0; from < line.length(); from += Xlsx.LONGEST_TEXT) {
        book.text(
            from / Xlsx.LONGEST_TEXT,
            line.substring(from, Math.min(line.length(), from + Xlsx.LONGEST_TEXT)),
            Xlsx.Look.PLAIN);
      }
      book.endRow();
    }
    book.endSheet();
  }

  private void entry(String key, String value) throws IOException {
    book.text(0, key, Xlsx.Look.PLAIN);
    book.text(1, value, Xlsx.Look.PLAIN);
    book.endRow();
  }

  private void header(List<String> names, int width) throws IOException {
    for (int column = 0; column < width; column++) {
      book.text(column, column < names.size() ? names.get(column) : "", Xlsx.Look.HEADER);
    }
    book.endRow();
  }

  private void level(int column, @Nullable Node node, Xlsx.Look look) throws IOException {
    if (node instanceof Node.Numeral numeral) {
      number(column, numeral.value(), look);
    } else {
      book.text(column, node == null ? "" : NodeText.label(node), look);
    }
  }

  private void number(int column, double value, Xlsx.Look look) throws IOException {
    if (Double.isFinite(value)) {
      book.number(column, value, look);
    } else {
      book.text(column, NumberText.of(value), look);
    }
  }
}
