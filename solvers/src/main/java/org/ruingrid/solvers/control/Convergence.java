package org.ruingrid.solvers.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.numerics.Richardson;

/**
 * The solution on the finest mesh that was needed, and the extrapolated value at each point that
 * was asked for.
 */
public record Convergence<S extends Convergence.Solution>(S finest, List<Estimate> values) {
  /** A solution on one mesh. */
  public interface Solution {
    /** The value at the point with this index. */
    double value(int point);

    /** A bound on the errors there that comparing meshes cannot show. */
    double residual(int point);

    /** Whether the mesh is fine enough to read the optimal action from. */
    default boolean resolvesActions() {
      return true;
    }
  }

  /**
   * Halves the steps until every value meets the tolerance, or until {@code solver} declines a
   * level, which it may from the fifth on.
   *
   * @param roughness see {@link Richardson#secondOrder}
   */
  public static <S extends Solution> Convergence<S> refine(
      int points, Tolerance tolerance, double roughness, IntFunction<Optional<S>> solver) {
    List<S> newest = new ArrayList<>();
    List<double[]> history = new ArrayList<>();
    List<Estimate> values =
        Richardson.limits(
            level ->
                solver
                    .apply(level)
                    .map(
                        solution -> {
                          newest.clear();
                          newest.add(solution);
                          history.add(
                              IntStream.range(0, points).mapToDouble(solution::value).toArray());
                          return IntStream.range(0, points)
                              .mapToObj(
                                  i ->
                                      new Estimate(
                                          solution.value(i),
                                          2 * solution.residual(i) + turn(history, i)))
                              .toList();
                        }),
            roughness,
            (limits, unused) ->
                newest.get(0).resolvesActions()
                    && limits.stream().allMatch(tolerance::isSettledBy));
    return new Convergence<>(newest.get(0), values);
  }

  /**
   * Half the change before the last, if the extrapolations have turned since. A graded mesh may
   * then have begun to resolve a part of the range whose error had stood still.
   */
  private static double turn(List<double[]> history, int point) {
    int last = history.size() - 1;
    if (last + 1 < Richardson.MESHES) {
      return 0;
    }
    double[] values = history.stream().mapToDouble(each -> each[point]).toArray();
    double middle = Richardson.extrapolate(values, last - 1);
    double before = middle - Richardson.extrapolate(values, last - 2);
    double change = Richardson.extrapolate(values, last) - middle;
    return change * before < 0 && Math.abs(before) < 20 * Math.abs(change)
        ? Math.abs(before) / 2
        : 0;
  }
}
