package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruingrid.solvers.numerics.Elementary;

/** Every value between the two bounds is equally likely. */
record Uniform(double minimum, double maximum) implements ContinuousLaw {
  @Override
  public double survival(double y) {
    return Elementary.clamp((maximum - y) / (maximum - minimum), 0, 1);
  }

  @Override
  public double stopLoss(double y) {
    return Math.max(minimum - y, 0) + (maximum - minimum) / 2 * survival(y) * survival(y);
  }

  @Override
  public double secondMoment() {
    return (minimum * minimum + minimum * maximum + maximum * maximum) / 3;
  }

  @Override
  public double tailRate() {
    return POSITIVE_INFINITY;
  }

  @Override
  public double scale() {
    return (maximum - minimum) / 2;
  }

  @Override
  public DoubleStream densityJumps() {
    return DoubleStream.of(minimum, maximum).filter(bound -> bound > 0);
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    return () -> minimum + (maximum - minimum) * random.nextDouble();
  }

  @Override
  public Law times(double factor) {
    return new Uniform(Decimals.product(factor, minimum), Decimals.product(factor, maximum));
  }
}
