package org.ruingrid.solvers.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.ruin.Brackets;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.Refinement;

/**
 * Ruin within a few periods of one loss, with every amount rounded onto a lattice. The losses then
 * lie on nodes, so only whole steps of the surplus count, and the premium needs no rounding.
 */
record RoundedLoss(Loss loss, double premium, boolean isCoarse) implements Brackets.Roundable {
  static final double MOST_CELLS = 1.3e6;
  private static final double COARSE_CELLS = 1 << 15;

  /** Up to this horizon each capital is solved at its own place between two nodes. */
  private static final int SHORT_HORIZON = 2;

  List<Estimate> answer(List<Question> questions, Tolerance tolerance) {
    return Refinement.answer(
        questions, tolerance, loss.rough(premium), demand -> new Brackets(this));
  }

  /**
   * The step of a lattice that holds every loss and some further amounts, if there is one that is
   * no finer than a step.
   */
  static OptionalDouble exactStep(Loss loss, double finest, double... amounts) {
    return loss.sketch().stream().allMatch(claims -> claims.amount().atoms().isComplete())
        ? loss.unitWith(finest, amounts)
        : OptionalDouble.empty();
  }

  private double top(Meshes.Demand demand) {
    double top = demand.reach() + Math.max(0, premium) * demand.longestHorizon();
    return top > 0 ? top : loss.rough(0).claim().scale();
  }

  @Override
  public double finestStep(Meshes.Demand demand) {
    double top = top(demand);
    double step = top / (isCoarse ? COARSE_CELLS : MOST_CELLS);
    double passes = Arrays.stream(demand.horizons()).sum();
    while (step < top / 1024
        && loss.work(step, top) + passes * top / step > Extrapolation.MOST_WORK) {
      step *= 2;
    }
    return step;
  }

  @Override
  public Brackets.Choice choose(double leastStep, boolean towardsRuin) {
    OptionalDouble exact = exactStep(loss, leastStep);
    double step = exact.orElseGet(() -> Extrapolation.stepNear(loss, 2 * leastStep, leastStep));
    // A bend may part the sums from the lattice, so even an exact step is solved from both sides.
    return new Brackets.Choice(
        step, exact.isPresent() ? Double.MIN_NORMAL : step * (1 + loss.rough(0).claimRate()));
  }

  @Override
  public double usefulShift() {
    return 0.1 * Math.sqrt(loss.rough(0).variance());
  }

  @Override
  public List<MeshCurve> solve(Brackets.Choice lattice, boolean towardsRuin, Meshes.Demand demand) {
    double step = lattice.step();
    Mesh mesh =
        Mesh.covering(top(demand), step, towardsRuin ? Mesh.Rounding.UP : Mesh.Rounding.DOWN);
    Mesh.Masses masses = loss.masses(mesh);
    List<MeshCurve> curves = new ArrayList<>();
    for (double horizon : demand.horizons()) {
      Map<List<Long>, double[]> known = new HashMap<>();
      boolean keepsPlace = horizon <= SHORT_HORIZON || lattice.shift() < step;
      DoubleUnaryOperator ruin =
          capital -> {
            double place = capital / step;
            place = keepsPlace ? place : towardsRuin ? Math.floor(place) : Math.ceil(place);
            long node = (long) place;
            return known
                .computeIfAbsent(
                    incomes(place, step, (int) horizon), each -> ruin(mesh, masses, each))[
                (int) node];
          };
      curves.add(new MeshCurve(ruin, x -> horizon * (masses.error() + 1e-15), 0));
    }
    return curves;
  }

  /** The whole steps that each period adds to a surplus that starts at a place. */
  private List<Long> incomes(double place, double step, int horizon) {
    List<Long> incomes = new ArrayList<>();
    long before = (long) place;
    for (int period = 1; period <= horizon; period++) {
      double earned = period * premium / step;
      // A surplus that misses a node by rounding alone reaches it.
      long reached = (long) Math.floor(place + earned + 1e-13 * (place + Math.abs(earned)));
      incomes.add(reached - before);
      before = reached;
    }
    return incomes;
  }

  /** The chance of ruin from each node, by the backward recursion. */
  private static double[] ruin(Mesh mesh, Mesh.Masses masses, List<Long> incomes) {
    double[] tail = masses.tail();
    double[] ruin = new double[mesh.cells()];
    for (int period = incomes.size() - 1; period >= 0; period--) {
      Budget.checkpoint();
      double[] later = period == incomes.size() - 1 ? ruin : mesh.convolve(masses.values(), ruin);
      ruin = new double[mesh.cells()];
      for (int k = 0; k < ruin.length; k++) {
        long node = k + incomes.get(period);
        // Beyond the mesh, ruin counts as certain; no capital that is asked for gets there.
        ruin[k] = node < 0 || node >= tail.length ? 1 : tail[(int) node] + later[(int) node];
      }
    }
    return ruin;
  }
}
