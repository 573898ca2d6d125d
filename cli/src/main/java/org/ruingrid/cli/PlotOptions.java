package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.chart.Chart;
import org.ruingrid.sweep.chart.FitCharts;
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
      description =
          "line, heat or fit (default: the fits of the model fit; else lines if there are at most"
              + " 12).")
  private Chart.Kind kind = Chart.Kind.AUTO;

  @Option(
      names = "--plot-log",
      paramLabel = "AXES",
      description = "x, y or xy; y is also a heat map's colour.")
  private LogScale log = LogScale.NONE;

  /** Finds out now, and not after the work, whether the chart can be written. */
  Optional<OutputFile.Target> open(Console console, Sweep sweep, List<Path> inputs) {
    chart().showsFits(sweep);
    if (file == null && (kind != Chart.Kind.AUTO || log != LogScale.NONE)) {
      console.warn("--plot-kind and --plot-log have no effect without --plot");
    }
    if (file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
      throw new BadInputException("--plot writes SVG, so its file must end in .svg");
    }
    return Optional.ofNullable(file).map(path -> OutputFile.check(path, inputs));
  }

  private Chart chart() {
    return new Chart(
        kind,
        log == LogScale.X || log == LogScale.XY,
        log == LogScale.Y || log == LogScale.XY,
        Chart.USUAL_WIDTH);
  }

  /** Takes the sweep as it was read, with its data. */
  void draw(Sweep sweep, Table table, OutputStream out) throws IOException {
    out.write(
        (chart().showsFits(sweep)
                ? FitCharts.svg(sweep, Chart.USUAL_WIDTH)
                : chart().svg(Chart.pivotOf(table)))
            .getBytes(UTF_8));
  }
}
