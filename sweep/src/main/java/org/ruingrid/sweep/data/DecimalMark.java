package org.ruingrid.sweep.data;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;

/** Settles, from all the numbers of a file, whether its decimal mark is a point or a comma. */
final class DecimalMark {
  private record Witness(int row, String text) {
    @Override
    public String toString() {
      return BadInputException.quote(text) + " in row " + row;
    }
  }

  private final String file;
  private final Optional<String> given;
  private @Nullable Witness point;
  private @Nullable Witness comma;
  private @Nullable Witness ambiguous;
  private boolean isAllThreeDecimals = true;

  DecimalMark(String file, Optional<String> given) {
    this.file = file;
    this.given = given;
  }

  void observe(int row, Sheet.Cell cell, Amount amount) {
    if (point == null && Double.isNaN(amount.withComma())) {
      point = new Witness(row, cell.text());
    }
    if (comma == null && Double.isNaN(amount.withPoint())) {
      comma = new Witness(row, cell.text());
    }
    if (amount.isAmbiguous()
        && (ambiguous == null || (cell.text().contains(",") && !ambiguous.text().contains(",")))) {
      ambiguous = new Witness(row, cell.text());
    }
    isAllThreeDecimals &= cell.text().contains(".") && amount.unit().isEmpty();
  }

  /** Returns whether the mark is a comma, or throws if the numbers disagree or leave it open. */
  boolean isComma(Sheet sheet) {
    if (given.isPresent()) {
      boolean isComma = given.get().equals("comma");
      Witness against = isComma ? point : comma;
      if (against != null) {
        throw problem(against, against + " is not a number with 'decimal: " + given.get() + "'");
      }
      return isComma;
    }
    if (point != null && comma != null) {
      throw problem(
          comma,
          comma
              + " has a decimal comma, but "
              + point
              + " has a decimal point; correct one of them");
    }
    if (point != null || comma != null || ambiguous == null) {
      return comma != null;
    }
    // A file separated by commas comes from where points are decimal, and so does a bare column of
    // three decimals.
    char separator = sheet.separator().orElse(' ');
    if (!ambiguous.text().contains(",")
        && (separator == ',' || (separator != ';' && isAllThreeDecimals))) {
      return false;
    }
    throw problem(
        ambiguous,
        ambiguous
            + " may have a decimal mark or a thousands separator, and no other row settles it; add"
            + " 'decimal: point' or 'decimal: comma' beside 'file'");
  }

  private BadInputException problem(Witness witness, String message) {
    return new BadInputException(new Location(file, witness.row()), message);
  }
}
