package org.ruingrid.sweep.job;

import java.util.List;
import org.ruingrid.solvers.numerics.RankWindow;
import org.ruingrid.sweep.model.Finish;

/**
 * How one part of a simulated cell lies in its job's chunk. This is part of the store's format.
 *
 * <p>A count has its hits as the main output and its paths as the error. A quantile has its
 * exceedance and its paths there. After the error come the kind of the record, a factor, the {@link
 * Finish} of each output, and a {@link RankWindow}. A chunk that ends with the error holds counts
 * only.
 */
record PartRecord(Chunk chunk, int outputs, int cell) {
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

  static int extraColumns(Plan plan) {
    return Layout.sharesPaths(plan.sweep())
        ? RULES - 1 + plan.layout().outputs().size() + RankWindow.length(plan.layout().parts())
        : 0;
  }

  private static void begin(
      Chunk chunk, int outputs, int cell, Kind kind, double main, long paths) {
    chunk.setValue(0, cell, main);
    chunk.setValue(outputs, cell, (double) paths);
    chunk.setOutcome(cell, Status.OK, "");
    if (chunk.width() > outputs + KIND) {
      chunk.setValue(outputs + KIND, cell, CODES.indexOf(kind));
    }
  }

  static void count(Chunk chunk, int outputs, int cell, long hits, long paths) {
    begin(chunk, outputs, cell, Kind.COUNT, (double) hits, paths);
  }

  static void rank(
      Chunk chunk, int outputs, int cell, double exceedance, long paths, double[] window) {
    begin(chunk, outputs, cell, Kind.RANK, exceedance, paths);
    for (int i = 0; i < window.length; i++) {
      chunk.setValue(2 * outputs + RULES + i, cell, window[i]);
    }
  }

  static void pass(Chunk chunk, int outputs, int cell) {
    begin(chunk, outputs, cell, Kind.PASSED, 0, 0);
  }

  static void rule(Chunk chunk, int outputs, int cell, int column, Finish rule) {
    chunk.setValue(outputs + RULES + column, cell, rule.code());
  }

  static void factor(Chunk chunk, int outputs, int cell, double factor) {
    chunk.setValue(outputs + FACTOR, cell, factor);
  }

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
