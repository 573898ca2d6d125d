package org.ruingrid.sweep.data;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The year in a cell that holds a year or a date. */
final class Years {
  private static final String YEAR = "((?:1[89]|2[01])\\d\\d)";
  private static final Pattern COMPACT =
      Pattern.compile(YEAR + "(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])?");
  private static final Pattern LEADING = Pattern.compile(YEAR + "(?:[.,]0*|-\\d\\d-\\d\\d.*)?");
  private static final Pattern ALONE = Pattern.compile("(?<!\\d)" + YEAR + "(?!\\d)");

  private Years() {}

  /** Empty unless four digits make the year plain: 01/02/03 does not. */
  static OptionalInt of(Sheet.Cell cell) {
    for (Pattern whole : List.of(LEADING, COMPACT)) {
      Matcher found = whole.matcher(cell.text());
      if (found.matches()) {
        return OptionalInt.of(Integer.parseInt(found.group(1)));
      }
    }
    List<String> years =
        cell.isNumber()
            ? List.of()
            : ALONE.matcher(cell.text()).results().map(found -> found.group(1)).distinct().toList();
    return years.size() == 1 ? OptionalInt.of(Integer.parseInt(years.get(0))) : OptionalInt.empty();
  }
}
