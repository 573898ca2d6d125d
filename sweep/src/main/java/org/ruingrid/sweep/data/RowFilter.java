package org.ruingrid.sweep.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.tree.BadInputException;

/** The key {@code where}: keeps the rows whose named columns have one of the wanted values. */
final class RowFilter {
  private static final int MOST_SEEN = 1000;

  private static final class Condition {
    final String name;
    final int column;
    final List<String> wanted;
    final Set<String> met = new HashSet<>();
    final Map<String, Boolean> seen = new LinkedHashMap<>();

    Condition(String name, int column, List<String> wanted) {
      this.name = name;
      this.column = column;
      this.wanted = wanted;
    }

    boolean keeps(Sheet.Cell cell) {
      Boolean known = seen.get(cell.text());
      if (known != null) {
        return known;
      }
      List<String> matches = wanted.stream().filter(value -> matches(value, cell)).toList();
      met.addAll(matches);
      if (seen.size() < MOST_SEEN) {
        seen.put(cell.text(), !matches.isEmpty());
      }
      return !matches.isEmpty();
    }
  }

  private final List<Condition> conditions = new ArrayList<>();
  private final FileOptions source;

  RowFilter(ClaimsOptions options, Header header, Findings findings) {
    source = options.source();
    options
        .where()
        .forEach(
            (name, wanted) ->
                conditions.add(
                    new Condition(
                        name, AmountColumn.indexIn(header, name, source, findings), wanted)));
  }

  /** Letter case does not count, 2024.0 is 2024, and a year stands for its dates. */
  private static boolean matches(String wanted, Sheet.Cell cell) {
    return Header.normal(wanted).equals(Header.normal(cell.text()))
        || (wanted.matches("\\d+")
            && (cell.text().matches(wanted + "[.,]0{1,2}")
                || (!Amount.isIn(cell)
                    && Years.of(cell).stream()
                        .anyMatch(year -> wanted.equals(Integer.toString(year))))));
  }

  boolean keeps(Sheet.Row row) {
    boolean keeps = true;
    for (Condition condition : conditions) {
      Sheet.Cell cell = row.cell(condition.column);
      new Formulas(source).observe(row, cell);
      keeps &= condition.keeps(cell);
    }
    return keeps;
  }

  /** Says which wanted values no row has. */
  List<String> unmet() {
    return conditions.stream()
        .flatMap(
            condition ->
                condition.wanted.stream()
                    .filter(value -> !condition.met.contains(value))
                    .map(
                        value ->
                            "no row has "
                                + BadInputException.quote(value)
                                + " in column "
                                + BadInputException.quote(condition.name)
                                + ", which where asks for"
                                + Spelling.advice(
                                    value,
                                    condition.seen.keySet().stream()
                                        .filter(text -> text.length() < 100)
                                        .toList())))
        .toList();
  }
}
