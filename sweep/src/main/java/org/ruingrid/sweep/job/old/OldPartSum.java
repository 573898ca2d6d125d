package org.ruingrid.sweep.job.old;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Frequency;
import org.ruingrid.solvers.numerics.RankWindow;
import org.ruingrid.sweep.job.Chunk;
import org.ruingrid.sweep.job.Status;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Joins the parts of some simulated cells, in their order, in memory that does not grow with their
 * number.
 */
public final class OldPartSum {
  private final int outputs;

  /** The first part, in which the sums are kept. */
  private final OldChunk sum;

  private final @Nullable RankWindow[] windows;

  public OldPartSum(int outputs, OldChunk first) {
    this.outputs = outputs;
    sum = first;
    windows = new RankWindow[first.size()];
    for (int cell = 0; cell < windows.length; cell++) {
      PartRecord record = new PartRecord(sum, outputs, cell);
      windows[cell] = record.kind() == PartRecord.Kind.RANK ? record.window() : null;
    }
  }

  private boolean isSimulated(int cell) {
    return sum.status(cell) == Status.OK
        && new PartRecord(sum, outputs, cell).kind() != PartRecord.Kind.COMPUTED;
  }

  /** A part that is not ok decides a simulated cell. */
  public void add(OldChunk part) {
    for (int cell = 0; cell < sum.size(); cell++) {
      boolean isComputed = sum.status(cell).code() <= Status.INEXACT.code() && !isSimulated(cell);
      if (!isComputed && part.status(cell).code() > sum.status(cell).code()) {
        sum.clear(cell, part.status(cell), part.message(cell));
      } else if (isSimulated(cell)
          && new PartRecord(part, outputs, cell).kind() != PartRecord.Kind.PASSED) {
        add(new PartRecord(part, outputs, cell), cell);
      }
    }
  }

  private void add(PartRecord part, int cell) {
    RankWindow window = windows[cell];
    if (window == null) {
      sum.setValue(0, cell, sum.value(0, cell) + part.chunk().value(0, cell));
    } else {
      windows[cell] = window.plus(part.window());
    }
    double paths = sum.value(outputs, cell) + part.paths();
    sum.setValue(outputs, cell, paths);
    for (int column = 1; column < outputs; column++) {
      double before = sum.value(column, cell);
      double value = part.chunk().value(column, cell);
      sum.setValue(
          column, cell, value == before ? value : before + (value - before) * part.paths() / paths);
    }
    if (!part.chunk().message(cell).isEmpty()) {
      sum.setOutcome(cell, Status.OK, part.chunk().message(cell));
    }
  }

  /** Returns the cells as a job that computes them would. */
  public Chunk finish() {
    for (int cell = 0; cell < sum.size(); cell++) {
      if (isSimulated(cell)) {
        finish(new PartRecord(sum, outputs, cell), windows[cell], cell);
      }
    }
    return sum.asChunk(outputs);
  }

  private void finish(PartRecord record, @Nullable RankWindow window, int cell) {
    Estimate main =
        window == null
            ? Frequency.estimate((long) sum.value(0, cell), (long) record.paths())
            : window.quantile(sum.value(0, cell));
    double tailMean = window == null ? Double.NaN : window.tailMean(sum.value(0, cell));
    sum.setValue(0, cell, main.value());
    sum.setValue(outputs, cell, NumberText.roundUp(main.error()));
    if (main.error() == Double.POSITIVE_INFINITY) {
      sum.setOutcome(cell, Status.INEXACT, "the paths are too few to bound so far a quantile");
    }
    double shares =
        IntStream.range(1, outputs)
            .filter(column -> record.rule(column) == Finish.SHARE)
            .mapToDouble(column -> sum.value(column, cell))
            .sum();
    for (int column = 1; column < outputs; column++) {
      double average = sum.value(column, cell);
      sum.setValue(
          column,
          cell,
          switch (record.rule(column)) {
            case AVERAGE -> average;
            case ROOT -> Math.sqrt(average);
            case TAIL_MEAN -> tailMean;
            case SHARE -> shares == 0 ? average : average * tailMean / shares;
            case LESS_MAIN -> average - record.factor() * main.value();
            case OVER_MAIN ->
                main.value() == 0 && average >= 0
                    ? Double.POSITIVE_INFINITY
                    : average / main.value();
          });
    }
  }
}
