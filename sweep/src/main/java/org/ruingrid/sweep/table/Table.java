package org.ruingrid.sweep.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.grid.Columns;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.ShownPlan;
import org.ruingrid.sweep.tree.Location;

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

  /** Which rows a table has. */
  private enum View {
    REDUCED,
    MARKED,
    ALL_CELLS
  }

  private final ShownPlan plan;
  private final ShownSweep sweep;
  private final Chunks chunks;
  private final List<String> solvedBy;
  private final boolean isExplained;
  private final Rows cells;

  /** The rows after {@code summary}, with the winners of {@code best} marked. */
  private final Rows marked;

  private final View view;
  private final Rows rows;

  public Table(Plan plan, Chunks chunks) {
    this(plan, chunks, List.of(plan.sweep().version()));
  }

  /** Also takes the versions of ruingrid that have solved cells of it. */
  public Table(Plan plan, Chunks chunks, List<String> solvedBy) {
    this(plan.shown(), chunks, solvedBy);
  }

  /** The table of a sweep that need not be solvable, such as a stored outline. */
  public Table(ShownPlan plan, Chunks chunks, List<String> solvedBy) {
    this(plan, chunks, solvedBy, plan.sweep().shape().isExplained());
  }

  private Table(ShownPlan plan, Chunks chunks, List<String> solvedBy, boolean isExplained) {
    this.plan = plan;
    this.chunks = chunks;
    this.solvedBy = solvedBy;
    this.isExplained = isExplained;
    sweep = plan.sweep();
    cells = new StoredRows(plan, chunks, isExplained || sweep.reduction().best().isPresent());
    Rows summarised =
        sweep
            .reduction()
            .summary()
            .<Rows>map(summary -> new SummaryRows(cells, summary))
            .orElse(cells);
    marked =
        sweep
            .reduction()
            .best()
            .<Rows>map(best -> new BestRows(summarised, best, sweep.tolerance().relative()))
            .orElse(summarised);
    view = View.REDUCED;
    rows = marked;
  }

  private Table(Table other, View view) {
    plan = other.plan;
    chunks = other.chunks;
    sweep = other.sweep;
    solvedBy = other.solvedBy;
    isExplained = other.isExplained;
    cells = other.cells;
    marked = other.marked;
    this.view = view;
    rows = view == View.ALL_CELLS && sweep.reduction().summary().isPresent() ? cells : marked;
  }

  /**
   * The same rows with the error of each output, and their method. Refuses a sweep whose names
   * would then give a column twice.
   */
  public Table explained() {
    Columns.check(sweep.outputs(), sweep.reduction(), true, Location.NOWHERE);
    return new Table(new Table(plan, chunks, solvedBy, true), view);
  }

  public boolean isExplained() {
    return isExplained;
  }

  /**
   * The rows that compete for {@code best}, with the winners marked: what pivots and charts show.
   */
  public Table marked() {
    return isWinners() ? new Table(this, View.MARKED) : this;
  }

  /**
   * Every cell as it was solved. Winners are marked if they are cells, and not rows of a summary.
   */
  public Table allCells() {
    return new Table(this, View.ALL_CELLS);
  }

  /** Whether {@link #scan} leaves out all but the winners. */
  boolean isWinners() {
    return view == View.REDUCED && rows instanceof BestRows;
  }

  boolean isReduced() {
    return isWinners() || !rows.valueColumns().equals(cells.valueColumns());
  }

  /** The number of rows once all cells are done. */
  public long size() {
    return isWinners() ? sweep.reduction().rows(cells.grid()) : grid().cells();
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
    return Stream.of(grid().keys(), resultColumns(), List.of("status", "message"))
        .flatMap(List::stream)
        .toList();
  }

  private List<String> resultColumns() {
    List<String> values = valueColumns();
    return isExplained
        ? Columns.explained(values.subList(0, values.size() - 1), rows.figures())
        : values;
  }

  /**
   * The columns that {@link #copyNumbers} fills. In an explained table, the method stands before
   * the last of them.
   */
  List<String> numberColumns() {
    List<String> columns = new ArrayList<>(resultColumns());
    if (isExplained) {
      columns.remove(columns.size() - 2);
    }
    return columns;
  }

  void copyNumbers(Row row, double[] into, int start) {
    int paired = isExplained ? rows.figures() : 0;
    for (int column = 0; column < paired; column++) {
      into[start + 2 * column] = row.values[column];
      into[start + 2 * column + 1] = row.errors[column];
    }
    System.arraycopy(row.values, paired, into, start + 2 * paired, row.values.length - paired);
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
    if (isWinners()) {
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
