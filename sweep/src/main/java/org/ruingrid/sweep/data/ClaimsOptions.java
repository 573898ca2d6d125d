package org.ruingrid.sweep.data;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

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

  public static ClaimsOptions of(Values values) {
    return new ClaimsOptions(
        FileOptions.of(values),
        values.optionalName(COLUMN),
        FileOptions.rows(values, KEEP_ROWS),
        values.word(MISSING).equals("skip"),
        values.word(NEGATIVE).equals("skip"));
  }
}
