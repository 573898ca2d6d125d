package org.ruingrid.sweep.data.format1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.Padding;
import org.ruingrid.sweep.tree.TextFile;

/** The rows of a workbook's sheet, or of a text split in one way. */
@FunctionalInterface
interface OldSheet {
  record Cell(String text, boolean isNumber) {
    static final Cell BLANK = new Cell("", false);

    static Cell of(@Nullable Object value) {
      return value instanceof BigDecimal number
          ? new Cell(number.toString(), true)
          : new Cell(Padding.strip(Objects.toString(value, "")), false);
    }
  }

  record Row(int number, List<Cell> cells) {
    /** Hands on a row without its trailing blanks, unless nothing is left. */
    static boolean offer(int number, List<Cell> cells, Predicate<Row> visitor) {
      int end = cells.size();
      while (end > 0 && cells.get(end - 1).text().isEmpty()) {
        end--;
      }
      return end == 0 || visitor.test(new Row(number, cells.subList(0, end)));
    }

    Cell cell(int column) {
      return column < cells.size() ? cells.get(column) : Cell.BLANK;
    }
  }

  /** Visits the rows for as long as the visitor returns true, or until the quotes go wrong. */
  void visit(Predicate<Row> visitor);

  default List<Row> head() {
    List<Row> rows = new ArrayList<>();
    visit(row -> rows.add(row) && rows.size() < 100);
    return rows;
  }

  /** The ways to split a text, the unsplit one first; or the sheets of a workbook. */
  static List<OldSheet> open(byte[] bytes, Optional<String> sheet, Optional<String> encoding) {
    if (TextFile.startsWith(bytes, 'P', 'K', 3, 4)) {
      return ofWorkbook(bytes, sheet);
    }
    TextFile detected = TextFile.of(bytes);
    TextFile text =
        encoding.isPresent() && detected.markLength() == 0
            ? new TextFile(bytes, Charset.forName(encoding.get()), 0)
            : detected;
    return "\u001F,;\t|"
        .chars()
        .<OldSheet>mapToObj(delimiter -> visitor -> visitText(text, (char) delimiter, visitor))
        .toList();
  }

  private static void visitText(TextFile text, char delimiter, Predicate<Row> visitor) {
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
        Cell[] cells = new Cell[record.size()];
        Arrays.setAll(cells, i -> Cell.of(record.get(i)));
        if (!Row.offer(line, Arrays.asList(cells), visitor)) {
          return;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException expected) {
      // Only a wrong separator comes here: with the right one, 0.1.0 refused the file.
    }
  }

  private static List<OldSheet> ofWorkbook(byte[] bytes, Optional<String> wanted) {
    List<String> names;
    try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
      names = workbook.getSheets().map(sheet -> sheet.getName()).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Optional<String> chosen =
        wanted.map(
            name ->
                names.stream()
                    .filter(each -> each.strip().equalsIgnoreCase(name.strip()))
                    .findFirst()
                    .orElseGet(() -> names.get(Integer.parseInt(name) - 1)));
    return chosen.map(List::of).orElse(names).stream()
        .<OldSheet>map(name -> visitor -> visitWorkbook(bytes, name, visitor))
        .toList();
  }

  private static void visitWorkbook(byte[] bytes, String name, Predicate<Row> visitor) {
    try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes));
        var rows = workbook.findSheet(name).orElseThrow().openStream()) {
      var unused =
          rows.allMatch(
              row ->
                  Row.offer(
                      row.getRowNum(),
                      row.stream()
                          .map(cell -> Cell.of(cell == null ? null : cell.getValue()))
                          .toList(),
                      visitor));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
