package org.ruingrid.sweep.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;

/** The keys of an empirical law. */
public record ClaimsOptions(
    FileOptions source,
    Optional<String> column,
    Set<Integer> keptRows,
    boolean skipsMissing,
    boolean skipsNegative) {
  private static final Type POLICY = Type.Choice.of("refuse", "skip");
  private static final Field COLUMN =
      Field.optional(
          "column", Type.NAME, "the header of the amounts; needless if there is one column");
  private static final Field KEEP_ROWS =
      Field.optional("keep_rows", FileOptions.ROWS, "rows that look like a total and are claims");
  private static final Field MISSING =
      Field.withDefault("missing", POLICY, "refuse", "what to do with a row that has no amount");
  private static final Field NEGATIVE =
      Field.withDefault("negative", POLICY, "refuse", "what to do with a negative amount");

  public static final List<Field> FIELDS =
      Stream.of(
              List.of(FileOptions.FILE, COLUMN),
              FileOptions.FIELDS.subList(1, FileOptions.FIELDS.size()),
              List.of(KEEP_ROWS, MISSING, NEGATIVE))
          .flatMap(List::stream)
          .toList();

  /** The keys that decide which rows are taken from which file. */
  public static final Set<String> READING_KEYS =
      FIELDS.stream().map(Field::name).collect(Collectors.toUnmodifiableSet());

  /** Names one way of reading a file. Stored sweeps find their rows by it. */
  static String readingOf(Values distribution) {
    Map<String, Node> entries = new TreeMap<>(distribution.node().entries());
    entries.keySet().retainAll(READING_KEYS);
    return spelling(new Node.Mapping(entries, Location.NOWHERE));
  }

  /** A text that differs for values that are written differently. */
  public static String spelling(Node node) {
    if (node instanceof Node.Sequence list) {
      return list.items().stream()
          .map(ClaimsOptions::spelling)
          .collect(Collectors.joining("", "[", "]"));
    }
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries().entrySet().stream()
          .map(entry -> entry.getKey() + "=" + spelling(entry.getValue()))
          .collect(Collectors.joining("", "{", "}"));
    }
    String text = NodeText.asWritten(node);
    return text.length() + ":" + text;
  }

  public static ClaimsOptions of(Values values) {
    return new ClaimsOptions(
        FileOptions.of(values),
        values.optionalName(COLUMN),
        FileOptions.rows(values, KEEP_ROWS),
        values.word(MISSING).equals("skip"),
        values.word(NEGATIVE).equals("skip"));
  }
}
