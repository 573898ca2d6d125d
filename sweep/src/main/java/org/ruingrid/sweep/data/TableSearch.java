package org.ruingrid.sweep.data;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ruingrid.sweep.tree.BadInputException;

/**
 * Finds the table in a file by its shape, where no column's name leads to it.
 *
 * @param position the column that is wanted, from 1; 0 if none is given
 */
record TableSearch(FileOptions options, int position, Findings findings) {
  /** A reading of the file, with the width that most of its rows of numbers have. */
  private record Shape(Sheet sheet, int width, int rows) {
    static Shape of(Sheet sheet) {
      Map<Integer, Integer> counts = new LinkedHashMap<>();
      int least = sheet.separator().isEmpty() || sheet.isSplitAt(Separator.NONE) ? 1 : 2;
      sheet.head().stream()
          .filter(row -> row.hasAmount() && row.cells().size() >= least)
          .forEach(row -> counts.merge(row.cells().size(), 1, Integer::sum));
      return counts.entrySet().stream()
          .max(Map.Entry.comparingByValue())
          .map(
              most ->
                  new Shape(
                      sheet,
                      most.getKey(),
                      sheet.separator().filter(Separator::isBlank).isPresent()
                          ? most.getValue()
                          : counts.values().stream().mapToInt(count -> count).sum()))
          .orElse(new Shape(sheet, 0, 0));
    }
  }

  Optional<Header> find(List<Sheet> sheets) {
    List<Shape> shapes = sheets.stream().map(Shape::of).filter(shape -> shape.rows() > 0).toList();
    if (shapes.size() > 1 && shapes.get(0).sheet().separator().isEmpty()) {
      if (position > shapes.stream().mapToInt(Shape::width).max().orElseThrow()) {
        return Optional.empty();
      }
      throw Header.severalSheets(
          options, shapes.stream().map(shape -> shape.sheet().name()).toList());
    }
    Optional<Shape> whole =
        shapes.stream().filter(shape -> shape.sheet().isSplitAt(Separator.NONE)).findFirst();
    Optional<Shape> split =
        shapes.stream()
            .filter(
                shape ->
                    !shape.sheet().isSplitAt(Separator.NONE)
                        && !(whole.isPresent() && partsUnits(shape)))
            .max(Comparator.comparingInt(Shape::rows));
    if (whole.isEmpty() || split.isEmpty()) {
      return whole.or(() -> split).map(this::headerOf);
    }
    // Lines such as "1,500" and "81 520" are one amount or two cells. The header may tell.
    Header columns = headerOf(split.get());
    boolean isNamed =
        columns.exists()
            && columns.row().cells().size() >= split.get().width()
            && columns.rowNames() != Header.RowNames.LIKELY;
    int lead = split.get().rows() - whole.get().rows();
    if (position > 1
        || lead > 0
        || (isNamed && (lead == 0 || !split.get().sheet().separator().orElseThrow().isBlank()))) {
      if (position == 1
          && lead == 0
          && !columns.sheet().isSplitAt(Separator.COMMA)
          && columns.rowNames() == Header.RowNames.NONE) {
        throw twoReadings(columns.first(), split.get().sheet());
      }
      return Optional.of(columns);
    }
    Header single = headerOf(whole.get());
    if (lead == 0
        && !single.exists()
        && (position == 1 || !split.get().sheet().isSplitAt(Separator.COMMA))) {
      findings.warn(
          single.first().number(),
          twoReadingsText(single.first(), split.get().sheet()) + "; it is read as one");
    }
    return Optional.of(unlessRowsAreNamed(single, sheets));
  }

  /** Whether blanks would only part amounts from their currency. */
  private static boolean partsUnits(Shape shape) {
    return shape.sheet().separator().filter(Separator::isBlank).isPresent()
        && shape.sheet().head().stream()
            .filter(Sheet.Row::hasAmount)
            .anyMatch(
                row ->
                    row.cells().stream()
                        .anyMatch(
                            cell -> Units.isCurrency(cell.text()) || Units.scale(cell.text()) > 0));
  }

  /** Checks a reading as one column against those in which its lines start with a row's name. */
  Header unlessRowsAreNamed(Header single, List<Sheet> sheets) {
    if (!single.sheet().isSplitAt(Separator.NONE) || single.sample().isEmpty()) {
      return single;
    }
    boolean isAllAmounts = single.sample().stream().allMatch(row -> Amount.isIn(row.cell(0)));
    for (Sheet other : sheets) {
      int index =
          other.head().stream().map(Sheet.Row::number).toList().indexOf(single.row().number());
      Header header = index < 0 ? single : Header.at(other, index, options);
      if (header.row().cells().size() == 2
          && header.row().cell(1).equals(single.row().cell(0))
          && (header.rowNames() == Header.RowNames.CERTAIN
              || (header.rowNames() == Header.RowNames.LIKELY && !isAllAmounts))) {
        return header;
      }
      List<Sheet.Row> rows =
          other.head().stream().filter(row -> row.number() >= single.start()).toList();
      if (isAllAmounts
          && rows.size() > 2
          && rows.stream().allMatch(row -> row.cells().size() == 2)
          && rows.get(0).cell(0).text().matches("[01]")
          && Header.rises(rows, true)
          && (!single.exists() || !other.isSplitAt(Separator.COMMA))) {
        throw twoReadings(rows.get(0), other);
      }
    }
    return single;
  }

