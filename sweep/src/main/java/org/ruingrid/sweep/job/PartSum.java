package org.ruingrid.sweep.job;

import java.util.List;
import java.util.Map;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.simulation.Partial;
import org.ruingrid.solvers.simulation.Statistic;

/**
 * Merges the parts of some simulated cells, in their order, in memory that does not grow with their
 * number. Cells that were computed stay as the first part has them.
 */
public final class PartSum {
  private final Chunk sum;

  /** The sums are kept in the first part. */
  public PartSum(Chunk first) {
    sum = first;
  }

  public void add(Chunk part) {
    for (int cell = 0; cell < sum.size(); cell++) {
      add(part, cell, cell);
    }
  }

  /** Adds one cell of a part. A part without an answer decides a simulated cell. */
  void add(Chunk part, int from, int cell) {
    Partial before = sum.partials.get(cell);
    Partial more = part.partials.get(from);
    Outcome outcome = part.outcome(from);
    int worse = outcome.status().compareTo(sum.status(cell));
    if (!outcome.status().hasAnswer()) {
      if (worse > 0 && (before != null || !sum.status(cell).hasAnswer())) {
        sum.clear(cell, outcome);
      }
    } else if (before != null && more != null) {
      if (worse > 0 || (worse == 0 && !outcome.message().isEmpty())) {
        sum.outcomes[cell] = outcome;
      }
      try {
        sum.partials.put(cell, before.plus(more));
      } catch (RuntimeException e) {
        sum.clear(
            cell, Outcome.of(Status.FAILED, "the parts of the simulation do not merge: " + e));
      }
    }
  }

  /** Returns the cells with figures in place of their partial simulations. */
  public Chunk finish() {
    Map<Integer, Partial> merged = Map.copyOf(sum.partials);
    sum.partials.clear();
    merged.forEach(this::finish);
    return sum;
  }

  private void finish(int cell, Partial partial) {
    List<Estimate> figures = partial.finish();
    for (int output = 1; output < figures.size(); output++) {
      if (!Statistic.NONE.equals(partial.statistics().get(output))) {
        sum.set(output, cell, figures.get(output).value(), figures.get(output).error());
      }
    }
    Estimate main = figures.get(0);
    if (!Statistic.NONE.equals(partial.statistics().get(0))
        && sum.setMain(cell, main.value(), main.error())
        && main.error() == Double.POSITIVE_INFINITY) {
      sum.outcomes[cell] =
          sum.outcome(cell)
              .with(
                  Status.INEXACT,
                  partial.statistics().get(0) instanceof Statistic.Quantile
                      ? "the paths are too few to bound so far a quantile"
                      : "the paths are too few to bound the error");
    }
  }
}
