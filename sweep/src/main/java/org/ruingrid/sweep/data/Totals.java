package org.ruingrid.sweep.data;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Watches the rows of a claims file for a total, which would pass for the largest claim of all. */
final class Totals {
  private static final Pattern WORD =
      Pattern.compile(
          "(?:(?:grand"
              + " |sub-?)?(?:totals?|totale|totaal|totalt)|sum|summe|summa|suma|somme|gesamt\\w*|insgesamt|i"
              + " alt|razem|celkem|итого|всего|合计|合計|average|mean)(?!\\p{L}|\\d| loss).*|.*"
              + " total:?",
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);

  /** A bare sum is suspect only after this many rows: 1, 2, 3 is a fair list of claims. */
  private static final int FEWEST_SUMMANDS = 4;

  private final FileOptions options;

  private double sum;
  private int count;
  private boolean hasSeenName;
  private long previousWidth;
  private Sheet.@Nullable Row lastIfSum;
  private Sheet.@Nullable Row first;
  private double firstAmount;

  Totals(FileOptions options) {
    this.options = options;
  }

  void observe(Sheet.Row row, double amount) {
    long width = row.filled();
    boolean isSum = count >= 2 && equalsSum(amount, sum);
    // "Total" can also describe a claim, so the word counts only in a row that is otherwise empty
    // or that adds up.
    if ((isSum || width < previousWidth)
        && (isNamedTotal(row) || (isSum && width < previousWidth))) {
      refuse(row);
    }
    // The last row is also suspect if it is the only one with such a word.
    boolean isNamed = isNamedTotal(row);
    lastIfSum =
        (isSum && count >= FEWEST_SUMMANDS) || (isNamed && !hasSeenName && count > 0) ? row : null;
    hasSeenName |= isNamed;
    if (count == 0) {
      first = row;
      firstAmount = amount;
    }
    previousWidth = width;
    sum += amount;
    count++;
  }

  void finish() {
    if (lastIfSum != null) {
      refuse(lastIfSum);
    }
    if (first != null
        && count > 2
        && equalsSum(firstAmount, sum - firstAmount)
        && (count > FEWEST_SUMMANDS || isNamedTotal(first))) {
      refuse(first);
    }
  }

  /** A total may have been taken before the amounts were rounded for display. */
  static boolean equalsSum(double amount, double sum) {
    return sum > 0 && Math.abs(amount - sum) <= 1e-4 * sum;
  }

  private static boolean isNamedTotal(Sheet.Row row) {
    for (Sheet.Cell cell : row.cells()) {
      if (isWord(cell.text())) {
        return true;
      }
    }
    return false;
  }

  static boolean isWord(String text) {
    // Most cells are numbers or dates, which need no pattern.
    return !text.isEmpty()
        && text.length() < 40
        && (Character.isLetter(text.charAt(0))
            || Character.isLetter(text.charAt(text.length() - 1)))
        && WORD.matcher(text).matches();
  }

  private void refuse(Sheet.Row row) {
    int number = row.number();
    if (!options.keptRows().contains(number)) {
      throw options.problem(
          number,
          "row "
              + number
              + " looks like a total, not a claim; add 'skip_rows: ["
              + number
              + "]' beside 'file', or 'keep_rows: ["
              + number
              + "]' if it is a claim");
    }
  }
}
