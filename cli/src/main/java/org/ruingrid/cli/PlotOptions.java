package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.chart.Chart;
import org.ruingrid.sweep.table.Table;
import org.ruingrid.sweep.tree.BadInputException;
import picocli.CommandLine.Option;

/** Asks for a chart beside the table. */
final class PlotOptions {
  private enum LogScale {
    NONE,
    X,
    Y,
    XY
  }

  @Option(names = "--plot", paramLabel = "FILE.svg", description = "Also draw the results.")
  private @Nullable Path file;

  @Option(
      names = "--plot-kind",
      paramLabel = "KIND",
      description = "line or heat (default: lines if there are at most 12).")
  private Chart.Kind kind = Chart.Kind.AUTO;

  @Option(
      names = "--plot-log",
      paramLabel = "AXES",
      description = "x, y or xy; y is also a heat map's colour.")
  private LogScale log = LogScale.NONE;

  /** Finds out now, and not after the work, whether the chart can be written. */
  Optional<OutputFile.Target> open(Console console, List<Path> inputs) {
    if (file == null && (kind != Chart.Kind.AUTO || log != LogScale.NONE)) {
      console.warn("--plot-kind and --plot-log have no effect without --plot");
    }
    if (file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
      throw new BadInputException("--plot writes SVG, so its file must end in .svg");
    }
    return Optional.ofNullable(file).map(path -> OutputFile.check(path, inputs));
  }

  void draw(Table table, OutputStream out) throws IOException {
    out.write(
        new Chart(
                kind,
                log == LogScale.X || log == LogScale.XY,
                log == LogScale.Y || log == LogScale.XY,
                Chart.USUAL_WIDTH)
            .svg(Chart.pivotOf(table))
            .getBytes(UTF_8));
  }
}
