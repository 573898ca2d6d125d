package org.ruingrid.solvers.control;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * Unequally spaced capitals. Refining cuts each cell into equal parts, so that the error stays a
 * smooth function of the level.
 */
public final class CapitalMesh {
  private static final double GROWTH = 1.25;

  /** The cells at 0 that are equally spaced in √x. */
  private static final int ROOT_CELLS = 4;

  /** The relative width of the cell that holds a jump. */
  private static final double SEAM = 1e-11;

  private final double[] nodes;
  private final boolean startsInRoots;

  private CapitalMesh(double[] nodes, boolean startsInRoots) {
    this.nodes = nodes;
    this.startsInRoots = startsInRoots;
  }

  /**
   * A mesh that starts in √x, has steps of {@code fine} that may grow to {@code core / coreCells}
   * up to {@code core}, and grows geometrically from there to {@code end}.
   */
  public static CapitalMesh graded(double fine, double core, int coreCells, double end) {
    DoubleStream.Builder nodes = DoubleStream.builder();
    double x = 0;
    for (int i = 0; i <= ROOT_CELLS; i++) {
      x = fine * i * i / (2 * ROOT_CELLS);
      nodes.add(x);
    }
    for (double step = fine;
        x < end;
        step =
            x < core
                ? Math.min(GROWTH * step, Math.max(fine, core / coreCells))
                : Math.min(GROWTH * step, x)) {
      x += step;
      nodes.add(x);
    }
    return new CapitalMesh(nodes.build().toArray(), true);
  }

  /**
   * Ends the mesh at a point, with cells that shrink towards it, where a value falls to 0 like a
   * power of the distance.
   */
  CapitalMesh closingIn(double end) {
    DoubleStream.Builder kept = DoubleStream.builder();
    int count = 0;
    while (count + 1 < nodes.length && nodes[count + 1] - nodes[count] < (end - nodes[count]) / 8) {
      kept.add(nodes[count++]);
    }
    for (double gap = end - nodes[count];
        gap > 1e-3 * end;
        gap *= gap > end / 16 ? 7. / 8 : 3. / 4) {
      kept.add(end - gap);
    }
    return new CapitalMesh(kept.add(end).build().toArray(), count >= ROOT_CELLS);
  }

  /** Adds a pair of nodes around each place where the solution's slope jumps. */
  CapitalMesh withSeamsAt(double[] jumps) {
    double[] inside = Arrays.stream(jumps).filter(x -> x < nodes[nodes.length - 1]).toArray();
    boolean keepsRoots = startsInRoots && (inside.length == 0 || inside[0] > nodes[ROOT_CELLS]);
    DoubleStream apart =
        Arrays.stream(nodes)
            .filter(x -> Arrays.stream(inside).allMatch(jump -> Math.abs(x - jump) > 1e-6 * jump));
    return new CapitalMesh(
        DoubleStream.concat(
                apart, Arrays.stream(inside).flatMap(x -> DoubleStream.of(x * (1 - SEAM), x)))
            .sorted()
            .toArray(),
        keepsRoots);
  }

  public int cells() {
    return nodes.length - 1;
  }

  /** Returns the nodes after halving every cell {@code level} times. */
  public double[] nodes(int level) {
    int parts = 1 << level;
    DoubleStream.Builder refined = DoubleStream.builder().add(0);
    for (int cell = 0; cell < cells(); cell++) {
      double from = nodes[cell];
      double to = nodes[cell + 1];
      for (int part = 1; part < parts && to - from > 10 * SEAM * to; part++) {
        double share = (double) part / parts;
        refined.add(
            startsInRoots && cell < ROOT_CELLS
                ? nodes[1] * (cell + share) * (cell + share)
                : from + share * (to - from));
      }
      refined.add(to);
    }
    return refined.build().toArray();
  }

  /** The cell of a list of nodes that holds x; the first or the last one if x lies outside. */
  public static int cellOf(double[] nodes, double x) {
    return Math.max(0, Math.min(nodes.length - 2, Elementary.countAtMost(nodes, x) - 1));
  }

  /** The cubic through the four nodes around x. */
  public static double cubic(double[] nodes, IntToDoubleFunction values, double x) {
    int first = Math.max(0, Math.min(nodes.length - 4, cellOf(nodes, x) - 1));
    double sum = 0;
    for (int j = first; j < first + 4; j++) {
      double weight = 1;
      for (int k = first; k < first + 4; k++) {
        if (k != j) {
          weight *= (x - nodes[k]) / (nodes[j] - nodes[k]);
        }
      }
      sum += weight * values.applyAsDouble(j);
    }
    return sum;
  }

  /**
   * Reads an optimal action: linearly where it moves smoothly; where it jumps, it does so at the
   * share {@code tie} of the cell.
   */
  static double action(double[] nodes, double[] actions, double x, double tie) {
    int cell = cellOf(nodes, x);
    double share = Elementary.clamp((x - nodes[cell]) / (nodes[cell + 1] - nodes[cell]), 0, 1);
    double low = actions[cell];
    double high = actions[cell + 1];
    return Math.abs(high - low) < 0.1 * Math.min(low, high)
        ? low + share * (high - low)
        : share <= tie ? low : high;
  }
}
