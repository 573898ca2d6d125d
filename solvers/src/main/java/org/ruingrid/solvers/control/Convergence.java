package org.ruingrid.solvers.control;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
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
    double[][] history = new double[points][Richardson.MESHES];
    Convergence<S> result = null;
    for (int level = 0; ; level++) {
      Optional<S> solution = solver.apply(level);
      if (solution.isEmpty()) {
        return requireNonNull(result);
      }
      List<Estimate> values = new ArrayList<>();
      boolean isSettled = level + 1 >= Richardson.MESHES && solution.get().resolvesActions();
      for (int point = 0; point < points; point++) {
        System.arraycopy(history[point], 1, history[point], 0, Richardson.MESHES - 1);
        history[point][Richardson.MESHES - 1] = solution.get().value(point);
        values.add(
            Richardson.secondOrder(history[point], roughness)
                .widen(2 * solution.get().residual(point)));
        isSettled &= tolerance.isSettledBy(values.get(point));
      }
      result = new Convergence<>(solution.get(), values);
      if (isSettled) {
        return result;
      }
    }
  }
}
