package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;

/**
 * Solves for claims on a lattice and a premium off it, whose curve has a dense set of jumps.
 *
 * <p>Ruin falls as the premium rises, so the fractions just below and just above the premium
 * bracket it, and each has an exact lattice. With denominators up to q they are about 1/q² apart.
 */
final class BracketMeshes implements Meshes {
  private static final long FIRST_DENOMINATOR = 64;

  private final Walk walk;
  private final double unit;
  private final double income;
  private final BiFunction<Walk, Demand, Meshes> scheme;
  private long denominator = FIRST_DENOMINATOR;
  private List<Meshes> first = List.of();

  private BracketMeshes(Walk walk, double income, BiFunction<Walk, Demand, Meshes> scheme) {
    this.walk = walk;
    this.income = income;
    this.scheme = scheme;
    unit = walk.lasting().jumps().unit();
  }

  /**
   * Returns brackets if they apply and are within the limits, and else what {@code scheme} makes.
   */
  static Meshes orElse(Walk walk, Demand demand, BiFunction<Walk, Demand, Meshes> scheme) {
    Meshes plain = scheme.apply(walk, demand);
    if (plain.needed() == 1 || !appliesTo(walk)) {
      return plain;
    }
    BracketMeshes brackets =
        new BracketMeshes(walk, ((SingleLoss) walk.lasting()).fixedIncome().orElseThrow(), scheme);
    brackets.first = brackets.sides(demand);
    return brackets.first.isEmpty() ? plain : brackets;
  }

  static boolean appliesTo(Walk walk) {
    return walk.lastPeriod() == 0
        && walk.lasting() instanceof SingleLoss single
        && single.fixedIncome().isPresent()
        && single.jumps().unit() > 0;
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
    List<Meshes> sides = denominator == FIRST_DENOMINATOR ? first : sides(demand);
    if (sides.isEmpty()) {
      return Optional.empty();
    }
    denominator *= 3;
    List<MeshCurve> above = sides.get(0).next(demand).orElseThrow();
    List<MeshCurve> below = sides.get(1).next(demand).orElseThrow();
    return Optional.of(
        IntStream.range(0, above.size())
            .mapToObj(i -> between(above.get(i), below.get(i)))
            .toList());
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

  /** The exact lattices for the lower and the higher premium; none if either is too fine. */
  private List<Meshes> sides(Demand demand) {
    List<Meshes> sides = new ArrayList<>();
    for (double fraction : neighbours(income / unit, denominator)) {
      Walk side = walk.withIncome(fraction * unit);
      if (demand.longestHorizon() == POSITIVE_INFINITY
          && !(side.rough().drift() > walk.rough().drift() / 2)) {
        return List.of();
      }
      sides.add(scheme.apply(side, demand));
    }
    return sides.stream().allMatch(side -> side.needed() == 1) && denominator < 1e7
        ? sides
        : List.of();
  }

  /**
   * The nearest fractions on either side with at most a given denominator, by descending the
   * Stern-Brocot tree.
   */
  private static double[] neighbours(double value, long largest) {
    double whole = Math.floor(value);
    long[] low = {0, 1};
    long[] high = {1, 1};
    while (low[1] + high[1] <= largest) {
      long[] middle = {low[0] + high[0], low[1] + high[1]};
      if ((double) middle[0] / middle[1] <= value - whole) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new double[] {whole + (double) low[0] / low[1], whole + (double) high[0] / high[1]};
  }
}
