package org.ruingrid.sweep.table;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.Dimension;
import org.ruingrid.sweep.Hashes;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Writes an xlsx workbook: the pivot, all cells, and what an auditor needs to run the sweep again.
 * Text is always stored as text.
 */
final class WorkbookWriter {
  static final int MOST_ROWS = Worksheet.MAX_ROWS - 1;

  private static final int LONGEST_TEXT = 32_000;
  private static final int FLUSH_ROWS = 2000;
  private static final String HEADER_FILL = "E8EEF4";

  private final Worksheet sheet;
  private int row;

  private WorkbookWriter(Workbook workbook, String name, int columns, int width) {
    sheet = workbook.newWorksheet(name);
    for (int column = 0; column < columns; column++) {
      sheet.width(column, width);
    }
  }

  static void write(Table table, OutputStream out) throws IOException {
    Workbook workbook = new Workbook(out, "ruingrid", "1.0");
    workbook.setCompressionLevel(1);
    Pivot pivot = Pivot.of(table);
    new WorkbookWriter(
            workbook,
            "Pivot",
            (int) Math.min(200, pivot.side().keys().size() + 1 + pivot.top().count()),
            18)
        .writePivot(pivot);
    new WorkbookWriter(workbook, "Cells", table.columns().size(), 22).writeCells(table);
    new WorkbookWriter(workbook, "Sweep", 2, 66).writeAudit(table.sweep());
    workbook.finish();
  }

  private void writePivot(Pivot pivot) throws IOException {
    int indent = Math.max(1, pivot.side().keys().size());
    int headerRows = pivot.top().keys().size() + 2;
    text(0, pivot.title() + ": " + pivot.value());
    if (indent + pivot.top().count() > Worksheet.MAX_COLS
        || headerRows + pivot.side().count() > MOST_ROWS) {
      text(1, "The pivot is too large for a sheet; see Cells.");
      sheet.finish();
      return;
    }
    sheet.freezePane(indent, headerRows);
    endHeader(1);
    int width = indent + (int) pivot.top().count();
    for (int k = 0; k < pivot.top().keys().size(); k++) {
      text(indent - 1, pivot.top().keys().get(k));
      for (int column = indent; column < width; column++) {
        level(column, pivot.top().levels(column - indent).get(k).orElse(null));
      }
      endHeader(width);
    }
    for (int k = 0; k < pivot.side().keys().size(); k++) {
      text(k, pivot.side().keys().get(k));
    }
    endHeader(width);
    for (long index = 0; index < pivot.side().count(); index++) {
      List<Optional<Node>> levels = pivot.side().levels(index);
      for (int k = 0; k < levels.size(); k++) {
        level(k, levels.get(k).orElse(null));
      }
      for (int column = indent; column < width; column++) {
        Row cell = pivot.at(index, column - indent).orElse(null);
        if (cell == null) {
          continue;
        }
        if (Double.isNaN(pivot.valueOf(cell))) {
          text(column, pivot.display(cell));
        } else {
          number(column, pivot.valueOf(cell));
        }
        if (cell.status() != Status.OK) {
          sheet
              .style(row, column)
              .fillColor(cell.status() == Status.INEXACT ? "FFF2CC" : "F8D7DA")
              .set();
        }
      }
      endRow();
    }
    sheet.finish();
  }

  private void writeCells(Table table) throws IOException {
    List<String> columns = table.columns();
    sheet.freezePane(0, 1);
    for (int column = 0; column < columns.size(); column++) {
      text(column, columns.get(column));
    }
    endHeader(columns.size());
    List<Dimension> dimensions = table.grid().dimensions();
    table.scan(
        cell -> {
          int column = 0;
          for (int d = 0; d < dimensions.size(); d++) {
            for (String key : dimensions.get(d).keys()) {
              level(column++, dimensions.get(d).shown(cell.level(d), key));
            }
          }
          for (double value : cell.values) {
            number(column++, value);
          }
          text(column, cell.status().word());
          text(column + 1, cell.message());
          endRow();
        });
    sheet.finish();
  }

  private void writeAudit(Sweep sweep) throws IOException {
    entry("name", sweep.name());
    entry("model", sweep.model().name());
    entry("id", sweep.id());
    entry("ruingrid version", sweep.version());
    entry("tolerance", NumberText.of(sweep.tolerance().relative()));
    for (Map.Entry<String, byte[]> file : sweep.data().files().entrySet()) {
      entry("SHA-256 of " + file.getKey(), Hashes.sha256(file.getValue()));
    }
    for (String report : sweep.data().reports()) {
      entry("read", report);
    }
    for (String override : sweep.source().overrides()) {
      entry("--set", override);
    }
    endRow();
    text(0, "sweep file");
    endHeader(2);
    for (String line : sweep.source().text().lines().limit(MOST_ROWS / 2).toList()) {
      for (int from = 0; from < line.length(); from += LONGEST_TEXT) {
        text(
            from / LONGEST_TEXT,
            line.substring(from, Math.min(line.length(), from + LONGEST_TEXT)));
      }
      endRow();
    }
    sheet.finish();
  }

  private void entry(String key, String value) throws IOException {
    text(0, key);
    text(1, value);
    endRow();
  }

  private void level(int column, @Nullable Node node) {
    if (node instanceof Node.Numeral numeral) {
      number(column, numeral.value());
    } else if (node != null) {
      text(column, NodeText.label(node));
    }
  }

  private void number(int column, double value) {
    if (Double.isFinite(value)) {
      sheet.value(row, column, new BigDecimal(NumberText.of(value)));
    } else {
      text(column, NumberText.of(value));
    }
  }

  private void text(int column, String text) {
    if (!text.isEmpty()) {
      sheet.value(row, column, text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
    }
  }

  private void endHeader(int width) throws IOException {
    sheet.range(row, 0, row, width - 1).style().bold().fillColor(HEADER_FILL).set();
    endRow();
  }

  private void endRow() throws IOException {
    if (++row % FLUSH_ROWS == 0) {
      sheet.flush();
    }
  }
}
