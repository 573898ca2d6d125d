package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.ruingrid.solvers.ruin.Brackets;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;

/**
 * A walk whose claims are all atoms and whose income is fixed, on lattices that nearly fit them.
 */
final class RoundedWalk implements Brackets.Roundable {
  private final Walk walk;
  private final Arrivals arrivals;
  private final Rounding rounding;

  RoundedWalk(Walk walk) {
    this.walk = walk;
    List<PlanPeriod.Claims> plan = walk.plan().stream().map(PlanPeriod.Claims.class::cast).toList();
    arrivals = plan.get(0).arrivals();
    rounding =
        new Rounding(
            plan.stream().map(PlanPeriod.Claims::portfolio).toList(),
            walk.claimsPerPeriod(),
            plan.get(0).length().orElseThrow());
  }

  static boolean suits(Walk walk) {
    return walk.plan().get(0) instanceof PlanPeriod.Claims first
        && first.length().isPresent()
        && walk.plan().stream()
            .allMatch(
                period ->
                    period instanceof PlanPeriod.Claims claims
                        && claims.arrivals().equals(first.arrivals())
                        && claims.portfolio().claim().atoms().isComplete())
        && walk.plan().stream()
            .anyMatch(period -> !((PlanPeriod.Claims) period).portfolio().isClaimFree());
  }

  private static WalkMeshes meshes(Walk walk, Meshes.Demand demand) {
    return demand.longestHorizon() < POSITIVE_INFINITY
        ? new FiniteMeshes(walk, demand)
        : new UltimateMeshes(walk, demand);
  }

  /** How far apart the losses of one period lie on the two finest lattices for a demand. */
  double narrowest(Meshes.Demand demand) {
    double finest = finestStep(demand);
    return choose(finest, true).shift() + choose(finest, false).shift();
  }

  @Override
  public double finestStep(Meshes.Demand demand) {
    return meshes(walk, demand).finestExactStep();
  }

  @Override
  public Brackets.Choice choose(double leastStep, boolean towardsRuin) {
    return rounding.best(leastStep, towardsRuin);
  }

  /** A lattice that eats the profit has no ultimate ruin to speak of. */
  @Override
  public double usefulShift() {
    double drift = walk.lasting().rough().drift();
    return Math.min(
        drift > 0 ? drift / 4 : POSITIVE_INFINITY, 0.01 * Math.sqrt(walk.rough().variance()));
  }

  @Override
  public List<MeshCurve> solve(Brackets.Choice lattice, boolean towardsRuin, Meshes.Demand demand) {
    Walk side =
        walk.onLattice(
            rounding.onto(lattice.step(), towardsRuin).stream()
                .<PlanPeriod>map(period -> new PlanPeriod.Claims(period, arrivals))
                .toList(),
            lattice.step());
    double drift = walk.lasting().rough().drift();
    if (demand.longestHorizon() == POSITIVE_INFINITY
        && drift > 0
        && !(side.lasting().rough().drift() > drift / 2)) {
      return List.of(new MeshCurve(x -> 0, x -> 1, 0));
    }
    return meshes(side, demand).next(demand).orElseThrow();
  }
}
