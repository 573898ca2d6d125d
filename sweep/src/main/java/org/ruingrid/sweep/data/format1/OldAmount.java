package org.ruingrid.sweep.data.format1;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number in both conventions; NaN where the text breaks one. */
record OldAmount(double withPoint, double withComma, String unit) {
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
  private static final Pattern PLAIN = Pattern.compile("\\d+\\.(?:\\d{0,2}|\\d{4,})");

  private static Pattern convention(String decimal, String thousands) {
    return Pattern.compile(
        "(?:\\d*|[1-9]\\d{0,2}(["
            + thousands
            + "' ])(?:(?:\\d{3}\\1)*|(?:\\d{2}\\1)+)\\d{3})(?:"
            + decimal
            + "\\d*)?");
  }

  static Optional<OldAmount> of(OldSheet.Cell cell) {
    String text = cell.text();
    if (cell.isNumber() || isWhole(text)) {
      double value = Double.parseDouble(text);
      return Optional.of(new OldAmount(value, value, ""));
    }
    if (text.length() > 64) {
      return Optional.empty();
    }
    if (PLAIN.matcher(text).matches()) {
      return Optional.of(new OldAmount(Double.parseDouble(text), Double.NaN, ""));
    }
    String spaced = SPACES.matcher(text).replaceAll(" ").replace('\u2019', '\'');
    boolean isBracketed = spaced.indexOf('(') >= 0 && spaced.indexOf('(') < spaced.indexOf(')');
    Matcher parts =
        PARTS.matcher(isBracketed ? spaced.replace("(", "").replace(")", "").strip() : spaced);
    if (!parts.matches() || (parts.group(2) != null && parts.group(6) != null)) {
      return Optional.empty();
    }
    boolean isNegative =
        isBracketed
            || !(parts.group(1) + parts.group(3) + parts.group(7)).replace("+", "").isEmpty();
    String digits = parts.group(4);
    String bare =
        (isNegative ? "-" : "")
            + digits.replace("'", "").replace(" ", "")
            + Objects.toString(parts.group(5), "");
    OldAmount amount =
        new OldAmount(
            WITH_POINT.matcher(digits).matches()
                ? Double.parseDouble(bare.replace(",", ""))
                : Double.NaN,
            WITH_COMMA.matcher(digits).matches()
                ? Double.parseDouble(bare.replace(".", "").replace(',', '.'))
                : Double.NaN,
            Objects.toString(parts.group(2), Objects.toString(parts.group(6), "")));
    return Optional.of(amount)
        .filter(each -> Double.isFinite(each.withPoint) || Double.isFinite(each.withComma));
  }

  /** The commonest case, which needs no pattern. */
  private static boolean isWhole(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= 64;
  }

  boolean needsComma() {
    return Double.isNaN(withPoint);
  }

  double value(boolean hasDecimalComma) {
    return (hasDecimalComma ? withComma : withPoint) + 0.0;
  }
}
