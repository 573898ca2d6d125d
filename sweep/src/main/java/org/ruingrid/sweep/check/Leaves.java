package org.ruingrid.sweep.check;

import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.tree.Node;

/** The values that are written anywhere in a grid, each under its full dotted key. */
final class Leaves {
  private Leaves() {}

  /** Visits numbers and texts; of an axis that is a range, its two ends. */
  static void visit(Grid grid, BiConsumer<String, Node> visitor) {
    visit("", grid.parameters(), true, visitor);
    for (Dimension dimension : grid.dimensions()) {
      (dimension instanceof Dimension.Spaced
              ? IntStream.of(0, dimension.size() - 1)
              : dimension.telling())
          .forEach(level -> visit("", dimension.level(level), true, visitor));
    }
  }

  static void visit(String key, Node node, boolean entersLists, BiConsumer<String, Node> visitor) {
    if (node instanceof Node.Mapping mapping) {
      mapping
          .entries()
          .forEach(
              (inner, value) ->
                  visit(key.isEmpty() ? inner : key + "." + inner, value, entersLists, visitor));
    } else if (entersLists && node instanceof Node.Sequence list) {
      list.items().forEach(item -> visit(key, item, true, visitor));
    } else {
      visitor.accept(key, node);
    }
  }
}
