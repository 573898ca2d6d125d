package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruingrid.solvers.numerics.Elementary;

/** P(Y > y) = exp(-y / mean). Public, because several problems have a closed form for it. */
public record Exponential(double mean) implements ContinuousLaw {
  @Override
  public double survival(double y) {
    return Math.exp(-y / mean);
  }

  @Override
  public double stopLoss(double y) {
    return mean * survival(y);
  }

  @Override
  public double secondMoment() {
    return 2 * mean * mean;
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    double growth = s - 1 / mean;
    double width = to - from;
    if (width == POSITIVE_INFINITY) {
      return growth >= 0
          ? POSITIVE_INFINITY
          : survival(from) / (power == 0 ? -growth : growth * growth);
    }
    return survival(from)
        * width
        * (power == 0
            ? Elementary.expRatio(growth * width)
            : width * Elementary.expRatioSlope(growth * width));
  }

  @Override
  public double tailRate() {
    return 1 / mean;
  }

  @Override
  public double scale() {
    return mean;
  }

  @Override
  public Optional<PhaseType> phaseType() {
    return Optional.of(PhaseType.erlang(1, mean));
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    return ZigguratSampler.Exponential.of(random, mean)::sample;
  }

  @Override
  public Law times(double factor) {
    return new Exponential(factor * mean);
  }
}
