package org.ruingrid.sweep.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Warnings;

/** What reading one file has to tell its user: the rows that were left out, and the doubts. */
final class Findings {
  private static final int LISTED_ROWS = 5;

  /** Rows that have one thing in common. */
  static final class Rows {
    private final List<Integer> first = new ArrayList<>();
    private int count;

    void add(int row) {
      if (count++ < LISTED_ROWS) {
        first.add(row);
      }
    }

    int count() {
      return count;
    }

    int first() {
      return first.get(0);
    }

    @Override
    public String toString() {
      return (count == 1 ? "row " : "rows ")
          + first.stream().map(String::valueOf).collect(Collectors.joining(", "))
          + (count > LISTED_ROWS ? " and " + (count - LISTED_ROWS) + " more" : "");
    }
  }

  private final String file;
  private final Warnings warnings;
  private final Map<String, Rows> leftOut = new LinkedHashMap<>();
  private final Map<String, Rows> doubts = new LinkedHashMap<>();

  Findings(String file, Warnings warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  void warn(int row, String doubt) {
    warnings.add(new Location(file, row), doubt);
  }

  /** Notes a doubt that many rows may raise. It is told once, after the rows that it concerns. */
  void doubt(int row, String doubt) {
    doubts.computeIfAbsent(doubt, unused -> new Rows()).add(row);
  }

  void leaveOut(int row, String reason) {
    leftOut.computeIfAbsent(reason, unused -> new Rows()).add(row);
  }

  /** Hands on the doubts, and returns a line for each reason to leave rows out. */
  List<String> close() {
    doubts.forEach((doubt, rows) -> warn(rows.first(), rows + ": " + doubt));
    return leftOut.entrySet().stream()
        .map(entry -> "left out, " + entry.getKey() + ": " + entry.getValue())
        .toList();
  }
}
