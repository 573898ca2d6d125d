package org.ruingrid.solvers.discrete;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Convolution;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.ruin.MeshCurve;

/**
 * The recursion on the averages of ψ over cells. It is of second order for any law, and exact on a
 * lattice that holds every loss.
 */
final class CellRecursion implements Recursion {
  static final int INTERPOLATION_POINTS = 6;

  /** The cells beyond a capital that reading the curve there may touch. */
  static final int MARGIN = 12;

  /** A step above the natural one says nothing about the capitals within this many steps of 0. */
  private static final int UNRESOLVED_STEPS = 16;

  /** One period on this mesh. */
  private record Period(PeriodLoss.Cells cells, double[] ruinAtOnce, Convolution convolution) {}

  private final Walk walk;
  private final double step;
  private final boolean isExact;
  private final Map<Integer, Period> periods;
  private final double[] ruin;
  private final JumpTracker jumps;
  private final boolean isLastStep;
  private double residual;
  private double roughness;

  /**
   * Starts from the given cell averages.
   *
   * @param isExact whether every loss is a multiple of the step
   * @param steps about how many steps will follow the first; 0 promises a single step from no ruin,
   *     which needs no convolution
   */
  CellRecursion(Walk walk, double step, boolean isExact, double[] start, double steps) {
    this.walk = walk;
    this.step = step;
    this.isExact = isExact;
    periods = new HashMap<>();
    ruin = start;
    jumps = new JumpTracker(step, steps);
    isLastStep = steps == 0;
    roughness = walk.lasting().roughness();
  }

  private CellRecursion(CellRecursion other) {
    walk = other.walk;
    step = other.step;
    isExact = other.isExact;
    periods = other.periods;
    ruin = other.ruin.clone();
    jumps = other.jumps.copy();
    isLastStep = other.isLastStep;
    residual = other.residual;
    roughness = other.roughness;
  }

  @Override
  public void advance(int index) {
    PeriodLoss loss = walk.loss(index);
    double survival =
        isExact || loss.jumps().atoms().size() == 0
            ? 0
            : 1 - jumps.curve(ruin, 0, new double[0]).applyAsDouble(0);
    PeriodLoss.Cells cells;
    if (isLastStep) {
      cells = loss.cells(step, 0, ruin.length);
      for (int i = 0; i < ruin.length; i++) {
        ruin[i] = cells.at(i);
      }
    } else {
      Period period = periods.computeIfAbsent(index, unused -> period(loss));
      cells = period.cells();
      period.convolution().apply(ruin, ruin);
      Matrices.addScaled(ruin, 1, period.ruinAtOnce());
    }
    if (!isExact) {
      jumps.advance(loss.jumps(), survival, ruin);
    }
    residual += cells.residual() + 3e-16;
    if (index < walk.lastPeriod()) {
      roughness = Math.max(roughness, loss.roughness());
    }
    if (!cells.isRegular()) {
      roughness = Math.max(roughness, loss instanceof CompoundLoss ? 1 : 0.1);
    }
  }

  private Period period(PeriodLoss loss) {
    PeriodLoss.Cells cells = loss.cells(step, -ruin.length, ruin.length);
    double[] tail = cells.tail();
    int support = tail.length;
    while (support > 1 && Math.abs(tail[support - 2]) < 1e-20) {
      support--;
    }
    double[] masses = new double[support];
    for (int k = 0; k < support; k++) {
      masses[k] = (k == 0 ? 1 : tail[k - 1]) - tail[k];
    }
    double[] ruinAtOnce = new double[ruin.length];
    Arrays.setAll(ruinAtOnce, cells::at);
    return new Period(cells, ruinAtOnce, new Convolution(masses, cells.first(), ruin.length));
  }

  @Override
  public double[] values() {
    return ruin;
  }

  @Override
  public int cost() {
    return 2 * ruin.length;
  }

  @Override
  public Recursion precededBy(int periods) {
    CellRecursion result = periods == 0 ? this : new CellRecursion(this);
    for (int period = periods - 1; period >= 0; period--) {
      result.advance(period);
    }
    return result;
  }

  @Override
  public MeshCurve curve(double reach, double extraResidual) {
    double fixed = residual + extraResidual + 1e-15;
    double spacing = step;
    if (isExact) {
      double[] levels = Arrays.copyOf(ruin, (int) Math.min(ruin.length, reach / step + 2));
      return new MeshCurve(x -> levels[(int) Lattice.snap(x / spacing)], x -> fixed, 0);
    }
    DoubleUnaryOperator curve = jumps.curve(ruin, reach, walk.loss(0).kinks());

    double unresolved = step > 1.01 * walk.naturalStep() ? UNRESOLVED_STEPS * step : 0;
    return new MeshCurve(curve, x -> x < unresolved ? 1 : fixed, roughness);
  }
}
