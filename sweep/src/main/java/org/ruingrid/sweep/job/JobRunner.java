package org.ruingrid.sweep.job;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.tree.BadInputException;

/** Solves one job. This is the one place where a solver's exception becomes a cell's status. */
public final class JobRunner {
  private static final String UNANSWERED = "the solver gave no answer";

  /** A cell in which this job has no share: the other jobs of its slice answer it. */
  private static final Outcome PASSED = Outcome.of(Status.OK, "");

  private final Plan plan;
  private final Model model;
  private final Watch watch;
  private final Chunk chunk;

  /** Which of the jobs of its slice this is. */
  private final int share;

  private final int groupSize;

  private JobRunner(Plan plan, int job, Watch watch) {
    this.plan = plan;
    this.watch = watch;
    Layout layout = plan.layout();
    model = plan.sweep().model();
    chunk = new Chunk(layout.outputs().size(), layout.sizeOf(job / layout.parts()), UNANSWERED);
    share = job % layout.parts();
    groupSize = (int) Math.min(layout.members(), chunk.size());
  }

  /**
   * Returns a result for every cell of the job; throws only {@link CancellationException}, if the
   * job is cancelled.
   */
  public static Chunk run(Plan plan, int job, Watch watch) {
    Layout layout = plan.layout();
    JobRunner runner = new JobRunner(plan, job, watch);
    Inputs inputs = plan.borrowInputs();
    GroupReader reader = new GroupReader(plan, inputs, runner.groupSize);
    for (int start = 0; start < runner.chunk.size(); start += runner.groupSize) {
      runner.solveGroup(reader, layout.start(job / layout.parts()) + start, start);
    }
    plan.giveBack(inputs);
    Chunk chunk = layout.parts() == 1 ? new PartSum(runner.chunk).finish() : runner.chunk;
    if (!plan.sweep().version().equals(Version.CURRENT)) {
      chunk.remark(
          "solved by ruingrid " + Version.CURRENT + " in a sweep of " + plan.sweep().version());
    }
    return chunk;
  }

  private void solveGroup(GroupReader reader, long position, int start) {
    GroupReader.Reading reading;
    try {
      reading = reader.read(position);
    } catch (RuntimeException e) {
      Outcome failure = failure(e);
      for (int member = 0; member < groupSize; member++) {
        chunk.clear(start + member, failure);
      }
      return;
    }
    reading
        .refusals()
        .forEach(
            (member, reason) -> chunk.clear(start + member, Outcome.of(Status.FAILED, reason)));
    if (reading.accepted().length > 0) {
      solveParts(reading, start);
    }
  }

  /**
   * Where a group has more parts than its slice has jobs, the first job takes the surplus. So the
   * parts are merged in one order, and give the same bits, in every layout.
   */
  private void solveParts(GroupReader.Reading reading, int start) {
    int parts = reading.solver().parts(plan.layout().parts());
    int surplus = Math.max(0, parts - plan.layout().parts());
    int first = share == 0 ? 0 : share + surplus;
    Supplier<Set<String>> wanted = new Lazy<>(() -> model.columns(reading.values()));
    GroupCells.Group group =
        new GroupCells.Group(plan, reading.numbers(), parts, name -> wanted.get().contains(name));
    GroupCells cells = new GroupCells(group, first, chunk, start, reading.accepted());
    if (first >= parts) {
      cells.clear(PASSED);
      return;
    }
    solve(reading.solver(), cells);
    for (int part = first + 1; part <= share + surplus; part++) {
      Chunk more = new Chunk(plan.outputs().length, groupSize, UNANSWERED);
      solve(reading.solver(), new GroupCells(group, part, more, 0, reading.accepted()));
      PartSum sum = new PartSum(chunk);
      for (int member : reading.accepted()) {
        sum.add(more, member, start + member);
      }
    }
  }

  /**
   * If a solution breaks, its cells are tried again in smaller sets, so that one cell's trouble
   * costs no other.
   */
  private void solve(Solver solver, GroupCells cells) {
    try {
      if (!watch.run(() -> solver.solve(cells)) && !splitByCost(solver, cells)) {
        cells.clear(Outcome.shortage(Shortage.ofTime(watch.limit())));
      }
    } catch (CancellationException e) {
      throw e;
    } catch (NoAnswerException e) {
      cells.clear(Outcome.of(Status.UNDEFINED, String.valueOf(e.getMessage())));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      cells.clear(failure(e));
      if (cells.size() > 1 && !splitByCost(solver, cells)) {
        solve(solver, cells.where(cell -> cell < cells.size() / 2));
        solve(solver, cells.where(cell -> cell >= cells.size() / 2));
      }
    }
  }

  /** Solves the cheaper cells apart from the dearer. Returns false if all cost the same. */
  private boolean splitByCost(Solver solver, GroupCells cells) {
    for (Field field : model.shared()) {
      double[] costs = field.is(Field.Trait.COSTLY) ? cells.numbers(field) : new double[0];
      double[] distinct = Arrays.stream(costs).distinct().sorted().toArray();
      if (distinct.length > 1) {
        double boundary = distinct[distinct.length / 2];
        solve(solver, cells.where(cell -> costs[cell] < boundary));
        solve(solver, cells.where(cell -> costs[cell] >= boundary));
        return true;
      }
    }
    return false;
  }

  private static Outcome failure(Throwable problem) {
    if (problem instanceof OutOfMemoryError) {
      return Outcome.shortage(Shortage.ofMemory("the solver"));
    }
    if (problem instanceof SolverLimitException limit && limit.isOfMemory()) {
      return Outcome.shortage(String.valueOf(problem.getMessage()));
    }
    boolean isExpected =
        problem instanceof SolverLimitException
            || problem instanceof BadInputException
            || problem instanceof IllegalArgumentException;
    return Outcome.of(
        Status.FAILED,
        isExpected ? String.valueOf(problem.getMessage()) : "the solver threw " + problem);
  }
}
