package org.ruingrid.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.grid.Columns;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.table.Format;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import picocli.CommandLine.Option;

/** Where a table goes, and in which format. */
final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here; the extension picks the format.")
  private @Nullable Path file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      completionCandidates = Formats.class,
      description = "table, csv, json or xlsx.")
  private @Nullable Format format;

  @Option(
      names = "--all-cells",
      description = "Give every cell, and not what summary and best make of them.")
  private boolean hasAllCells;

  @Option(
      names = "--explain",
      description = "Add the error of each output, and the method of each cell.")
  private boolean explains;

  static final class Formats implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("table", "csv", "json", "xlsx").iterator();
    }
  }

  @Nullable Path file() {
    return file;
  }

  boolean isGiven() {
    return file != null || format != null || hasAllCells;
  }

  boolean hasAllCells() {
    return hasAllCells;
  }

  boolean explains() {
    return explains;
  }

  /** Refuses, before any work, a table that the format cannot hold. */
  void checkFits(Sweep sweep, Console console) {
    if (hasAllCells && sweep.reduction().equals(Reduction.NONE)) {
      console.warn("--all-cells has no effect without summary or best");
    }
    Columns.check(sweep.outputs(), sweep.reduction(), explains, Location.NOWHERE);
    format().checkFits(hasAllCells ? sweep.grid().cells() : sweep.reduction().rows(sweep.grid()));
  }

  Format format() {
    if (format != null) {
      return format;
    }
    if (file == null || file.toString().equals("-")) {
      return Format.TABLE;
    }
    String name = String.valueOf(file.getFileName());
    if (!name.contains(".")) {
      return Format.CSV;
    }
    return Format.named(name.substring(name.lastIndexOf('.') + 1))
        .orElseThrow(
            () ->
                new BadInputException(
                    "cannot tell the format of "
                        + name
                        + "; end it in .csv, .json, .xlsx or .txt, or give --format"));
  }

  /** Finds out now, and not after the work, whether the table can be written. */
  OutputFile.Target open(Console console, List<Path> inputs) {
    if (format() == Format.XLSX && file == null && Boolean.getBoolean("ruingrid.terminal.output")) {
      throw new BadInputException("a workbook is not for a terminal; give --output FILE.xlsx");
    }
    if (file == null || file.toString().equals("-")) {
      return content -> content.writeTo(console.out());
    }
    return OutputFile.check(file, inputs);
  }
}
