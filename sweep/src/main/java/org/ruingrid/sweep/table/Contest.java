package org.ruingrid.sweep.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.grid.Reduction;
import org.ruingrid.sweep.job.old.PresumedErrors;
import org.ruingrid.sweep.tree.NumberText;

/**
 * The rows that compete for one row of a table with {@code best}. It keeps the winner, and what
 * could make that doubtful.
 */
final class Contest {
  private final Reduction.Best best;
  private final PresumedErrors presumed;
  private final int objective;
  private final int[] bounded;

  private Troubles troubles = new Troubles();
  private @Nullable Row winner;
  private long entered;
  private long lacking;

  /** The best score that another row could have, within its errors. */
  private double rival = Double.NEGATIVE_INFINITY;

  Contest(Reduction.Best best, List<String> columns, double tolerance) {
    this.best = best;
    presumed = new PresumedErrors(columns, tolerance);
    objective = columns.indexOf(best.column());
    bounded = best.bounds().stream().mapToInt(bound -> columns.indexOf(bound.column())).toArray();
  }

  void restart() {
    troubles = new Troubles();
    winner = null;
    entered = 0;
    lacking = 0;
    rival = Double.NEGATIVE_INFINITY;
  }

  long entered() {
    return entered;
  }

  private double score(Row row) {
    return best.isMaximised() ? row.values[objective] : -row.values[objective];
  }

  /** A row without a method is of an older format, and is judged as it was then. */
  private double error(Row row, int column) {
    double stored = row.error(column);
    return row.method.isEmpty() || Double.isNaN(stored) ? presumed.of(row.values, column) : stored;
  }

  /**
   * Whether a row meets every bound, with its errors counted for it (1), against it (-1) or not at
   * all.
   */
  private boolean meets(Row row, int benefit) {
    for (int i = 0; i < bounded.length; i++) {
      double slack = benefit == 0 ? 0 : benefit * error(row, bounded[i]);
      if (!(row.values[bounded[i]] - slack <= best.bounds().get(i).atMost()
          && row.values[bounded[i]] + slack >= best.bounds().get(i).atLeast())) {
        return false;
      }
    }
    return true;
  }

  void enter(Row row) {
    entered++;
    troubles.add(row);
    if (!row.hasAnswer()) {
      return;
    }
    if (Double.isNaN(score(row))
        || Arrays.stream(bounded).anyMatch(column -> Double.isNaN(row.values[column]))) {
      lacking++;
      return;
    }
    Row loser = row;
    if (meets(row, 0) && (winner == null || score(row) > score(winner))) {
      loser = winner;
      winner = row.copy();
    }
    if (loser != null && meets(loser, 1)) {
      rival = Math.max(rival, score(loser) + error(loser, objective));
    }
  }

  Optional<Row> winner() {
    return Optional.ofNullable(winner);
  }

  /** What the user should know of the choice. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (winner == null) {
      remarks.add(
          best.bounds().isEmpty()
              ? "no cell has a value of " + best.column()
              : "no cell meets "
                  + best.bounds().stream()
                      .map(Contest::describe)
                      .collect(Collectors.joining(" and ")));
    } else if (rival > Double.NEGATIVE_INFINITY
        && rival >= score(winner) - error(winner, objective)) {
      remarks.add("another cell is as good within error");
    }
    if (winner != null && !meets(winner, -1)) {
      remarks.add("it meets the bounds by less than its error");
    }
    troubles.describe(entered).ifPresent(remarks::add);
    if (lacking > 0) {
      remarks.add(lacking + " of " + entered + " cells lack a value to be judged by");
    }
    return remarks;
  }

  private static String describe(Reduction.Bound bound) {
    return bound.column()
        + (Double.isFinite(bound.atLeast()) ? " >= " + NumberText.of(bound.atLeast()) : "")
        + (Double.isFinite(bound.atMost()) ? " <= " + NumberText.of(bound.atMost()) : "");
  }
}
