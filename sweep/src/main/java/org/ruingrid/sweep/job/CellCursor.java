package org.ruingrid.sweep.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.Node;

/**
 * Gives the checked parameters of one cell after another. Neighbours mostly differ in a number or
 * two, so they share the rest of their tree, and a number is checked only when it first appears.
 */
final class CellCursor {
  private final Grid grid;
  private final Model model;

  /** By dimension: whether it is an axis that no other reaches into. */
  private final boolean[] isLeaf;

  /** By dimension: the numbers that have passed since the shape of the tree last changed. */
  private final List<Map<Integer, Node>> passed = new ArrayList<>();

  private int[] levels = {};
  private @Nullable Values current;

  CellCursor(Grid grid, Model model) {
    this.grid = grid;
    this.model = model;
    List<String> keys = grid.keys();
    isLeaf = new boolean[grid.dimensions().size()];
    for (int d = 0; d < isLeaf.length; d++) {
      Dimension dimension = grid.dimensions().get(d);
      isLeaf[d] =
          !(dimension instanceof Dimension.Scenarios)
              && keys.stream().noneMatch(key -> key.startsWith(dimension.keys().get(0) + "."));
      passed.add(new HashMap<>());
    }
  }

  Values moveTo(int[] next) {
    Values before = current;
    current = null;
    Values found = before == null ? null : changeNumbers(before.node(), next);
    if (found == null) {
      passed.forEach(Map::clear);
      found = model.check(grid.parametersAt(next));
    }
    levels = next;
    current = found;
    return found;
  }

  /** Null if more than numbers change. */
  private @Nullable Values changeNumbers(Node.Mapping tree, int[] next) {
    boolean isChecked = true;
    for (int d = 0; d < next.length; d++) {
      if (next[d] == levels[d]) {
        continue;
      }
      if (!isLeaf[d]) {
        return null;
      }
      Dimension axis = grid.dimensions().get(d);
      String key = axis.keys().get(0);
      Node number = passed.get(d).get(next[d]);
      if (number == null) {
        number = axis.shown(next[d], key);
        if (!(number instanceof Node.Numeral)) {
          return null;
        }
        isChecked = false;
        passed.get(d).put(next[d], number);
      }
      tree = tree.with(key, number);
    }
    return isChecked ? new Values(tree, "") : model.check(tree);
  }
}
