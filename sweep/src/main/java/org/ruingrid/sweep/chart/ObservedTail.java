package org.ruingrid.sweep.chart;

import java.util.stream.IntStream;
import org.ruingrid.solvers.fit.Observations;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * The chance of exceeding each observed amount, by Kaplan and Meier, so that censored claims count
 * for as far as they are known.
 *
 * @param amounts the distinct amounts that were seen in full, ascending
 * @param after the chance of exceeding each
 * @param end the largest amount, seen in full or not
 */
record ObservedTail(double[] amounts, double[] after, double end) {
  private static final int MOST_POINTS = 150;

  static ObservedTail of(Observations data) {
    Atoms all = data.sorted();
    double[] weights = data.weights().clone();
    data.censored().stream().forEach(i -> weights[i] = 0);
    Atoms full = Atoms.of(data.amounts(), weights);
    double[] amounts = new double[full.size()];
    double[] after = new double[full.size()];
    for (int i = 0; i < amounts.length; i++) {
      amounts[i] = full.position(i);
      after[i] =
          (i == 0 ? 1 : after[i - 1])
              * Math.max(0, 1 - full.mass(i) / all.massFrom(all.countAtMost(amounts[i]) - 1));
    }
    return new ObservedTail(amounts, after, all.position(all.size() - 1));
  }

  double above(double amount) {
    int passed = Elementary.countAtMost(amounts, amount);
    return passed == 0 ? 1 : after[passed - 1];
  }

  /** The middle of the step at an amount, where it is plotted. */
  double at(int index) {
    return (after[index] + (index == 0 ? 1 : after[index - 1])) / 2;
  }

  /** Some indices: every one at both ends, and fewer in between. */
  IntStream thinned() {
    int size = amounts.length;
    return IntStream.rangeClosed(0, MOST_POINTS)
        .flatMap(
            k -> {
              int rank = (int) Math.round(Math.pow(size, (double) k / MOST_POINTS));
              return k % 3 == 0 ? IntStream.of(size - rank, rank - 1) : IntStream.of(size - rank);
            })
        .distinct()
        .sorted();
  }

  /** The mean excess over each amount, up to the end. */
  double[] meanExcesses() {
    double[] excesses = new double[amounts.length];
    double area = 0;
    for (int i = amounts.length - 1; i >= 0; i--) {
      area += after[i] * ((i + 1 < amounts.length ? amounts[i + 1] : end) - amounts[i]);
      excesses[i] = area / after[i];
    }
    return excesses;
  }
}
