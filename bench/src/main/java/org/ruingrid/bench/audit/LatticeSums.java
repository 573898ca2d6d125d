package org.ruingrid.bench.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.jspecify.annotations.Nullable;

/** Exact ruin probabilities for {@link Amounts}, at any capital and premium. */
final class LatticeSums {
  /** The rounding of a transform, in a sum of its values. */
  private static final double NOISE = 2e-13;

  private LatticeSums() {}

  /** The whole units that fit into an amount; one that is short by rounding alone fits. */
  static long units(double amount, double unit) {
    return (long) Math.floor(amount / unit * (1 + 1e-13) + 1e-12);
  }

  /** Probabilities from 0 claims on, as far as they matter. */
  static double[] poisson(double mean) {
    if (mean == 0) {
      return new double[] {1};
    }
    PoissonDistribution law = new PoissonDistribution(null, mean, 1e-12, 1);
    return IntStream.range(0, (int) (mean + 9 * Math.sqrt(mean) + 12))
        .mapToDouble(law::probability)
        .toArray();
  }

  /** The cells that hold a sum of claims of this law, but for a negligible chance. */
  static double span(Count count, double[] masses) {
    double mean = 0;
    double square = 0;
    for (int k = 0; k < masses.length; k++) {
      mean += masses[k] * k;
      square += masses[k] * k * k;
    }
    return 20 * count.deviation(mean, square)
        + 20.0 * masses.length
        + 40 * count.mean() * mean / count.size();
  }

  /** P(S > amount) for one period. An odd amount needs a Poisson count, which it splits. */
  static DoubleFunction<Range> tail(Amounts book, Count count) {
    double[] masses = book.masses();
    int size = Fourier.sizeFor(span(count, masses));
    double[] wrapped = Fourier.compound(masses, count, size);
    double mean =
        count.mean() * IntStream.range(0, masses.length).mapToDouble(k -> k * masses[k]).sum();
    long first = Math.max(0, (long) (mean - 0.4 * size));
    double[] above = new double[size];
    for (int k = size - 2; k >= 0; k--) {
      above[k] = above[k + 1] + wrapped[(int) ((first + k + 1) % size)];
    }
    double[] odd = poisson(count.mean() * book.oddShare());
    return amount -> {
      double sum = 0;
      for (int j = 0; j < odd.length; j++) {
        long cell = units(amount * (1 + 1e-13) - j * book.odd(), book.unit()) - first;
        sum += odd[j] * (cell < 0 ? 1 : cell < size ? above[(int) cell] : 0);
      }
      return Range.around(sum, NOISE * (1 + Math.sqrt(count.mean()) / 30));
    };
  }

  /**
   * Ruin within some periods. The state is the total of the round claims and the number of odd
   * ones.
   *
   * @param count null for one claim a period
   */
  static Range ruin(
      Amounts book, @Nullable Count count, double premium, int horizon, double capital) {
    double highest = capital + Math.max(premium, horizon * premium);
    int cells = (int) Math.max(0, units(highest, book.unit())) + 1;
    int size = Fourier.sizeFor(2.0 * cells);
    double[] masses = book.masses();
    double[] round =
        count == null
            ? masses
            : Fourier.compound(masses, count, Fourier.sizeFor(cells + span(count, masses)));
    double[][] step = Fourier.forward(Arrays.copyOf(round, cells), size);
    double[][] nothing = Fourier.forward(new double[] {1}, size);
    double[] odd =
        count == null ? new double[] {1, book.oddShare()} : poisson(count.mean() * book.oddShare());
    int most =
        count == null ? horizon + 1 : poisson(horizon * count.mean() * book.oddShare()).length;
    List<double[][]> states = List.<double[][]>of(nothing);
    double alive = 0;
    for (int period = 1; period <= horizon; period++) {
      List<double[][]> next = new ArrayList<>();
      alive = 0;
      for (int j = 0; j < Math.min(most, states.size() + odd.length - 1); j++) {
        long allowed =
            units((capital + period * premium) * (1 + 1e-13) - j * book.odd(), book.unit());
        if (allowed < 0 || (j > 0 && book.oddShare() == 0)) {
          break;
        }
        double[][] sum = new double[2][size];
        for (int i = Math.max(0, j - states.size() + 1); i <= j && i < odd.length; i++) {
          Fourier.addProduct(
              sum, odd[i], states.get(j - i), count == null && i == 1 ? nothing : step);
        }
        double[] kept = Arrays.copyOf(Fourier.inverse(sum), (int) Math.min(cells, allowed + 1));
        alive += Arrays.stream(kept).sum();
        next.add(Fourier.forward(kept, size));
      }
      states = next;
    }
    return Range.around(1 - alive, NOISE * horizon);
  }

  /**
   * Ruin in continuous time, for payments that are all multiples of the unit: the claims so far are
   * checked each time the capital and the premium so far pass a multiple.
   */
  static Range classical(
      double[] masses, double unit, double rate, double premium, double horizon, double capital) {
    int cells = (int) units(capital + premium * horizon, unit) + 1;
    int size = Fourier.sizeFor(2.0 * cells);
    double[] alive = {1};
    double time = 0;
    double[][] step = new double[0][];
    double stepLength = -1;
    for (long allowed = units(capital, unit); allowed < cells; allowed++) {
      double until = Math.min(horizon, ((allowed + 1) * unit - capital) / premium);
      if (Math.abs(until - time - stepLength) > 1e-11 * stepLength) {
        stepLength = Math.max(0, until - time);
        Count count = Count.poisson(rate * stepLength);
        double[] law =
            Fourier.compound(masses, count, Fourier.sizeFor(cells + span(count, masses)));
        step = Fourier.forward(Arrays.copyOf(law, cells), size);
      }
      double[][] sum = new double[2][size];
      Fourier.addProduct(sum, 1, Fourier.forward(alive, size), step);
      alive = Arrays.copyOf(Fourier.inverse(sum), (int) allowed + 1);
      time = until;
    }
    return Range.around(1 - Arrays.stream(alive).sum(), 2e-14 * (cells + 100));
  }
}
