package org.ruingrid.sweep.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.ruingrid.sweep.tree.BadInputException;

/** The formats in which a table is written. */
public enum Format {
  TABLE("text/plain; charset=UTF-8", "txt"),
  CSV("text/csv; charset=UTF-8", "csv"),
  JSON("application/json", "json"),
  XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xlsx");

  private final String mediaType;
  private final String extension;

  Format(String mediaType, String extension) {
    this.mediaType = mediaType;
    this.extension = extension;
  }

  /** Finds a format by its name or its extension, in any letter case. */
  public static Optional<Format> named(String name) {
    return Arrays.stream(values())
        .filter(
            format ->
                format.name().equalsIgnoreCase(name) || format.extension.equalsIgnoreCase(name))
        .findFirst();
  }

  public String mediaType() {
    return mediaType;
  }

  public String extension() {
    return extension;
  }

  /** Refuses, before any work, a sweep that the format cannot hold. */
  public void checkFits(long cells) {
    if (this == XLSX && cells > WorkbookWriter.MOST_ROWS) {
      throw new BadInputException(
          "a workbook holds "
              + WorkbookWriter.MOST_ROWS
              + " cells, and the sweep has "
              + cells
              + "; use csv or json");
    }
  }

  /** Writes the finished cells, and leaves the stream open. */
  public void write(Table table, OutputStream out) throws IOException {
    switch (this) {
      case TABLE -> TerminalWriter.write(table, out);
      case CSV -> new RecordWriter(table, new CsvSyntax(), out).write();
      case JSON -> new RecordWriter(table, new JsonSyntax(), out).write();
      case XLSX -> WorkbookWriter.write(table, out);
    }
    out.flush();
  }
}
