package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The first passage time of a Brownian motion with a drift. Its variance is mean³ / shape. */
record InverseGaussian(double mean, double shape) implements ContinuousLaw {
  /** Returns the argument of erfc in Φ(-√(shape / y) (y / mean + sign)). */
  private double argument(double y, int sign) {
    return Math.sqrt(shape / (2 * y)) * (y / mean + sign);
  }

  /** Returns e^(2 shape / mean) times the far normal tail, which overflows if taken apart. */
  private double mirrored(double y) {
    return Math.exp(-argument(y, -1) * argument(y, -1)) * Erfcx.value(argument(y, 1)) / 2;
  }

  @Override
  public double survival(double y) {
    return Math.exp(logSurvival(y));
  }

  @Override
  public double logSurvival(double y) {
    if (y == 0 || y == POSITIVE_INFINITY) {
      return -y;
    }
    double near = argument(y, -1);
    return near < 0
        ? Math.log1p(-Erfc.value(-near) / 2 - mirrored(y))
        : -near * near + Math.log(Math.max(0, Erfcx.value(near) - Erfcx.value(argument(y, 1))) / 2);
  }

  @Override
  public double stopLoss(double y) {
    if (y == 0 || y == POSITIVE_INFINITY) {
      return y == 0 ? mean : 0;
    }
    return Math.max(0, (mean - y) * Erfc.value(argument(y, -1)) / 2 + (mean + y) * mirrored(y));
  }

  @Override
  public double secondMoment() {
    return mean * mean * (1 + mean / shape);
  }

  @Override
  public double mgfMinusOne(double s) {
    return Math.expm1(logMgf(s));
  }

  @Override
  public double logMgf(double s) {
    return s > tailRate() ? POSITIVE_INFINITY : 2 * mean * s / (1 + Math.sqrt(1 - s / tailRate()));
  }

  @Override
  public double mgfSlope(double s) {
    return s >= tailRate()
        ? POSITIVE_INFINITY
        : Math.exp(logMgf(s)) * mean / Math.sqrt(1 - s / tailRate());
  }

  @Override
  public double tailRate() {
    return shape / (2 * mean * mean);
  }

  @Override
  public double scale() {
    return Math.min(shape, mean * Math.sqrt(mean / shape));
  }

  /** By Michael, Schucany and Haas. */
  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    return () -> {
      double z = normal.sample();
      double half = mean * z * z / (2 * shape);
      double ratio = 1 + half + Math.sqrt(half * (2 + half));
      return random.nextDouble() * (1 + ratio) <= ratio ? mean / ratio : mean * ratio;
    };
  }

  @Override
  public Law times(double factor) {
    return new InverseGaussian(factor * mean, factor * shape);
  }
}
