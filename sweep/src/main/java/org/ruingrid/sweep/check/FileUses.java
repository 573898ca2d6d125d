package org.ruingrid.sweep.check;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ruingrid.sweep.data.ClaimsOptions;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Node;

/**
 * Finds a cell for every way in which a grid reads a file, even one that takes three axes to come
 * about. Workers get the amounts and not the files, so each way must be read beforehand.
 */
final class FileUses {
  private static final int MOST_WAYS = 100_000;

  private FileUses() {}

  static void visit(Grid grid, Consumer<int[]> visitor) {
    List<int[]> choices = grid.dimensions().stream().map(FileUses::telling).toList();
    if (choices.stream().mapToDouble(levels -> levels.length).reduce(1, (a, b) -> a * b)
        > MOST_WAYS) {
      throw new BadInputException(
          grid.parameters().location(),
          "the axes combine to more than " + MOST_WAYS + " ways of reading files");
    }
    visit(choices, new int[choices.size()], 0, visitor);
  }

  private static void visit(
      List<int[]> choices, int[] levels, int dimension, Consumer<int[]> visitor) {
    if (dimension == levels.length) {
      visitor.accept(levels);
      return;
    }
    for (int level : choices.get(dimension)) {
      levels[dimension] = level;
      visit(choices, levels, dimension + 1, visitor);
    }
  }

  /** One level for each effect that a dimension has on the reading of files. */
  private static int[] telling(Dimension dimension) {
    if (dimension instanceof Dimension.Spaced spaced && !bearsOnReading(spaced.key())) {
      return new int[1];
    }
    Set<String> seen = new HashSet<>();
    return IntStream.range(0, dimension.size())
        .filter(level -> seen.add(effect(dimension.level(level))))
        .toArray();
  }

  private static String effect(Node node) {
    StringBuilder text = new StringBuilder();
    if (node instanceof Node.Sequence list) {
      list.items().forEach(item -> text.append(effect(item)));
    } else if (node instanceof Node.Mapping mapping) {
      mapping
          .entries()
          .forEach(
              (key, value) -> {
                if (bearsOnReading(key)) {
                  text.append(key).append(ClaimsOptions.spelling(value));
                } else if (value instanceof Node.Mapping || value instanceof Node.Sequence) {
                  // An object replaces whatever file the parameters had named under its key.
                  text.append(key).append('{').append(effect(value)).append('}');
                }
              });
    }
    return text.toString();
  }

  private static boolean bearsOnReading(String dottedKey) {
    return Arrays.stream(dottedKey.split("\\.", -1)).anyMatch(ClaimsOptions.READING_KEYS::contains);
  }
}
