package org.ruingrid.sweep.model.family;

import java.util.function.DoubleFunction;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.sweep.model.Cells;

/** The errors of further outputs that come from a root or a closed form. */
final class Formulas {
  /** What the manual promises of them, relative. */
  private static final double ACCURACY = 1e-7;

  private Formulas() {}

  static Estimate of(double value) {
    return Estimate.relative(value, ACCURACY);
  }

  /** A sum that may cancel, of which one term is given. */
  static Estimate ofSum(double sum, double term) {
    return new Estimate(sum, ACCURACY * (Math.abs(sum) + Math.abs(term)));
  }

  /** exp(-rate x), for a rate that is a root. */
  static Estimate decay(double rate, double x) {
    return Estimate.relative(Math.exp(-rate * x), Math.expm1(ACCURACY * Math.abs(rate * x)));
  }

  /** Sets what follows from a figure, or says why there is none. */
  static void put(
      Cells cells, int cell, String column, Figure figure, DoubleFunction<Estimate> estimate) {
    if (figure instanceof Figure.Known known) {
      cells.put(cell, column, estimate.apply(known.value()));
    } else {
      cells.put(cell, column, figure);
    }
  }
}
