package org.ruingrid.sweep.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;

/** The names of the columns that stand between a table's keys and its status. */
public final class Columns {
  public static final String METHOD = "method";
  public static final String ERROR = "error";

  private Columns() {}

  /**
   * Each output with its error, then the count of a summary, the method and the main error.
   *
   * @param figures how many of the first columns are outputs, or statistics of them
   */
  public static List<String> explained(List<String> columns, int figures) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      names.add(columns.get(i));
      if (i < figures) {
        names.add(columns.get(i) + "_" + ERROR);
      }
    }
    names.addAll(List.of(METHOD, ERROR));
    return names;
  }

  /** Refuses names, such as those of lines, that would give a table a column twice. */
  public static void check(
      List<String> outputs, Reduction reduction, boolean isExplained, Location location) {
    List<String> reduced = reduction.columns(outputs);
    int figures = reduced.size() - (reduction.summary().isPresent() ? 1 : 0);
    Set<String> seen = new HashSet<>();
    for (String name : isExplained ? explained(reduced, figures) : reduced) {
      if (!seen.add(name)) {
        throw new BadInputException(
            location,
            "the table would have the column "
                + BadInputException.quote(name)
                + " twice; rename what it is named after");
      }
    }
  }
}
