package org.ruingrid.solvers.law;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A share of another amount. */
record Scaled(Law whole, double factor) implements Derived {
  @Override
  public double survival(double y) {
    return whole.survival(Decimals.tidy(y / factor));
  }

  @Override
  public double stopLoss(double y) {
    return factor * whole.stopLoss(y / factor);
  }

  @Override
  public double layer(double from, double to) {
    return factor * whole.layer(from / factor, to / factor);
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    return (power == 0 ? factor : factor * factor)
        * whole.tiltedLayer(s * factor, power, from / factor, to / factor);
  }

  @Override
  public double tailRate() {
    return whole.tailRate() / factor;
  }

  @Override
  public double maximum() {
    return Decimals.product(factor, whole.maximum());
  }

  @Override
  public double scale() {
    return factor * whole.scale();
  }

  @Override
  public Atoms atoms() {
    return whole.atoms().map(y -> Decimals.product(factor, y), 1);
  }

  @Override
  public DoubleStream densityJumps() {
    return whole.densityJumps().map(y -> Decimals.product(factor, y));
  }

  @Override
  public Optional<PhaseType> phaseType() {
    return whole.phaseType().map(chain -> chain.times(factor));
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    DoubleSupplier draw = whole.sampler(random);
    return () -> Decimals.product(factor, draw.getAsDouble());
  }
}
