package org.ruingrid.sweep.data;

import static java.lang.Double.NaN;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as a spreadsheet prints it, read in both conventions. A reading is NaN where the text
 * breaks that convention.
 *
 * @param withPoint the value if the decimal mark is a point
 * @param withComma the value if it is a comma
 * @param unit a currency sign or code, "%", or empty
 */
record Amount(double withPoint, double withComma, String unit) {
  private static final String UNIT =
      "(?:[A-Z]{0,2}\\p{Sc}|[A-Z]{3}|[dD]?[kK]r\\.?|S?Fr\\.?|zł|Kč|Ft|R|%)";
  private static final String SIGN = "([-+\u2212\u2013]?)";
  private static final Pattern PARTS =
      Pattern.compile(
          "'?"
              + SIGN
              + " ?("
              + UNIT
              + ")? ?"
              + SIGN
              + "([.,]?\\d(?:[\\d.,' ]*\\d)?[.,]?)(?:(?<=[.,])--?)?([eE][-+]?\\d+)? ?("
              + UNIT
              + ")?(-?)");
  private static final Pattern WITH_POINT = convention("\\.", ",");
  private static final Pattern WITH_COMMA = convention(",", "\\.");
  private static final Pattern SPACES = Pattern.compile("[\\p{Zs}\\t]+");
  private static final Pattern NOT_DIGIT_OR_MARK = Pattern.compile("[' ]");
  private static final int LONGEST = 64;

  /** Thousands come in threes, or in the Indian twos before the last three. */
  private static Pattern convention(String decimal, String thousands) {
    return Pattern.compile(
        "(?:\\d*|[1-9]\\d{0,2}(["
            + thousands
            + "' ])(?:(?:\\d{3}\\1)*|(?:\\d{2}\\1)+)\\d{3})(?:"
            + decimal
            + "\\d*)?");
  }

  static Optional<Amount> of(Sheet.Cell cell) {
    String text = cell.text();
    if (cell.isNumber() || isPlain(text)) {
      return Optional.of(
          new Amount(
              Double.parseDouble(text),
              cell.isNumber() || text.indexOf('.') < 0 ? Double.parseDouble(text) : NaN,
              ""));
    }
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    String spaced = SPACES.matcher(text).replaceAll(" ").replace('\u2019', '\'');
    boolean isBracketed = spaced.indexOf('(') >= 0 && spaced.indexOf('(') < spaced.indexOf(')');
    Matcher parts =
        PARTS.matcher(isBracketed ? spaced.replace("(", "").replace(")", "").strip() : spaced);
    if (!parts.matches() || (parts.group(2) != null && parts.group(6) != null)) {
      return Optional.empty();
    }
    String signs = (parts.group(1) + parts.group(3) + parts.group(7)).replace("+", "");
    String prefix = isBracketed || !signs.isEmpty() ? "-" : "";
    String digits = parts.group(4);
    String bare =
        NOT_DIGIT_OR_MARK.matcher(digits).replaceAll("") + Objects.toString(parts.group(5), "");
    double withPoint =
        WITH_POINT.matcher(digits).matches()
            ? Double.parseDouble(prefix + bare.replace(",", ""))
            : NaN;
    double withComma =
        WITH_COMMA.matcher(digits).matches()
            ? Double.parseDouble(prefix + bare.replace(".", "").replace(',', '.'))
            : NaN;
    String unit = Objects.toString(parts.group(2), Objects.toString(parts.group(6), ""));
    return Double.isFinite(withPoint) || Double.isFinite(withComma)
        ? Optional.of(new Amount(withPoint, withComma, unit))
        : Optional.empty();
  }

  /**
   * Digits with at most one point that cannot mark thousands: the usual cell, read without a
   * pattern.
   */
  private static boolean isPlain(String text) {
    int point = text.indexOf('.');
    if (text.isEmpty()
        || text.length() > LONGEST
        || point == 0
        || (point > 0 && point == text.length() - 4)) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return true;
  }

  boolean isAmbiguous() {
    return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
  }

  double value(boolean hasDecimalComma) {
    return hasDecimalComma ? withComma : withPoint;
  }
}
