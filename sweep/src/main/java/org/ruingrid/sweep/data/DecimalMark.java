package org.ruingrid.sweep.data;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.BadInputException;

/** Settles, from the numbers of a file, whether its decimal mark is a point or a comma. */
final class DecimalMark {
  private static final String KEYS = "add 'decimal: point' or 'decimal: comma' beside 'file'";
  private static final Pattern EUROPEAN_CELL =
      Pattern.compile("\\d{1,2}\\.\\d{1,2}\\.\\d{2,4}|[\\d.]+,\\d{1,2}");
  private static final Set<String> POINT_CURRENCIES = Set.of("$", "US$", "USD", "£", "GBP");

  private record Witness(int row, String text) {
    @Override
    public String toString() {
      return BadInputException.quote(text) + " in row " + row;
    }
  }

  private final FileOptions options;
  private @Nullable Witness point;
  private @Nullable Witness comma;
  private @Nullable Witness ambiguous;
  private boolean isAllDollars = true;
  private boolean hasWhole;
  private boolean hasTrailingZero;
  private boolean looksEuropean;

  DecimalMark(FileOptions options) {
    this.options = options;
  }

  /** Throws as soon as the numbers disagree. */
  void observe(Sheet.Row row, Sheet.Cell cell, Amount amount) {
    if (point == null && Double.isNaN(amount.withComma())) {
      point = new Witness(row.number(), cell.text());
      checkAgreement();
    } else if (comma == null && Double.isNaN(amount.withPoint())) {
      comma = new Witness(row.number(), cell.text());
      checkAgreement();
    } else if (!isSettled() && amount.isAmbiguous()) {
      if (ambiguous == null) {
        looksEuropean =
            row.cells().stream().anyMatch(each -> EUROPEAN_CELL.matcher(each.text()).matches());
      }
      if (ambiguous == null || (cell.text().contains(",") && !ambiguous.text().contains(","))) {
        ambiguous = new Witness(row.number(), cell.text());
      }
      isAllDollars &=
          cell.text().contains(",")
              && POINT_CURRENCIES.contains(amount.unit())
              && !Character.isDigit(cell.text().charAt(0));
      hasTrailingZero |= cell.text().endsWith("0");
      looksEuropean |= !amount.unit().isEmpty();
    } else {
      hasWhole = true;
    }
  }

  private void checkAgreement() {
    if (options.decimal().isPresent()) {
      Witness against = options.decimal().get().equals("comma") ? point : comma;
      if (against != null) {
        throw options.problem(
            against.row(),
            against + " is not a number with 'decimal: " + options.decimal().get() + "'");
      }
    } else if (point != null && comma != null) {
      int later = Math.max(point.row(), comma.row());
      throw options.problem(
          comma.row(),
          comma
              + " has a decimal comma, but "
              + point
              + " has a decimal point; correct one of them, or add 'skip_rows: ["
              + later
              + "]' beside 'file'");
    }
  }

  boolean isSettled() {
    return options.decimal().isPresent() || point != null || comma != null;
  }

  /** Returns whether the mark is a comma, or throws if the numbers leave it open. */
  boolean isComma(Sheet sheet, Findings findings) {
    if (isSettled() || ambiguous == null || isAllDollars) {
      return comma != null || options.decimal().equals(Optional.of("comma"));
    }
    // A program prints either all decimals or no needless zeros: 950 beside 1.200 has neither.
    boolean isPrinted =
        sheet.isSplitAt(Separator.COMMA)
            ? !(hasWhole && hasTrailingZero)
            : !hasWhole && !sheet.isSplitAt(Separator.SEMICOLON);
    if (ambiguous.text().contains(",") || looksEuropean || !isPrinted) {
      throw options.problem(
          ambiguous.row(),
          ambiguous
              + " may have a decimal mark or a thousands separator, and no other row settles it; "
              + KEYS);
    }
    findings.warn(
        ambiguous.row(),
        ambiguous
            + " is read with a decimal point, though the point could mark thousands; "
            + KEYS);
    return false;
  }
}
