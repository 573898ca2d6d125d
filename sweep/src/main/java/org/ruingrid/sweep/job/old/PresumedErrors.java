package org.ruingrid.sweep.job.old;

import java.util.List;

/** The errors by which {@code best} judges a row that has none stored for a column. */
public final class PresumedErrors {
  private final List<String> columns;
  private final double tolerance;
  private final boolean[] isMain;
  private final boolean[] isEconomic;

  /** Takes the columns of a row, of which the last is the error of the main output. */
  public PresumedErrors(List<String> columns, double tolerance) {
    this.columns = columns;
    this.tolerance = tolerance;
    isMain = new boolean[columns.size()];
    isEconomic = new boolean[columns.size()];
    for (int i = 0; i < isMain.length; i++) {
      String output = columns.get(i).replaceFirst("_q\\d+$", "");
      isMain[i] = output.equals(columns.get(0));
      isEconomic[i] = output.equals("economic_profit");
    }
  }

  /** The row's own for the main output and what follows from it, and else the tolerance. */
  public double of(double[] row, int column) {
    double main = row[row.length - 1];
    if (isMain[column]) {
      return main;
    }
    double owed = Double.isFinite(row[column]) ? tolerance * Math.abs(row[column]) : 0;
    if (!isEconomic[column] || row[0] == 0) {
      return owed;
    }
    return owed
        + main
            * (row[columns.indexOf("expected_profit")] - row[columns.indexOf("economic_profit")])
            / row[0];
  }
}
