package org.ruingrid.sweep.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.table.Row;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;

/** One sheet of an xlsx workbook. A formula counts as the value that was saved with it. */
final class WorkbookSheet implements Sheet {
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, false);
  private static final Pattern CALCULATED =
      Pattern.compile("<(?:\\w+:)?calcPr\\b(?![^>]*fullCalcOnLoad=.(?:1|true))");
  private static final double LAST_DAY = 2_958_465;

  private final String file;
  private final byte[] bytes;
  private final String name;
  private final boolean isCalculated;
  private final Map<Integer, CellFormat> formats = new HashMap<>();
  private @Nullable List<Row> head;

  private WorkbookSheet(String file, byte[] bytes, String name, boolean isCalculated) {
    this.file = file;
    this.bytes = bytes;
    this.name = name;
    this.isCalculated = isCalculated;
  }

  static List<Sheet> all(String file, byte[] bytes, DataLimit limits) {
    boolean isCalculated = inspect(file, bytes, limits);
    try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
      return workbook
          .getSheets()
          .<Sheet>map(sheet -> new WorkbookSheet(file, bytes, sheet.getName(), isCalculated))
          .toList();
    } catch (IOException | RuntimeException e) {
      throw unreadable(file);
    }
  }

  /**
   * Counts what the archive really unpacks to, since its own figures may lie. Returns whether it
   * was calculated: a library that writes formulas asks for that to be done on loading, or says
   * nothing.
   */
  private static boolean inspect(String file, byte[] bytes, DataLimit limits) {
    long total = 0;
    ByteArrayOutputStream index = new ByteArrayOutputStream();
    try (var zip = ZipFile.builder().setByteArray(bytes).get()) {
      byte[] buffer = new byte[1 << 16];
      for (var entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0 && total <= limits.dataBytes(); read = in.read(buffer)) {
            total += read;
            index.write(buffer, 0, entry.getName().endsWith("workbook.xml") ? read : 0);
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw unreadable(file);
    }
    limits.checkDataSize(file + ", unpacked", total);
    return CALCULATED.matcher(index.toString(UTF_8)).find();
  }

  private static BadInputException unreadable(String file) {
    return new BadInputException(
        Location.ofFile(file), "not a readable xlsx workbook; save it again as xlsx or CSV");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isCalculated() {
    return isCalculated;
  }

  @Override
  public String describe() {
    return "workbook, sheet " + BadInputException.quote(name);
  }

  @Override
  public List<Row> head() {
    if (head == null) {
      List<Row> rows = new ArrayList<>();
      visit(row -> rows.add(row) && rows.size() < HEAD);
      head = rows;
    }
    return head;
  }

  @Override
  public void visit(Predicate<Row> visitor) {
    try (ReadableWorkbook workbook =
            new ReadableWorkbook(new ByteArrayInputStream(bytes), WITH_FORMATS);
        var rows = workbook.findSheet(name).orElseThrow().openStream()) {
      LocalDate dayZero =
          workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
      for (var iterator = rows.iterator(); iterator.hasNext(); ) {
        var next = iterator.next();
        Row row =
            Row.of(
                next.getRowNum(),
                next.stream().map(cell -> cellOf(cell, dayZero)).toList(),
                "",
                next.isHidden());
        if (!row.cells().isEmpty() && !visitor.test(row)) {
          return;
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw unreadable(file);
    }
  }

  private Cell cellOf(org.dhatim.fastexcel.reader.@Nullable Cell cell, LocalDate dayZero) {
    if (cell == null) {
      return Cell.BLANK;
    }
    boolean isFormula = cell.getFormula() != null;
    if (cell.getValue() instanceof BigDecimal number) {
      CellFormat format =
          formats.computeIfAbsent(
              Objects.requireNonNullElse(cell.getDataFormatId(), 0),
              id -> CellFormat.of(id, cell.getDataFormatString()));
      return format.isDate() && Math.abs(number.doubleValue()) <= LAST_DAY
          ? new Cell(dayZero.plusDays(number.longValue()).toString(), Kind.DATE, "")
          : new Cell(number.toString(), isFormula ? Kind.RESULT : Kind.NUMBER, format.unit());
    }
    String text = Objects.toString(cell.getValue(), "");
    // Only a spreadsheet program can have found that a formula gives empty text.
    return isFormula && text.isEmpty() && (cell.getValue() == null || !isCalculated)
        ? new Cell("=" + cell.getFormula(), Kind.UNSAVED, "")
        : Cell.ofText(text);
  }
}
