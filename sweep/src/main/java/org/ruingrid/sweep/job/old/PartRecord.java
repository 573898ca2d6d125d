package org.ruingrid.sweep.job.old;

import java.util.List;
import org.ruingrid.solvers.numerics.RankWindow;

/**
 * How one part of a simulated cell lies in its job's chunk.
 *
 * <p>A count has its hits as the main output and its paths as the error. A quantile has its
 * exceedance and its paths there. After the error come the kind of the record, a factor, the {@link
 * Finish} of each output, and a {@link RankWindow}. A chunk that ends with the error holds counts
 * only.
 */
record PartRecord(OldChunk chunk, int outputs, int cell) {
  enum Kind {
    COMPUTED,
    PASSED,
    COUNT,
    RANK
  }

  private static final int KIND = 1;
  private static final int FACTOR = 2;
  private static final int RULES = 3;
  private static final List<Kind> CODES = List.of(Kind.PASSED, Kind.COUNT, Kind.RANK);

  private double extra(int offset) {
    return outputs + offset < chunk.width() ? chunk.value(outputs + offset, cell) : Double.NaN;
  }

  Kind kind() {
    return chunk.width() == outputs + 1
        ? Kind.COUNT
        : Double.isNaN(extra(KIND)) ? Kind.COMPUTED : CODES.get((int) extra(KIND));
  }

  double paths() {
    return chunk.value(outputs, cell);
  }

  double factor() {
    return extra(FACTOR);
  }

  Finish rule(int column) {
    return Double.isNaN(extra(RULES + column))
        ? Finish.AVERAGE
        : Finish.of((int) extra(RULES + column));
  }

  RankWindow window() {
    return RankWindow.decode(i -> extra(outputs + RULES + i));
  }
}
