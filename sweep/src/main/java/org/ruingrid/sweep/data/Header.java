package org.ruingrid.sweep.data;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruingrid.sweep.tree.BadInputException;

/**
 * The row of a sheet that names its columns; titles and notes may stand above it.
 *
 * @param row with a blank name in front if the rows have names; numbered 0 if the table has no
 *     header
 * @param start the number of the first row that may belong to the body
 * @param sample the first rows of the body
 */
record Header(Sheet sheet, Sheet.Row row, int start, RowNames rowNames, List<Sheet.Row> sample) {
  private static final Pattern GAPS = Pattern.compile("[\\s\\p{Z}_]+");
  private static final Pattern RULE = Pattern.compile("[-=:+| \\t]*[-=]{3}[-=:+| \\t]*");

  /** Whether each row starts with a cell that the header lacks, as R and pandas print them. */
  enum RowNames {
    NONE,
    LIKELY,
    CERTAIN
  }

  /** A column's name as it is compared. */
  static String normal(String name) {
    return GAPS.matcher(Normalizer.normalize(name, Normalizer.Form.NFC).strip())
        .replaceAll("_")
        .toLowerCase(Locale.ROOT);
  }

  /** A line that is drawn across a table. */
  static boolean isRule(Sheet.Row row) {
    return row.raw().length() < 1000
        && (row.raw().contains("---") || row.raw().contains("==="))
        && RULE.matcher(row.raw()).matches();
  }

  /** Takes a row of the sheet's head for the header. */
  static Header at(Sheet sheet, int index, FileOptions options) {
    Sheet.Row row = sheet.head().get(index);
    List<Sheet.Row> below = rowsFrom(sheet, index + 1, options);
    RowNames names =
        options
            .shape()
            .hasRowNames()
            .map(has -> has ? RowNames.CERTAIN : RowNames.NONE)
            .orElseGet(() -> rowNames(sheet, row, below));
    Sheet.Row full =
        names == RowNames.NONE || sheet.separator().isEmpty()
            ? row
            : row.with(Stream.concat(Stream.of(Sheet.Cell.BLANK), row.cells().stream()).toList());
    return new Header(
        sheet,
        full,
        row.number() + 1,
        names,
        below.stream().map(each -> sheet.fit(each, full)).toList());
  }

  /** Stands in for the header of a table that starts at a row of the sheet's head without one. */
  static Header absent(Sheet sheet, int index, int width, FileOptions options) {
    Sheet.Row none =
        new Sheet.Row(0, Collections.nCopies(width, Sheet.Cell.BLANK), width, "", false);
    return new Header(
        sheet,
        none,
        sheet.head().get(index).number(),
        RowNames.NONE,
        rowsFrom(sheet, index, options));
  }

  private static List<Sheet.Row> rowsFrom(Sheet sheet, int index, FileOptions options) {
    return sheet.head().stream()
        .skip(index)
        .filter(row -> !options.skippedRows().contains(row.number()) && !isRule(row))
        .toList();
  }

  private static RowNames rowNames(Sheet sheet, Sheet.Row header, List<Sheet.Row> rows) {
    int width = header.width() + 1;
    boolean isBlank = sheet.separator().filter(Separator::isBlank).isPresent();
    List<Sheet.Row> below =
        rows.stream()
            .filter(
                row ->
                    row.width() == width
                        || (isBlank
                            && BlankSplitter.split(row.raw(), Separator.GAPS).size() == width))
            .toList();
    // The other rows are refused once the table is read.
    if (sheet.separator().isEmpty() || 2 * below.size() <= rows.size()) {
      return RowNames.NONE;
    }
    // R quotes names and not numbers, which tells its row names from a column that lacks a header.
    if (header.raw().startsWith("\"")
        && below.stream()
            .allMatch(
                row ->
                    row.raw().startsWith("\"")
                        && row.raw().chars().filter(c -> c == '"').count() < 2L * width)) {
      return RowNames.CERTAIN;
    }
    if (below.stream().allMatch(row -> row.cells().size() < width)
        || sheet.isSplitAt(Separator.COMMA)
        || !rises(below, false)) {
      return RowNames.NONE;
    }
    return header.raw().startsWith(" ") ? RowNames.CERTAIN : RowNames.LIKELY;
  }

