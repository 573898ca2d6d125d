package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.ruingrid.solvers.numerics.Elementary;

/** A law that consists of atoms: a table of values, or a sample. */
final class Discrete implements Law {
  /** So many terms of the exponential series are exact to the last digit up to this argument. */
  private static final int MOMENTS = 24;

  private static final double MOMENT_REACH = 2;

  private final Atoms atoms;

  /** E (Y / maximum)^k from k = 1 on, once they have been asked for. */
  private volatile double[] moments = new double[0];

  /** The stop loss at each atom. */
  private final double[] stopLosses;

  Discrete(Atoms atoms) {
    this.atoms = atoms;
    stopLosses = new double[atoms.size()];
    for (int i = atoms.size() - 2; i >= 0; i--) {
      stopLosses[i] =
          stopLosses[i + 1] + (atoms.position(i + 1) - atoms.position(i)) * atoms.massFrom(i + 1);
    }
  }

  @Override
  public double survival(double y) {
    return Math.min(1, atoms.massAbove(y));
  }

  @Override
  public double stopLoss(double y) {
    int next = atoms.countAtMost(y);
    return next == atoms.size()
        ? 0
        : stopLosses[next] + (atoms.position(next) - y) * atoms.massFrom(next);
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    double sum = 0;
    for (int i = atoms.countAtMost(from); i < atoms.size(); i++) {
      double width = Math.min(atoms.position(i), to) - from;
      sum +=
          atoms.mass(i)
              * width
              * (power == 0
                  ? Elementary.expRatio(s * width)
                  : width * Elementary.expRatioSlope(s * width));
    }
    return sum;
  }

  /** The root of Lundberg's equation asks for this a dozen times, nearly always at a small s. */
  @Override
  public double mgfMinusOne(double s) {
    double reach = s * maximum();
    if (Math.abs(reach) > MOMENT_REACH || atoms.size() < 4 * MOMENTS) {
      return Law.super.mgfMinusOne(s);
    }
    double[] known = moments;
    if (known.length == 0) {
      known = scaledMoments();
      moments = known;
    }
    double sum = 0;
    for (int k = MOMENTS; k > 0; k--) {
      sum = (sum + known[k - 1]) * reach / k;
    }
    return sum;
  }

  private double[] scaledMoments() {
    double[] sums = new double[MOMENTS];
    for (int i = 0; i < atoms.size(); i++) {
      double share = atoms.position(i) / maximum();
      double term = atoms.mass(i);
      // Most claims are far below the largest, and their higher powers vanish.
      for (int k = 0; k < MOMENTS && term > 1e-19 * atoms.mass(i); k++) {
        term *= share;
        sums[k] += term;
      }
    }
    return sums;
  }

  @Override
  public double tailRate() {
    return POSITIVE_INFINITY;
  }

  @Override
  public double maximum() {
    return atoms.position(atoms.size() - 1);
  }

  @Override
  public double scale() {
    return maximum() == 0 ? 0 : mean() / survival(0);
  }

  @Override
  public Atoms atoms() {
    return atoms;
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    var index = GuideTableDiscreteSampler.of(random, atoms.masses());
    return () -> atoms.position(index.sample());
  }

  @Override
  public Law times(double factor) {
    return map(y -> Decimals.product(factor, y));
  }

  @Override
  public Law cappedAt(double cap) {
    return cap >= maximum() ? this : map(y -> Math.min(y, cap));
  }

  @Override
  public Law excessOver(double deductible) {
    return map(y -> Math.max(Decimals.sum(y, -deductible), 0));
  }

  @Override
  public Law franchisedAt(double franchise) {
    return map(y -> y > franchise ? y : 0);
  }

  private Law map(DoubleUnaryOperator move) {
    return new Discrete(atoms.map(move, 1));
  }
}
