package org.ruingrid.sweep.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Validator;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Node;

/**
 * The pivot that a sweep asks for, by the names of its columns. With no rows and no columns it asks
 * for none.
 *
 * @param isExplained whether the table shows the error of each output, and the method
 */
public record TableShape(
    List<String> rows, List<String> columns, String value, boolean isExplained) {
  public TableShape(List<String> rows, List<String> columns, String value) {
    this(rows, columns, value, false);
  }

  public TableShape explained(boolean isWanted) {
    return new TableShape(rows, columns, value, isWanted);
  }

  public boolean isPivot() {
    return !rows.isEmpty() || !columns.isEmpty();
  }

  public static TableShape read(
      Node.Mapping table, List<String> keys, List<String> outputs, String usualValue) {
    Validator.checkKeys(table, List.of("rows", "columns", "value"), "table");
    Set<String> used = new HashSet<>();
    List<String> values = Stream.concat(outputs.stream(), Stream.of("error")).toList();
    Node value = table.get("value");
    return new TableShape(
        names(table, "rows", keys, used),
        names(table, "columns", keys, used),
        value == null ? usualValue : name(value, "value", values));
  }

  private static List<String> names(
      Node.Mapping table, String side, List<String> keys, Set<String> used) {
    Node node = table.get(side);
    List<String> names = new ArrayList<>();
    for (Node item :
        node == null
            ? List.<Node>of()
            : node instanceof Node.Sequence list ? list.items() : List.of(node)) {
      String name = name(item, side, keys);
      if (!used.add(name)) {
        throw new BadInputException(item.location(), "table names " + name + " twice");
      }
      names.add(name);
    }
    return List.copyOf(names);
  }

  private static String name(Node node, String side, List<String> choices) {
    Validator.check(node, new Type.Choice(choices), "table." + side);
    return Validator.word((Node.Text) node);
  }
}
