package org.ruingrid.sweep.data;

import static java.lang.Double.NaN;

import java.math.BigDecimal;
import java.util.List;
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
 * @param scaleWord a word such as MIO, which is not applied to the values; or empty
 */
record Amount(double withPoint, double withComma, String unit, String scaleWord) {
  private static final String WORD = "[A-Z]{0,2}\\p{Sc}|\\p{L}{1,9}\\.?|%";
  private static final String SIGN = "[-+\u2212\u2013]?";
  private static final Pattern PARTS =
      Pattern.compile(
          "'?(?<outer>"
              + SIGN
              + ") ?(?<before>"
              + WORD
              + ")? ?(?<inner>"
              + SIGN
              + ")(?<digits>[.,]?\\d(?:[\\d.,'"
              + " ]*\\d)?[.,]?)(?:(?<=[.,])--?)?(?<exponent>[eE][-+]?\\d+)? ?(?<after>"
              + WORD
              + ")?(?: (?<last>"
              + WORD
              + "))?(?<trailing>-?)");
  private static final Pattern DASH =
      Pattern.compile("(" + WORD + ") ?[-\u2013\u2014]{1,2}|[-\u2013\u2014]{1,2} ?(" + WORD + ")");
  private static final Pattern NO_VALUE =
      Pattern.compile("|[-\u2013\u2014.?]+|#?n/?a|<na>|nan|null|none", Pattern.CASE_INSENSITIVE);
  private static final Pattern WITH_POINT = convention("\\.", ",");
  private static final Pattern WITH_COMMA = convention(",", "\\.");
  private static final Pattern SPACES = Pattern.compile("[\\p{Zs}\\t]+");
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

  static boolean isIn(Sheet.Cell cell) {
    return of(cell).isPresent();
  }

  /** Whether a cell is blank, or says in one of the usual ways that it has no value. */
  static boolean isMissing(Sheet.Cell cell) {
    return NO_VALUE.matcher(cell.text()).matches();
  }

  static Optional<Amount> of(Sheet.Cell cell) {
    String text = cell.text();
    if (cell.isNumber()) {
      double value = Double.parseDouble(text);
      boolean isScaled = !cell.unit().isEmpty() && Units.scale(cell.unit()) > 0;
      return Optional.of(
          new Amount(value, value, isScaled ? "" : cell.unit(), isScaled ? cell.unit() : ""));
    }
    if (cell.kind() != Sheet.Kind.TEXT || text.isEmpty() || text.length() > LONGEST) {
      return Optional.empty();
    }
    if (isPlain(text)) {
      double value = Double.parseDouble(text);
      return Optional.of(new Amount(value, text.indexOf('.') < 0 ? value : NaN, "", ""));
    }
    String spaced = SPACES.matcher(text).replaceAll(" ").replace('\u2019', '\'');
    boolean isBracketed = spaced.indexOf('(') >= 0 && spaced.indexOf('(') < spaced.indexOf(')');
    Matcher parts =
        PARTS.matcher(isBracketed ? spaced.replace("(", "").replace(")", "").strip() : spaced);
    return parts.matches() ? of(parts, isBracketed) : accountingZero(spaced);
  }

  private static Optional<Amount> accountingZero(String text) {
    Matcher dash = DASH.matcher(text);
    return Optional.of(dash)
        .filter(Matcher::matches)
        .map(found -> found.group(found.group(1) == null ? 2 : 1))
        .filter(Units::isCurrency)
        .map(currency -> new Amount(0, 0, currency, ""));
  }

  private static Optional<Amount> of(Matcher parts, boolean isBracketed) {
    String unit = "";
    String scaleWord = "";
    for (String place : List.of("before", "after", "last")) {
      String word = parts.group(place);
      if (word == null) {
        continue;
      }
      if (unit.isEmpty() && (word.equals("%") || Units.isCurrency(word))) {
        unit = word;
      } else if (scaleWord.isEmpty()
          && Units.scale(word) > 0
          && (word.length() > 2 || !place.equals("before"))) {
        scaleWord = word;
      } else {
        return Optional.empty();
      }
    }
    String signs =
        (parts.group("outer") + parts.group("inner") + parts.group("trailing")).replace("+", "");
    String digits = parts.group("digits");
    String bare =
        (isBracketed || !signs.isEmpty() ? "-" : "")
            + digits.replace("'", "").replace(" ", "")
            + Objects.toString(parts.group("exponent"), "");
    double withPoint =
        WITH_POINT.matcher(digits).matches() ? Double.parseDouble(bare.replace(",", "")) : NaN;
    double withComma =
        WITH_COMMA.matcher(digits).matches()
            ? Double.parseDouble(bare.replace(".", "").replace(',', '.'))
            : NaN;
    return Double.isFinite(withPoint) || Double.isFinite(withComma)
        ? Optional.of(new Amount(withPoint, withComma, unit, scaleWord))
        : Optional.empty();
  }

  /**
   * Digits with at most one point that cannot mark thousands: the usual cell, read without a
   * pattern.
   */
  private static boolean isPlain(String text) {
    int point = text.indexOf('.');
    if (point == 0 || (point > 0 && point <= 3 && point == text.length() - 4)) {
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

  /** The value times a power of ten, exactly as a decimal. */
  double value(boolean hasDecimalComma, int powerOfTen) {
    double value = (hasDecimalComma ? withComma : withPoint) + 0.0;
    return powerOfTen == 0 || !Double.isFinite(value)
        ? value
        : BigDecimal.valueOf(value).movePointRight(powerOfTen).doubleValue();
  }
}
