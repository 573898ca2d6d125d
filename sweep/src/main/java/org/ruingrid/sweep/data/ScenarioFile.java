package org.ruingrid.sweep.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Warnings;
import org.ruingrid.sweep.tree.YamlReader;

/**
 * Reads scenarios from a table whose header holds dotted keys. An empty cell, or R's NA, leaves its
 * key as it is.
 */
final class ScenarioFile {
  private static final Set<String> UNSET = Set.of("", "NA", "<NA>", "NaN");

  private final FileOptions options;
  private final Warnings warnings;
  private final Findings findings;
  private final Header header;
  private final List<String> keys;
  private final DecimalMark mark;
  private final Formulas formulas;
  private final Map<String, String> currencies = new HashMap<>();
  private final List<String> details = new ArrayList<>();

  /** Finds the header; {@code parameters} are the names with which a key may start. */
  ScenarioFile(
      FileOptions options, List<Sheet> sheets, Collection<String> parameters, Warnings warnings) {
    this.options = options;
    this.warnings = warnings;
    findings = new Findings(options.file(), warnings);
    mark = new DecimalMark(options);
    formulas = new Formulas(options);
    ToLongFunction<Sheet.Row> known =
        row ->
            row.cells().stream()
                .map(ScenarioFile::key)
                .filter(
                    key -> key.matches("[\\w.]+") && parameters.contains(key.split("\\.", 2)[0]))
                .count();
    Header found =
        Header.find(
                sheets,
                options,
                row -> known.applyAsLong(row) > 0,
                each -> known.applyAsLong(each.row()))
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
    header = new TableSearch(options, 0, findings).unlessRowsAreNamed(found, sheets);
    keys = new ArrayList<>(header.row().cells().stream().map(ScenarioFile::key).toList());
    if (header.hasIndex()) {
      boolean isNumbered =
          header.sample().stream().allMatch(row -> row.cell(0).text().matches("\\d+"));
      keys.set(0, isNumbered || keys.contains(Validator.LABEL) ? "" : Validator.LABEL);
    }
    Set<String> seen = new HashSet<>();
    for (String key : keys) {
      if (!key.isEmpty() && !seen.add(key)) {
        throw options.problem(
            header.row().number(), "the key " + BadInputException.quote(key) + " is repeated");
      }
    }
  }

  private static String key(Sheet.Cell cell) {
    return Header.normal(cell.text());
  }

  List<Node.Mapping> read() {
    List<Sheet.Row> rows = new ArrayList<>();
    new Body(header, options, findings, OptionalInt.empty()).read(rows::add);
    if (rows.isEmpty()) {
      throw options.problem(header.row().number(), "it holds no scenarios");
    }
    rows.forEach(this::observe);
    formulas.finish(header.sheet(), findings);
    boolean hasDecimalComma = mark.isComma(header.sheet(), findings);
    List<Node.Mapping> scenarios =
        rows.stream().map(row -> scenario(row, hasDecimalComma)).toList();
    ScenarioTotals.check(scenarios, options, findings);
    details.add(header.describe());
    details.add(
        "keys: " + keys.stream().filter(key -> !key.isEmpty()).collect(Collectors.joining(", ")));
    details.addAll(findings.close());
    return scenarios;
  }

  /** How the file was understood, once it is read. */
  List<String> details() {
    return details;
  }

  private void observe(Sheet.Row row) {
    for (int i = header.hasIndex() ? 1 : 0; i < row.cells().size(); i++) {
      Sheet.Cell cell = row.cell(i);
      String key = i < keys.size() ? keys.get(i) : "";
      if (key.isEmpty() && !cell.isBlank()) {
        throw options.problem(
            row.number(),
            BadInputException.quote(cell.text()) + " stands in a column without a header");
      }
      formulas.observe(row, cell);
      if (!YamlReader.holdsName(key)) {
        if (cell.kind() == Sheet.Kind.DATE) {
          throw options.refusal(row, "has the date " + cell.text() + " for " + key, "");
        }
        Amount.of(cell).ifPresent(amount -> observe(row, key, cell, amount));
      }
    }
  }

  private void observe(Sheet.Row row, String key, Sheet.Cell cell, Amount amount) {
    mark.observe(row, cell, amount);
    if (!amount.scaleWord().isEmpty()) {
      throw options.refusal(
          row,
          "has the scale word " + BadInputException.quote(amount.scaleWord()) + " for " + key,
          "");
    }
    String currency = Units.canonical(amount.unit());
    if (Units.isCurrency(amount.unit())
        && !currencies.computeIfAbsent(key, unused -> currency).equals(currency)) {
      findings.doubt(
          row.number(),
          key + " is in another currency than in the rows above, and is not converted");
    }
  }

  private Node.Mapping scenario(Sheet.Row row, boolean hasDecimalComma) {
    Location location = new Location(options.file(), row.number());
    Map<String, Node> entries = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(keys.size(), row.cells().size()); i++) {
      String key = keys.get(i);
      String text = row.cell(i).text();
      // As a label, NA may be North America.
      boolean isUnset = key.endsWith(Validator.LABEL) ? text.isEmpty() : UNSET.contains(text);
      if (!key.isEmpty() && !isUnset) {
        entries.put(
            key,
            YamlReader.holdsName(key)
                ? new Node.Text(text, location)
                : value(key, row.cell(i), hasDecimalComma, location));
      }
    }
    return new Node.Mapping(entries, location);
  }

  private Node value(String key, Sheet.Cell cell, boolean hasDecimalComma, Location location) {
    Optional<Amount> amount = Amount.of(cell);
    if (amount.isEmpty()) {
      return cell.text().matches("(?is)[\\[{].*|\\.?inf(inity)?|\\d[\\d_]*")
          ? YamlReader.readValue(key, cell.text(), location, warnings)
          : new Node.Text(cell.text(), location);
    }
    // A workbook keeps 10 % as 0.1.
    boolean isPercentage = amount.get().unit().equals("%") && !cell.isNumber();
    return new Node.Numeral(amount.get().value(hasDecimalComma, isPercentage ? -2 : 0), location);
  }
}
