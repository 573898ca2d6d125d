package org.ruingrid.sweep.data;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.CodePage;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.TextFile;
import org.ruingrid.sweep.tree.Warnings;

/** The keys that name a data file and settle how it is read. */
public final class FileOptions {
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
  private static final Field KEEP_ROWS =
      Field.optional("keep_rows", ROWS, "rows that look wrong, as a total does, and are right");

  public static final List<Field> FIELDS =
      Stream.concat(
              Stream.of(FILE, SHEET, DECIMAL, ENCODING, SKIP_ROWS, KEEP_ROWS),
              ShapeOptions.FIELDS.stream())
          .toList();

  /** How much of a text is searched for signs of another code page. */
  private static final int SAMPLED_CHARACTERS = 1 << 18;

  private final Values values;
  private final ShapeOptions shape;
  private final Set<Integer> skippedRows;
  private final Set<Integer> keptRows;
  private final Optional<String> decimal;

  private FileOptions(Values values) {
    this.values = values;
    shape = ShapeOptions.of(values);
    skippedRows = rows(values, SKIP_ROWS);
    keptRows = rows(values, KEEP_ROWS);
    decimal = values.optionalWord(DECIMAL);
  }

  public static FileOptions of(Values values) {
    Optional<String> encoding = values.optionalName(ENCODING);
    if (encoding.isPresent()
        && !(encoding.get().matches("\\p{Alnum}[\\w.:+-]*")
            && Charset.isSupported(encoding.get()))) {
      throw values.problem(ENCODING, "names no known encoding");
    }
    return new FileOptions(values);
  }

  private static Set<Integer> rows(Values values, Field field) {
    return values.has(field)
        ? Arrays.stream(values.numbers(field))
            .mapToObj(row -> (int) row)
            .collect(Collectors.toSet())
        : Set.of();
  }

  public String file() {
    return values.name(FILE);
  }

  public Optional<String> sheet() {
    return values.optionalName(SHEET);
  }

  public Optional<String> decimal() {
    return decimal;
  }

  public Optional<String> encoding() {
    return values.optionalName(ENCODING);
  }

  public Set<Integer> skippedRows() {
    return skippedRows;
  }

  Set<Integer> keptRows() {
    return keptRows;
  }

  ShapeOptions shape() {
    return shape;
  }

  FileOptions withDecimalComma(boolean isComma) {
    return new FileOptions(
        new Values(
            values
                .node()
                .put(DECIMAL.name(), new Node.Text(isComma ? "comma" : "point", Location.NOWHERE)),
            values.path()));
  }

  /**
   * The sheets of a workbook, or the ways to split a text file. The content decides which it is,
   * not the name.
   */
  List<Sheet> open(byte[] bytes, DataLimit limits, Warnings warnings) {
    if (TextFile.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw problem(
          0, "an old or password-protected Excel file; save it as a plain xlsx or as CSV");
    }
    if (!TextFile.startsWith(bytes, 'P', 'K', 3, 4)) {
      warnOfIdle(
          Stream.concat(Stream.of(SHEET), ShapeOptions.WORKBOOK_FIELDS.stream()),
          "is text",
          warnings);
      return TextSheet.readings(this, decode(bytes, warnings));
    }
    warnOfIdle(
        Stream.concat(Stream.of(ENCODING), ShapeOptions.TEXT_FIELDS.stream()),
        "is a workbook",
        warnings);
    List<Sheet> sheets = WorkbookSheet.all(file(), bytes, limits);
    return sheet().map(name -> List.of(sheetNamed(name, sheets))).orElse(sheets);
  }

  private void warnOfIdle(Stream<Field> fields, String reason, Warnings warnings) {
    fields
        .filter(values::has)
        .forEach(
            field ->
                warnings.add(
                    values.location(field),
                    values.key(field) + " has no effect: " + file() + " " + reason));
  }

  private TextFile decode(byte[] bytes, Warnings warnings) {
    TextFile detected = TextFile.of(bytes);
    Optional<Charset> given = encoding().map(Charset::forName);
    if (detected.markLength() > 0
        && given
            .filter(charset -> !detected.charset().name().startsWith(charset.name()))
            .isPresent()) {
      warnOfIdle(Stream.of(ENCODING), "is marked as " + detected.charset().name(), warnings);
    }
    TextFile text =
        given.isPresent() && detected.markLength() == 0
            ? new TextFile(bytes, given.get(), 0)
            : detected;
    boolean isGuess = given.isEmpty() && !text.charset().name().startsWith("UTF");
    if (isGuess || given.isPresent()) {
      String sample = text.linesBeyondAscii(SAMPLED_CHARACTERS);
      (isGuess ? CodePage.foreignWord(sample) : CodePage.garbledWord(sample))
          .ifPresent(
              word ->
                  warnings.add(
                      Location.ofFile(file()),
                      BadInputException.quote(word)
                          + " looks garbled in "
                          + text.charset().name()
                          + "; add the file's encoding beside 'file', such as 'encoding:"
                          + " windows-1251' or 'encoding: windows-1250', or save it as UTF-8"));
    }
    return text;
  }

  private Sheet sheetNamed(String name, List<Sheet> sheets) {
    return sheets.stream()
        .filter(each -> each.name().strip().equalsIgnoreCase(name.strip()))
        .findFirst()
        .or(
            () ->
                IntStream.range(0, sheets.size())
                    .filter(i -> name.equals(Integer.toString(i + 1)))
                    .mapToObj(sheets::get)
                    .findFirst())
        .orElseThrow(
            () ->
                problem(
                    0,
                    "no sheet "
                        + BadInputException.quote(name)
                        + Spelling.advice(name, sheets.stream().map(Sheet::name).toList())));
  }

  BadInputException problem(int row, String message) {
    return new BadInputException(new Location(file(), row), message);
  }

  /** Refuses a row, and names the keys that get past it: {@code keys}, if any, and skip_rows. */
  BadInputException refusal(Sheet.Row row, String fault, String keys) {
    return problem(
        row.number(),
        "row "
            + row.number()
            + " "
            + fault
            + "; correct it, or add "
            + (keys.isEmpty() ? "" : keys + " or ")
            + "'skip_rows: ["
            + row.number()
            + "]' beside 'file'");
  }
}
