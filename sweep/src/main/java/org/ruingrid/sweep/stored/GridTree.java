package org.ruingrid.sweep.stored;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ruingrid.sweep.grid.Axes;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;
import org.ruingrid.sweep.tree.Tree;

/** A grid as a tree, in which form it is stored. */
final class GridTree {
  private GridTree() {}

  static Tree of(Grid grid) {
    return Tree.empty()
        .with("parameters", grid.parameters())
        .withItems("dimensions", grid.dimensions().stream().map(each -> of(each).node()).toList());
  }

  private static Tree of(Dimension dimension) {
    Tree tree = Tree.empty().withTexts("keys", dimension.keys());
    if (dimension instanceof Dimension.Scenarios scenarios) {
      return tree.withItems("scenarios", scenarios.levels());
    }
    if (dimension instanceof Dimension.Listed listed) {
      return tree.withItems("levels", listed.levels());
    }
    Dimension.Spaced spaced = (Dimension.Spaced) dimension;
    return spaced.values() instanceof Axes.Range range
        ? tree.with("range", range.written())
        : tree.withItems(
            "levels",
            IntStream.range(0, spaced.size())
                .mapToObj(
                    i -> new Node.Numeral(spaced.values().applyAsDouble(i), spaced.location()))
                .toList());
  }

  static Grid read(Tree tree) {
    Node.Mapping parameters = tree.tree("parameters").node();
    return new Grid(
        parameters,
        tree.items("dimensions").stream().map(each -> read(Tree.of(each), parameters)).toList());
  }

  private static Dimension read(Tree tree, Node.Mapping parameters) {
    List<String> keys = tree.texts("keys");
    if (tree.has("scenarios")) {
      return new Dimension.Scenarios(
          keys,
          tree.items("scenarios").stream().map(Node.Mapping.class::cast).toList(),
          parameters);
    }
    return tree.has("range")
        ? Axes.spaced(keys.get(0), tree.tree("range").node())
        : new Dimension.Listed(keys.get(0), tree.items("levels"));
  }

  /** Keeps just what a table prints of each level, so that no later version can relabel it. */
  static Grid labelsOf(Grid grid) {
    Node.Mapping none = Node.Mapping.empty(Location.NOWHERE);
    List<Dimension> dimensions = new ArrayList<>();
    for (Dimension dimension : grid.dimensions()) {
      if (dimension instanceof Dimension.Listed listed) {
        dimensions.add(
            new Dimension.Listed(
                listed.key(), listed.levels().stream().map(GridTree::printed).toList()));
      } else if (dimension instanceof Dimension.Scenarios) {
        dimensions.add(
            new Dimension.Scenarios(
                dimension.keys(),
                IntStream.range(0, dimension.size())
                    .mapToObj(level -> printed(dimension, level))
                    .toList(),
                none));
      } else {
        dimensions.add(dimension);
      }
    }
    return new Grid(none, dimensions);
  }

  private static Node.Mapping printed(Dimension scenarios, int level) {
    Map<String, Node> entries = new LinkedHashMap<>();
    for (String key : scenarios.keys()) {
      Node shown = scenarios.shown(level, key);
      if (shown != null) {
        entries.put(key, printed(shown));
      }
    }
    return new Node.Mapping(entries, Location.NOWHERE);
  }

  private static Node printed(Node level) {
    return level instanceof Node.Numeral numeral
        ? new Node.Numeral(numeral.value(), Location.NOWHERE)
        : new Node.Text(NodeText.label(level), Location.NOWHERE);
  }
}
