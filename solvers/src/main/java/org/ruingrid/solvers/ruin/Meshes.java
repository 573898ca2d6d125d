package org.ruingrid.solvers.ruin;

import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Richardson;

/** A sequence of ever finer solutions of one problem. */
public interface Meshes {
  /**
   * What the open questions need of the next mesh.
   *
   * @param horizons ascending and distinct
   * @param reach the largest capital at which a curve will be read
   * @param slack the absolute error in a probability that truncation may add
   */
  record Demand(double[] horizons, double reach, double slack) {
    public double longestHorizon() {
      return horizons[horizons.length - 1];
    }
  }

  /**
   * Solves on the next mesh and returns a curve for each horizon. Empty, with no change of state,
   * if that mesh is beyond the solver's limits; the first {@link #needed} never are.
   */
  Optional<List<MeshCurve>> next(Demand demand);

  /** How many meshes make an estimate. */
  default int needed() {
    return Richardson.MESHES;
  }

  /** Combines the values of the last {@link #needed} meshes, the finest last. */
  default Estimate combine(double[] values, double roughness) {
    return Richardson.secondOrder(values, roughness);
  }

  /** Whether a curve may have jumps too many to track, whose share of the error no mesh reduces. */
  default boolean mayHideJumps() {
    return false;
  }

  /**
   * What the newest mesh leaves unresolved.
   *
   * @param width the distance over which it smears jumps or kinks that are not treated singly; 0 if
   *     there are none. Its curves must then be good for {@link Refinement#NEIGHBOURHOOD} widths
   *     from 0
   * @param step the least that it smears one
   * @param shift how far sideways a ripple that no mesh so far has seen may move the curve
   */
  record Blur(double width, double step, double shift) {
    public static final Blur NONE = new Blur(0, 0, 0);
  }

  default Blur blur() {
    return Blur.NONE;
  }

  /** The chance of ruin by which a capital is judged to lie beyond the reach of a curve. */
  default double surely(MeshCurve curve, double capital) {
    return curve.probability().applyAsDouble(capital);
  }

  /** Whether to go on refining a value that is already within the absolute tolerance. */
  default boolean keepsRelativeAccuracy() {
    return false;
  }
}
