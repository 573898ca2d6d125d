package org.ruingrid.solvers.book;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ruingrid.solvers.numerics.Largest;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.simulation.Statistic;

/**
 * A term for each of some paths of a simulation, in their order. The other paths have 0.
 *
 * @param size the number of all paths
 */
record Terms(int size, int[] paths, double[] values) {
  static Terms none(int size) {
    return new Terms(size, new int[0], new double[0]);
  }

  /** A term for each path whose amount exceeds a floor. */
  static Terms of(Largest known, double floor, IntToDoubleFunction term) {
    Terms terms = excess(known, floor, none(known.sample().length));
    Arrays.setAll(terms.values, i -> term.applyAsDouble(terms.paths[i]));
    return terms;
  }

  /** The excess of each path's amount over a floor, less a control. */
  static Terms excess(Largest known, double floor, Terms control) {
    Largest largest = known.downTo(floor);
    double[] amounts = largest.sample();
    int[] places = largest.places();
    int[] paths = new int[places.length + control.paths.length];
    double[] values = new double[paths.length];
    int count = 0;
    int i = 0;
    for (int j = 0; j <= control.paths.length; j++) {
      int next = j < control.paths.length ? control.paths[j] : amounts.length;
      for (; i < places.length && places[i] < next; i++) {
        // Every path is written and only some are counted, which needs no branch.
        paths[count] = places[i];
        values[count] = amounts[places[i]] - floor;
        count += (int) (Double.doubleToRawLongBits(floor - amounts[places[i]]) >>> 63);
      }
      if (j < control.paths.length) {
        i += i < places.length && places[i] == next ? 1 : 0;
        paths[count] = next;
        values[count++] = Math.max(0, amounts[next] - floor) - control.values[j];
      }
    }
    return new Terms(amounts.length, Arrays.copyOf(paths, count), Arrays.copyOf(values, count));
  }

  /** The other may have a path twice. */
  Terms plus(double factor, Terms other) {
    if (other.paths.length == 0) {
      return this;
    }
    int[] all = new int[paths.length + other.paths.length];
    double[] sums = new double[all.length];
    int count = 0;
    for (int i = 0, j = 0; i < paths.length || j < other.paths.length; ) {
      boolean isOwn = j == other.paths.length || (i < paths.length && paths[i] <= other.paths[j]);
      int path = isOwn ? paths[i] : other.paths[j];
      if (count == 0 || all[count - 1] != path) {
        all[count++] = path;
      }
      sums[count - 1] += isOwn ? values[i++] : factor * other.values[j++];
    }
    return new Terms(size, Arrays.copyOf(all, count), Arrays.copyOf(sums, count));
  }

  double sum() {
    return Matrices.sum(values);
  }

  double[] bySection() {
    double[] sums = new double[Paths.SECTIONS];
    for (int i = 0; i < paths.length; i++) {
      sums[Paths.sectionOf(paths[i], Paths.SECTIONS, size)] += values[i];
    }
    return sums;
  }

  /** Their mean. The variance of their sum is at least that of independent paths. */
  Statistic.Average average(double variance, double unseen) {
    double mean = sum() / size;
    double squares = (size - values.length) * mean * mean;
    double cubes = squares * Math.abs(mean);
    for (double value : values) {
      double gap = Math.abs(value - mean);
      squares += gap * gap;
      cubes += gap * gap * gap;
    }
    return new Statistic.Average(size, mean, Math.max(variance, squares), squares, cubes, unseen);
  }
}
