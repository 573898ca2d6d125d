package org.ruingrid.sweep.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Streams an xlsx workbook, a sheet after a sheet and a cell after a cell. The libraries build an
 * object for every cell, which takes ten times as long. Text is always stored as text.
 */
final class Xlsx {
  static final int MOST_ROWS = 1 << 20;
  static final int MOST_COLUMNS = 1 << 14;
  static final int LONGEST_TEXT = 32_000;

  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
  private static final String RELATION = SCHEMAS + "officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final byte[] BLANK = bytes("<c/>");
  private static final byte[] END = bytes("</v></c>");
  private static final Pattern UNWRITABLE =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}]");
  private static final Pattern LOOKS_ESCAPED = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  /** How a cell looks. The order is that of the styles in the file. */
  enum Look {
    PLAIN(0, ""),
    HEADER(1, "E8EEF4"),
    INEXACT(2, "FFF2CC"),
    FAILED(3, "F8D7DA"),
    BEST(4, "D1E7DD");

    private final int index;
    private final String fill;

    Look(int index, String fill) {
      this.index = index;
      this.fill = fill;
    }
  }

  private final byte[][] numberTags = tags("");
  private final byte[][] textTags = tags(" t=\"s\"");
  private final ZipOutputStream zip;
  private final List<String> sheets = new ArrayList<>();
  private final Map<String, byte[]> strings = new LinkedHashMap<>();
  private final byte[] buffer = new byte[1 << 18];
  private int used;
  private int row;
  private int column;

  Xlsx(OutputStream out) {
    zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
    zip.setLevel(Deflater.BEST_SPEED);
  }

  private static byte[][] tags(String type) {
    return Arrays.stream(Look.values())
        .map(
            look ->
                bytes(
                    "<c" + (look == Look.PLAIN ? "" : " s=\"" + look.index + "\"") + type + "><v>"))
        .toArray(byte[][]::new);
  }

  /** Starts a sheet whose first columns and rows stay in view. */
  void beginSheet(String name, int columns, int width, int frozenColumns, int frozenRows)
      throws IOException {
    sheets.add(name);
    beginPart("xl/worksheets/sheet" + sheets.size() + ".xml");
    append("<worksheet" + MAIN + ">");
    if (frozenRows > 0) {
      append(
          "<sheetViews><sheetView workbookViewId=\"0\"><pane"
              + (frozenColumns > 0 ? " xSplit=\"" + frozenColumns + "\"" : "")
              + " ySplit=\""
              + frozenRows
              + "\" topLeftCell=\""
              + letters(frozenColumns)
              + (frozenRows + 1)
              + "\" activePane=\""
              + (frozenColumns > 0 ? "bottomRight" : "bottomLeft")
              + "\" state=\"frozen\"/></sheetView></sheetViews>");
    }
    append(
        "<cols><col min=\"1\" max=\""
            + columns
            + "\" width=\""
            + width
            + "\" customWidth=\"1\"/></cols><sheetData><row r=\"1\">");
    row = 1;
    column = 0;
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  /** Writes a finite number, at or to the right of the next free column. */
  void number(int at, double value, Look look) throws IOException {
    moveTo(at);
    append(numberTags[look.index]);
    if (used + NumberText.WIDTH > buffer.length) {
      drain();
    }
    used = NumberText.write(value, buffer, used);
    append(END);
  }

  void text(int at, String text, Look look) throws IOException {
    if (text.isEmpty() && look == Look.PLAIN) {
      return;
    }
    moveTo(at);
    append(textTags[look.index]);
    append(strings.computeIfAbsent(text, unused -> bytes(Integer.toString(strings.size()))));
    append(END);
  }

  /** Cells go without their addresses, which would double the size, so gaps must be filled. */
  private void moveTo(int at) throws IOException {
    for (; column < at; column++) {
      append(BLANK);
    }
    column++;
  }

  void endRow() throws IOException {
    append("</row><row r=\"" + ++row + "\">");
    column = 0;
  }

  /** Takes back the row that the last {@link #endRow} opened. */
  void endSheet() throws IOException {
    if (column == 0) {
      used -= ("<row r=\"" + row + "\">").length();
    } else {
      append("</row>");
    }
    append("</sheetData></worksheet>");
  }

  /** Ends the workbook, and leaves the stream open. */
  void finish() throws IOException {
    beginPart("xl/sharedStrings.xml");
    append("<sst" + MAIN + ">");
    for (String text : strings.keySet()) {
      append("<si><t xml:space=\"preserve\">" + escaped(text) + "</t></si>");
    }
    append("</sst>");
    writeStyles();
    writeIndex();
    drain();
    zip.finish();
    zip.flush();
  }

  private void writeStyles() throws IOException {
    StringBuilder fills = new StringBuilder();
    StringBuilder styles = new StringBuilder();
    for (Look look : Look.values()) {
      fills.append(
          look == Look.PLAIN
              ? "<fill><patternFill patternType=\"none\"/></fill><fill><patternFill"
                  + " patternType=\"gray125\"/></fill>"
              : "<fill><patternFill patternType=\"solid\"><fgColor rgb=\"FF"
                  + look.fill
                  + "\"/></patternFill></fill>");
      styles.append(
          "<xf numFmtId=\"0\" borderId=\"0\" xfId=\"0\" applyFont=\"1\" applyFill=\"1\" fontId=\""
              + (look == Look.HEADER || look == Look.BEST ? 1 : 0)
              + "\" fillId=\""
              + (look == Look.PLAIN ? 0 : look.index + 1)
              + "\"/>");
    }
    String font = "<sz val=\"11\"/><name val=\"Calibri\"/></font>";
    beginPart("xl/styles.xml");
    append(
        "<styleSheet"
            + MAIN
            + "><fonts><font>"
            + font
            + "<font><b/>"
            + font
            + "</fonts><fills>"
            + fills
            + "</fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs>"
            + styles
            + "</cellXfs><cellStyles><cellStyle name=\"Normal\" xfId=\"0\""
            + " builtinId=\"0\"/></cellStyles></styleSheet>");
  }

  private void writeIndex() throws IOException {
    StringBuilder names = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    StringBuilder types = new StringBuilder(override("workbook", "sheet.main"));
    for (int i = 1; i <= sheets.size(); i++) {
      names.append(
          "<sheet name=\""
              + sheets.get(i - 1)
              + "\" sheetId=\""
              + i
              + "\" r:id=\"rId"
              + i
              + "\"/>");
      relations.append(relation("rId" + i, "worksheet", "worksheets/sheet" + i + ".xml"));
      types.append(override("worksheets/sheet" + i, "worksheet"));
    }
    for (String part : List.of("styles", "sharedStrings")) {
      relations.append(relation(part, part, part + ".xml"));
      types.append(override(part, part));
    }
    beginPart("xl/workbook.xml");
    append(
        "<workbook"
            + MAIN
            + " xmlns:r=\""
            + RELATION
            + "\"><bookViews><workbookView/></bookViews><sheets>"
            + names
            + "</sheets></workbook>");
    writeRelations("xl/_rels/workbook.xml.rels", relations.toString());
    writeRelations("_rels/.rels", relation("rId1", "officeDocument", "xl/workbook.xml"));
    beginPart("[Content_Types].xml");
    append(
        "<Types xmlns=\""
            + SCHEMAS
            + "package/2006/content-types\"><Default Extension=\"xml\""
            + " ContentType=\"application/xml\"/><Default Extension=\"rels\""
            + " ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
            + types
            + "</Types>");
  }

  private void writeRelations(String part, String relations) throws IOException {
    beginPart(part);
    append(
        "<Relationships xmlns=\""
            + SCHEMAS
            + "package/2006/relationships\">"
            + relations
            + "</Relationships>");
  }

  private static String relation(String id, String type, String target) {
    return "<Relationship Id=\""
        + id
        + "\" Type=\""
        + RELATION
        + "/"
        + type
        + "\" Target=\""
        + target
        + "\"/>";
  }

  private static String override(String part, String type) {
    return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\"" + TYPE + type + "+xml\"/>";
  }

  private static String escaped(String text) {
    String writable =
        UNWRITABLE
            .matcher(text.substring(0, Math.min(text.length(), LONGEST_TEXT)))
            .replaceAll(" ");
    return LOOKS_ESCAPED
        .matcher(writable)
        .replaceAll("_x005F_")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  /** Every part has the same date, so that the same table gives the same bytes. */
  private void beginPart(String name) throws IOException {
    drain();
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    append("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
  }

  private void append(String text) throws IOException {
    append(bytes(text));
  }

  private void append(byte[] bytes) throws IOException {
    if (used + bytes.length > buffer.length) {
      drain();
    }
    System.arraycopy(bytes, 0, buffer, used, bytes.length);
    used += bytes.length;
  }

  private void drain() throws IOException {
    if (used > 0) {
      zip.write(buffer, 0, used);
    }
    used = 0;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }
}
