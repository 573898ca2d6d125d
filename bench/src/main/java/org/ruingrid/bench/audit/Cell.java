package org.ruingrid.bench.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.SweepSource;
import org.ruingrid.sweep.data.FileSource;
import org.ruingrid.sweep.job.JobRunner;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.job.Watch;
import org.ruingrid.sweep.table.Row;
import org.ruingrid.sweep.table.Table;

/**
 * The product's answer to a problem.
 *
 * @param figures by column, the main output first; NaN if one is empty
 * @param errors the same for what the product says of their errors
 */
record Cell(
    Status status,
    String message,
    String method,
    Map<String, Double> figures,
    Map<String, Double> errors,
    double tolerance) {
  private static final Duration TIME_LIMIT = Duration.ofMinutes(5);

  /**
   * Runs a problem's sweep, and returns its cells with these levels on every axis; -1 is the last.
   */
  static List<Cell> solve(Problem problem, int... levels) {
    Sweep sweep =
        Sweep.read(
            SweepSource.of(
                "audit.yaml", problem.sweep().getBytes(UTF_8), List.of(), Limits.DEFAULT),
            FileSource.attached(Map.of(Problem.FILE, problem.file().getBytes(UTF_8))),
            Limits.DEFAULT);
    Plan plan = Plan.of(sweep);
    Watch watch = new Watch(TIME_LIMIT);
    CompletableFuture.delayedExecutor(TIME_LIMIT.toSeconds() + 1, TimeUnit.SECONDS)
        .execute(watch::poll);
    Table table =
        new Table(plan, job -> Optional.of(JobRunner.run(plan, job, watch).encode())).explained();
    List<int[]> wanted =
        Arrays.stream(levels)
            .mapToObj(
                level ->
                    sweep.grid().dimensions().stream()
                        .mapToInt(axis -> Math.floorMod(level, axis.size()))
                        .toArray())
            .toList();
    return table.rows(wanted).stream()
        .map(row -> of(row.orElseThrow(), table.valueColumns(), sweep.tolerance().relative()))
        .toList();
  }

  private static Cell of(Row row, List<String> columns, double tolerance) {
    Map<String, Double> figures = new LinkedHashMap<>();
    Map<String, Double> errors = new LinkedHashMap<>();
    for (int i = 0; i < columns.indexOf("error"); i++) {
      figures.put(columns.get(i), row.value(i));
      errors.put(columns.get(i), row.error(i));
    }
    return new Cell(row.status(), row.message(), row.method(), figures, errors, tolerance);
  }

  String mainOutput() {
    return figures.keySet().iterator().next();
  }

  double figure(String output) {
    return figures.getOrDefault(output, Double.NaN);
  }

  boolean hasAnswer() {
    return (status == Status.OK || status == Status.INEXACT)
        && Double.isFinite(figure(mainOutput()));
  }

  boolean isSimulated() {
    return method.contains("statistical");
  }

  /** What the manual allows a computed figure to be off by. */
  double allowance(String output) {
    double figure = Math.abs(figure(output));
    return Double.isFinite(figure)
        ? (output.startsWith("allocated_") ? 1e-4 : tolerance) * figure + 1e-10
        : 0;
  }

  /** How far off the product says that an output may be; NaN if it does not say. */
  double claimedError(String output) {
    return errors.getOrDefault(output, Double.NaN);
  }
}
