package org.ruingrid.sweep.data;

import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The row of a sheet that names its columns; titles and notes may stand above it. */
record Header(Sheet sheet, Sheet.Row row) {
  private static final Pattern GAPS = Pattern.compile("[\\s\\p{Z}_]+");

  /** A column's name as it is compared. */
  static String normal(String name) {
    return GAPS.matcher(Normalizer.normalize(name, Normalizer.Form.NFC).strip())
        .replaceAll("_")
        .toLowerCase(Locale.ROOT);
  }

  /**
   * Finds the row with the highest positive score in any reading of a file; of equal rows, the
   * first.
   *
   * @param score rates a row, given the row after it
   */
  static Optional<Header> find(
      List<Sheet> sheets, FileOptions options, BiFunction<Sheet.Row, Sheet.Row, Long> score) {
    Header best = null;
    long bestScore = 0;
    Set<String> namedSheets = new LinkedHashSet<>();
    for (Sheet sheet : sheets) {
      List<Sheet.Row> head = sheet.head();
      for (int i = 0; i < head.size(); i++) {
        long rating =
            score.apply(
                head.get(i), i + 1 < head.size() ? head.get(i + 1) : new Sheet.Row(0, List.of()));
        if (rating > 0 && !sheet.name().isEmpty()) {
          namedSheets.add(sheet.name());
        }
        if (rating > bestScore) {
          best = new Header(sheet, head.get(i));
          bestScore = rating;
        }
        // A header that comes again further down must not hide the rows before it.
        if (rating > 1
            && i + 1 < head.size()
            && head.get(i + 1).cells().stream().anyMatch(cell -> Amount.of(cell).isPresent())) {
          break;
        }
      }
    }
    if (namedSheets.size() > 1) {
      throw options.problem(
          0,
          "several sheets fit (" + String.join(", ", namedSheets) + "); add 'sheet' beside 'file'");
    }
    return Optional.ofNullable(best);
  }

  /**
   * Visits the rows below the header, but for those that the user skips and for repeats of the
   * header.
   */
  void visitBody(FileOptions options, Consumer<Sheet.Row> visitor) {
    sheet.visit(
        each -> {
          if (each.number() > row.number()
              && !options.skippedRows().contains(each.number())
              && !each.cells().equals(row.cells())) {
            if (each.cells().size() > row.cells().size() && sheet.separator().isPresent()) {
              throw options.problem(
                  each.number(),
                  "row "
                      + each.number()
                      + " has more cells than the header; put quotation marks around a value that"
                      + " contains the separator, or add 'skip_rows: ["
                      + each.number()
                      + "]'");
            }
            visitor.accept(each);
          }
          return true;
        });
  }
}
