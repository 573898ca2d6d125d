package org.ruingrid.sweep.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ruingrid.sweep.grid.Axes;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.grid.Radix;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Node;

/** Writes out the scenarios that have a {@code grid} of their own. */
final class ScenarioAxes {
  private static final String GRID = "grid";

  /** Scenarios are listed in memory, unlike the cells of a sweep's own grid. */
  private static final int MOST_SCENARIOS = 200_000;

  private ScenarioAxes() {}

  static List<Node.Mapping> expand(List<Node.Mapping> written) {
    List<Node.Mapping> scenarios = new ArrayList<>();
    for (Node.Mapping scenario : written) {
      if (scenario.get(GRID) == null) {
        scenarios.add(scenario);
      } else {
        expand(scenario, scenarios);
      }
    }
    return scenarios;
  }

  private static void expand(Node.Mapping scenario, List<Node.Mapping> scenarios) {
    Map<String, Node> fixed = new LinkedHashMap<>(scenario.entries());
    fixed.remove(GRID);
    List<Dimension> axes = new ArrayList<>();
    Sections.section(scenario, GRID)
        .entries()
        .forEach(
            (key, levels) -> {
              if (fixed.containsKey(key)) {
                throw new BadInputException(
                    levels.location(),
                    "the key "
                        + BadInputException.quote(key)
                        + " is repeated: its scenario sets it too");
              }
              axes.add(Axes.read(key, levels));
            });
    if (scenarios.size() + axes.stream().mapToDouble(Dimension::size).reduce(1, (a, b) -> a * b)
        > MOST_SCENARIOS) {
      throw new BadInputException(
          scenario.location(),
          "the grids of the scenarios make more than "
              + MOST_SCENARIOS
              + " of them; move an axis to the sweep's own grid");
    }
    Radix combinations = new Grid(scenario, axes).radix();
    int[] levels = new int[axes.size()];
    for (long left = combinations.count(); left > 0; left--, combinations.increment(levels)) {
      Map<String, Node> entries = new LinkedHashMap<>(fixed);
      IntStream.range(0, levels.length)
          .forEach(d -> entries.putAll(axes.get(d).level(levels[d]).entries()));
      scenarios.add(new Node.Mapping(entries, scenario.location()));
    }
  }
}