  private BadInputException twoReadings(Sheet.Row row, Sheet split) {
    return options.problem(row.number(), twoReadingsText(row, split));
  }

  private static String twoReadingsText(Sheet.Row row, Sheet split) {
    return BadInputException.quote(row.raw().strip())
        + " in row "
        + row.number()
        + " may be one amount or two columns; add 'separator: none' or 'separator: "
        + split.separator().orElseThrow().word
        + "' beside 'file'";
  }

  private Header headerOf(Shape shape) {
    Sheet sheet = shape.sheet();
    List<Sheet.Row> head = sheet.head();
    if (options.shape().headerRow().isPresent()) {
      int number = options.shape().headerRow().getAsInt();
      int index = head.stream().map(Sheet.Row::number).toList().indexOf(number);
      if (number > 0 && index < 0) {
        throw options.problem(
            number, "header_row names row " + number + ", which is blank or too far down");
      }
      return number == 0
          ? Header.absent(sheet, 0, shape.width(), options)
          : Header.at(sheet, index, options);
    }
    int first = 0;
    while (!head.get(first).hasAmount()
        || head.get(first).cells().size() < Math.min(2, shape.width())) {
      first++;
    }
    // The widest row of words above the numbers; those between it and them are judged as claims.
    int best = -1;
    for (int i = 0; i < first; i++) {
      if (mayBeHeader(head.get(i), shape)
          && (best < 0
              || fit(head.get(i), shape) > fit(head.get(best), shape)
              || shape.width() == 1)) {
        best = i;
      }
    }
    if (isHeaderOfNumbers(head.subList(first, head.size()))
        && (best < 0 || fit(head.get(best), shape) < shape.width())) {
      return Header.at(sheet, first, options);
    }
    if (best > 0 && shape.width() == 1) {
      findings.warn(
          head.get(best).number(),
          "row "
              + head.get(best).number()
              + " is taken for the header, and what stands above it for a title; 'header_row: "
              + head.get(best).number()
              + "' beside 'file' confirms that");
    }
    return best < 0
        ? Header.absent(sheet, 0, shape.width(), options)
        : Header.at(sheet, best, options);
  }

  private boolean mayBeHeader(Sheet.Row row, Shape shape) {
    Sheet.Cell cell =
        row.cell(Math.min(row.cells().size(), position > 0 ? position : shape.width()) - 1);
    return !Header.isRule(row)
        && !row.raw().startsWith("sep=")
        && cell.kind() == Sheet.Kind.TEXT
        && !Amount.isMissing(cell)
        && !(shape.width() == 1 && Character.isDigit(cell.text().charAt(0)));
  }

  private static int fit(Sheet.Row row, Shape shape) {
    return row.cells().size() > shape.width() && shape.sheet().separator().isPresent()
        ? 0
        : row.filled();
  }

  /**
   * Pandas names columns 0, 1, 2; a triangle names them by years; or a word stands above numbers.
   */
  private static boolean isHeaderOfNumbers(List<Sheet.Row> rows) {
    List<Sheet.Cell> names = rows.get(0).cells();
    List<String> numbers = names.stream().filter(Amount::isIn).map(Sheet.Cell::text).toList();
    if (rows.size() < 2 || !numbers.stream().allMatch(text -> text.matches("\\d{1,4}"))) {
      return false;
    }
    int from = Integer.parseInt(numbers.get(0));
    boolean counts =
        IntStream.range(0, numbers.size())
            .allMatch(i -> Integer.parseInt(numbers.get(i)) == from + i);
    boolean hasWordAboveNumbers =
        IntStream.range(0, names.size())
            .anyMatch(
                i ->
                    !Amount.isMissing(names.get(i))
                        && !Amount.isIn(names.get(i))
                        && rows.stream().skip(1).allMatch(row -> Amount.isIn(row.cell(i))));
    boolean isFromPandas =
        from == 0 && names.stream().allMatch(name -> name.isBlank() || Amount.isIn(name));
    return hasWordAboveNumbers
        || (counts && (isFromPandas || (numbers.size() > 1 && numbers.size() < names.size())));
  }
}
