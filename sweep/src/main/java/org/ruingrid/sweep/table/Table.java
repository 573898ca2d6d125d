package org.ruingrid.sweep.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.ShownPlan;

/**
 * The results of a sweep: its cells, or what its {@code summary} and {@code best} make of them. One
 * thread uses it.
 */
public final class Table {
  /** The stored result of a job; empty while it is not done. */
  @FunctionalInterface
  public interface Chunks {
    Optional<byte[]> read(int job);
  }

  @FunctionalInterface
  public interface Visitor {
    void visit(Row row) throws IOException;
  }

  private final ShownSweep sweep;
  private final List<String> solvedBy;
  private final Rows cells;
  private final Rows rows;

  /** Whether {@link #scan} leaves out all but the winners. */
  private final boolean isWinners;

  public Table(Plan plan, Chunks chunks) {
    this(plan, chunks, List.of(plan.sweep().version()));
  }

  /** Also takes the versions of ruingrid that have solved cells of it. */
  public Table(Plan plan, Chunks chunks, List<String> solvedBy) {
    this(plan.shown(), chunks, solvedBy);
  }

  /** The table of a sweep that need not be solvable, such as a stored outline. */
  public Table(ShownPlan plan, Chunks chunks, List<String> solvedBy) {
    sweep = plan.sweep();
    this.solvedBy = solvedBy;
    cells = new StoredRows(plan, chunks);
    Rows summarised =
        sweep
            .reduction()
            .summary()
            .<Rows>map(summary -> new SummaryRows(cells, summary))
            .orElse(cells);
    rows =
        sweep
            .reduction()
            .best()
            .<Rows>map(best -> new BestRows(summarised, best, sweep.tolerance().relative()))
            .orElse(summarised);
    isWinners = rows instanceof BestRows;
  }

  private Table(Table other, Rows rows) {
    sweep = other.sweep;
    solvedBy = other.solvedBy;
    cells = other.cells;
    this.rows = rows;
    isWinners = false;
  }

  /**
   * The rows that compete for {@code best}, with the winners marked: what pivots and charts show.
   */
  public Table marked() {
    return isWinners ? new Table(this, rows) : this;
  }

  /**
   * Every cell as it was solved. Winners are marked if they are cells, and not rows of a summary.
   */
  public Table allCells() {
    return new Table(this, sweep.reduction().summary().isPresent() ? cells : rows);
  }

  boolean isWinners() {
    return isWinners;
  }

  boolean isReduced() {
    return isWinners || !rows.valueColumns().equals(cells.valueColumns());
  }

  /** The number of rows once all cells are done. */
  public long size() {
    return isWinners ? sweep.reduction().rows(cells.grid()) : grid().cells();
  }

  public ShownSweep sweep() {
    return sweep;
  }

  public List<String> solvedBy() {
    return solvedBy;
  }

  public Grid grid() {
    return rows.grid();
  }

  /** The outputs and then the error: the columns of {@link Row#value}. */
  public List<String> valueColumns() {
    return rows.valueColumns();
  }

  /** The column that the sweep wants shown, if this table has it; else the main one. */
  public String shownColumn() {
    return valueColumns().contains(sweep.shape().value())
        ? sweep.shape().value()
        : valueColumns().get(0);
  }

  public List<String> columns() {
    return Stream.of(grid().keys(), valueColumns(), List.of("status", "message"))
        .flatMap(List::stream)
        .toList();
  }

  /** Looks up one row, whether or not it wins; empty while it is not done. */
  public Optional<Row> row(int[] levels) {
    return rows(List.of(levels)).get(0);
  }

  /** Looks up many rows, and reads no chunk twice. */
  public List<Optional<Row>> rows(List<int[]> wanted) {
    return rows.rows(wanted);
  }

  /**
   * Visits the finished rows in the order of the table. It reads each chunk once, and its memory
   * does not grow with the sweep.
   */
  public void scan(Visitor visitor) throws IOException {
    if (isWinners) {
      ((BestRows) rows).scanWinners(visitor);
    } else {
      scan(rows.usualOrder(), visitor);
    }
  }

  /** Visits the rows, winners or not, with all dimensions in another order, the slowest first. */
  void scan(int[] order, Visitor visitor) throws IOException {
    rows.scan(order, visitor);
  }
}
