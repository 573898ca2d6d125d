package org.ruingrid.sweep.tree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Watches a list in brackets for numbers such as 500,000 or 0,1, which YAML splits at the comma.
 */
final class CommaNumbers {
  private static final Pattern THOUSANDS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:(?:,\\d{2})*|(?:,\\d{3})*),\\d{3}(?:\\.\\d+)?");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d+|\\d{1,3}(?:\\.\\d{3})+),\\d+(?:[eE][-+]?\\d+|%)?");
  private static final Pattern PADDED = Pattern.compile(",0\\d");

  /** Items that have nothing but a comma between them. */
  private final List<StringBuilder> runs = new ArrayList<>();

  private final Set<String> items = new HashSet<>();
  private boolean hasRepeat;
  private boolean hasSpacedComma;

  /** Takes the next item as written, and what stands between it and the one before. */
  void add(String item, boolean followsBareComma, boolean isOnSameLine) {
    if (followsBareComma && !runs.isEmpty()) {
      runs.get(runs.size() - 1).append(',').append(item);
    } else {
      hasSpacedComma |= !runs.isEmpty() && isOnSameLine;
      runs.add(new StringBuilder(item));
    }
    hasRepeat |= !items.add(item);
  }

  /** Refuses what no one would write as a list, and warns of what could be either. */
  void judge(Location location, boolean isRowOfMatrix, Warnings warnings) {
    List<String> joined =
        runs.stream().map(StringBuilder::toString).filter(run -> run.indexOf(',') >= 0).toList();
    for (String run : joined) {
      boolean isNumber =
          run.length() < 40 && (THOUSANDS.matcher(run).matches() || DECIMAL.matcher(run).matches());
      if (PADDED.matcher(run).find()
          || (isNumber && hasSpacedComma && (hasRepeat || joined.size() == runs.size()))) {
        warnings.refuse(location, advice(run));
        return;
      }
      boolean isShort = run.indexOf(',') == 1 || run.lastIndexOf(',') <= 3;
      if (!isRowOfMatrix
          && ((isNumber && (isShort || hasSpacedComma)) || run.matches("0,[1-9]\\d*,0,[1-9].*"))) {
        warnings.add(location, advice(run));
        return;
      }
    }
  }

  static String advice(String run) {
    return "a comma parts "
        + BadInputException.quote(run)
        + " into several values; "
        + spelling(run)
        + ", or put a space after each comma";
  }

  /** How to write a number that has a comma in it. */
  static String spelling(String text) {
    List<String> readings = new ArrayList<>();
    if (text.length() < 40 && THOUSANDS.matcher(text).matches()) {
      readings.add(text.replace(",", ""));
    }
    if (text.length() < 40 && DECIMAL.matcher(text).matches() && !text.endsWith(",000")) {
      readings.add(text.replace(".", "").replace(',', '.'));
    }
    return readings.isEmpty()
        ? "write numbers with a decimal point and no thousands separator"
        : "for one number write " + String.join(" or ", readings);
  }
}
