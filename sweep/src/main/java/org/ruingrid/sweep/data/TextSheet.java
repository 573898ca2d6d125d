package org.ruingrid.sweep.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.table.Row;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.TextFile;

/** A text file, split in one way. */
final class TextSheet implements Sheet {
  private final FileOptions options;
  private final TextFile text;
  private final Separator separator;
  private @Nullable List<Row> head;

  private TextSheet(FileOptions options, TextFile text, Separator separator) {
    this.options = options;
    this.text = text;
    this.separator = separator;
  }

  /** Every way to split the file that the options allow. */
  static List<Sheet> readings(FileOptions options, TextFile text) {
    return Arrays.stream(Separator.values())
        .filter(each -> options.shape().separator().orElse(each.word).equals(each.word))
        .<Sheet>map(each -> new TextSheet(options, text, each))
        .toList();
  }

  @Override
  public Optional<Separator> separator() {
    return Optional.of(separator);
  }

  @Override
  public String describe() {
    return text.charset().name() + " text, " + separator.description;
  }

  @Override
  public List<Row> head() {
    if (head == null) {
      List<Row> rows = new ArrayList<>();
      head = rows;
      int last = options.shape().headerRow().orElse(0);
      try {
        visit(row -> row.number() < last || (rows.add(row) && rows.size() < HEAD));
      } catch (BadInputException expected) {
        // The wrong separator can unbalance the quotes.
      }
    }
    return head;
  }

  @Override
  public void visit(Predicate<Row> visitor) {
    try (BufferedReader lines = new BufferedReader(text.reader(), 1 << 16)) {
      LineSplitter splitter =
          new LineSplitter(
              lines,
              separator.isBlank() ? '\n' : separator.mark,
              options.shape().pairsQuotes() && !separator.isBlank(),
              options.file());
      for (Row line = splitter.next(); line != null; line = splitter.next()) {
        Row row =
            separator.isBlank() ? line.with(BlankSplitter.split(line.raw(), separator)) : line;
        if (!row.cells().isEmpty() && !visitor.test(row)) {
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Row fit(Row row, Row header) {
    if (separator.isBlank()) {
      Optional<List<Cell>> cells = BlankSplitter.fit(row.raw(), header, separator);
      return cells.isPresent()
          ? row.with(cells.get())
          : row.with(BlankSplitter.split(row.raw(), Separator.GAPS));
    }
    if (separator == Separator.TAB && row.width() < header.cells().size()) {
      // An editor has turned tabs into spaces. Where a tab is left, a single space is part of a
      // cell.
      for (Separator blanks :
          row.width() == 1 ? List.of(Separator.GAPS, Separator.SPACES) : List.of(Separator.GAPS)) {
        List<Cell> cells = BlankSplitter.split(row.raw(), blanks);
        if (cells.size() == header.cells().size()) {
          return row.with(cells);
        }
      }
    }
    return row;
  }
}
