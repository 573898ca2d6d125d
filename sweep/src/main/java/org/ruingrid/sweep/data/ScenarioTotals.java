package org.ruingrid.sweep.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;

/** Watches the scenarios of a file for a row of totals, which a spreadsheet adds with one click. */
final class ScenarioTotals {
  private static final int FEWEST_SUMMANDS = 3;

  private ScenarioTotals() {}

  static void check(List<Node.Mapping> scenarios, FileOptions options, Findings findings) {
    for (int i = 0; i < scenarios.size(); i++) {
      Node.Mapping scenario = scenarios.get(i);
      int row = scenario.location().line();
      boolean isLast = i > 0 && i == scenarios.size() - 1;
      Optional<String> word =
          scenario.entries().values().stream()
              .filter(Node.Text.class::isInstance)
              .map(NodeText::label)
              .filter(Totals::isWord)
              .findFirst();
      boolean isSum = isLast && sumsUp(scenarios);
      if (options.keptRows().contains(row)
          || (word.isEmpty() && !(isSum && i >= FEWEST_SUMMANDS))) {
        continue;
      }
      String doubt =
          "row "
              + row
              + " looks like a total, not a scenario; add 'skip_rows: ["
              + row
              + "]' beside 'file', or 'keep_rows: ["
              + row
              + "]' if it is a scenario";
      // "Average" and "Total war" are fair names of scenarios.
      if (word.isPresent()
          && (isSum || word.get().matches("(?iu)(?!mean|average)(grand |sub-?)?\\p{L}+:?"))) {
        throw options.problem(row, doubt);
      }
      findings.warn(row, doubt);
    }
  }

  /** Whether every number of the last scenario is the sum of those above it. */
  private static boolean sumsUp(List<Node.Mapping> scenarios) {
    List<Node.Mapping> above = scenarios.subList(0, scenarios.size() - 1);
    List<Boolean> columns = new ArrayList<>();
    scenarios
        .get(above.size())
        .entries()
        .forEach(
            (key, last) -> {
              if (last instanceof Node.Numeral total) {
                columns.add(
                    Totals.equalsSum(
                        total.value(),
                        above.stream()
                            .mapToDouble(
                                each ->
                                    each.get(key) instanceof Node.Numeral term ? term.value() : 0)
                            .sum()));
              }
            });
    return above.size() > 1 && !columns.isEmpty() && !columns.contains(false);
  }
}
