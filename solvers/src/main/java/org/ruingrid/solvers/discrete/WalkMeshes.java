package org.ruingrid.solvers.discrete;

import java.util.function.Supplier;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Refinement;

/** The meshes of a {@link Walk}, with what they cannot resolve of its jumps. */
abstract sealed class WalkMeshes implements Meshes permits FiniteMeshes, UltimateMeshes {
  final Walk walk;
  private Supplier<Blur> newest = () -> Blur.NONE;

  WalkMeshes(Walk walk) {
    this.walk = walk;
  }

  /** The finest lattice that an exact solution can afford. */
  abstract double finestExactStep();

  /**
   * The demand on a mesh that is not exact, which is compared with finer ones a little way from 0.
   */
  Demand extended(Demand demand, double step) {
    double least = walk.hasLooseJumps() ? Refinement.NEIGHBOURHOOD * walk.blur(step, demand) : 0;
    return new Demand(demand.horizons(), Math.max(demand.reach(), least), demand.slack());
  }

  /** Notes the step of the newest mesh, if that is not exact. */
  void noteStep(double step, Demand demand) {
    double blur = walk.blur(step, demand);
    newest = new Lazy<>(() -> new Blur(walk.hasLooseJumps() ? blur : 0, step, walk.hiddenBy(blur)));
  }

  @Override
  public Blur blur() {
    return newest.get();
  }
}
