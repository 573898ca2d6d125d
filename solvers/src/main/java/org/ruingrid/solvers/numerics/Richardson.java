package org.ruingrid.solvers.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;

/** Turns the values from a sequence of ever finer meshes into a limit with an error bound. */
public final class Richardson {
  /** The number of meshes that {@link #secondOrder} wants. */
  public static final int MESHES = 4;

  private Richardson() {}

  /**
   * Extrapolates a second-order scheme whose step halves from one value to the next.
   *
   * <p>The bound comes from the changes between three successive extrapolations, so that one change
   * that vanishes by chance cannot hide an error. It grants a high order only where the changes
   * show one.
   *
   * @param values four or more values, the finest last
   * @param roughness from 0 to 1: how much of the h² term is erratic, because kinks or jumps fall
   *     between nodes
   */
  public static Estimate secondOrder(double[] values, double roughness) {
    int last = values.length - 1;
    double finest = extrapolate(values, last);
    double middle = extrapolate(values, last - 1);
    double change = Math.abs(finest - middle);
    double changeBefore = Math.abs(middle - extrapolate(values, last - 2));
    // Changes that turn, or fall faster than any term of the error does, have met by chance.
    boolean isChance =
        changeBefore > 20 * change
            || (finest - middle) * (middle - extrapolate(values, last - 2)) < 0;
    double regular =
        changeBefore < 6 * change
            ? 2.5 * change
            : isChance
                ? Math.max(change, changeBefore / 8)
                : Math.max(change, changeBefore / 16) / 2;
    if (roughness == 0) {
      return new Estimate(finest + (finest - middle) / 15, regular);
    }
    double rawChange =
        Math.max(
            Math.abs(values[last] - values[last - 1]),
            Math.abs(values[last - 1] - values[last - 2]) / 4);
    double erratic = Math.min(1, 10 * roughness) * Math.max(2.5 * change, changeBefore / 2);
    return new Estimate(finest, Math.max(regular, erratic) + 0.3 * roughness * rawChange);
  }

  /**
   * Bounds the error of the finest of three or more values by their changes, with no extrapolation.
   *
   * @param gain the factor by which the error is expected to fall from one mesh to the next
   */
  public static Estimate finest(double[] values, double gain) {
    int last = values.length - 1;
    double change = Math.abs(values[last] - values[last - 1]);
    double changeBefore = Math.abs(values[last - 1] - values[last - 2]);
    return new Estimate(
        values[last],
        changeBefore >= 3 * change ? Math.max(change, changeBefore / gain) : 2.5 * change);
  }

  /** Removes the h² term from the value at {@code index}, by the value before it. */
  public static double extrapolate(double[] values, int index) {
    return values[index] + (values[index] - values[index - 1]) / 3;
  }

  /**
   * Extrapolates several figures from meshes whose step halves, until they are settled or there is
   * no further mesh.
   *
   * @param mesh gives the figures on a level, each with the error that comparing meshes cannot
   *     show. It may decline any level after the first {@link #MESHES}
   * @param isSettled is given the limits, and the newest figures
   */
  public static List<Estimate> limits(
      IntFunction<Optional<List<Estimate>>> mesh,
      double roughness,
      BiPredicate<List<Estimate>, List<Estimate>> isSettled) {
    List<List<Estimate>> history = new ArrayList<>();
    List<Estimate> limits = List.of();
    for (int level = 0; ; level++) {
      Optional<List<Estimate>> newest = mesh.apply(level);
      if (newest.isEmpty()) {
        return limits;
      }
      history.add(newest.get());
      if (history.size() < MESHES) {
        continue;
      }
      limits =
          IntStream.range(0, newest.get().size())
              .mapToObj(
                  i ->
                      secondOrder(
                              history.stream().mapToDouble(each -> each.get(i).value()).toArray(),
                              roughness)
                          .widen(newest.get().get(i).error()))
              .toList();
      if (isSettled.test(limits, newest.get())) {
        return limits;
      }
      history.remove(0);
    }
  }
}
