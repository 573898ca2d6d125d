package org.ruingrid.sweep.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ruingrid.sweep.table.Row;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.TextFile;

/** A text file, split at one separator. */
record TextSheet(String file, TextFile text, char delimiter) implements Sheet {
  /** A character that no file holds, which makes each line one cell: "1,5" is then an amount. */
  private static final char UNSPLIT = '\u001F';

  /** Every way to split the file. The header decides between them. */
  static List<Sheet> readings(String file, TextFile text) {
    return "\u001F,;\t|"
        .chars()
        .<Sheet>mapToObj(delimiter -> new TextSheet(file, text, (char) delimiter))
        .toList();
  }

  @Override
  public Optional<Character> separator() {
    return delimiter == UNSPLIT ? Optional.empty() : Optional.of(delimiter);
  }

  @Override
  public List<Row> head() {
    List<Row> rows = new ArrayList<>();
    try {
      visit(row -> rows.add(row) && rows.size() < 100);
    } catch (BadInputException e) {
      // The wrong separator can unbalance the quotes. If this one is right, reading all rows
      // reports it.
      return rows;
    }
    return rows;
  }

  @Override
  public void visit(Predicate<Row> visitor) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .setTrailingData(true)
            .get();
    int line = 1;
    try (CSVParser parser = format.parse(text.reader())) {
      for (CSVRecord record : parser) {
        List<Cell> cells = new ArrayList<>(record.size());
        for (String value : record.values()) {
          cells.add(Cell.ofText(value));
        }
        Optional<Row> row = Row.of(line, cells);
        if (row.isPresent() && !visitor.test(row.get())) {
          return;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          new Location(file, line), "a quotation mark opens here and never closes");
    }
  }
}
