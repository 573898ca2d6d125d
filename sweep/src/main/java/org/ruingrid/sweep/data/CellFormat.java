package org.ruingrid.sweep.data;

import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.Padding;

/**
 * What a workbook's number format says of a value (ECMA-376, part 1, 18.8.30 and 18.8.31).
 *
 * @param unit the currency, scale word or percent sign that it shows; else empty
 */
record CellFormat(boolean isDate, String unit) {
  private static final Pattern LITERAL =
      Pattern.compile(
          "\"([^\"]*)\"|\\\\(.)|\\[\\$([^\\]-]*)[^\\]]*]|(\\p{Sc})|[_*].|\\[(?![hms]+])[^\\]]*]");

  static CellFormat of(int id, @Nullable String code) {
    if ((id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)) {
      return new CellFormat(true, "");
    }
    // The built-in currency formats show the currency of whoever opens the file.
    if (code == null || (id >= 5 && id <= 8)) {
      return new CellFormat(false, id == 9 || id == 10 ? "%" : "");
    }
    StringBuilder shown = new StringBuilder();
    String pattern =
        LITERAL
            .matcher(code.split(";(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", 2)[0])
            .replaceAll(
                literal -> {
                  IntStream.rangeClosed(1, 4)
                      .mapToObj(literal::group)
                      .filter(Objects::nonNull)
                      .forEach(shown::append);
                  return "";
                });
    if (pattern.matches("(?is)(?!.*general).*[dmyhs].*")) {
      return new CellFormat(true, "");
    }
    String word = Padding.strip(shown.toString());
    // A comma after the last digit divides what is shown, so that a scale word is then true of it.
    boolean isUnit =
        Units.isCurrency(word) || (Units.scale(word) > 0 && !pattern.strip().endsWith(","));
    return new CellFormat(false, pattern.contains("%") ? "%" : isUnit ? word : "");
  }
}
