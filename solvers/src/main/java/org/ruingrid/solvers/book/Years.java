package org.ruingrid.solvers.book;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;

/**
 * The simulated claims of one line in many periods. They do not depend on its treaties, so all
 * programmes see the same.
 *
 * @param gross the sum of each period's claims
 * @param large the claims above {@code threshold}, with their {@code periods}
 */
record Years(double[] gross, double threshold, double[] large, int[] periods) {
  /**
   * All that the claims follow from.
   *
   * @param shock the variance of the common factor on the count; 0 if there is none
   */
  record Key(Law claim, ClaimCount count, double shock, Draws draws, int line) {}

  static Years draw(Key key, double threshold) {
    int size = key.draws().paths();
    Budget.reserveDoubles(
        size
            * (4
                + 3
                    * key.count().mean()
                    * (threshold == Double.POSITIVE_INFINITY
                        ? 0
                        : key.claim().survival(threshold))),
        "the claims that reach the layers");
    IntSupplier counts = counts(key);
    DoubleSupplier claims = key.claim().sampler(key.draws().random(Draws.Use.AMOUNTS, key.line()));
    double[] gross = new double[size];
    DoubleStream.Builder large = DoubleStream.builder();
    IntStream.Builder periods = IntStream.builder();
    for (int period = 0; period < size; period++) {
      Budget.checkpoint();
      double sum = 0;
      for (int left = counts.getAsInt(); left > 0; left--) {
        double claim = claims.getAsDouble();
        sum += claim;
        if (claim > threshold) {
          large.add(claim);
          periods.add(period);
        }
      }
      gross[period] = sum;
    }
    return new Years(gross, threshold, large.build().toArray(), periods.build().toArray());
  }

  private static IntSupplier counts(Key key) {
    UniformRandomProvider random = key.draws().random(Draws.Use.COUNTS, key.line());
    if (key.shock() > 0) {
      var factor =
          AhrensDieterMarsagliaTsangGammaSampler.of(
              key.draws().random(Draws.Use.SHOCK, 0), 1 / key.shock(), key.shock());
      return () -> {
        double mean = key.count().mean() * factor.sample();
        return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
      };
    }
    NavigableMap<Integer, Double> chances = key.count().likelyValues(1e-18);
    var index =
        GuideTableDiscreteSampler.of(
            random, chances.values().stream().mapToDouble(chance -> chance).toArray());
    int first = chances.firstKey();
    return () -> first + index.sample();
  }

  /** The same periods, with only the claims above a higher threshold. */
  Years above(double higher) {
    double[] kept = new double[large.length];
    int[] theirs = new int[large.length];
    int count = 0;
    for (int i = 0; i < large.length; i++) {
      kept[count] = large[i];
      theirs[count] = periods[i];
      count += large[i] > higher ? 1 : 0;
    }
    return new Years(gross, higher, Arrays.copyOf(kept, count), Arrays.copyOf(theirs, count));
  }

  /** The sum of what each period's claims count for, which must be 0 up to the threshold. */
  double[] sums(Bend counted) {
    double[] sums = new double[gross.length];
    for (int i = 0; i < large.length; i++) {
      sums[periods[i]] += counted.at(large[i]);
    }
    return sums;
  }

  /** The memory that it takes, in doubles. */
  long doubles() {
    return gross.length + listed();
  }

  long listed() {
    return 2L * large.length;
  }
}
