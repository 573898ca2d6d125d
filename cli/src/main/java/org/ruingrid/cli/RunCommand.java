package org.ruingrid.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ruingrid.coordinator.Coordinator;
import org.ruingrid.coordinator.store.Summary;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.Tally;
import org.ruingrid.sweep.table.Table;
import org.ruingrid.sweep.tree.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Solve a sweep on this machine. If it is interrupted, the same command resumes.")
final class RunCommand implements Callable<Integer> {
  private static final Duration REFRESH = Duration.ofMillis(200);

  @Mixin private OutputOptions output = new OutputOptions();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Solver threads (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--store",
      paramLabel = "PATH|JDBC-URL",
      description = "Keep the results in this SQLite file or PostgreSQL database.")
  private @Nullable String store;

  @Mixin private PlotOptions plot = new PlotOptions();
  @Mixin private SweepOptions sweep = new SweepOptions();

  private final Console console;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Options.checkRange("--threads", threads, 1, Options.MOST_THREADS);
    Plan plan = sweep.load(console);
    String id = plan.sweep().id();
    List<Path> inputs = sweep.inputs(plan.sweep());
    if (store != null && store.equals(String.valueOf(output.file()))) {
      throw new BadInputException("--store and --output name the same file");
    }
    output.checkFits(plan.sweep(), console);
    OutputFile.Target target = output.open(console, inputs);
    Optional<OutputFile.Target> picture = plot.open(console, plan.sweep(), inputs);
    ProgressLine progress = new ProgressLine(console, plan.layout().cells());
    console.onSignal(
        () -> {
          progress.clear();
          console.error("interrupted; the same command resumes");
          return Main.FAILED;
        });
    try (Checkpoint checkpoint =
            store == null ? Checkpoint.inCache(id, console) : Checkpoint.at(console.store(store));
        LocalGrid grid =
            new LocalGrid(checkpoint.store(), plan, threads, sweep.limits().cellTime())) {
      Tally tally = solve(grid.coordinator(), plan, progress);
      Table stored = grid.coordinator().table(id).orElseThrow();
      Table reduced = output.explains() ? stored.explained() : stored;
      Table table = output.hasAllCells() ? reduced.allCells() : reduced;
      target.write(out -> output.format().write(table, out));
      if (picture.isPresent()) {
        picture.get().write(out -> plot.draw(plan.sweep(), reduced, out));
      }
      checkpoint.discard();
      return progress.close(tally);
    }
  }

  private Tally solve(Coordinator coordinator, Plan plan, ProgressLine progress)
      throws IOException {
    String id = plan.sweep().id();
    boolean isNew = coordinator.submit(plan);
    Summary summary = coordinator.summary(id).orElseThrow();
    if (!isNew) {
      console
          .err()
          .println(
              "resuming: "
                  + summary.tally().cells()
                  + " of "
                  + summary.cells()
                  + " cells are already stored");
    }
    while (summary.state().isOpen()) {
      if (coordinator.isDeposed()) {
        throw new IOException("another coordinator has taken over the store");
      }
      progress.show(summary.tally().cells(), coordinator.problem().orElse(""));
      summary = coordinator.await(id, REFRESH).orElseThrow();
    }
    progress.clear();
    return summary.tally();
  }
}
