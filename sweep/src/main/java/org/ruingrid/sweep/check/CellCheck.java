package org.ruingrid.sweep.check;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.grid.Dimension;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Warnings;

/**
 * Validates the cells of a grid before any work, in a time that does not grow with their number.
 *
 * <p>It reads every level of every dimension, and then pairs of levels from two dimensions, since a
 * rule such as min &lt; max spans two keys. Where they are few, it reads all combinations too.
 * Otherwise a fault that needs three axes at once, or that lies deep inside two long ones, makes
 * just those cells fail.
 */
public final class CellCheck {
  private static final int PAIRED_LEVELS = 24;
  private static final int MOST_PAIRS = 4000;
  private static final int MOST_COMBINATIONS = 512;

  private final Grid grid;
  private final Model model;
  private final Inputs inputs;

  /** For each output, the columns that some cell fills. */
  private final List<Set<String>> columns;

  /** The keys that had no effect in any cell so far. */
  private @Nullable Set<Inputs.Remark> idle;

  private final Map<Location, Inputs.Remark> doubts = new LinkedHashMap<>();
  private double paths;
  private double tolerance;

  private CellCheck(Grid grid, Model model, DataFiles data) {
    this.grid = grid;
    this.model = model;
    inputs = new Inputs(data);
    tolerance = model.tolerance();
    columns = model.outputs().stream().<Set<String>>map(output -> new LinkedHashSet<>()).toList();
  }

  public static CellCheck run(Grid grid, Model model, DataFiles data, Warnings warnings) {
    return run(grid, model, data, warnings, true);
  }

  /** Without {@code combines} it stops at pairs, and so accepts what ruingrid 0.1.0 did. */
  public static CellCheck run(
      Grid grid, Model model, DataFiles data, Warnings warnings, boolean combines) {
    CellCheck check = new CellCheck(grid, model, data);
    List<Dimension> dimensions = grid.dimensions();
    check.read(new int[dimensions.size()]);
    for (int d = 0; d < dimensions.size(); d++) {
      int[] levels = new int[dimensions.size()];
      for (int level : dimensions.get(d).telling().skip(1).toArray()) {
        levels[d] = level;
        check.read(levels);
      }
    }
    int pairs = 0;
    for (int d = 0; d < dimensions.size(); d++) {
      for (int e = d + 1; e < dimensions.size() && pairs < MOST_PAIRS; e++) {
        pairs += check.readPairs(d, e);
      }
    }
    if (combines
        && !check.readCombinations(dimension -> dimension.telling().skip(1).toArray(), 2)) {
      check.readCombinations(CellCheck::paired, 3);
    }
    FileUses.visit(grid, check::readFiles);
    Stream.concat(check.doubts.values().stream(), requireNonNull(check.idle).stream())
        .forEach(remark -> warnings.add(remark.location(), remark.text()));
    return check;
  }

  private void readFiles(int[] levels) {
    try {
      model.solver(model.check(grid.parametersAt(levels)), inputs);
    } catch (BadInputException expected) {
      // It takes three axes to come about, so just those cells fail, with this message.
    }
  }

  /**
   * Reads each combination of the first level and some others, in which at least {@code fewest}
   * dimensions have left their first. Returns false if they are too many.
   */
  private boolean readCombinations(Function<Dimension, int[]> others, int fewest) {
    List<int[]> choices = grid.dimensions().stream().map(others).toList();
    double count = choices.stream().mapToDouble(each -> each.length + 1).reduce(1, (a, b) -> a * b);
    for (int number = 0; count <= MOST_COMBINATIONS && number < count; number++) {
      int[] levels = new int[choices.size()];
      int left = number;
      for (int d = levels.length - 1; d >= 0; d--) {
        int choice = left % (choices.get(d).length + 1);
        levels[d] = choice == 0 ? 0 : choices.get(d)[choice - 1];
        left /= choices.get(d).length + 1;
      }
      if (Arrays.stream(levels).filter(level -> level > 0).count() >= fewest) {
        read(levels);
      }
    }
    return count <= MOST_COMBINATIONS;
  }

  private int readPairs(int first, int second) {
    int[] levels = new int[grid.dimensions().size()];
    int[] seconds = paired(grid.dimensions().get(second));
    int[] firsts = paired(grid.dimensions().get(first));
    for (int a : firsts) {
      for (int b : seconds) {
        levels[first] = a;
        levels[second] = b;
        read(levels);
      }
    }
    return firsts.length * seconds.length;
  }

  /** The levels after the first that stand for a dimension: for numbers, the extremes. */
  private static int[] paired(Dimension dimension) {
    if (dimension instanceof Dimension.Spaced) {
      return dimension.size() > 1 ? new int[] {dimension.size() - 1} : new int[0];
    }
    if (dimension instanceof Dimension.Listed listed
        && listed.levels().stream().allMatch(Node.Numeral.class::isInstance)) {
      Comparator<Integer> byValue =
          Comparator.comparingDouble(i -> ((Node.Numeral) listed.levels().get(i)).value());
      List<Integer> all = IntStream.range(0, listed.size()).boxed().toList();
      return IntStream.of(Collections.min(all, byValue), Collections.max(all, byValue))
          .distinct()
          .filter(i -> i > 0)
          .toArray();
    }
    return IntStream.range(1, Math.min(dimension.size(), PAIRED_LEVELS)).toArray();
  }

  private void read(int[] levels) {
    Values values = model.check(grid.parametersAt(levels));
    Inputs.Remarks remarks = inputs.listen();
    Solver solver = model.solver(values, inputs);
    remarks.doubts().forEach(doubt -> doubts.putIfAbsent(doubt.location(), doubt));
    if (idle == null) {
      idle = new LinkedHashSet<>(remarks.idle());
    }
    idle.retainAll(remarks.idle());
    paths = Math.max(paths, solver.paths());
    tolerance = Math.max(tolerance, solver.tolerance());
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).addAll(model.outputs().get(i).names().apply(values));
    }
  }

  /** The output columns that some cell fills. */
  public List<String> outputs() {
    return columns.stream().flatMap(Set::stream).toList();
  }

  public double paths() {
    return paths;
  }

  /** The tolerance of a sweep that gives none. */
  public double defaultTolerance() {
    return tolerance;
  }
}
