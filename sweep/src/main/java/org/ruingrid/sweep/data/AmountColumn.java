package org.ruingrid.sweep.data;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.CodePage;

/** The place of the amounts in a file: its reading, its header and the column, from 0. */
record AmountColumn(Header header, int index) {
  /** In the score of a header, this outweighs any number of cells. */
  private static final long FOLLOWED_BY_AMOUNT = 1L << 32;

  /** Finds the column by its name, by its position, or as the only one. */
  static AmountColumn find(List<Sheet> sheets, ClaimsOptions options, Findings findings) {
    FileOptions source = options.source();
    Optional<String> name = options.column();
    OptionalInt position =
        name.filter(text -> text.matches("\\d{1,9}")).stream()
            .mapToInt(Integer::parseInt)
            .findFirst();
    if (name.isPresent() && position.isEmpty()) {
      return named(sheets, source, name.get(), findings)
          .orElseThrow(() -> noColumn(sheets, source, name.get()));
    }
    Optional<Header> table = new TableSearch(source, position.orElse(0), findings).find(sheets);
    if (position.isPresent()
        && (table.isEmpty() || position.getAsInt() > table.get().row().cells().size())) {
      return named(sheets, source, name.orElseThrow(), findings)
          .orElseThrow(() -> noColumn(sheets, source, name.orElseThrow()));
    }
    Header header =
        table.orElseThrow(
            () ->
                source.problem(
                    0,
                    sheets.stream().allMatch(sheet -> sheet.head().size() < 2)
                        ? "it holds no claims"
                        : "add 'column' beside 'file', to say which column holds the amounts"
                            + Spelling.advice("", likelyNames(sheets))));
    AmountColumn found =
        position.isPresent()
            ? new AmountColumn(header, indexIn(header, name.orElseThrow(), source, findings))
            : only(header, source);
    found.doubtFirstRow(source, findings);
    return found;
  }

  /** The column of a header that a name, or else a position from 1, stands for. */
  static int indexIn(Header header, String name, FileOptions source, Findings findings) {
    List<Integer> matches = Header.columnsNamed(header.row(), name);
    int first = header.rowNames() == Header.RowNames.NONE ? 0 : 1;
    int position = name.matches("\\d{1,9}") ? Integer.parseInt(name) - 1 + first : -1;
    boolean isPosition = position >= first && position < header.row().cells().size();
    if (matches.size() > 1) {
      throw source.problem(
          header.row().number(),
          "the header has "
              + BadInputException.quote(name)
              + " more than once; rename one, or give its position, as in 'column: "
              + (matches.get(0) + 1 - first)
              + "'");
    }
    if (matches.isEmpty() && !isPosition) {
      throw source.problem(
          header.row().number(),
          "no column " + BadInputException.quote(name) + Spelling.advice(name, header.names()));
    }
    if (!matches.isEmpty() && isPosition && matches.get(0) != position) {
      findings.warn(
          header.row().number(),
          "'column: "
              + name
              + "' is taken as a name in the header, at position "
              + (matches.get(0) + 1 - first)
              + ", and not as a position");
    }
    return matches.isEmpty() ? position : matches.get(0);
  }

  private static AmountColumn only(Header header, FileOptions source) {
    int index = header.hasIndex() ? 1 : 0;
    while (index + 1 < header.row().cells().size() && isEmpty(header, index)) {
      index++;
    }
    if (index + 1 != header.row().cells().size()) {
      throw source.problem(
          header.row().number(),
          "add 'column' beside 'file', to say which column holds the amounts"
              + (header.exists() ? Spelling.advice("", header.names()) : ", by its position from 1")
              + (header
                      .sheet()
                      .separator()
                      .filter(each -> each.isBlank() || each == Separator.COMMA)
                      .isPresent()
                  ? "; or 'separator: none' if each line is one amount"
                  : ""));
    }
    return new AmountColumn(header, index);
  }

  private static boolean isEmpty(Header header, int column) {
    return header.row().cell(column).isBlank()
        && header.sample().stream().allMatch(row -> row.cell(column).isBlank());
  }