  /** Whether the first cells are whole numbers that rise, or that count. */
  static boolean rises(List<Sheet.Row> rows, boolean byOne) {
    long previous = -1;
    for (Sheet.Row row : rows) {
      long number =
          row.cell(0).text().matches("\\d{1,9}") ? Long.parseLong(row.cell(0).text()) : -1;
      if (number <= previous || (byOne && previous >= 0 && number > previous + 1)) {
        return false;
      }
      previous = number;
    }
    return true;
  }

  /**
   * Finds the header with the highest positive score in any reading of a file; of equal ones, the
   * first.
   *
   * @param isCandidate a quick test of a row
   */
  static Optional<Header> find(
      List<Sheet> sheets,
      FileOptions options,
      Predicate<Sheet.Row> isCandidate,
      ToLongFunction<Header> score) {
    Header best = null;
    long bestScore = 0;
    Set<String> namedSheets = new LinkedHashSet<>();
    for (Sheet sheet : sheets) {
      List<Sheet.Row> head = sheet.head();
      for (int i = 0; i < head.size(); i++) {
        if (!options.shape().allowsHeaderAt(head.get(i).number())
            || !isCandidate.test(head.get(i))) {
          continue;
        }
        Header header = at(sheet, i, options);
        long rating =
            header.isMisSplit() && options.shape().separator().isEmpty()
                ? 0
                : score.applyAsLong(header);
        if (rating > 0 && !sheet.name().isEmpty()) {
          namedSheets.add(sheet.name());
        }
        if (rating > bestScore) {
          best = header;
          bestScore = rating;
        }
        // A header that comes again further down must not hide the rows before it.
        if (rating > 1 && header.first().hasAmount()) {
          break;
        }
      }
    }
    if (namedSheets.size() > 1) {
      throw severalSheets(options, namedSheets);
    }
    return Optional.ofNullable(best);
  }

  static BadInputException severalSheets(FileOptions options, Collection<String> names) {
    return options.problem(
        0, "several sheets fit (" + String.join(", ", names) + "); add 'sheet' beside 'file'");
  }

  /** Blanks part the columns only where no other separator does, and most rows agree. */
  private boolean isMisSplit() {
    return sheet.separator().filter(Separator::isBlank).isPresent()
        && (row.width() < 2
            || 2 * sample.stream().filter(each -> each.width() == row.width()).count()
                < Math.max(1, sample.size())
            || row.raw().replaceAll("\"[^\"]*\"", "").matches(".*[,;|].*"));
  }

  boolean exists() {
    return row.number() > 0;
  }

  Sheet.Row first() {
    return sample.isEmpty() ? Sheet.Row.NONE : sample.get(0);
  }

  /**
   * The columns with a name. Exact spelling decides between those that differ in letter case alone.
   */
  static List<Integer> columnsNamed(Sheet.Row row, String name) {
    String normal = normal(name);
    List<Integer> similar =
        IntStream.range(0, row.cells().size())
            .filter(i -> normal(row.cell(i).text()).equals(normal))
            .boxed()
            .toList();
    List<Integer> exact = similar.stream().filter(i -> row.cell(i).text().equals(name)).toList();
    return exact.isEmpty() ? similar : exact;
  }

  List<String> names() {
    return row.cells().stream()
        .map(Sheet.Cell::text)
        .filter(text -> !text.isEmpty() && text.length() < 100)
        .toList();
  }

  /** Whether the first column holds R's row names or the index of pandas. */
  boolean hasIndex() {
    return exists()
        && row.cells().size() > 1
        && row.cell(0).text().matches("|Unnamed: 0")
        && !sample.isEmpty()
        && sample.stream().noneMatch(each -> each.cell(0).isBlank());
  }

  String describe() {
    return sheet.describe()
        + "; "
        + (exists() ? "header in row " + row.number() : "no header")
        + (rowNames == RowNames.NONE ? "" : "; rows have names");
  }
}
