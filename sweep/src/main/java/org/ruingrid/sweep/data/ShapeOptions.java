package org.ruingrid.sweep.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/**
 * The keys that settle the shape of a table, where the file leaves it open.
 *
 * @param headerRow 0 if there is no header
 */
record ShapeOptions(
    Optional<String> separator,
    OptionalInt headerRow,
    Optional<Boolean> hasRowNames,
    boolean pairsQuotes,
    boolean padsShortRows,
    Optional<String> hiddenRows) {
  private static final Field SEPARATOR =
      Field.optional(
          "separator",
          new Type.Choice(Arrays.stream(Separator.values()).map(each -> each.word).toList()),
          "what parts the columns of a text file");
  private static final Field HEADER_ROW =
      Field.optional(
          "header_row",
          Type.Range.whole(0, Integer.MAX_VALUE),
          "the row of the header; 0 if there is none");
  private static final Field ROW_NAMES =
      Field.optional(
          "row_names",
          Type.Choice.of("yes", "no"),
          "whether rows start with a name that the header lacks");
  private static final Field QUOTES =
      Field.withDefault(
          "quotes",
          Type.Choice.of("pairs", "text"),
          "pairs",
          "whether quotation marks enclose cells");
  private static final Field SHORT_ROWS =
      Field.withDefault(
          "short_rows",
          Type.Choice.of("refuse", "pad"),
          "refuse",
          "pad takes the cells that a row lacks to be its last");
  private static final Field HIDDEN_ROWS =
      Field.optional(
          "hidden_rows",
          Type.Choice.of("read", "skip"),
          "what to do with a workbook's hidden or filtered rows");

  static final List<Field> TEXT_FIELDS = List.of(SEPARATOR, ROW_NAMES, QUOTES, SHORT_ROWS);
  static final List<Field> WORKBOOK_FIELDS = List.of(HIDDEN_ROWS);
  static final List<Field> FIELDS =
      List.of(SEPARATOR, HEADER_ROW, ROW_NAMES, QUOTES, SHORT_ROWS, HIDDEN_ROWS);

  static ShapeOptions of(Values values) {
    return new ShapeOptions(
        values.optionalWord(SEPARATOR),
        values.has(HEADER_ROW)
            ? OptionalInt.of((int) values.number(HEADER_ROW))
            : OptionalInt.empty(),
        values.optionalWord(ROW_NAMES).map("yes"::equals),
        values.word(QUOTES).equals("pairs"),
        values.word(SHORT_ROWS).equals("pad"),
        values.optionalWord(HIDDEN_ROWS));
  }

  boolean allowsHeaderAt(int row) {
    return headerRow.orElse(row) == row;
  }
}
