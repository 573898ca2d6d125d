package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** ln Y is normal. */
record Lognormal(double meanlog, double sdlog) implements ContinuousLaw {
  private static double normalTail(double z) {
    return Erfc.value(z * Math.sqrt(0.5)) / 2;
  }

  private double standardised(double y) {
    return (Math.log(y) - meanlog) / sdlog;
  }

  @Override
  public double survival(double y) {
    return normalTail(standardised(y));
  }

  @Override
  public double logSurvival(double y) {
    double z = standardised(y);
    return z < 35
        ? Math.log(normalTail(z))
        : -z * z / 2 - Math.log(z * Math.sqrt(2 * Math.PI)) - 1 / (z * z);
  }

  @Override
  public double stopLoss(double y) {
    double z = standardised(y);
    return z == POSITIVE_INFINITY
        ? 0
        : Math.max(0, mean() * normalTail(z - sdlog) - y * normalTail(z));
  }

  @Override
  public double layer(double from, double to) {
    // A wide law has its mean far out, and a difference of stop losses would cancel before that.
    return standardised(to) < sdlog
        ? limitedMean(to) - limitedMean(from)
        : stopLoss(from) - stopLoss(to);
  }

  private double limitedMean(double y) {
    return mean() * normalTail(sdlog - standardised(y)) + y * survival(y);
  }

  @Override
  public double mean() {
    return Math.exp(meanlog + sdlog * sdlog / 2);
  }

  @Override
  public double secondMoment() {
    return Math.exp(2 * (meanlog + sdlog * sdlog));
  }

  @Override
  public double tailRate() {
    return 0;
  }

  @Override
  public double scale() {
    return Math.exp(meanlog) * Math.min(sdlog, 1.5);
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    return () -> Math.exp(meanlog + sdlog * normal.sample());
  }

  @Override
  public Law times(double factor) {
    return new Lognormal(meanlog + Math.log(factor), sdlog);
  }
}
