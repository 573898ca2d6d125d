package org.ruingrid.solvers.discrete;

import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.ruin.RoughWalk;

/** The net loss X = S - cZ of one period, as a mesh needs to know it. */
sealed interface PeriodLoss permits SingleLoss, RenewalLoss, CompoundLoss {
  /**
   * The averages of P(X > x) over the cells {@code first}, {@code first + 1} and so on. Before them
   * the tail is taken as 1.
   *
   * @param residual a bound on what one period adds to the error of a probability
   * @param isRegular whether the mesh fits the premium, so that its error is a smooth function of
   *     the step
   */
  record Cells(int first, double[] tail, double residual, boolean isRegular) {
    double at(int cell) {
      return cell < first ? 1 : cell - first < tail.length ? tail[cell - first] : 0;
    }
  }

  /**
   * The jumps of the law of X.
   *
   * @param atoms those known exactly; {@link #cells} spreads each over its two nearest nodes
   * @param largestOther a bound on the size of any other jump
   */
  record Jumps(Atoms atoms, double largestOther) {}

  /**
   * Returns the cells below {@code end}. Those below {@code lowest}, which is at most 0, may be
   * left out.
   */
  Cells cells(double step, int lowest, int end);

  Jumps jumps();

  /** The coarsest step that resolves the law. */
  double naturalStep();

  /** A length that the step should divide; 0 if there is none. */
  double alignment();

  /** How far below 0 the cells extend. */
  double depth();

  /** See {@link Lattice#roughness}. */
  double roughness();

  /** Where P(X > x) has a kink. */
  default double[] kinks() {
    return new double[0];
  }

  RoughWalk rough();
}
