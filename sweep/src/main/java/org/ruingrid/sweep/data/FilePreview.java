package org.ruingrid.sweep.data;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Warnings;

/**
 * The first rows of a claims file and how they were understood, as JSON, for a user who has yet to
 * write a sweep.
 */
public final class FilePreview {
  private static final int ROWS = 8;
  private static final int MOST_COLUMNS = 60;
  private static final int LONGEST_CELL = 80;
  private static final Pattern AMOUNT_NAME =
      Pattern.compile(
          "(?iu).*(amount|loss|paid|incurred|cost|size|severity|betrag|schaden|montant|importe).*");

  private FilePreview() {}

  /**
   * Takes the keys that stand beside a file's name. Without a column among them, it proposes one. A
   * doubt is part of the answer.
   */
  public static ObjectNode of(Node keys, FileSource files, DataLimit limits) {
    Validator.check(keys, new Type.Group(ClaimsOptions.FIELDS), "claims");
    Node.Mapping given = (Node.Mapping) keys;
    ObjectNode body = JsonNodeFactory.instance.objectNode();
    Warnings warnings = Warnings.strict();
    List<String> sheetNames = new ArrayList<>();
    List<String> doubts = new ArrayList<>();
    try {
      FileOptions source = FileOptions.of(new Values(given, "claims"));
      List<Sheet> sheets =
          source.open(files.read(source.file(), Location.NOWHERE), limits, warnings);
      sheets.stream().map(Sheet::name).filter(name -> !name.isEmpty()).forEach(sheetNames::add);
      sheetNames.forEach(body.putArray("sheets")::add);
      Optional<Header> table =
          new TableSearch(source, 0, new Findings(source.file(), Warnings.strict())).find(sheets);
      table.ifPresent(header -> show(header, -1, body));
      Optional<String> column =
          table.filter(header -> given.get("column") == null).flatMap(FilePreview::likelyColumn);
      column.ifPresent(name -> body.put("column", name));
      ClaimsFile file =
          new ClaimsFile(
              ClaimsOptions.of(
                  new Values(
                      column
                          .map(name -> given.put("column", new Node.Text(name, Location.NOWHERE)))
                          .orElse(given),
                      "claims")),
              sheets,
              warnings,
              place -> show(place.header(), place.index(), body));
      ClaimsFile.Claims claims = file.read();
      var amounts = Arrays.stream(claims.amounts()).summaryStatistics();
      body.put("read", claims.report())
          .put("count", amounts.getCount())
          .put("mean", amounts.getAverage())
          .put("largest", amounts.getMax());
      claims.details().forEach(body.putArray("understood")::add);
    } catch (BadInputException e) {
      body.put("problem", e.getMessage());
      doubts.add(String.valueOf(e.getMessage()));
    }
    warnings.lines().forEach(body.putArray("warnings")::add);
    doubts.addAll(warnings.lines());
    ArrayNode shown = body.putArray("doubts");
    doubts.forEach(message -> show(Doubt.of(message, sheetNames), shown.addObject()));
    return body;
  }

  /** The column of numbers that is named like an amount, or else the last. */
  private static Optional<String> likelyColumn(Header header) {
    List<Integer> numeric =
        IntStream.range(0, header.row().cells().size())
            .filter(
                i ->
                    2 * header.sample().stream().filter(row -> Amount.isIn(row.cell(i))).count()
                        >= header.sample().size())
            .boxed()
            .toList();
    return numeric.stream()
        .filter(i -> AMOUNT_NAME.matcher(header.row().cell(i).text()).matches())
        .findFirst()
        .or(() -> numeric.stream().reduce((earlier, later) -> later))
        .map(i -> keyOf(header, i));
  }

  /**
   * What {@code column} must be to pick a column: its name if that is its own, and else its
   * position.
   */
  private static String keyOf(Header header, int index) {
    String name = header.row().cell(index).text();
    return !name.isEmpty() && Header.columnsNamed(header.row(), name).size() == 1
        ? name
        : Integer.toString(index + (header.rowNames() == Header.RowNames.NONE ? 1 : 0));
  }

  private static void show(Doubt doubt, ObjectNode entry) {
    ArrayNode remedies = entry.put("text", doubt.text()).putArray("remedies");
    doubt
        .remedies()
        .forEach(each -> remedies.addObject().put("key", each.key()).put("value", each.value()));
  }

  private static void show(Header header, int amounts, ObjectNode body) {
    int width = Math.min(MOST_COLUMNS, header.row().cells().size());
    ArrayNode columns = body.putArray("columns");
    IntStream.range(0, width)
        .forEach(
            i -> columns.addObject().put("key", keyOf(header, i)).put("amounts", i == amounts));
    ArrayNode rows = body.putArray("rows");
    for (Sheet.Row row : header.sample().subList(0, Math.min(ROWS, header.sample().size()))) {
      ArrayNode cells = rows.addObject().put("number", row.number()).putArray("cells");
      IntStream.range(0, width)
          .mapToObj(i -> row.cell(i).text())
          .forEach(text -> cells.add(text.substring(0, Math.min(LONGEST_CELL, text.length()))));
    }
  }
}
