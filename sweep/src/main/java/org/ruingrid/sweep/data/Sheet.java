package org.ruingrid.sweep.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ruingrid.sweep.tree.Padding;

/**
 * Rows of cells: one sheet of a workbook, or a text file split in one way. It can be read many
 * times.
 */
interface Sheet {
  /** How many rows are searched for a header, and show what the table is like. */
  int HEAD = 100;

  /** What a workbook knows of a cell. Every cell of a text file is TEXT. */
  enum Kind {
    TEXT,
    /** Its text is in plain notation. */
    NUMBER,
    /** A number that a formula gave. */
    RESULT,
    /** Its text is the day, as in 2024-05-01. */
    DATE,
    /** A formula that was saved without a value. */
    UNSAVED
  }

  /**
   * One cell, trimmed.
   *
   * @param unit the currency, scale word or percent sign that its format shows
   */
  record Cell(String text, Kind kind, String unit) {
    static final Cell BLANK = ofText("");

    static Cell ofText(String raw) {
      return new Cell(Padding.strip(raw), Kind.TEXT, "");
    }

    boolean isNumber() {
      return kind == Kind.NUMBER || kind == Kind.RESULT;
    }

    boolean isBlank() {
      return text.isEmpty();
    }
  }

  /**
   * A row that is not blank, numbered as an editor shows it.
   *
   * @param cells without the blank ones at its end
   * @param width the number of cells as written, blank ones included
   * @param raw its text in a text file; several lines if a quoted cell holds a line break
   */
  record Row(int number, List<Cell> cells, int width, String raw, boolean isHidden) {
    static final Row NONE = new Row(0, List.of(), 0, "", false);

    static Row of(int number, List<Cell> cells, String raw, boolean isHidden) {
      int end = cells.size();
      while (end > 0 && cells.get(end - 1).isBlank()) {
        end--;
      }
      return new Row(
          number, end == cells.size() ? cells : cells.subList(0, end), cells.size(), raw, isHidden);
    }

    Row with(List<Cell> others) {
      return of(number, others, raw, isHidden);
    }

    Cell cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    int filled() {
      int count = 0;
      for (Cell cell : cells) {
        count += cell.isBlank() ? 0 : 1;
      }
      return count;
    }

    boolean hasAmount() {
      return cells.stream().anyMatch(Amount::isIn);
    }
  }

  /** Visits the rows in order, for as long as the visitor returns true. */
  void visit(Predicate<Row> visitor);

  /** The first rows. A fault among them ends the list, and is reported when all rows are read. */
  List<Row> head();

  /** The name of a workbook's sheet; empty for text. */
  default String name() {
    return "";
  }

  /** What parts the cells of a text file; empty for a workbook. */
  default Optional<Separator> separator() {
    return Optional.empty();
  }

  default boolean isSplitAt(Separator wanted) {
    return separator().equals(Optional.of(wanted));
  }

  /** Splits a row again where the header shows how; the result may still not fit. */
  default Row fit(Row row, Row header) {
    return row;
  }

  /** Whether the values that were saved with formulas come from a spreadsheet program. */
  default boolean isCalculated() {
    return true;
  }

  /** How the file was taken, for the user. */
  String describe();
}
