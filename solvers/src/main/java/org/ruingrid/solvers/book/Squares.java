package org.ruingrid.solvers.book;

import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.simulation.Statistic;

/**
 * The squared distances of some paths from a centre, less a control. They are summed in vectors,
 * since a search over programmes needs them for each.
 *
 * @param bySection their sums
 * @param fourths the sum of their squares
 * @param sixths the sum of their absolute cubes
 */
record Squares(int size, double[] bySection, double fourths, double sixths) {
  static Squares of(Paths paths, double centre, Terms control, int sections) {
    double[] amounts = paths.amounts();
    double[] sums = new double[sections];
    double fourths = 0;
    double sixths = 0;
    // The controlled paths are summed apart, so that their size costs the others no digits.
    double[] saved = new double[control.paths().length];
    for (int i = 0; i < saved.length; i++) {
      int path = control.paths()[i];
      saved[i] = amounts[path];
      amounts[path] = centre;
      double term = (saved[i] - centre) * (saved[i] - centre) - control.values()[i];
      sums[Paths.sectionOf(path, sections, amounts.length)] += term;
      fourths += term * term;
      sixths += term * term * Math.abs(term);
    }
    for (int s = 0; s < sections; s++) {
      double[] powers =
          Matrices.evenPowers(
              amounts,
              Paths.start(s, sections, amounts.length),
              Paths.start(s + 1, sections, amounts.length),
              centre);
      sums[s] += powers[0];
      fourths += powers[1];
      sixths += powers[2];
    }
    for (int i = 0; i < saved.length; i++) {
      amounts[control.paths()[i]] = saved[i];
    }
    return new Squares(amounts.length, sums, fourths, sixths);
  }

  double sum() {
    return Matrices.sum(bySection);
  }

  /** The size of the distances that make up most of the variance. */
  double scale() {
    return sum() > 0 ? Math.sqrt(Math.min(fourths / sum(), Math.sqrt(fourths))) : 0;
  }

  Statistic.Average average(double variance, double unseen) {
    double mean = sum() / size;
    double squares = Math.max(0, fourths - size * mean * mean);
    double cubes =
        Math.min(sixths + size * Math.abs(mean * mean * mean), squares * Math.sqrt(squares));
    return new Statistic.Average(size, mean, Math.max(variance, squares), squares, cubes, unseen);
  }
}
