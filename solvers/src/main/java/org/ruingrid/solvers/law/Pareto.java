package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * P(Y > y) = (1 + (y - start) / theta)^-shape above {@code start}, which covers both Pareto laws.
 */
record Pareto(double shape, double theta, double start) implements ContinuousLaw {
  /** Each term of {@link #averages} is at most an eighth of the one before. */
  private static final int MOST_TERMS = 20;

  @Override
  public double survival(double y) {
    return y <= start ? 1 : Math.pow(1 + (y - start) / theta, -shape);
  }

  @Override
  public double logSurvival(double y) {
    return y <= start ? 0 : -shape * Math.log1p((y - start) / theta);
  }

  @Override
  public double stopLoss(double y) {
    if (shape <= 1) {
      return POSITIVE_INFINITY;
    }
    if (y == POSITIVE_INFINITY) {
      return 0;
    }
    return Math.max(start - y, 0) + (theta + Math.max(y - start, 0)) * survival(y) / (shape - 1);
  }

  @Override
  public double layer(double from, double to) {
    if (to == POSITIVE_INFINITY) {
      return stopLoss(from);
    }
    if (to <= start) {
      return to - from;
    }
    double low = Math.max(from, start);
    double base = theta + low - start;
    double logWidth = Math.log1p((to - low) / base);
    return low
        - from
        + base * survival(low) * logWidth * Elementary.expRatio((1 - shape) * logWidth);
  }

  /**
   * Whether {@link #averages} applies: the cells lie above the start, and the tail falls little
   * within one.
   */
  boolean fallsSlowly(double from, double step) {
    return from >= start && Math.max(1, shape) * step <= (theta + from - start) / 8;
  }

  /**
   * The averages of the tail over cells, by the binomial series. That costs a fraction of a power
   * for each, and nothing cancels.
   */
  double[] averages(double from, double step, int count) {
    double[] series = new double[MOST_TERMS];
    double base = theta + (from - start);
    int terms = 0;
    for (double binomial = 1, power = 1; Math.abs(binomial) * power > 0x1p-55; terms++) {
      series[terms] = binomial / (terms + 1);
      binomial *= -(shape + terms) / (terms + 1);
      power *= step / base;
    }
    double[] averages = new double[count];
    double tail = 0;
    for (int k = 0; k < count; k++) {
      // A fresh power now and then keeps the rounding of the products from growing.
      if (k % 32 == 0) {
        tail = survival(from + k * step);
      }
      double width = step / (base + k * step);
      double share = 0;
      for (int n = terms - 1; n >= 0; n--) {
        share = share * width + series[n];
      }
      averages[k] = tail * share;
      tail *= (1 + (1 - shape) * width * share) / (1 + width);
    }
    return averages;
  }

  @Override
  public double secondMoment() {
    return shape <= 2
        ? POSITIVE_INFINITY
        : start * start + 2 * theta / (shape - 1) * (start + theta / (shape - 2));
  }

  @Override
  public double tailRate() {
    return 0;
  }

  @Override
  public double scale() {
    return theta / Math.max(1, shape);
  }

  @Override
  public DoubleStream densityJumps() {
    return start > 0 ? DoubleStream.of(start) : DoubleStream.empty();
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    var exponential = ZigguratSampler.Exponential.of(random);
    return () -> start + theta * (Math.exp(exponential.sample() / shape) - 1);
  }

  @Override
  public Law times(double factor) {
    return new Pareto(shape, factor * theta, factor * start);
  }
}
