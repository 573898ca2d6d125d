package org.ruingrid.sweep.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Splits a line at its blanks. A quoted cell may hold blanks, and R's escaped quotation marks. */
final class BlankSplitter {
  /** A cell and where it stands in its line. */
  private record Span(int from, int to, Sheet.Cell cell) {}

  private BlankSplitter() {}

  static List<Sheet.Cell> split(String line, Separator separator) {
    return spans(line, separator).stream().map(Span::cell).toList();
  }

  private static boolean isBreak(String line, int at, Separator separator) {
    char c = line.charAt(at);
    return c == '\t'
        || (c == ' '
            && (separator == Separator.SPACES
                || at + 1 == line.length()
                || line.charAt(at + 1) <= ' '));
  }

  private static List<Span> spans(String line, Separator separator) {
    List<Span> spans = new ArrayList<>();
    boolean mayQuote = true;
    for (int at = 0; at < line.length(); at++) {
      if (line.charAt(at) <= ' ') {
        continue;
      }
      int from = at;
      int close = mayQuote && line.charAt(at) == '"' ? closingQuote(line, at) : from;
      mayQuote = close >= 0;
      if (close > from) {
        at = close;
        spans.add(new Span(from, close + 1, Sheet.Cell.ofText(line.substring(from + 1, close))));
      } else {
        while (at < line.length() && !isBreak(line, at, separator)) {
          at++;
        }
        spans.add(new Span(from, at, Sheet.Cell.ofText(line.substring(from, at))));
      }
    }
    return spans;
  }

  private static int closingQuote(String line, int open) {
    int at = line.indexOf('"', open + 1);
    while (at >= 0
        && (line.charAt(at - 1) == '\\' || (at + 1 < line.length() && line.charAt(at + 1) > ' '))) {
      at = line.indexOf('"', at + 1);
    }
    return at;
  }

  /**
   * Splits a row into as many cells as the header has: at wide gaps, at every blank, or by where
   * the cells stand below the names. If two ways give different cells, it has no cells that can be
   * trusted.
   */
  static Optional<List<Sheet.Cell>> fit(String line, Sheet.Row header, Separator separator) {
    List<Span> wide = spans(line, Separator.GAPS);
    if (wide.size() == header.width()) {
      return Optional.of(wide.stream().map(Span::cell).toList());
    }
    List<Sheet.Cell> narrow = split(line, Separator.SPACES);
    Optional<List<Sheet.Cell>> placed =
        wide.size() > 1 || line.startsWith("  ")
            ? byPlace(wide, header, separator)
            : Optional.empty();
    if (narrow.size() != header.width()) {
      return placed;
    }
    return placed.isPresent() && wide.size() > 1 ? Optional.empty() : Optional.of(narrow);
  }

  /** Gives each cell to the one name that it stands below. */
  private static Optional<List<Sheet.Cell>> byPlace(
      List<Span> cells, Sheet.Row header, Separator separator) {
    List<Span> names = new ArrayList<>(spans(header.raw(), separator));
    if (names.size() < header.width()) {
      names.add(0, new Span(0, 1, Sheet.Cell.BLANK));
    }
    List<Sheet.Cell> row = new ArrayList<>(Collections.nCopies(names.size(), Sheet.Cell.BLANK));
    int column = 0;
    for (Span cell : cells) {
      while (column < names.size() && names.get(column).to() <= cell.from()) {
        column++;
      }
      if (column == names.size()
          || names.get(column).from() >= cell.to()
          || (column + 1 < names.size() && names.get(column + 1).from() < cell.to())) {
        return Optional.empty();
      }
      row.set(column++, cell.cell());
    }
    return Optional.of(row);
  }
}
