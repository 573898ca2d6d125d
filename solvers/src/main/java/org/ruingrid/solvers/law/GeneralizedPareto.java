package org.ruingrid.solvers.law;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * P(Y > y) = (1 + shape (y - start) / sigma)^(-1 / shape) above {@code start}, for a shape of any
 * sign.
 */
record GeneralizedPareto(double shape, double sigma, double start) implements ContinuousLaw {
  /** Returns ln(1 + shape z) / shape, which is z at a shape of 0. */
  private double hazard(double z) {
    double x = shape * z;
    return shape == 0
        ? z
        : x <= -1
            ? POSITIVE_INFINITY
            : (Math.abs(x) > 0.25 ? Math.log(1 + x) : Math.log1p(x)) / shape;
  }

  @Override
  public double logSurvival(double y) {
    return y <= start ? 0 : y >= maximum() ? NEGATIVE_INFINITY : -hazard((y - start) / sigma);
  }

  @Override
  public double survival(double y) {
    return Math.exp(logSurvival(y));
  }

  @Override
  public double stopLoss(double y) {
    if (y >= maximum()) {
      return 0;
    }
    return shape >= 1
        ? POSITIVE_INFINITY
        : Math.max(start - y, 0)
            + (sigma + shape * Math.max(y - start, 0)) * survival(y) / (1 - shape);
  }

  @Override
  public double layer(double from, double to) {
    if (to >= maximum()) {
      return stopLoss(from);
    }
    if (to <= start) {
      return to - from;
    }
    double low = Math.max(from, start);
    double base = sigma + shape * (low - start);
    double rise = hazard((to - low) / base);
    return rise == POSITIVE_INFINITY
        ? stopLoss(from)
        : low - from + base * survival(low) * rise * Elementary.expRatio((shape - 1) * rise);
  }

  @Override
  public double secondMoment() {
    return shape >= 0.5
        ? POSITIVE_INFINITY
        : start * start + 2 * sigma / (1 - shape) * (start + sigma / (1 - 2 * shape));
  }

  @Override
  public double tailRate() {
    return shape > 0 ? 0 : shape == 0 ? 1 / sigma : POSITIVE_INFINITY;
  }

  @Override
  public double maximum() {
    return shape < 0 ? start - sigma / shape : POSITIVE_INFINITY;
  }

  @Override
  public double scale() {
    return sigma / (shape < 0 ? 1 - shape : Math.max(1, shape));
  }

  @Override
  public DoubleStream densityJumps() {
    return DoubleStream.of(start, maximum()).filter(y -> y > 0 && y < POSITIVE_INFINITY);
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    var exponential = ZigguratSampler.Exponential.of(random);
    return () -> {
      double hazard = exponential.sample();
      return start + sigma * hazard * Elementary.expRatio(shape * hazard);
    };
  }

  @Override
  public Law times(double factor) {
    return new GeneralizedPareto(shape, factor * sigma, factor * start);
  }
}
