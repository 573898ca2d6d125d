package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.GaussRule;

/** P(Y > y) = (1 + (y / theta)^inner)^-outer. */
record Burr(double outer, double inner, double theta) implements ContinuousLaw {
  @Override
  public double logSurvival(double y) {
    double power = inner * Math.log(y / theta);
    return -outer * (power > 40 ? power : Math.log1p(Math.exp(power)));
  }

  @Override
  public double survival(double y) {
    return Math.exp(logSurvival(y));
  }

  private double moment(int order) {
    return outer * inner <= order
        ? POSITIVE_INFINITY
        : Math.pow(theta, order)
            * outer
            * Math.exp(LogBeta.value(outer - order / inner, 1 + order / inner));
  }

  @Override
  public double mean() {
    return moment(1);
  }

  @Override
  public double secondMoment() {
    return moment(2);
  }

  @Override
  public double stopLoss(double y) {
    double mean = mean();
    if (y == POSITIVE_INFINITY || mean == POSITIVE_INFINITY) {
      return y == POSITIVE_INFINITY ? 0 : mean;
    }
    double power = Math.pow(y / theta, inner);
    if (power < 1e-17 || power > 1e17) {
      return power < 1 ? mean - y : y * survival(y) / (outer * inner - 1);
    }
    return mean
        * (power < 1
            ? RegularizedBeta.complement(power / (1 + power), 1 / inner, outer - 1 / inner)
            : RegularizedBeta.value(1 / (1 + power), outer - 1 / inner, 1 / inner));
  }

  @Override
  public double layer(double from, double to) {
    if (to == POSITIVE_INFINITY || mean() < 100 * theta) {
      return to == POSITIVE_INFINITY ? stopLoss(from) : stopLoss(from) - stopLoss(to);
    }
    // A difference of stop losses would cancel, or not exist.
    double sum = 0;
    for (double low = from; low < to; ) {
      double high = Math.min(to, Math.max(2 * low, scale()));
      sum += GaussRule.adaptive(this::survival, low, high, sum);
      low = high;
    }
    return sum;
  }

  @Override
  public double tailRate() {
    return 0;
  }

  @Override
  public double scale() {
    return theta * Math.pow(Math.max(1, outer), -1 / inner) / Math.max(1, inner / 2);
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    var exponential = ZigguratSampler.Exponential.of(random);
    return () -> theta * Math.pow(Elementary.expm1(exponential.sample() / outer), 1 / inner);
  }

  @Override
  public Law times(double factor) {
    return new Burr(outer, inner, factor * theta);
  }
}
