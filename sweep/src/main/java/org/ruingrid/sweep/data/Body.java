package org.ruingrid.sweep.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows below a header. Each is handed on, left out for a stated reason, or refused. */
final class Body {
  private final Header header;
  private final FileOptions options;
  private final Findings findings;
  private final OptionalInt amounts;
  private final int columns;
  private final int usualWidth;
  private final Map<Integer, Boolean> holdsNumbers = new HashMap<>();

  /** Takes the column of the amounts, if the table is one of claims. */
  Body(Header header, FileOptions options, Findings findings, OptionalInt amounts) {
    this.header = header;
    this.options = options;
    this.findings = findings;
    this.amounts = amounts;
    columns = header.row().cells().size();
    usualWidth =
        Math.max(
            header.row().width(),
            header.sample().stream()
                .mapToInt(Sheet.Row::width)
                .filter(width -> width >= columns)
                .min()
                .orElse(0));
  }

  /** Looks ahead for as long as the visitor returns true, and judges no row. */
  void skim(Predicate<Sheet.Row> visitor) {
    header
        .sheet()
        .visit(
            row ->
                reasonToLeaveOut(row) != null
                    || visitor.test(header.sheet().fit(row, header.row())));
  }

  void read(Consumer<Sheet.Row> visitor) {
    if (header.rowNames() == Header.RowNames.LIKELY) {
      findings.warn(
          header.row().number(),
          "the header is one cell short, so each row is taken to start with its name; add"
              + " 'row_names: yes' beside 'file', or complete the header");
    }
    Set<Integer> unmet = new TreeSet<>(options.skippedRows());
    header
        .sheet()
        .visit(
            row -> {
              unmet.remove(row.number());
              String reason = reasonToLeaveOut(row);
              if (reason == null) {
                visitor.accept(checked(header.sheet().fit(row, header.row())));
              } else if (row.number() != header.row().number()) {
                leaveOut(row, reason);
              }
              return true;
            });
    unmet.forEach(
        row ->
            findings.doubt(
                row, "named in skip_rows, but blank or past the end, so that has no effect"));
  }

  private @Nullable String reasonToLeaveOut(Sheet.Row row) {
    if (options.skippedRows().contains(row.number())) {
      return "by skip_rows";
    }
    if (row.number() < header.start()) {
      return "above the table";
    }
    if (row.isHidden() && options.shape().hiddenRows().equals(Optional.of("skip"))) {
      return "hidden";
    }
    if (columns > 1 && Header.isRule(row)) {
      return "a ruled line";
    }
    return isHeaderAgain(row) ? "the header again" : null;
  }

  private boolean isHeaderAgain(Sheet.Row row) {
    List<Sheet.Cell> names = header.row().cells();
    // A header of numbers, such as pandas writes, can equal a row of data.
    return header.exists()
        && row.cells()
            .equals(names.subList(header.rowNames() == Header.RowNames.NONE ? 0 : 1, columns))
        && !names.stream().allMatch(name -> name.isBlank() || Amount.isIn(name));
  }

  private void leaveOut(Sheet.Row row, String reason) {
    findings.leaveOut(row.number(), reason);
    if (row.number() < header.start()
        && amounts.isPresent()
        && options.shape().headerRow().isEmpty()
        && !options.skippedRows().contains(row.number())
        && row.filled() == header.row().filled()
        && Amount.isIn(row.cell(amounts.getAsInt()))) {
      findings.doubt(
          row.number(),
          "like a claim, but above the header and so left out; 'header_row: "
              + header.row().number()
              + "' beside 'file' confirms that");
    }
  }

  private Sheet.Row checked(Sheet.Row row) {
    if (row.isHidden() && options.shape().hiddenRows().isEmpty()) {
      findings.doubt(
          row.number(),
          "hidden or filtered out, and read all the same; add 'hidden_rows: skip' or 'hidden_rows:"
              + " read' beside 'file'");
    }
    Optional<Separator> separator = header.sheet().separator();
    if (separator.isEmpty()) {
      return row;
    }
    if (row.cells().size() > columns
        || (row.width() > usualWidth && isAmountFollowedByNumber(row))) {
      throw options.refusal(
          row,
          "has more cells than the header, perhaps from a separator in a value without quotation"
              + " marks",
          row.equals(header.first()) && row.width() == columns + 1 ? "'row_names: yes'" : "");
    }
    if (row.width() < columns && !options.shape().padsShortRows()) {
      checkShort(row, separator.get());
    }
    if (row.raw().indexOf('\n') >= 0
        && !options.keptRows().contains(row.number())
        && swallowsRows(row, separator.get())) {
      throw options.problem(
          row.number(),
          "a quotation mark in row "
              + row.number()
              + " takes in the rows below it; correct it, or add 'quotes: text' beside 'file', or"
              + " 'keep_rows: ["
              + row.number()
              + "]' if it is one row");
    }
    return row;
  }

  private boolean isAmountFollowedByNumber(Sheet.Row row) {
    return amounts.isPresent() && Amount.isIn(row.cell(amounts.getAsInt() + 1));
  }

  /** A cell that is missing in front moves a later one into the place of the amount. */
  private void checkShort(Sheet.Row row, Separator separator) {
    String fault = "has " + row.width() + " of " + columns + " cells";
    if (separator.isBlank() || (amounts.isPresent() && mayBeShifted(row, amounts.getAsInt()))) {
      throw options.refusal(
          row, fault + ", so its values may stand in the wrong columns", "'short_rows: pad'");
    }
    if (amounts.isEmpty() || row.raw().chars().anyMatch(Character::isDigit)) {
      findings.doubt(
          row.number(),
          "fewer cells than the header has, and the last are taken to be empty; 'short_rows: pad'"
              + " beside 'file' confirms that");
    }
  }

  private boolean mayBeShifted(Sheet.Row row, int column) {
    return column < row.width()
        && IntStream.rangeClosed(column + 1, column + columns - row.width())
            .anyMatch(later -> holdsNumbers.computeIfAbsent(later, this::sampleHasNumberIn));
  }

  private boolean sampleHasNumberIn(int column) {
    return header.sample().stream()
        .anyMatch(row -> row.width() >= columns && Amount.isIn(row.cell(column)));
  }

  /** Whether several lines of one row would each make a row, if quotation marks were mere text. */
  private boolean swallowsRows(Sheet.Row row, Separator separator) {
    Pattern mark = Pattern.compile(Pattern.quote(String.valueOf(separator.mark)));
    return row.raw()
            .lines()
            .map(line -> mark.split(line, -1))
            .filter(
                cells ->
                    cells.length >= columns
                        && Arrays.stream(cells)
                            .skip(amounts.orElse(0))
                            .limit(amounts.isPresent() ? 1 : columns)
                            .anyMatch(cell -> Amount.isIn(Sheet.Cell.ofText(cell))))
            .count()
        > 1;
  }
}
