package org.ruingrid.sweep.job;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.numerics.RankWindow;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.Finish;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.tree.NumberText;

/**
 * Some cells of one group, as a solver sees them. What it reports goes straight into the job's
 * chunk.
 */
final class GroupCells implements Cells {
  /** Printing 12 digits moves a value by less than this share of it. */
  private static final double PRINTING_ERROR = 6e-12;

  private static final String INEXACT = "the solver reached its limits before the tolerance";

  private final Plan plan;
  private final Chunk chunk;
  private final int part;
  private final List<Field> fields;
  private final String[] columns;

  /** The shared parameters, by field and by place in the chunk. */
  private final double[][] numbers;

  /** The place in the chunk of each cell. */
  private final int[] places;

  private String lastMessageBefore = "";
  private String lastReason = "";
  private String lastMessage = "";

  GroupCells(Plan plan, Chunk chunk, int part, double[][] numbers, int[] places) {
    this.plan = plan;
    this.chunk = chunk;
    this.part = part;
    this.numbers = numbers;
    this.places = places;
    fields = plan.sweep().model().shared();
    columns = plan.outputs();
  }

  /** The cells that pass a test, which is given their index. */
  GroupCells where(IntPredicate test) {
    return new GroupCells(
        plan,
        chunk,
        part,
        numbers,
        IntStream.range(0, size()).filter(test).map(cell -> places[cell]).toArray());
  }

  void clear(Status status, String message) {
    for (int place : places) {
      chunk.clear(place, status, message);
    }
  }

  @Override
  public int size() {
    return places.length;
  }

  @Override
  public Tolerance tolerance() {
    return plan.sweep().tolerance();
  }

  @Override
  public int part() {
    return part;
  }

  @Override
  public int parts() {
    return plan.layout().parts();
  }

  @Override
  public double number(Field shared, int cell) {
    int index = 0;
    while (!fields.get(index).name().equals(shared.name())) {
      index++;
    }
    return numbers[index][places[cell]];
  }

  @Override
  public void answer(int cell, Estimate estimate) {
    record(cell, estimate, true);
  }

  @Override
  public void answerAsIs(int cell, Estimate estimate) {
    record(cell, estimate, false);
  }

  private void record(int cell, Estimate estimate, boolean isJudged) {
    double value = estimate.value();
    if (!Double.isFinite(value) || Double.isNaN(estimate.error())) {
      chunk.clear(
          places[cell],
          Status.FAILED,
          Double.isInfinite(value)
              ? "the result is too large for a floating-point number"
              : "the solver did not reach a number");
      return;
    }
    double error =
        NumberText.roundUp(estimate.error() + (value == 1 ? 0 : PRINTING_ERROR * Math.abs(value)));
    boolean isOk = !isJudged || tolerance().isMetBy(new Estimate(value, error));
    chunk.setValue(0, places[cell], value);
    chunk.setValue(columns.length, places[cell], error);
    chunk.setOutcome(places[cell], isOk ? Status.OK : Status.INEXACT, isOk ? "" : INEXACT);
  }

  @Override
  public void count(int cell, long hits, long trials) {
    PartRecord.count(chunk, columns.length, places[cell], hits, trials);
  }

  @Override
  public void rank(int cell, RankWindow window, double exceedance, long paths, int parts) {
    PartRecord.rank(chunk, columns.length, places[cell], exceedance, paths, window.encode(parts));
  }

  @Override
  public void pass(int cell) {
    PartRecord.pass(chunk, columns.length, places[cell]);
  }

  @Override
  public void put(int cell, String column, double value, Finish rule) {
    put(cell, column, value);
    int index = plan.layout().outputs().indexOf(column);
    if (index > 0) {
      PartRecord.rule(chunk, columns.length, places[cell], index, rule);
    }
  }

  @Override
  public void factor(int cell, double factor) {
    PartRecord.factor(chunk, columns.length, places[cell], factor);
  }

  @Override
  public void put(int cell, String column, Estimate estimate, Tolerance owed) {
    put(cell, column, estimate.value());
    if (Double.isFinite(estimate.value())
        && !owed.isMetBy(estimate)
        && chunk.status(places[cell]).code() <= Status.INEXACT.code()) {
      chunk.setOutcome(places[cell], Status.INEXACT, chunk.message(places[cell]));
      note(
          cell,
          column + " is good to " + NumberText.of(NumberText.roundUp(estimate.error())) + " only");
    }
  }

  @Override
  public void note(int cell, String remark) {
    String before = chunk.message(places[cell]);
    chunk.setOutcome(
        places[cell],
        chunk.status(places[cell]),
        before.isEmpty() ? remark : before + "; " + remark);
  }

  @Override
  public void undefined(int cell, String reason) {
    chunk.clear(places[cell], Status.UNDEFINED, reason);
  }

  @Override
  public void put(int cell, String column, double value) {
    int hash = column.hashCode();
    for (int index = 1; index < columns.length; index++) {
      if (columns[index].hashCode() == hash && columns[index].equals(column)) {
        chunk.setValue(index, places[cell], value);
      }
    }
  }

  @Override
  public void put(int cell, String column, Figure figure) {
    if (figure instanceof Figure.Known known) {
      put(cell, column, known.value());
      return;
    }
    String reason = ((Figure.Absent) figure).reason();
    String before = chunk.message(places[cell]);
    // Thousands of cells share one message, which is built once.
    if (!(before.equals(lastMessageBefore) && reason.equals(lastReason))) {
      lastMessageBefore = before;
      lastReason = reason;
      lastMessage =
          before.contains(reason)
              ? before
              : (before.isEmpty() ? "" : before + "; ") + "no " + column + ": " + reason;
    }
    chunk.setOutcome(places[cell], chunk.status(places[cell]), lastMessage);
  }
}
