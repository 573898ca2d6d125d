package org.ruingrid.sweep.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Rows of cells: one sheet of a workbook, or a text file split in one way. It can be read many
 * times.
 */
interface Sheet {
  /**
   * One cell, trimmed.
   *
   * @param isNumber whether a workbook typed it as a number, so that its text is in plain notation
   */
  record Cell(String text, boolean isNumber) {
    static final Cell BLANK = new Cell("", false);

    static Cell ofText(String raw) {
      int from = 0;
      int to = raw.length();
      while (from < to && isPadding(raw.charAt(from))) {
        from++;
      }
      while (from < to && isPadding(raw.charAt(to - 1))) {
        to--;
      }
      return new Cell(raw.substring(from, to), false);
    }

    private static boolean isPadding(char c) {
      return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }

    boolean isBlank() {
      return text.isEmpty();
    }
  }

  /**
   * A row that is not blank, without its trailing blank cells, and numbered as an editor shows it.
   */
  record Row(int number, List<Cell> cells) {
    static Optional<Row> of(int number, List<Cell> cells) {
      int end = cells.size();
      while (end > 0 && cells.get(end - 1).isBlank()) {
        end--;
      }
      return end == 0 ? Optional.empty() : Optional.of(new Row(number, cells.subList(0, end)));
    }

    Cell cell(int column) {
      return column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isBlank()).count();
    }
  }

  /** Visits the rows in order, for as long as the visitor returns true. */
  void visit(Predicate<Row> visitor);

  /** The name of a workbook's sheet; empty for text. */
  default String name() {
    return "";
  }

  /** The separator of a text file that has several columns. */
  default Optional<Character> separator() {
    return Optional.empty();
  }

  /** The rows in which a header may stand. */
  default List<Row> head() {
    List<Row> rows = new ArrayList<>();
    visit(row -> rows.add(row) && rows.size() < 100);
    return rows;
  }
}
