package org.ruingrid.solvers.discrete;

import org.ruingrid.solvers.ruin.MeshCurve;

/**
 * Klongdee's recursion (3.18) on one mesh: ψ(x) <- P(X > x) + E[ψ(x - X); X <= x]. Each step puts
 * one more period in front. Beyond the mesh, ψ is taken as 0.
 */
interface Recursion {
  void advance(int period);

  /** The values on the mesh; the next step may overwrite them. */
  double[] values();

  /** The size of the transform that a step takes. */
  int cost();

  /**
   * Returns the recursion after the first {@code periods} periods of a varying plan, and leaves
   * this one as it is.
   */
  default Recursion precededBy(int periods) {
    return this;
  }

  /** Returns the curve as it stands, up to {@code reach}. */
  MeshCurve curve(double reach, double residual);
}
