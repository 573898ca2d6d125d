package org.ruingrid.solvers.ruin;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;

/**
 * Brackets a ruin curve that may jump nearly everywhere.
 *
 * <p>Ruin rises with every claim and falls with the premium. So rounding them all towards ruin, and
 * all away from it, gives two problems that are exact on their lattices, with the answer between
 * them. That is a proof but for rounding. It is narrow where a period has few claims or they lie on
 * a lattice: just where the law has the atoms that extrapolation cannot resolve.
 */
public final class Brackets implements Meshes {
  private static final int LEVELS = 4;

  /** Each lattice may be this many times finer than the one before. */
  private static final double GROWTH = 6;

  /**
   * A lattice.
   *
   * @param shift about how far rounding onto it moves the loss of one period
   */
  public record Choice(double step, double shift) {}

  /** A problem whose amounts can be rounded. */
  public interface Roundable {
    /** The finest lattice that it can afford. */
    double finestStep(Demand demand);

    /** The lattice that moves its losses least, among those with at least a given step. */
    Choice choose(double leastStep, boolean towardsRuin);

    /** A bracket that moves them further than this is not worth solving on the way. */
    double usefulShift();

    /** The exact curve of the rounded problem, for each horizon. */
    List<MeshCurve> solve(Choice lattice, boolean towardsRuin, Demand demand);
  }

  private final Roundable problem;
  private double lastShift = POSITIVE_INFINITY;
  private int level;

  public Brackets(Roundable problem) {
    this.problem = problem;
  }

  @Override
  public int needed() {
    return 1;
  }

  @Override
  public Estimate combine(double[] values, double roughness) {
    return Estimate.exact(values[0]);
  }

  /** A longer reach has a coarser lattice, on which the upper curve may never come down. */
  @Override
  public double surely(MeshCurve curve, double capital) {
    return curve.probability().applyAsDouble(capital) - curve.residual().applyAsDouble(capital);
  }

  @Override
  public Optional<List<MeshCurve>> next(Demand demand) {
    double finest = problem.finestStep(demand);
    for (; level < LEVELS; level++) {
      double allowed = finest * Math.pow(GROWTH, LEVELS - 1 - level);
      Choice up = problem.choose(allowed, true);
      Choice down = up.shift() == 0 ? up : problem.choose(allowed, false);
      double shift = up.shift() + down.shift();
      if (shift < lastShift && (level == LEVELS - 1 || shift < problem.usefulShift())) {
        level++;
        lastShift = shift;
        List<MeshCurve> above = problem.solve(up, true, demand);
        List<MeshCurve> below = shift == 0 ? above : problem.solve(down, false, demand);
        return Optional.of(
            IntStream.range(0, above.size())
                .mapToObj(i -> between(above.get(i), below.get(i)))
                .toList());
      }
    }
    return Optional.empty();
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
