package org.ruingrid.sweep.chart;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.table.Pivot;
import org.ruingrid.sweep.table.Table;
import org.ruingrid.sweep.tree.BadInputException;

/**
 * How to draw a pivot.
 *
 * @param hasLogAxis whether a line chart's horizontal axis is logarithmic
 * @param width in pixels
 */
public record Chart(Kind kind, boolean hasLogAxis, boolean hasLogValues, int width) {
  public static final int USUAL_WIDTH = 860;

  public enum Kind {
    /** Lines if they are few enough to tell apart, and else a heat map. */
    AUTO,
    LINE,
    HEAT,
    /** The {@link FitCharts}, which need the data and not a pivot. */
    FIT
  }

  /**
   * The pivot that a sweep asks for, or else one with its longest dimension along the bottom and a
   * line for each of the other cells.
   */
  public static Pivot pivotOf(Table whole) {
    Table table = whole.marked();
    Grid grid = table.grid();
    if (table.sweep().shape().isPivot() || grid.dimensions().isEmpty()) {
      return Pivot.of(table);
    }
    Dimension longest =
        Collections.max(grid.dimensions(), Comparator.comparingInt(Dimension::size));
    List<String> others =
        grid.keys().stream()
            .filter(
                key ->
                    !longest.keys().contains(key)
                        && grid.dimensions().get(grid.dimensionOf(key)).size() > 1)
            .toList();
    return new Pivot(
        table, longest.keys(), others, table.shownColumn(), new int[grid.dimensions().size()]);
  }

  /** Whether this chart of a sweep is of its fits. */
  public boolean showsFits(Sweep sweep) {
    return showsFits(sweep.shown());
  }

  public boolean showsFits(ShownSweep sweep) {
    if (kind == Kind.FIT && !FitCharts.suit(sweep)) {
      throw new BadInputException("only the model fit has a chart of the kind fit");
    }
    return kind == Kind.FIT || (kind == Kind.AUTO && FitCharts.suit(sweep));
  }

  public String svg(Pivot pivot) {
    boolean isHeat =
        kind == Kind.HEAT || (kind == Kind.AUTO && pivot.top().count() > LineChart.MOST_LINES);
    return isHeat ? HeatMap.draw(pivot, this) : new LineChart(pivot, this).draw();
  }
}
