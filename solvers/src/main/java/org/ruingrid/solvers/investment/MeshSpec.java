package org.ruingrid.solvers.investment;

import org.ruingrid.solvers.Require;

/**
 * A mesh for ξ on [-halfWidth, halfWidth]. A step that does not divide its range shrinks to the
 * next that does.
 */
public record MeshSpec(
    Scheme scheme, Boundary boundary, double halfWidth, double spaceStep, double timeStep) {
  public enum Scheme {
    EXPLICIT,
    CRANK_NICOLSON
  }

  public enum Boundary {
    /** ξ = 1 at both ends. */
    UNIT,
    /** ξ_zz = 0 at the ends, with ξ_z one-sided. */
    FREE
  }

  public MeshSpec {
    Require.positive("half_width", halfWidth);
    Require.positive("space_step", spaceStep);
    Require.positive("time_step", timeStep);
  }

  /**
   * Halves the space step so many times, with the time step that keeps the order at 2. A negative
   * number coarsens.
   */
  public MeshSpec refined(int times) {
    return new MeshSpec(
        scheme,
        boundary,
        halfWidth,
        Math.scalb(spaceStep, -times),
        Math.scalb(timeStep, scheme == Scheme.EXPLICIT ? -2 * times : -times));
  }

  public double cells() {
    return parts(2 * halfWidth, spaceStep);
  }

  public double steps(double time) {
    return parts(time, timeStep);
  }

  private static double parts(double range, double step) {
    return Math.ceil(range / step * (1 - 1e-12));
  }
}
