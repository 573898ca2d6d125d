package org.ruingrid.cli;

import java.time.Duration;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.tree.BadInputException;
import picocli.CommandLine.Option;

/** The limits on input, as options. */
final class LimitOptions {
  @Option(
      names = "--max-sweep-bytes",
      paramLabel = "N",
      description = "The largest sweep file (default: 4 MiB).")
  private long sweepBytes = Limits.DEFAULT.sweepBytes();

  @Option(
      names = "--max-nesting",
      paramLabel = "N",
      description = "The deepest nesting in a sweep file (default: 32).")
  private int nesting = Limits.DEFAULT.nesting();

  @Option(
      names = "--max-aliases",
      paramLabel = "N",
      description = "The most YAML aliases (default: 100).")
  private int aliases = Limits.DEFAULT.aliases();

  @Option(
      names = "--max-data-bytes",
      paramLabel = "N",
      description = "The largest data file (default: 256 MiB).")
  private long dataBytes = Limits.DEFAULT.dataBytes();

  @Option(
      names = "--max-cells",
      paramLabel = "N",
      description = "The most cells in a sweep (default: 10^9).")
  private long cells = Limits.DEFAULT.cells();

  @Option(
      names = "--cell-seconds",
      paramLabel = "S",
      description = "The time after which a cell fails (default: 600).")
  private double cellSeconds = (double) Limits.DEFAULT.cellTime().toSeconds();

  Limits limits() {
    Options.checkRange("--max-sweep-bytes", sweepBytes, 1, 1 << 30);
    Options.checkRange("--max-nesting", nesting, 1, 500);
    Options.checkRange("--max-aliases", aliases, 0, Integer.MAX_VALUE);
    Options.checkRange("--max-data-bytes", dataBytes, 1, 1 << 30);
    Options.checkRange("--max-cells", cells, 1, 1_000_000_000_000L);
    if (!(cellSeconds >= 0.001 && cellSeconds <= 1e9)) {
      throw new BadInputException("--cell-seconds must be from 0.001 to 1000000000");
    }
    return new Limits(
        sweepBytes,
        nesting,
        aliases,
        dataBytes,
        cells,
        Duration.ofMillis(Math.round(cellSeconds * 1000)));
  }
}
