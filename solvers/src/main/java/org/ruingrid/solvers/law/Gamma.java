package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** The density is proportional to y^(shape - 1) exp(-y / theta). */
record Gamma(double shape, double theta) implements ContinuousLaw {
  private static final int MOST_PHASES = 20;

  @Override
  public double survival(double y) {
    return upperTail(shape, y / theta);
  }

  private static double upperTail(double shape, double x) {
    return x == POSITIVE_INFINITY ? 0 : RegularizedGamma.Q.value(shape, x);
  }

  @Override
  public double logSurvival(double y) {
    double survival = survival(y);
    if (survival > 1e-290) {
      return Math.log(survival);
    }
    double x = y / theta;
    double series = 1;
    double term = 1;
    for (int k = 1; k < 200 && Math.abs(term) > 1e-16; k++) {
      term *= (shape - k) / x;
      series += term;
    }
    return (shape - 1) * Math.log(x) - x - LogGamma.value(shape) + Math.log(series);
  }

  @Override
  public double stopLoss(double y) {
    double survival = survival(y);
    return survival == 0 ? 0 : Math.max(0, mean() * upperTail(shape + 1, y / theta) - y * survival);
  }

  @Override
  public double mean() {
    return shape * theta;
  }

  @Override
  public double secondMoment() {
    return shape * (shape + 1) * theta * theta;
  }

  @Override
  public double mgfMinusOne(double s) {
    return Math.expm1(logMgf(s));
  }

  @Override
  public double logMgf(double s) {
    return s * theta >= 1 ? POSITIVE_INFINITY : -shape * Math.log1p(-s * theta);
  }

  @Override
  public double mgfSlope(double s) {
    return s * theta >= 1 ? POSITIVE_INFINITY : mean() * Math.pow(1 - s * theta, -shape - 1);
  }

  @Override
  public double tailRate() {
    return 1 / theta;
  }

  @Override
  public double scale() {
    return theta * Math.sqrt(shape);
  }

  @Override
  public Optional<PhaseType> phaseType() {
    return shape == Math.rint(shape) && shape <= MOST_PHASES
        ? Optional.of(PhaseType.erlang((int) shape, theta))
        : Optional.empty();
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, theta)::sample;
  }

  @Override
  public Law times(double factor) {
    return new Gamma(shape, factor * theta);
  }
}
