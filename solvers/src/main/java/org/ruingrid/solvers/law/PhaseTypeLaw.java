package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.MatrixExponential;

/** The time until a Markov chain leaves its phases. */
final class PhaseTypeLaw implements ContinuousLaw {
  private final PhaseType chain;
  private final double[] ones;
  private final MatrixExponential survival;
  private final MatrixExponential stopLoss;
  private final double tailRate;

  PhaseTypeLaw(PhaseType chain) {
    this.chain = chain;
    ones = Matrices.filled(chain.phases(), 1);
    survival = chain.curve(ones);
    stopLoss = chain.curve(Matrices.times(chain.resolvent(0).orElseThrow(), ones));
    tailRate = slowestRate(chain);
  }

  /**
   * Bisects for the point at which the resolvent ceases to exist, which repeated eigenvalues do not
   * blur.
   */
  private static double slowestRate(PhaseType chain) {
    double low = 0;
    double high = -chain.rate(0, 0);
    while (high - low > 1e-15 * high) {
      double middle = (low + high) / 2;
      if (chain.resolvent(middle).isPresent()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  @Override
  public double survival(double y) {
    return survival.at(y);
  }

  @Override
  public double stopLoss(double y) {
    return stopLoss.at(y);
  }

  @Override
  public double secondMoment() {
    return 2 * tiltedLayer(0, 1, 0, POSITIVE_INFINITY);
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    if (to < POSITIVE_INFINITY) {
      return ContinuousLaw.super.tiltedLayer(s, power, from, to);
    }
    Optional<double[][]> resolvent = chain.resolvent(s);
    if (resolvent.isEmpty()) {
      return POSITIVE_INFINITY;
    }
    double[] column = Matrices.times(resolvent.get(), ones);
    if (power == 1) {
      column = Matrices.times(resolvent.get(), column);
    }
    return from == 0 ? Matrices.dot(chain.initial(), column) : chain.curve(column).at(from);
  }

  @Override
  public double tailRate() {
    return tailRate;
  }

  @Override
  public double scale() {
    return mean() / survival(0) / Math.sqrt(chain.phases());
  }

  @Override
  public Atoms atoms() {
    return survival(0) > 1 - 1e-12 ? Atoms.NONE : Atoms.single(0, 1 - survival(0));
  }

  @Override
  public Optional<PhaseType> phaseType() {
    return Optional.of(chain);
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    int exit = chain.phases();
    double[] initial = Arrays.copyOf(chain.initial(), exit + 1);
    initial[exit] = Math.max(0, 1 - Matrices.sum(initial));
    IntSupplier first = GuideTableDiscreteSampler.of(random, initial)::sample;
    IntSupplier[] moves = new IntSupplier[exit];
    for (int i = 0; i < exit; i++) {
      double[] rates = new double[exit + 1];
      for (int j = 0; j < exit; j++) {
        rates[j] = Math.max(0, chain.rate(i, j));
      }
      rates[exit] = chain.exitRate(i);
      moves[i] = GuideTableDiscreteSampler.of(random, rates)::sample;
    }
    var exponential = ZigguratSampler.Exponential.of(random);
    return () -> {
      double time = 0;
      for (int phase = first.getAsInt(); phase != exit; phase = moves[phase].getAsInt()) {
        time -= exponential.sample() / chain.rate(phase, phase);
      }
      return time;
    };
  }

  @Override
  public Law times(double factor) {
    return new PhaseTypeLaw(chain.times(factor));
  }
}
