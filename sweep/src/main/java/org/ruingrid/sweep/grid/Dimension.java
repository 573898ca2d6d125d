package org.ruingrid.sweep.grid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;

/** One way in which the cells of a sweep differ: an axis, or the list of scenarios. */
public sealed interface Dimension {
  /** The dotted keys that it sets, which are its columns in the table. */
  List<String> keys();

  int size();

  /** The keys and values of one level. */
  Node.Mapping level(int index);

  /** What the table shows for a key at a level; null if that is nothing. */
  default @Nullable Node shown(int index, String key) {
    return level(index).get(key);
  }

  /** The levels that validation must see. */
  default IntStream telling() {
    return IntStream.range(0, size());
  }

  default String label(int index, String key) {
    Node node = shown(index, key);
    return node == null ? "" : NodeText.label(node);
  }

  /** Values that move together. One that leaves a key out shows what the parameters give it. */
  record Scenarios(List<String> keys, List<Node.Mapping> levels, Node.Mapping parameters)
      implements Dimension {
    @Override
    public int size() {
      return levels.size();
    }

    @Override
    public Node.Mapping level(int index) {
      return levels.get(index);
    }

    @Override
    public @Nullable Node shown(int index, String key) {
      Node own = level(index).get(key);
      if (own != null) {
        return own;
      }
      // In a stored outline an object is its label, which no key can reach into.
      Map<String, Node> related = new LinkedHashMap<>();
      for (Map.Entry<String, Node> entry : level(index).entries().entrySet()) {
        boolean isAround = key.startsWith(entry.getKey() + ".");
        if (isAround && !(entry.getValue() instanceof Node.Mapping)) {
          return null;
        }
        if (isAround || entry.getKey().startsWith(key + ".")) {
          related.put(entry.getKey(), entry.getValue());
        }
      }
      return parameters.overlaidBy(new Node.Mapping(related, parameters.location())).find(key);
    }
  }

  /** An axis whose levels are listed. */
  record Listed(String key, List<Node> levels) implements Dimension {
    @Override
    public List<String> keys() {
      return List.of(key);
    }

    @Override
    public int size() {
      return levels.size();
    }

    @Override
    public Node.Mapping level(int index) {
      return new Node.Mapping(Map.of(key, levels.get(index)), levels.get(index).location());
    }
  }

  /** An axis of numbers that are computed when asked for, so that its length costs nothing. */
  record Spaced(String key, int size, IntToDoubleFunction values, Location location)
      implements Dimension {
    @Override
    public List<String> keys() {
      return List.of(key);
    }

    @Override
    public Node.Mapping level(int index) {
      return new Node.Mapping(
          Map.of(key, new Node.Numeral(values.applyAsDouble(index), location)), location);
    }

    /** The ends settle a range, and the next few levels whether all are whole numbers. */
    @Override
    public IntStream telling() {
      return IntStream.concat(IntStream.range(0, Math.min(size - 1, 16)), IntStream.of(size - 1));
    }
  }
}
