package org.ruingrid.solvers.numerics;

/** A tridiagonal operator on a line of nodes, with the two halves of an implicit time step. */
public final class Tridiagonal {
  public final double[] below;
  public final double[] centre;
  public final double[] above;
  private final double[] ratios;

  public Tridiagonal(int nodes) {
    below = new double[nodes];
    centre = new double[nodes];
    above = new double[nodes];
    ratios = new double[nodes];
  }

  /** Replaces u by (I + weight * A) u. */
  public void stepExplicitly(double[] u, double weight) {
    double previous = 0;
    for (int i = 0; i < u.length; i++) {
      double here = u[i];
      u[i] +=
          weight
              * (below[i] * previous
                  + centre[i] * here
                  + (i + 1 < u.length ? above[i] * u[i + 1] : 0));
      previous = here;
    }
  }

  /** Replaces u by the solution v of (I - weight * A) v = u, by Thomas's algorithm. */
  public void stepImplicitly(double[] u, double weight) {
    double ratio = 0;
    double value = 0;
    for (int i = 0; i < u.length; i++) {
      double inversePivot = 1 / (1 - weight * (centre[i] + below[i] * ratio));
      ratio = weight * above[i] * inversePivot;
      value = (u[i] + weight * below[i] * value) * inversePivot;
      ratios[i] = ratio;
      u[i] = value;
    }
    for (int i = u.length - 2; i >= 0; i--) {
      u[i] += ratios[i] * u[i + 1];
    }
  }
}
