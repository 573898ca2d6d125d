package org.ruingrid.sweep.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ruingrid.sweep.tree.Node;

/**
 * The cells of a sweep: the parameters, overlaid by one level of each dimension. Scenarios, if any,
 * come first.
 */
public record Grid(Node.Mapping parameters, List<Dimension> dimensions) {
  public long cells() {
    long cells = 1;
    for (Dimension dimension : dimensions) {
      cells *= dimension.size();
    }
    return cells;
  }

  /** The columns that tell cells apart. */
  public List<String> keys() {
    List<String> keys = new ArrayList<>();
    for (Dimension dimension : dimensions) {
      keys.addAll(dimension.keys());
    }
    return keys;
  }

  /** The index of the dimension that sets a key; -1 if none does. */
  public int dimensionOf(String key) {
    for (int d = 0; d < dimensions.size(); d++) {
      if (dimensions.get(d).keys().contains(key)) {
        return d;
      }
    }
    return -1;
  }

  public Node.Mapping parametersAt(int[] levels) {
    Node.Mapping result = parameters;
    Map<String, Node> axes = new LinkedHashMap<>();
    for (int d = 0; d < levels.length; d++) {
      Node.Mapping level = dimensions.get(d).level(levels[d]);
      if (dimensions.get(d) instanceof Dimension.Scenarios) {
        result = result.overlaidBy(level);
      } else {
        axes.putAll(level.entries());
      }
    }
    return result.overlaidBy(new Node.Mapping(axes, parameters.location()));
  }

  /** The radix over all dimensions, which numbers the rows of the table. */
  public Radix radix() {
    return radix(IntStream.range(0, dimensions.size()).toArray());
  }

  /** The radix over some dimensions, the slowest first. */
  public Radix radix(int[] chosen) {
    int[] sizes = new int[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      sizes[i] = dimensions.get(chosen[i]).size();
    }
    return new Radix(chosen, sizes);
  }
}
