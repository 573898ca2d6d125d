package org.ruingrid.sweep.job;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Frequency;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Joins the parts of a simulated cell. A part holds its hits as the main output and its trials as
 * the error, so the sums are exact in any order.
 */
public final class Frequencies {
  private Frequencies() {}

  static void record(Chunk chunk, int cell, long hits, long trials) {
    chunk.setValue(0, cell, (double) hits);
    chunk.setValue(chunk.width() - 1, cell, (double) trials);
    chunk.setOutcome(cell, Status.OK, "");
  }

  /** Adds a part to the sum so far. A part that is not ok decides the cell. */
  public static void add(Chunk sum, Chunk part) {
    int trials = sum.width() - 1;
    for (int cell = 0; cell < sum.size(); cell++) {
      if (part.status(cell).code() > sum.status(cell).code()) {
        sum.clear(cell, part.status(cell), part.message(cell));
      } else if (sum.status(cell) == Status.OK) {
        String remark = part.message(cell).isEmpty() ? sum.message(cell) : part.message(cell);
        record(
            sum,
            cell,
            (long) (sum.value(0, cell) + part.value(0, cell)),
            (long) (sum.value(trials, cell) + part.value(trials, cell)));
        sum.setOutcome(cell, Status.OK, remark);
      }
    }
  }

  /** Turns the counts into a probability and its error. */
  public static void finish(Chunk sum) {
    int error = sum.width() - 1;
    for (int cell = 0; cell < sum.size(); cell++) {
      if (sum.status(cell) != Status.OK) {
        continue;
      }
      Estimate estimate =
          Frequency.estimate((long) sum.value(0, cell), (long) sum.value(error, cell));
      sum.setValue(0, cell, estimate.value());
      sum.setValue(error, cell, NumberText.roundUp(estimate.error()));
    }
  }
}
