package org.ruingrid.sweep.data;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.TextFile;

/** The keys that name a data file and settle how it is read. */
public record FileOptions(
    String file,
    Optional<String> sheet,
    Optional<String> decimal,
    Optional<String> encoding,
    Set<Integer> skippedRows) {
  public static final Field FILE =
      Field.required("file", Type.NAME, "a CSV or xlsx file, relative to the sweep file");
  public static final Type ROWS = new Type.ListOf(Type.Range.whole(1, Integer.MAX_VALUE));

  private static final Field SHEET =
      Field.optional("sheet", Type.NAME, "the sheet of a workbook, by name or by number from 1");
  private static final Field DECIMAL =
      Field.optional(
          "decimal",
          Type.Choice.of("point", "comma"),
          "the decimal mark, where the file leaves it open");
  private static final Field ENCODING =
      Field.optional(
          "encoding", Type.NAME, "the encoding, if it is neither Unicode nor Windows-1252");
  private static final Field SKIP_ROWS =
      Field.optional("skip_rows", ROWS, "rows to leave out, such as a total");

  public static final List<Field> FIELDS = List.of(FILE, SHEET, DECIMAL, ENCODING, SKIP_ROWS);

  public static FileOptions of(Values values) {
    Optional<String> encoding = values.optionalName(ENCODING);
    if (encoding.isPresent()
        && !(encoding.get().matches("\\p{Alnum}[\\w.:+-]*")
            && Charset.isSupported(encoding.get()))) {
      throw values.problem(ENCODING, "names no known encoding");
    }
    return new FileOptions(
        values.name(FILE),
        values.optionalName(SHEET),
        values.has(DECIMAL) ? Optional.of(values.word(DECIMAL)) : Optional.empty(),
        encoding,
        rows(values, SKIP_ROWS));
  }

  static Set<Integer> rows(Values values, Field field) {
    return values.has(field)
        ? Arrays.stream(values.numbers(field))
            .mapToObj(row -> (int) row)
            .collect(Collectors.toSet())
        : Set.of();
  }

  /**
   * The sheets of a workbook, or the ways to split a text file. The content decides which it is,
   * not the name.
   */
  List<Sheet> open(byte[] bytes, Limits limits) {
    if (TextFile.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw problem(
          0, "an old or password-protected Excel file; save it as a plain xlsx or as CSV");
    }
    if (!TextFile.startsWith(bytes, 'P', 'K', 3, 4)) {
      TextFile detected = TextFile.of(bytes);
      return TextSheet.readings(
          file,
          encoding.isPresent() && detected.markLength() == 0
              ? new TextFile(bytes, Charset.forName(encoding.get()), 0)
              : detected);
    }
    List<Sheet> sheets = WorkbookSheet.all(file, bytes, limits);
    if (sheet.isEmpty()) {
      return sheets;
    }
    for (Sheet each : sheets) {
      if (each.name().strip().equalsIgnoreCase(sheet.get().strip())) {
        return List.of(each);
      }
    }
    for (int i = 0; i < sheets.size(); i++) {
      if (sheet.get().equals(Integer.toString(i + 1))) {
        return List.of(sheets.get(i));
      }
    }
    throw problem(
        0,
        "no sheet "
            + BadInputException.quote(sheet.get())
            + Spelling.advice(sheet.get(), sheets.stream().map(Sheet::name).toList()));
  }

  BadInputException problem(int row, String message) {
    return new BadInputException(new Location(file, row), message);
  }
}
