package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruingrid.solvers.numerics.Elementary;

/** Another amount in full if it exceeds a franchise, and else nothing. */
record Franchised(Law whole, double franchise) implements Derived {
  @Override
  public double survival(double y) {
    return whole.survival(Math.max(y, franchise));
  }

  @Override
  public double stopLoss(double y) {
    return whole.stopLoss(Math.max(y, franchise)) + Math.max(franchise - y, 0) * survival(0);
  }

  @Override
  public double layer(double from, double to) {
    double edge = Elementary.clamp(franchise, from, to);
    return (edge > from ? (edge - from) * survival(0) : 0)
        + (edge < to ? whole.layer(edge, to) : 0);
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    if (from >= franchise) {
      return whole.tiltedLayer(s, power, from, to);
    }
    double width = Math.min(franchise, to) - from;
    double flat =
        survival(0)
            * width
            * (power == 0
                ? Elementary.expRatio(s * width)
                : width * Elementary.expRatioSlope(s * width));
    if (to <= franchise) {
      return flat;
    }
    double above = whole.tiltedLayer(s, 0, franchise, to);
    return flat
        + Math.exp(s * width)
            * (power == 0 ? above : width * above + whole.tiltedLayer(s, 1, franchise, to));
  }

  @Override
  public double tailRate() {
    return whole.tailRate();
  }

  @Override
  public double maximum() {
    return whole.maximum();
  }

  @Override
  public double scale() {
    return whole.scale();
  }

  @Override
  public Atoms atoms() {
    return whole
        .atoms()
        .within(franchise, POSITIVE_INFINITY)
        .plus(Atoms.single(0, 1 - survival(0)));
  }

  @Override
  public DoubleStream densityJumps() {
    return DoubleStream.concat(
        DoubleStream.of(franchise), whole.densityJumps().filter(y -> y > franchise));
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    DoubleSupplier draw = whole.sampler(random);
    return () -> {
      double amount = draw.getAsDouble();
      return amount > franchise ? amount : 0;
    };
  }
}
