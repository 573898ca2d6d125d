package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;

/** The density is proportional to (y - minimum)^(first - 1) (maximum - y)^(second - 1). */
record Beta(double first, double second, double minimum, double maximum) implements ContinuousLaw {
  private double width() {
    return maximum - minimum;
  }

  /** Works from the nearer end, whose distance keeps its digits. */
  private double tail(double y, double lower, double upper) {
    return y - minimum < maximum - y
        ? RegularizedBeta.complement((y - minimum) / width(), lower, upper)
        : RegularizedBeta.value((maximum - y) / width(), upper, lower);
  }

  @Override
  public double survival(double y) {
    return y <= minimum ? 1 : y >= maximum ? 0 : tail(y, first, second);
  }

  @Override
  public double mean() {
    return minimum + width() * first / (first + second);
  }

  @Override
  public double stopLoss(double y) {
    if (y <= minimum || y >= maximum) {
      return Math.max(0, mean() - y);
    }
    return Math.max(
        0,
        y - minimum < maximum - y
            ? (mean() - minimum) * tail(y, first + 1, second) - (y - minimum) * survival(y)
            : (maximum - y) * survival(y) - (maximum - mean()) * tail(y, first, second + 1));
  }

  private double deviation() {
    return width() * Math.sqrt(first * second / (first + second + 1)) / (first + second);
  }

  @Override
  public double secondMoment() {
    return mean() * mean() + deviation() * deviation();
  }

  @Override
  public double tailRate() {
    return POSITIVE_INFINITY;
  }

  @Override
  public double scale() {
    return deviation();
  }

  @Override
  public DoubleStream densityJumps() {
    return DoubleStream.of(minimum, maximum).filter(bound -> bound > 0);
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    var share = ChengBetaSampler.of(random, first, second);
    return () -> minimum + width() * share.sample();
  }

  @Override
  public Law times(double factor) {
    return new Beta(
        first, second, Decimals.product(factor, minimum), Decimals.product(factor, maximum));
  }
}
