package org.ruingrid.sweep.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.YamlReader;

/**
 * Reads scenarios from a table whose header holds dotted keys. An empty cell leaves its key as it
 * is.
 */
final class ScenarioFile {
  private ScenarioFile() {}

  /** Reads the rows; {@code parameters} are the names with which a key may start. */
  static List<Node.Mapping> read(
      FileOptions options, List<Sheet> sheets, Collection<String> parameters) {
    Header header =
        Header.find(
                sheets,
                options,
                (row, next) ->
                    row.cells().stream()
                        .map(ScenarioFile::key)
                        .filter(
                            key ->
                                key.matches("[\\w.]+")
                                    && parameters.contains(key.split("\\.", 2)[0]))
                        .count())
            .orElseThrow(
                () ->
                    options.problem(
                        0,
                        "no row names a parameter"
                            + Spelling.advice(
                                sheets.stream()
                                    .flatMap(sheet -> sheet.head().stream())
                                    .findFirst()
                                    .map(row -> key(row.cell(0)))
                                    .orElse(""),
                                parameters)));
    List<String> keys = header.row().cells().stream().map(ScenarioFile::key).toList();
    for (String key : keys) {
      if (!key.isEmpty() && keys.indexOf(key) != keys.lastIndexOf(key)) {
        throw options.problem(
            header.row().number(), "the key " + BadInputException.quote(key) + " is repeated");
      }
    }
    DecimalMark mark = new DecimalMark(options.file(), options.decimal());
    header.visitBody(
        options,
        row -> {
          for (int i = 0; i < row.cells().size(); i++) {
            Sheet.Cell cell = row.cell(i);
            if (!cell.isBlank() && (i >= keys.size() || keys.get(i).isEmpty())) {
              throw options.problem(
                  row.number(),
                  BadInputException.quote(cell.text()) + " stands in a column without a header");
            }
            if (!cell.isBlank() && !isName(keys.get(i))) {
              Amount.of(cell).ifPresent(amount -> mark.observe(row.number(), cell, amount));
            }
          }
        });
    boolean hasDecimalComma = mark.isComma(header.sheet());
    List<Node.Mapping> scenarios = new ArrayList<>();
    header.visitBody(
        options,
        row -> {
          Location location = new Location(options.file(), row.number());
          Map<String, Node> entries = new LinkedHashMap<>();
          for (int i = 0; i < row.cells().size(); i++) {
            if (!row.cell(i).isBlank()) {
              entries.put(
                  keys.get(i),
                  isName(keys.get(i))
                      ? new Node.Text(row.cell(i).text(), location)
                      : value(row.cell(i), hasDecimalComma, location));
            }
          }
          scenarios.add(new Node.Mapping(entries, location));
        });
    if (scenarios.isEmpty()) {
      throw options.problem(header.row().number(), "it holds no scenarios");
    }
    return scenarios;
  }

  private static String key(Sheet.Cell cell) {
    return Header.normal(cell.text());
  }

  private static boolean isName(String key) {
    return List.of(Validator.LABEL, "file", "column", "sheet")
        .contains(key.substring(key.lastIndexOf('.') + 1));
  }

  private static Node value(Sheet.Cell cell, boolean hasDecimalComma, Location location) {
    Optional<Amount> amount = Amount.of(cell);
    if (amount.isEmpty()) {
      return cell.text().matches("(?is)[\\[{].*|\\.?inf(inity)?")
          ? YamlReader.readValue(cell.text(), location)
          : new Node.Text(cell.text(), location);
    }
    double value = amount.get().value(hasDecimalComma) + 0.0;
    return new Node.Numeral(
        amount.get().unit().equals("%")
            ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
            : value,
        location);
  }
}
