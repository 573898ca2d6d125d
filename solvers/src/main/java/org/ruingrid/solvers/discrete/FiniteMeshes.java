package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Richardson;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.RoughWalk;

/** The meshes for finite horizons. One backward pass on each serves all horizons. */
final class FiniteMeshes extends WalkMeshes {
  private static final int MOST_CELLS = 1 << 20;
  private static final int FIRST_CELLS = 4096;
  private static final int MOST_FIRST_NODES = 1 << 14;

  /** The most steps times transform size that one mesh may cost: some ten seconds. */
  private static final double MOST_WORK = 5e9;

  private enum Method {
    EXACT_LATTICE,
    NODES,
    CELLS
  }

  /**
   * The capitals that a mesh covers. If the surplus may climb past them, the pass must measure what
   * that costs.
   */
  private record Window(double length, boolean isOutOfReach) {}

  private final Method method;
  private final double finestExactStep;
  private final double firstStep;
  private int level;
  private double widening = 1;
  private double stepsTaken;

  FiniteMeshes(Walk walk, Demand demand) {
    super(walk);
    stepsTaken = demand.longestHorizon();
    double span = window(demand, walk.naturalStep()).length() + walk.depth();
    double exactCells =
        Elementary.clamp(MOST_WORK / (8 * stepsTaken), 4 * FIRST_CELLS, 2.0 * mostCells());
    finestExactStep = span / exactCells;
    OptionalDouble exact = walk.exactStep(span, exactCells);
    double income =
        walk.lastPeriod() == 0
                && walk.lasting() instanceof SingleLoss single
                && single.roughness() == 0
            ? single.fixedIncome().orElse(0)
            : 0;
    double nodeStep = income / Math.max(2, Math.ceil(income / (2 * walk.naturalStep())));
    method =
        exact.isPresent()
            ? Method.EXACT_LATTICE
            : income > 0 && span / nodeStep <= MOST_FIRST_NODES ? Method.NODES : Method.CELLS;
    firstStep =
        switch (method) {
          case EXACT_LATTICE -> exact.getAsDouble();
          case NODES -> nodeStep;
          case CELLS -> walk.firstStep(span, FIRST_CELLS);
        };
  }

  @Override
  double finestExactStep() {
    return finestExactStep;
  }

  private int mostCells() {
    return Math.max(16 * FIRST_CELLS, MOST_CELLS / (1 + walk.lastPeriod() / 2));
  }

  @Override
  public int needed() {
    return switch (method) {
      case EXACT_LATTICE -> 1;
      case NODES -> 3;
      case CELLS -> Richardson.MESHES;
    };
  }

  @Override
  public Estimate combine(double[] values, double roughness) {
    return switch (method) {
      case EXACT_LATTICE -> Estimate.exact(values[0]);
      case NODES -> Richardson.finest(values, 16);
      case CELLS -> Richardson.secondOrder(values, roughness);
    };
  }

  @Override
  public Optional<List<MeshCurve>> next(Demand asked) {
    if (method == Method.EXACT_LATTICE && level > 0) {
      return Optional.empty();
    }
    double step =
        method == Method.NODES ? income() / stepsPerPremium() : Math.scalb(firstStep, -level);
    Demand demand = method == Method.EXACT_LATTICE ? asked : extended(asked, step);
    while (true) {
      Window window = window(demand, step);
      double cells = Math.ceil(window.length() / step) + 2 * CellRecursion.MARGIN;
      double span = cells + walk.depth() / step;
      double work = 2 * span * Math.min(stepsTaken, demand.longestHorizon());
      if (level >= needed() && (span > mostCells() || work > MOST_WORK)) {
        return Optional.empty();
      }
      Budget.reserveDoubles(20 * span, "the lattice");
      Recursion recursion =
          method == Method.NODES
              ? new NodeRecursion(walk.rough().claim(), income(), stepsPerPremium(), (int) cells)
              : new CellRecursion(
                  walk,
                  step,
                  method == Method.EXACT_LATTICE,
                  new double[(int) cells],
                  demand.longestHorizon() - 1);
      List<MeshCurve> curves = new ArrayList<>();
      double truncation = pass(recursion, demand, window, step, curves);
      if (truncation <= 4 * demand.slack() || 3 * span > mostCells() || work > MOST_WORK / 4) {
        level++;
        if (method != Method.EXACT_LATTICE) {
          noteStep(step, asked);
        }
        return Optional.of(curves);
      }
      widening *= 1.5;
    }
  }

