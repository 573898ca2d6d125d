package org.ruingrid.solvers.discrete;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Richardson;
import org.ruingrid.solvers.numerics.Spectrum;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * The meshes for an infinite horizon. A few steps of the recursion follow the factorisation, to
 * place the jumps and to put a plan's first periods in front.
 */
final class UltimateMeshes implements Meshes {
  private static final int FIRST_SIZE = 1 << 16;
  private static final int MOST_SETTLING_STEPS = 48;
  private static final double NEGLIGIBLE = 3e-12;

  private final Walk walk;
  private final boolean endsSafely;
  private final boolean isExact;
  private final double firstStep;
  private final int settlingSteps;
  private double memory;
  private double period;
  private int level;

  /**
   * Chooses the first mesh.
   *
   * @param endsSafely whether ruin is impossible once the plan has reached its last period
   */
  UltimateMeshes(Walk walk, boolean endsSafely, Demand demand) {
    this.walk = walk;
    this.endsSafely = endsSafely;
    RoughWalk rough = walk.lasting().rough();
    Atoms atoms = walk.lasting().jumps().atoms();
    settlingSteps =
        atoms.massAbove(0) < 1e-13
            ? 0
            : atoms.isComplete()
                ? MOST_SETTLING_STEPS
                : (int) Math.min(MOST_SETTLING_STEPS, 1 - 25 / Math.log(atoms.totalMass()));
    memory =
        Math.min(16 * walk.depth(), 64 * Math.sqrt(rough.variance())) + 16 * walk.naturalStep();
    period = endsSafely ? 0 : 40 * rough.variance() / rough.drift();
    double span = Math.max(period, 4 * (range(demand) + memory + walk.depth()));
    OptionalDouble exact = walk.exactStep(span, Spectrum.LARGEST / 4.0);
    isExact = exact.isPresent();
    firstStep = exact.orElseGet(() -> walk.firstStep(span, FIRST_SIZE));
  }

  @Override
  public boolean mayHideJumps() {
    return walk.hasJumps();
  }

  private double range(Demand demand) {
    return demand.reach() + (settlingSteps + walk.lastPeriod()) * walk.depth();
  }

  @Override
  public int needed() {
    return isExact ? 1 : Richardson.MESHES;
  }

  @Override
  public Estimate combine(double[] values, double roughness) {
    return isExact ? Estimate.exact(values[0]) : Richardson.secondOrder(values, roughness);
  }

  @Override
  public Optional<List<MeshCurve>> next(Demand demand) {
    double step = Math.scalb(firstStep, -level);
    double count =
        Math.ceil(range(demand) / step) + CellRecursion.MARGIN + settlingSteps + walk.lastPeriod();
    if (level >= needed() && (isExact || size(count, step) > Spectrum.LARGEST)) {
      return Optional.empty();
    }
    level++;
    WienerHopf lasting =
        endsSafely ? new WienerHopf(new double[(int) count], 0, 0) : factorise((int) count, step);
    CellRecursion recursion =
        new CellRecursion(walk, step, isExact, lasting.tail(), settlingSteps + 1);
    for (int i = 0; i < (isExact ? 0 : settlingSteps); i++) {
      recursion.advance(walk.lastPeriod());
    }
    double residual =
        lasting.wrapError()
            + lasting.memoryError()
            + 4 * recursion.newestJump()
            + (settlingSteps == 0 ? 2 * walk.lasting().jumps().largestOther() : 0);
    MeshCurve curve = recursion.precededBy(walk.lastPeriod()).curve(demand.reach(), residual);
    boolean isRegular =
        walk.lasting().alignment() == 0 || Lattice.snap(walk.lasting().alignment() / step) % 1 == 0;
    double unit = settlingSteps == 0 && !isExact ? walk.lasting().jumps().unit() : 0;
    DoubleUnaryOperator ruin = curve.probability();
    return Optional.of(
        List.of(
            new MeshCurve(
                ruin,
                x ->
                    curve.residual().applyAsDouble(x)
                        + (unit == 0
                            ? 0
                            : Math.abs(
                                ruin.applyAsDouble(Math.max(0, x - unit))
                                    - ruin.applyAsDouble(Math.min(demand.reach(), x + unit)))),
                isRegular ? curve.roughness() : 1)));
  }

  private double size(double count, double step) {
    return Math.max(period / step, 4 * (count + 16 + (memory + walk.depth()) / step));
  }

  /**
   * Lengthens the transform and the cells beyond the range until neither matters, or until they are
   * too long.
   */
  private WienerHopf factorise(int count, double step) {
    PeriodLoss loss = walk.lasting();
    double gain =
        loss.rough().drift() - (loss instanceof RenewalLoss renewal ? renewal.incomeAboveCap() : 0);
    if (!(gain > 0)) {
      throw new SolverLimitException(
          "the profit rests on waiting times too rare and too long for the lattice");
    }
    while (true) {
      Budget.reserveDoubles(4 * size(count, step), "the lattice");
      int size = Spectrum.sizeFor((int) size(count, step));
      PeriodLoss.Cells cells = loss.cells(step, -size, count + 16 + (int) (memory / step));
      WienerHopf result = WienerHopf.solve(cells, gain / step, count, size);
      boolean wraps = result.wrapError() > NEGLIGIBLE;
      if (size >= Spectrum.LARGEST || !(wraps || result.memoryError() > NEGLIGIBLE)) {
        // An error in one period's law recurs about as often as the walk takes to drift out of
        // danger.
        double periods = 1 + (count * step + loss.rough().variance() / gain) / gain;
        return new WienerHopf(
            result.tail(),
            result.wrapError() + (cells.residual() + 1e-15) * periods + 1e-12,
            result.memoryError());
      }
      if (wraps) {
        period = 2 * size * step;
      } else {
        memory *= 2;
      }
    }
  }
}
