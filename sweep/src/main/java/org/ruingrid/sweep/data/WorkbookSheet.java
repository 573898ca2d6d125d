package org.ruingrid.sweep.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.table.Row;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;

/** One sheet of an xlsx workbook. A formula counts as the value that was saved with it. */
record WorkbookSheet(String file, byte[] bytes, String name) implements Sheet {
  static List<Sheet> all(String file, byte[] bytes, Limits limits) {
    checkUnpackedSize(file, bytes, limits);
    try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
      return workbook
          .getSheets()
          .<Sheet>map(sheet -> new WorkbookSheet(file, bytes, sheet.getName()))
          .toList();
    } catch (IOException | RuntimeException e) {
      throw unreadable(file);
    }
  }

  /** Counts what the archive really unpacks to, since its own figures may lie. */
  private static void checkUnpackedSize(String file, byte[] bytes, Limits limits) {
    long total = 0;
    try (var zip = ZipFile.builder().setByteArray(bytes).get()) {
      byte[] buffer = new byte[1 << 16];
      for (var entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0 && total <= limits.dataBytes(); read = in.read(buffer)) {
            total += read;
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw unreadable(file);
    }
    limits.checkDataSize(file + ", unpacked", total);
  }

  private static BadInputException unreadable(String file) {
    return new BadInputException(
        Location.ofFile(file), "not a readable xlsx workbook; save it again as xlsx or CSV");
  }

  @Override
  public void visit(Predicate<Row> visitor) {
    try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes));
        var rows = workbook.findSheet(name).orElseThrow().openStream()) {
      for (var iterator = rows.iterator(); iterator.hasNext(); ) {
        var row = iterator.next();
        Optional<Row> filled =
            Row.of(row.getRowNum(), row.stream().map(WorkbookSheet::cellOf).toList());
        if (filled.isPresent() && !visitor.test(filled.get())) {
          return;
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw unreadable(file);
    }
  }

  private static Cell cellOf(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      return Cell.BLANK;
    }
    return cell.getValue() instanceof BigDecimal number
        ? new Cell(number.toString(), true)
        : Cell.ofText(cell.getValue().toString());
  }
}
