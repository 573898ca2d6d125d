package org.ruingrid.solvers.discrete;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Richardson;
import org.ruingrid.solvers.numerics.Spectrum;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * The meshes for an infinite horizon. A few steps of the recursion follow the factorisation, to
 * place the jumps and to put a plan's first periods in front.
 */
final class UltimateMeshes extends WalkMeshes {
  private static final int FIRST_SIZE = 1 << 16;
  private static final int MOST_SETTLING_STEPS = 48;
  private static final double NEGLIGIBLE = 3e-12;

  private final double finestExactStep;

  /** Whether ruin is impossible once the plan has reached its last period. */
  private final boolean endsSafely;

  private final boolean isExact;
  private final double firstStep;
  private final int settlingSteps;
  private double memory;
  private double period;
  private int level;

  /** Chooses the first mesh. */
  UltimateMeshes(Walk walk, Demand demand) {
    super(walk);
    endsSafely = walk.plan().get(walk.lastPeriod()).neverLoses();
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
    finestExactStep = span / (Spectrum.LARGEST / 4.0);
    isExact = exact.isPresent();
    firstStep = exact.orElseGet(() -> walk.firstStep(span, FIRST_SIZE));
  }

  @Override
  double finestExactStep() {
    return finestExactStep;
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
  public Optional<List<MeshCurve>> next(Demand asked) {
    double step = Math.scalb(firstStep, -level);
    Demand demand = isExact ? asked : extended(asked, step);
    double count =
        Math.ceil(range(demand) / step) + CellRecursion.MARGIN + settlingSteps + walk.lastPeriod();
    if (level >= needed() && (isExact || size(count, step) > Spectrum.LARGEST)) {
      return Optional.empty();
    }
    level++;
    if (!isExact) {
      noteStep(step, asked);
    }
    WienerHopf lasting =
        endsSafely
            ? new WienerHopf(new double[(int) count], 0, 0, new double[3])
            : factorise((int) count, step);
    CellRecursion recursion =
        new CellRecursion(walk, step, isExact, lasting.tail(), settlingSteps + 1);
    for (int i = 0; i < (isExact ? 0 : settlingSteps); i++) {
      recursion.advance(walk.lastPeriod());
    }
    double residual = lasting.wrapError() + lasting.memoryError();
    MeshCurve curve = recursion.precededBy(walk.lastPeriod()).curve(demand.reach(), residual);
    boolean isRegular =
        walk.lasting().alignment() == 0 || Lattice.snap(walk.lasting().alignment() / step) % 1 == 0;
    return Optional.of(
        List.of(
            new MeshCurve(
                curve.probability(), curve.residual(), isRegular ? curve.roughness() : 1)));
  }

  /** The falls of the loss to new lows, from three short lattices. */
  WienerHopf.Fall fall() {
    double[] means = new double[3];
    double[] variances = new double[3];
    double skewness = 0;
    double step = walk.firstStep(period, 4 * FIRST_SIZE);
    for (int i = 0; i < means.length; i++, step /= 2) {
      double[] cumulants = factorise(1, step).fall();
      means[i] = step * (cumulants[0] + 0.5);
      variances[i] = step * step * cumulants[1];
      skewness = 1 + Math.abs(cumulants[2]) / Math.pow(1 + Math.abs(cumulants[1]), 1.5);
    }
    return new WienerHopf.Fall(extrapolated(means), extrapolated(variances), skewness);
  }

  private static Estimate extrapolated(double[] values) {
    return new Estimate(
        Richardson.extrapolate(values, 2),
        Math.max(Math.abs(values[2] - values[1]), Math.abs(values[1] - values[0]) / 4));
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
            result.memoryError(),
            result.fall());
      }
      if (wraps) {
        period = 2 * size * step;
      } else {
        memory *= 2;
      }
    }
  }
}
