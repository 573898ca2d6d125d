package org.ruingrid.bench.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
 * What became of one problem.
 *
 * @param holds whether the reference allows the figure within its error; true if there is no figure
 * @param isSharp whether the reference is more exact than the tolerance
 */
record Verdict(
    int number,
    Problem problem,
    Status status,
    double value,
    double error,
    String message,
    double seconds,
    boolean holds,
    boolean isSharp) {
  static Verdict of(int number) {
    Problem problem = Problems.numbered(number);
    long start = System.nanoTime();
    Sweep sweep =
        Sweep.read(
            SweepSource.of(
                "audit.yaml", problem.sweep().getBytes(UTF_8), List.of(), Limits.DEFAULT),
            FileSource.attached(Map.of(Problem.FILE, problem.file().getBytes(UTF_8))),
            Limits.DEFAULT);
    Plan plan = Plan.of(sweep);
    Row row =
        new Table(
                plan,
                job ->
                    Optional.of(JobRunner.run(plan, job, new Watch(Duration.ofHours(1))).encode()))
            .row(new int[sweep.grid().dimensions().size()])
            .orElseThrow();
    double seconds = (System.nanoTime() - start) / 1e9;
    double value = row.value(0);
    boolean hasFigure = row.status() == Status.OK || row.status() == Status.INEXACT;
    double allowed = Math.max(row.error(), sweep.tolerance().relative() * Math.abs(value) + 1e-10);
    return new Verdict(
        number,
        problem,
        row.status(),
        value,
        row.error(),
        row.message(),
        seconds,
        !hasFigure || problem.truth().allows(value - row.error(), value + row.error()),
        hasFigure && problem.truth().resolves(value, allowed));
  }

  boolean isOk() {
    return status == Status.OK;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d %s%s, %.1f s, %s (%s): %s ± %s against %s%s%n    %s",
        number,
        holds ? "" : "WRONG ",
        status,
        seconds,
        problem.model(),
        problem.kind(),
        value,
        error,
        Double.isNaN(value) ? "" : problem.truth().near(value),
        isOk() ? "" : "; " + message,
        problem.parameters());
  }
}
