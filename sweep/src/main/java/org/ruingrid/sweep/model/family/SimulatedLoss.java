package org.ruingrid.sweep.model.family;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.Book;
import org.ruingrid.solvers.book.Simulator;
import org.ruingrid.solvers.book.View;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.parameters.Books;

/** One job's share of the simulated periods of a book. */
final class SimulatedLoss {
  private final Books books;
  private final Book book;
  private final View view;
  private final Tolerance tolerance;
  private final Supplier<Simulator.Sample> sample;

  SimulatedLoss(Books books, View view, Cells cells) {
    this.books = books;
    this.view = view;
    book = books.plan().get(0);
    tolerance = cells.tolerance();
    sample = new Lazy<>(() -> books.simulator().losses(book, view, books.draws(cells), tolerance));
  }

  double[] losses() {
    return sample.get().total();
  }

  /** An amount that is exceeded by rounding alone is not exceeded. */
  static long countAbove(double[] losses, double amount) {
    double tied = amount + 1e-12 * Math.abs(amount);
    long count = 0;
    for (double loss : losses) {
      count += loss > tied ? 1 : 0;
    }
    return count;
  }

  boolean hasMean() {
    return !Simulator.lacksMoment(book, view, 1);
  }

  /** Computed, unless a stop-loss stands in the way. */
  double mean() {
    return !hasMean()
        ? POSITIVE_INFINITY
        : books
            .prices()
            .expectedLoss(book, view, tolerance)
            .orElseGet(() -> Arrays.stream(losses()).average().orElseThrow());
  }

  /** The mean square about the mean, which is given. */
  double variance(double centre) {
    if (Simulator.lacksMoment(book, view, 2)) {
      return POSITIVE_INFINITY;
    }
    return Matrices.squares(losses(), centre) / losses().length;
  }

  double expectedExcess(double amount) {
    return hasMean()
        ? Arrays.stream(losses()).map(loss -> Math.max(0, loss - amount)).average().orElseThrow()
        : POSITIVE_INFINITY;
  }

  /** Each part's mean over the worst periods, given the quantile of this share of them. */
  double[] allocation(double quantile, double exceedance) {
    double[] losses = losses();
    double tie = 0x1p-35 * quantile;
    long above = Arrays.stream(losses).filter(loss -> loss > quantile + tie).count();
    long tied = Arrays.stream(losses).filter(loss -> Math.abs(loss - quantile) <= tie).count();
    double wanted = exceedance * losses.length;
    double weight = Math.max(0, wanted - above) / Math.max(1, tied);
    int[] worst =
        IntStream.range(0, losses.length).filter(i -> losses[i] >= quantile - tie).toArray();
    return sample.get().parts().stream()
        .mapToDouble(
            part ->
                Arrays.stream(worst)
                        .mapToDouble(i -> part[i] * (losses[i] > quantile + tie ? 1 : weight))
                        .sum()
                    / wanted)
        .toArray();
  }
}
