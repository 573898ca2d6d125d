package org.ruingrid.sweep.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Padding;

/**
 * Splits the lines of a text at a separator, by RFC 4180 where they keep to it. A CSV library would
 * hide what tells a misread row from a sound one: the raw text, and where a quotation ended.
 */
final class LineSplitter {
  private final BufferedReader lines;
  private final char separator;
  private final boolean pairsQuotes;
  private final String file;

  private int linesRead;
  private String line = "";
  private int at;
  private @Nullable StringBuilder earlierLines;

  LineSplitter(BufferedReader lines, char separator, boolean pairsQuotes, String file) {
    this.lines = lines;
    this.separator = separator;
    this.pairsQuotes = pairsQuotes;
    this.file = file;
  }

  /** The next row, which may be blank; null at the end. */
  Sheet.@Nullable Row next() throws IOException {
    if (!advance()) {
      return null;
    }
    int number = linesRead;
    earlierLines = null;
    List<Sheet.Cell> cells = new ArrayList<>();
    while (at <= line.length()) {
      while (at < line.length() && line.charAt(at) == ' ') {
        at++;
      }
      boolean isQuoted = pairsQuotes && at < line.length() && line.charAt(at) == '"';
      cells.add(Sheet.Cell.ofText(isQuoted ? quoted(number) : rest()));
    }
    return Sheet.Row.of(number, cells, earlierLines == null ? line : earlierLines + line, false);
  }

  private boolean advance() throws IOException {
    String next = lines.readLine();
    if (next != null) {
      line = next;
      at = 0;
      linesRead++;
    }
    return next != null;
  }

  /** The text up to the next separator. */
  private String rest() {
    int end = line.indexOf(separator, at);
    String text = line.substring(at, end < 0 ? line.length() : end);
    at += text.length() + 1;
    return text;
  }

  private String quoted(int row) throws IOException {
    int opened = linesRead;
    StringBuilder text = new StringBuilder();
    at++;
    while (true) {
      int close = line.indexOf('"', at);
      if (close < 0) {
        text.append(line, at, line.length()).append('\n');
        earlierLines =
            (earlierLines == null ? new StringBuilder() : earlierLines).append(line).append('\n');
        if (!advance()) {
          throw stray(row, "never closes");
        }
        continue;
      }
      text.append(line, at, close);
      at = close + 1;
      if (!line.startsWith("\"", at)) {
        break;
      }
      text.append(line.charAt(at++));
    }
    String after = rest();
    if (linesRead > opened && !Padding.strip(after).isEmpty()) {
      throw stray(row, "runs on into row " + linesRead);
    }
    return text.append(after).toString();
  }

  private BadInputException stray(int row, String fault) {
    return new BadInputException(
        new Location(file, row),
        "a quotation mark opens in row "
            + row
            + " and "
            + fault
            + "; correct it, or add 'quotes: text' beside 'file'");
  }
}
