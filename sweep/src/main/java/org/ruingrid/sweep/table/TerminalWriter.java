package org.ruingrid.sweep.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Writes aligned text for people: the pivot if the sweep asks for one, and else a row for each
 * cell. An explained table has its rows under its pivot.
 */
final class TerminalWriter {
  private static final int MOST_PIVOT_COLUMNS = 200;
  private static final int MOST_NOTES = 20;
  private static final int MOST_TURNED_ROWS = 8;
  private static final int WIDEST_LINE = 120;

  /** Lines wait until this many have set the widths. */
  private static final int MEASURED_LINES = 5000;

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final Writer out;
  private final List<List<String>> waiting = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private int[] widths = new int[0];
  private int headerLines;

  private TerminalWriter(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }

  static void write(Table table, OutputStream out) throws IOException {
    TerminalWriter writer = new TerminalWriter(out);
    Pivot pivot = Pivot.of(table);
    // The levels of the winners are the answer, and a pivot has no place for them.
    if (!table.isWinners()
        && table.sweep().shape().isPivot()
        && pivot.top().count() <= MOST_PIVOT_COLUMNS) {
      writer.writePivot(pivot, table);
      if (table.isExplained()) {
        writer.release();
        writer.out.write("\n");
        writer.widths = new int[0];
        writer.headerLines = 0;
        writer.writeRows(table);
      }
    } else {
      writer.writeRows(table);
    }
    writer.release();
    if (!writer.notes.isEmpty()) {
      writer.out.write("\n");
    }
    for (String note : writer.notes) {
      writer.out.write(printable(note) + "\n");
    }
    writer.out.flush();
  }

  private void writePivot(Pivot pivot, Table table) throws IOException {
    out.write(printable(pivot.title()) + ": " + pivot.value() + "\n\n");
    int indent = Math.max(1, pivot.side().keys().size());
    for (int k = 0; k < pivot.top().keys().size(); k++) {
      List<String> line = new ArrayList<>(Collections.nCopies(indent - 1, ""));
      line.add(pivot.top().keys().get(k));
      for (int column = 0; column < pivot.top().count(); column++) {
        line.add(pivot.top().labels(column).get(k));
      }
      header(line);
    }
    if (!pivot.side().keys().isEmpty()) {
      header(pivot.side().keys());
    }
    double[] largestError = {0};
    pivot.scan(
        new Pivot.Lines() {
          private List<String> cells = List.of();

          @Override
          public void begin(long sideIndex) {
            cells =
                new ArrayList<>(
                    pivot.side().keys().isEmpty() ? List.of("") : pivot.side().labels(sideIndex));
            cells.addAll(Collections.nCopies((int) pivot.top().count(), ""));
          }

          @Override
          public void cell(long topIndex, Row row) {
            cells.set(indent + (int) topIndex, (row.isBest() ? "*" : "") + pivot.display(row));
            if (row.isBest()) {
              notes.add("* is the best");
            }
            if (row.error() > largestError[0]) {
              largestError[0] = row.error();
            }
            note(row);
          }

          @Override
          public void end() throws IOException {
            line(cells);
          }
        });
    notes.add(
        "Shown to "
            + Pivot.digits(table)
            + " digits. Largest error of "
            + table.valueColumns().get(0)
            + ": "
            + NumberText.of(largestError[0]));
  }

  private void writeRows(Table table) throws IOException {
    List<String> columns = table.columns();
    header(columns.subList(0, columns.size() - 1));
    List<Dimension> dimensions = table.grid().dimensions();
    double[] numbers = new double[table.numberColumns().size()];
    int digits = Pivot.digits(table);
    table.scan(
        row -> {
          List<String> line = new ArrayList<>();
          for (int d = 0; d < dimensions.size(); d++) {
            for (String key : dimensions.get(d).keys()) {
              line.add(row.level(d) < 0 ? "" : dimensions.get(d).label(row.level(d), key));
            }
          }
          table.copyNumbers(row, numbers, 0);
          for (double number : numbers) {
            line.add(NumberText.of(number, digits));
          }
          if (table.isExplained()) {
            line.add(line.size() - 1, row.method());
          }
          line.add(row.status().word());
          note(row);
          line(line);
        });
    if ((table.isReduced() || table.isExplained())
        && table.size() <= MOST_TURNED_ROWS
        && Arrays.stream(widths).sum() + 2 * widths.length > WIDEST_LINE) {
      turn();
    }
  }

  /** A few long rows read better as columns. Those that are empty throughout are left out. */
  private void turn() throws IOException {
    List<List<String>> rows = List.copyOf(waiting);
    waiting.clear();
    widths = new int[0];
    headerLines = 0;
    for (int i = 0; i < rows.get(0).size(); i++) {
      int column = i;
      List<String> cells = rows.stream().map(row -> row.get(column)).toList();
      if (cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
        line(cells);
      }
    }
  }

  private void note(Row row) {
    if (!row.message().isEmpty() && notes.size() < MOST_NOTES) {
      notes.add(
          (row.status() == Status.OK
                  ? "note"
                  : row.status() == Status.INEXACT ? "inexact (~)" : row.status().word())
              + ": "
              + row.message());
    }
  }

  private void header(List<String> cells) throws IOException {
    headerLines++;
    line(cells);
  }

  private void line(List<String> cells) throws IOException {
    if (cells.size() > widths.length) {
      widths = Arrays.copyOf(widths, cells.size());
    }
    for (int i = 0; i < cells.size(); i++) {
      widths[i] = Math.max(widths[i], cells.get(i).length());
    }
    waiting.add(cells);
    if (waiting.size() == MEASURED_LINES) {
      release();
    }
  }

  private void release() throws IOException {
    for (List<String> cells : waiting) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < cells.size(); i++) {
        line.add(" ".repeat(widths[i] - cells.get(i).length()) + cells.get(i));
      }
      out.write(printable(line.toString()).stripTrailing() + "\n");
      if (--headerLines == 0) {
        out.write("-".repeat(Arrays.stream(widths).sum() + 2 * widths.length - 2) + "\n");
      }
    }
    waiting.clear();
  }

  /** A label must not steer the terminal. */
  private static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }
}
