package org.ruingrid.sweep.job;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Node;

/** Solves one job. This is the one place where a solver's exception becomes a cell's status. */
public final class JobRunner {
  private static final String UNANSWERED = "the solver gave no answer";

  private final Plan plan;
  private final Model model;
  private final Inputs inputs;
  private final Watch watch;
  private final CellCursor cursor;

  private JobRunner(Plan plan, Watch watch) {
    this.plan = plan;
    this.watch = watch;
    model = plan.sweep().model();
    inputs = plan.borrowInputs();
    cursor = new CellCursor(plan.sweep().grid(), model);
  }

  /**
   * Returns a result for every cell of the job; throws only {@link CancellationException}, if the
   * job is cancelled.
   */
  public static Chunk run(Plan plan, int job, Watch watch) {
    Layout layout = plan.layout();
    int slice = job / layout.parts();
    Chunk chunk =
        new Chunk(
            layout.outputs().size() + PartRecord.extraColumns(plan),
            layout.sizeOf(slice),
            UNANSWERED);
    JobRunner runner = new JobRunner(plan, watch);
    double[][] numbers = new double[runner.model.shared().size()][chunk.size()];
    int groupSize = (int) Math.min(layout.members(), chunk.size());
    for (int first = 0; first < chunk.size(); first += groupSize) {
      int[] places = new int[groupSize];
      for (int i = 0; i < groupSize; i++) {
        places[i] = first + i;
      }
      runner.solveGroup(
          plan.levelsAt(layout.start(slice) + first),
          new GroupCells(plan, chunk, job % layout.parts(), numbers, places),
          numbers,
          places);
    }
    plan.giveBack(runner.inputs);
    if (!plan.sweep().version().equals(Version.CURRENT)) {
      chunk.remark(
          "solved by ruingrid " + Version.CURRENT + " in a sweep of " + plan.sweep().version());
    }
    return chunk;
  }

  private void solveGroup(int[] levels, GroupCells cells, double[][] numbers, int[] places) {
    Solver solver;
    try {
      Values values = cursor.moveTo(levels);
      solver = model.solver(values, inputs);
      for (int f = 0; f < numbers.length; f++) {
        readShared(model.shared().get(f), values, levels.clone(), numbers[f], places);
      }
    } catch (RuntimeException e) {
      cells.clear(Status.FAILED, describe(e));
      return;
    }
    if (cells.part() > 0 && solver.paths() == 0) {
      // The first part answers the cells that need no simulation.
      IntStream.range(0, cells.size()).forEach(cells::pass);
      return;
    }
    solve(solver, cells);
  }

  /**
   * Reads a shared parameter straight from its dimension: building a tree for each of millions of
   * cells would cost more than solving them.
   */
  private void readShared(Field field, Values first, int[] levels, double[] numbers, int[] places) {
    Grid grid = plan.sweep().grid();
    int index = grid.dimensionOf(field.name());
    if (!plan.layout().shared().contains(index)) {
      Arrays.fill(
          numbers, places[0], places[0] + places.length, first.numberOr(field, fallback(field)));
      return;
    }
    Dimension dimension = grid.dimensions().get(index);
    for (int place : places) {
      numbers[place] =
          dimension instanceof Dimension.Spaced spaced
              ? spaced.values().applyAsDouble(levels[index])
              : dimension.shown(levels[index], field.name()) instanceof Node.Numeral numeral
                  ? numeral.value()
                  : fallback(field);
      plan.nextMember(levels);
    }
  }

  private static double fallback(Field field) {
    return field.fallback() instanceof Node.Numeral numeral ? numeral.value() : NaN;
  }

  /**
   * If a solution breaks, its cells are tried again in smaller sets, so that one cell's trouble
   * costs no other.
   */
  private void solve(Solver solver, GroupCells cells) {
    try {
      if (!watch.run(() -> solver.solve(cells)) && !splitByHorizon(solver, cells)) {
        cells.clear(Status.FAILED, Shortage.ofTime(watch.limit()));
      }
    } catch (CancellationException e) {
      throw e;
    } catch (NoAnswerException e) {
      cells.clear(Status.UNDEFINED, String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      cells.clear(Status.FAILED, describe(e));
      if (cells.size() > 1 && !splitByHorizon(solver, cells)) {
        solve(solver, cells.where(cell -> cell < cells.size() / 2));
        solve(solver, cells.where(cell -> cell >= cells.size() / 2));
      }
    }
  }

  /**
   * Of the shared parameters, only the horizon changes the time that a solution takes. Returns
   * false if the cells have just one.
   */
  private boolean splitByHorizon(Solver solver, GroupCells cells) {
    Optional<Field> horizon =
        model.shared().stream().filter(field -> field.name().equals("horizon")).findFirst();
    double[] horizons = horizon.map(cells::numbers).orElse(new double[0]);
    double[] distinct = Arrays.stream(horizons).distinct().sorted().toArray();
    if (distinct.length < 2) {
      return false;
    }
    double boundary = distinct[distinct.length / 2];
    solve(solver, cells.where(cell -> horizons[cell] < boundary));
    solve(solver, cells.where(cell -> horizons[cell] >= boundary));
    return true;
  }

  private static String describe(Throwable problem) {
    if (problem instanceof OutOfMemoryError) {
      return Shortage.ofMemory("the solver");
    }
    boolean isExpected =
        problem instanceof SolverLimitException
            || problem instanceof BadInputException
            || problem instanceof IllegalArgumentException;
    return isExpected ? String.valueOf(problem.getMessage()) : "the solver threw " + problem;
  }
}
