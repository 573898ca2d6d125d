package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;

/** What another amount leaves above a deductible. */
record Excess(Law whole, double deductible) implements Derived {
  @Override
  public double survival(double y) {
    return whole.survival(y == 0 ? deductible : Decimals.sum(y, deductible));
  }

  @Override
  public double stopLoss(double y) {
    return whole.stopLoss(y + deductible);
  }

  @Override
  public double layer(double from, double to) {
    return whole.layer(from + deductible, to + deductible);
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    return whole.tiltedLayer(s, power, from + deductible, to + deductible);
  }

  @Override
  public double tailRate() {
    return whole.tailRate();
  }

  @Override
  public double maximum() {
    return Decimals.sum(whole.maximum(), -deductible);
  }

  @Override
  public double scale() {
    return Math.min(whole.scale(), maximum());
  }

  @Override
  public Atoms atoms() {
    return whole
        .atoms()
        .within(deductible, POSITIVE_INFINITY)
        .map(y -> Decimals.sum(y, -deductible), 1)
        .plus(Atoms.single(0, 1 - survival(0)));
  }

  @Override
  public DoubleStream densityJumps() {
    return whole.densityJumps().map(y -> Decimals.sum(y, -deductible)).filter(y -> y > 0);
  }

  @Override
  public Optional<PhaseType> phaseType() {
    return whole.phaseType().map(chain -> chain.after(deductible));
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    DoubleSupplier draw = whole.sampler(random);
    return () -> Math.max(Decimals.sum(draw.getAsDouble(), -deductible), 0);
  }
}