  private double income() {
    return ((SingleLoss) walk.lasting()).fixedIncome().orElseThrow();
  }

  /** A high order gains enough from steps that shrink by about √2. */
  private int stepsPerPremium() {
    long first = Math.round(income() / firstStep);
    return (int)
        Math.min(1 << 30, (level % 2 == 0 ? first : (3 * first) / 2) << Math.min(30, level / 2));
  }

  /**
   * The window ends where ruin is negligible, or where the surplus cannot get to in time, whichever
   * is nearer.
   */
  private Window window(Demand demand, double step) {
    double horizon = demand.longestHorizon();
    if (horizon == 1) {
      return new Window(demand.reach(), true);
    }
    RoughWalk rough = walk.rough();
    double safe =
        widening * Math.max(demand.reach(), rough.capitalFor(demand.slack(), horizon)) / 0.75;
    if (safe < demand.reach() + rough.drift() * (horizon - 1)) {
      return new Window(safe, false);
    }
    double unreachable = demand.reach() + walk.climb(horizon - 1, demand.slack(), step);
    return new Window(Math.min(safe, unreachable), unreachable <= safe);
  }

  /**
   * Adds a curve for each horizon, and returns the largest error that the end of the window causes.
   */
  private double pass(
      Recursion recursion, Demand demand, Window window, double step, List<MeshCurve> curves) {
    int varying = walk.lastPeriod();
    double drift = walk.lasting().rough().drift();
    double timeInWindow =
        drift > 0 ? 2 * (window.length() + walk.depth()) / drift + 2 : POSITIVE_INFINITY;
    double[] before = new double[recursion.values().length];
    double remainder = POSITIVE_INFINITY;
    double worst = 0;
    long done = 0;
    for (double horizon : demand.horizons()) {
      while (done < horizon - varying && remainder == POSITIVE_INFINITY) {
        boolean isChecked = ++done % 8 == 0;
        if (isChecked) {
          System.arraycopy(recursion.values(), 0, before, 0, before.length);
        }
        recursion.advance(varying);
        if (isChecked) {
          Budget.checkpoint();
          // The largest rise never grows from one step to the next, so it bounds all that is still
          // to come.
          double rise = largestRise(before, recursion.values());
          double toCome = rise * Math.min(demand.longestHorizon() - done, timeInWindow);
          if (toCome <= demand.slack() || rise < 1e-15) {
            remainder = toCome;
          }
        }
      }
      Recursion whole = recursion.precededBy((int) Math.min(horizon, varying));
      // What is lost past the window is at most ψ there; values near its end are too low, so read
      // one further in.
      double truncation =
          window.isOutOfReach()
              ? (horizon > 1 ? demand.slack() : 0)
              : 2 * Math.abs(whole.values()[(int) (0.75 * window.length() / step)]);
      worst = Math.max(worst, truncation);
      curves.add(
          whole.curve(demand.reach(), truncation + (done < horizon - varying ? remainder : 0)));
    }
    stepsTaken = done + varying;
    return worst;
  }

  private static double largestRise(double[] before, double[] after) {
    double largest = 0;
    for (int i = 0; i < before.length; i++) {
      double rise = Math.abs(after[i] - before[i]);
      if (rise > largest) {
        largest = rise;
      }
    }
    return largest;
  }
}
