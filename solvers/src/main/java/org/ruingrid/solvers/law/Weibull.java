package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** P(Y > y) = exp(-(y / theta)^shape), for a shape other than 1. */
record Weibull(double shape, double theta) implements ContinuousLaw {
  @Override
  public double survival(double y) {
    return Math.exp(logSurvival(y));
  }

  @Override
  public double logSurvival(double y) {
    return -Math.pow(y / theta, shape);
  }

  @Override
  public double stopLoss(double y) {
    double hazard = -logSurvival(y);
    if (hazard < 1e-17) {
      return mean() - y;
    }
    return hazard == POSITIVE_INFINITY ? 0 : mean() * RegularizedGamma.Q.value(1 / shape, hazard);
  }

  @Override
  public double mean() {
    return theta * Math.exp(LogGamma.value(1 + 1 / shape));
  }

  @Override
  public double secondMoment() {
    return theta * theta * Math.exp(LogGamma.value(1 + 2 / shape));
  }

  @Override
  public double tailRate() {
    return shape > 1 ? POSITIVE_INFINITY : 0;
  }

  @Override
  public double scale() {
    return theta / Math.max(1, shape);
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    var exponential = ZigguratSampler.Exponential.of(random);
    return () -> theta * Math.pow(exponential.sample(), 1 / shape);
  }

  @Override
  public Law times(double factor) {
    return new Weibull(shape, factor * theta);
  }
}
