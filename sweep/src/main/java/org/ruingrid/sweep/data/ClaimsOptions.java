package org.ruingrid.sweep.data;

import java.util.LinkedHashMap;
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

/**
 * The keys that say which claims are taken from which file.
 *
 * @param where for each named column, the values that keep a row
 */
public record ClaimsOptions(
    FileOptions source,
    Optional<String> column,
    Optional<String> weightColumn,
    Optional<String> yearColumn,
    Map<String, List<String>> where,
    String missing,
    boolean skipsNegative,
    String scaleWords,
    boolean isOneCurrency) {
  public static final Field WEIGHT_COLUMN =
      Field.optional(
          "weight_column",
          Type.NAME,
          "how often each row counts: a number of claims, or an event's rate");
  public static final Field YEAR_COLUMN =
      Field.optional("year_column", Type.NAME, "the year or date of each claim");

  private static final Field COLUMN =
      Field.optional(
          "column",
          Type.NAME,
          "the header of the amounts, or their position from 1; needless if there is one column");
  private static final Field WHERE =
      Field.optional(
          "where",
          new Type.Named(new Type.OneOrMany(Type.NAME)),
          "keeps the rows whose named columns have these values");
  private static final Field MISSING =
      Field.withDefault(
          "missing",
          Type.Choice.of("refuse", "skip", "zero"),
          "refuse",
          "what to do with a row that has no amount");
  private static final Field NEGATIVE =
      Field.withDefault(
          "negative",
          Type.Choice.of("refuse", "skip"),
          "refuse",
          "what to do with a negative amount");
  private static final Field SCALE_WORDS =
      Field.withDefault(
          "scale_words",
          Type.Choice.of("refuse", "multiply", "ignore"),
          "refuse",
          "what to do with a word such as MIO");
  private static final Field CURRENCIES =
      Field.withDefault(
          "currencies",
          Type.Choice.of("refuse", "same"),
          "refuse",
          "same takes amounts as they stand, whatever their currency");

  public static final List<Field> FIELDS =
      Stream.of(
              List.of(FileOptions.FILE, COLUMN, WHERE, WEIGHT_COLUMN, YEAR_COLUMN),
              FileOptions.FIELDS.subList(1, FileOptions.FIELDS.size()),
              List.of(MISSING, NEGATIVE, SCALE_WORDS, CURRENCIES))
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
    Map<String, List<String>> where = new LinkedHashMap<>();
    values
        .group(WHERE)
        .node()
        .entries()
        .forEach(
            (name, wanted) ->
                where.put(name, Values.items(wanted).stream().map(NodeText::asWritten).toList()));
    return new ClaimsOptions(
        FileOptions.of(values),
        values.optionalName(COLUMN),
        values.optionalName(WEIGHT_COLUMN),
        values.optionalName(YEAR_COLUMN),
        where,
        values.word(MISSING),
        values.word(NEGATIVE).equals("skip"),
        values.word(SCALE_WORDS),
        values.word(CURRENCIES).equals("same"));
  }
}
