package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Another amount, up to a maximum. */
record Capped(Law whole, double maximum) implements Derived {
  @Override
  public double survival(double y) {
    return y < maximum ? whole.survival(y) : 0;
  }

  @Override
  public double stopLoss(double y) {
    return layer(y, maximum);
  }

  @Override
  public double layer(double from, double to) {
    return from < maximum ? whole.layer(from, Math.min(to, maximum)) : 0;
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    return from < maximum ? whole.tiltedLayer(s, power, from, Math.min(to, maximum)) : 0;
  }

  @Override
  public double tailRate() {
    return POSITIVE_INFINITY;
  }

  @Override
  public double scale() {
    return Math.min(whole.scale(), maximum);
  }

  @Override
  public Atoms atoms() {
    return whole.atoms().within(-1, maximum).plus(Atoms.single(maximum, whole.survival(maximum)));
  }

  @Override
  public DoubleStream densityJumps() {
    return DoubleStream.concat(
        whole.densityJumps().filter(y -> y < maximum), DoubleStream.of(maximum));
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    DoubleSupplier draw = whole.sampler(random);
    return () -> Math.min(draw.getAsDouble(), maximum);
  }
}
