package org.ruingrid.sweep.job;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.simulation.Partial;
import org.ruingrid.solvers.simulation.Statistic;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.tree.NumberText;

/** Some cells of one group, as a solver sees them. What it reports goes straight into a chunk. */
final class GroupCells implements Cells {
  private static final String INEXACT = "the solver reached its limits before the tolerance";

  /**
   * What all cells of a group have in common.
   *
   * @param numbers the shared parameters, by field and by member of the group
   * @param isWanted whether the group's parameters call for a column
   */
  record Group(Plan plan, double[][] numbers, int parts, Predicate<String> isWanted) {}

  private final Group group;
  private final int part;
  private final Chunk chunk;

  /** The place in the chunk of the group's first member. */
  private final int start;

  /** Which member of the group each cell is. */
  private final int[] members;

  private final List<Field> fields;
  private final String[] columns;

  // Thousands of cells share one outcome, which is built once.
  private Outcome lastAnswer;
  private Outcome beforeAbsence;
  private String lastReason = "";
  private Outcome afterAbsence;

  GroupCells(Group group, int part, Chunk chunk, int start, int[] members) {
    this.group = group;
    this.part = part;
    this.chunk = chunk;
    this.start = start;
    this.members = members;
    fields = group.plan().sweep().model().shared();
    columns = group.plan().outputs();
    lastAnswer = chunk.outcome(Math.max(0, start - 1));
    beforeAbsence = lastAnswer;
    afterAbsence = lastAnswer;
  }

  /** The cells that pass a test, which is given their index. */
  GroupCells where(IntPredicate test) {
    return new GroupCells(
        group,
        part,
        chunk,
        start,
        IntStream.range(0, size()).filter(test).map(cell -> members[cell]).toArray());
  }

  void clear(Outcome outcome) {
    for (int cell = 0; cell < size(); cell++) {
      chunk.clear(place(cell), outcome);
    }
  }

  private int place(int cell) {
    return start + members[cell];
  }

  @Override
  public int size() {
    return members.length;
  }

  @Override
  public Tolerance tolerance() {
    return group.plan().sweep().tolerance();
  }

  @Override
  public int part() {
    return part;
  }

  @Override
  public int parts() {
    return group.parts();
  }

  @Override
  public double number(Field shared, int cell) {
    int index = 0;
    while (!fields.get(index).name().equals(shared.name())) {
      index++;
    }
    return group.numbers()[index][members[cell]];
  }

  @Override
  public void answer(int cell, Result result) {
    record(place(cell), result, true);
  }

  @Override
  public void answerAsIs(int cell, Result result) {
    record(place(cell), result, false);
  }

  private void record(int place, Result result, boolean isJudged) {
    double value = result.estimate().value();
    if (!chunk.setMain(place, value, result.estimate().error())) {
      return;
    }
    if (result.dissent().isPresent()) {
      String both = result.method().word() + " and " + result.dissent().get().word();
      conclude(
          place,
          Status.INEXACT,
          "two methods disagree, " + both + "; the error spans both",
          result.describe());
    } else if (isJudged && !tolerance().isMetBy(new Estimate(value, chunk.error(0, place)))) {
      conclude(place, Status.INEXACT, INEXACT, result.describe());
    } else {
      conclude(place, Status.OK, "", result.describe());
    }
  }

  private void conclude(int place, Status status, String message, String method) {
    if (lastAnswer.status() != status
        || !lastAnswer.message().equals(message)
        || !lastAnswer.method().equals(method)) {
      lastAnswer = new Outcome(status, message, method, false);
    }
    chunk.outcomes[place] = lastAnswer;
  }

  @Override
  public void answer(int cell, Statistic statistic, Method method) {
    setStatistic(place(cell), 0, statistic);
    conclude(place(cell), Status.OK, "", method.describe());
  }

  @Override
  public void put(int cell, String column, Statistic statistic) {
    int output = outputOf(cell, column, !Statistic.NONE.equals(statistic));
    if (output > 0) {
      setStatistic(place(cell), output, statistic);
    }
  }

  private void setStatistic(int place, int output, Statistic statistic) {
    Partial before = chunk.partials.get(place);
    List<Statistic> statistics =
        new ArrayList<>(
            before == null
                ? Collections.nCopies(columns.length, Statistic.NONE)
                : before.statistics());
    statistics.set(output, statistic);
    chunk.partials.put(place, new Partial(statistics));
  }

  @Override
  public void put(int cell, String column, Estimate estimate) {
    set(cell, column, estimate.value(), estimate.error());
  }

  @Override
  public void put(int cell, String column, double value) {
    set(cell, column, value, NaN);
  }

  private void set(int cell, String column, double value, double error) {
    int output = outputOf(cell, column, !Double.isNaN(value));
    if (output > 0) {
      chunk.set(output, place(cell), value, error);
    }
  }

  /** -1 if the table lacks the column. A cell that loses a figure by that says so. */
  private int outputOf(int cell, String column, boolean hasFigure) {
    int hash = column.hashCode();
    for (int index = 1; index < columns.length; index++) {
      if (columns[index].hashCode() == hash && columns[index].equals(column)) {
        return index;
      }
    }
    if (hasFigure && group.isWanted().test(column)) {
      note(cell, "the table lacks its column " + column + "; solve it in a smaller sweep");
    }
    return -1;
  }

  @Override
  public void put(int cell, String column, Estimate estimate, Tolerance owed, double spared) {
    put(cell, column, estimate);
    Outcome before = chunk.outcome(place(cell));
    if (Double.isFinite(estimate.value())
        && !(estimate.error() <= spared || owed.isMetBy(estimate.widen(-spared)))
        && before.status().hasAnswer()) {
      chunk.outcomes[place(cell)] = before.with(Status.INEXACT, before.message());
      note(
          cell,
          Double.isNaN(estimate.error())
              ? "the error of " + column + " is not known"
              : column
                  + " is good to "
                  + NumberText.of(NumberText.roundUp(estimate.error()))
                  + " only");
    }
  }

  @Override
  public void put(int cell, String column, Figure figure) {
    if (figure instanceof Figure.Known known) {
      put(cell, column, known.value());
      return;
    }
    String reason = ((Figure.Absent) figure).reason();
    Outcome before = chunk.outcome(place(cell));
    if (!(before.equals(beforeAbsence) && reason.equals(lastReason))) {
      beforeAbsence = before;
      lastReason = reason;
      afterAbsence =
          before.message().contains(reason)
              ? before
              : before.remark("no " + column + ": " + reason);
    }
    chunk.outcomes[place(cell)] = afterAbsence;
  }

  @Override
  public void note(int cell, String remark) {
    chunk.outcomes[place(cell)] = chunk.outcome(place(cell)).remark(remark);
  }

  @Override
  public void undefined(int cell, String reason) {
    chunk.clear(place(cell), Outcome.of(Status.UNDEFINED, reason));
  }
}