  /** Without a name to go by, a header can pass for a claim, and a claim for a header. */
  private void doubtFirstRow(FileOptions source, Findings findings) {
    if (source.shape().headerRow().isPresent()) {
      return;
    }
    Sheet.Row first = header.exists() ? header.row() : header.first();
    String text = first.cell(index).text();
    String keys = "; add 'header_row: " + first.number() + "' or 'header_row: 0' beside 'file'";
    if (header.exists() && text.matches(".*\\d.*") && !first.cell(0).isBlank()) {
      findings.warn(
          first.number(),
          "row "
              + first.number()
              + " is taken for the header, with the name "
              + BadInputException.quote(text)
              + keys);
    } else if (!header.exists() && text.matches("(19|20)\\d\\d")) {
      findings.warn(
          first.number(),
          "row "
              + first.number()
              + " is taken for a claim, though "
              + text
              + " may be a header"
              + keys);
    }
  }

  private static Optional<AmountColumn> named(
      List<Sheet> sheets, FileOptions source, String name, Findings findings) {
    Predicate<Sheet.Row> hasName = row -> !Header.columnsNamed(row, name).isEmpty();
    ToLongFunction<Header> score =
        header -> {
          boolean isTitle = hasName.test(header.first());
          boolean isFollowed =
              Amount.isIn(header.first().cell(Header.columnsNamed(header.row(), name).get(0)));
          return isTitle
              ? 1
              : 1 + header.row().cells().size() + (isFollowed ? FOLLOWED_BY_AMOUNT : 0);
        };
    Map<Boolean, List<Sheet>> byBlanks =
        sheets.stream()
            .collect(
                Collectors.partitioningBy(
                    sheet -> sheet.separator().filter(Separator::isBlank).isPresent()));
    return Header.find(requireNonNull(byBlanks.get(false)), source, hasName, score)
        .filter(
            header ->
                header.rowNames() != Header.RowNames.LIKELY
                    || header.row().cells().size() > 2
                    || sheets.size() == 1)
        .or(
            () ->
                Header.find(
                    sheets.stream().filter(sheet -> sheet.isSplitAt(Separator.NONE)).toList(),
                    source,
                    hasName,
                    score))
        .or(() -> Header.find(requireNonNull(byBlanks.get(true)), source, hasName, score))
        .map(header -> new TableSearch(source, 0, findings).unlessRowsAreNamed(header, sheets))
        .map(header -> new AmountColumn(header, indexIn(header, name, source, findings)));
  }

  private static BadInputException noColumn(List<Sheet> sheets, FileOptions source, String name) {
    List<String> names = likelyNames(sheets);
    return source.problem(
        0,
        "no column "
            + BadInputException.quote(name)
            + Spelling.advice(name, names)
            + (CodePage.foreignWord(String.join(" ", names)).isPresent()
                ? "; if those look garbled, add 'encoding' beside 'file'"
                : ""));
  }

  /** The cells of the widest row of words; split at blanks only if nothing else splits it. */
  private static List<String> likelyNames(List<Sheet> sheets) {
    return sheets.stream()
        .flatMap(
            sheet ->
                sheet.head().stream()
                    .filter(
                        row ->
                            !row.hasAmount()
                                && (sheet.separator().filter(Separator::isBlank).isEmpty()
                                    || sheet.head().get(sheet.head().size() - 1).width()
                                        == row.width())))
        .max(Comparator.comparingInt(Sheet.Row::filled))
        .stream()
        .flatMap(row -> row.cells().stream())
        .map(Sheet.Cell::text)
        .filter(text -> !text.isEmpty() && text.length() < 100)
        .toList();
  }

  String describe() {
    String name = header.row().cell(index).text();
    return "amounts in column "
        + (index + (header.rowNames() == Header.RowNames.NONE ? 1 : 0))
        + (name.isEmpty() ? "" : ", " + BadInputException.quote(name));
  }
}
