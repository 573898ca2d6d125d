package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;

/**
 * Solves for claims that are all atoms, whose curve may jump nearly everywhere.
 *
 * <p>Ruin rises with every claim and falls with the premium. So rounding them all towards ruin, and
 * all away from it, brackets the answer between two problems that are exact on their lattices.
 */
final class BracketMeshes implements Meshes {
  private static final int LEVELS = 4;

  /** Each lattice may be this many times finer than the one before. */
  private static final double GROWTH = 6;

  private final Walk walk;
  private final Rounding rounding;
  private final BiFunction<Walk, Demand, WalkMeshes> scheme;
  private double lastLoss = POSITIVE_INFINITY;
  private int level;

  BracketMeshes(Walk walk, Rounding rounding, BiFunction<Walk, Demand, WalkMeshes> scheme) {
    this.walk = walk;
    this.rounding = rounding;
    this.scheme = scheme;
  }

  /** How far apart the losses of one period lie on the two finest lattices for a demand. */
  double narrowest(Demand demand) {
    double finest = scheme.apply(walk, demand).finestExactStep();
    return rounding.best(finest, true).loss() + rounding.best(finest, false).loss();
  }

  @Override
  public int needed() {
    return 1;
  }

  @Override
  public Estimate combine(double[] values, double roughness) {
    return Estimate.exact(values[0]);
  }

  @Override
  public Optional<List<MeshCurve>> next(Demand demand) {
    double finest = scheme.apply(walk, demand).finestExactStep();
    for (; level < LEVELS; level++) {
      double allowed = finest * Math.pow(GROWTH, LEVELS - 1 - level);
      Rounding.Choice up = rounding.best(allowed, true);
      Rounding.Choice down = up.loss() == 0 ? up : rounding.best(allowed, false);
      double loss = up.loss() + down.loss();
      // A lattice that eats the profit has no ultimate ruin to speak of.
      boolean isUseful =
          loss < lastLoss
              && (level == LEVELS - 1
                  || loss
                      < Math.min(
                          walk.lasting().rough().drift() > 0
                              ? walk.lasting().rough().drift() / 4
                              : POSITIVE_INFINITY,
                          0.01 * Math.sqrt(walk.rough().variance())));
      if (isUseful) {
        level++;
        lastLoss = loss;
        List<MeshCurve> above = solve(up, true, demand);
        List<MeshCurve> below = loss == 0 ? above : solve(down, false, demand);
        return Optional.of(
            IntStream.range(0, above.size())
                .mapToObj(i -> between(above.get(i), below.get(i)))
                .toList());
      }
    }
    return Optional.empty();
  }

  private List<MeshCurve> solve(Rounding.Choice choice, boolean towardsRuin, Demand demand) {
    Walk side = walk.onLattice(rounding.onto(choice.step(), towardsRuin), choice.step());
    if (demand.longestHorizon() == POSITIVE_INFINITY
        && !(side.lasting().rough().drift() > walk.lasting().rough().drift() / 2)
        && walk.lasting().rough().drift() > 0) {
      return List.of(new MeshCurve(x -> 0, x -> 1, 0));
    }
    return scheme.apply(side, demand).next(demand).orElseThrow();
  }

  private static MeshCurve between(MeshCurve above, MeshCurve below) {
    return new MeshCurve(
        x -> (above.probability().applyAsDouble(x) + below.probability().applyAsDouble(x)) / 2,
        x ->
            Math.abs(above.probability().applyAsDouble(x) - below.probability().applyAsDouble(x))
                    / 2
                + Math.max(above.residual().applyAsDouble(x), below.residual().applyAsDouble(x)),
        0);
  }
}
