package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The law of a non-negative amount Y, with survival function S. Laws are immutable; {@link Laws}
 * makes them.
 */
public interface Law {
  /** Returns S(y) = P(Y > y), for y >= 0. */
  double survival(double y);

  /** Returns E max(Y - y, 0), for y >= 0; infinite if the mean is. */
  double stopLoss(double y);

  /** Returns the integral of S between two points: the expected loss to that layer. */
  default double layer(double from, double to) {
    return stopLoss(from) - stopLoss(to);
  }

  /**
   * Returns the integral of (y - from)^power e^(s (y - from)) S(y) between two points, for a power
   * of 0 or 1. Every moment and transform derives from it. It is infinite where the law says so.
   */
  double tiltedLayer(double s, int power, double from, double to);

  /** Returns the supremum of the s for which E e^(sY) is finite: 0 for a heavy tail. */
  double tailRate();

  /** Returns the least upper bound of Y. */
  default double maximum() {
    return POSITIVE_INFINITY;
  }

  /** Returns a distance over which S changes markedly. Meshes start from it. */
  double scale();

  /** Returns the values that have a probability of their own. */
  default Atoms atoms() {
    return Atoms.NONE;
  }

  /** Returns the points above 0 at which the density of the continuous part jumps. */
  default DoubleStream densityJumps() {
    return DoubleStream.empty();
  }

  /** Returns the law as the time to absorption of a Markov chain, if it is one. */
  default Optional<PhaseType> phaseType() {
    return Optional.empty();
  }

  /** Returns a source of independent draws. */
  DoubleSupplier sampler(UniformRandomProvider random);

  default double mean() {
    return stopLoss(0);
  }

  /** Returns E Y². */
  default double secondMoment() {
    return 2 * tiltedLayer(0, 1, 0, POSITIVE_INFINITY);
  }

  /** Returns E e^(sY) - 1, without cancellation for small s. */
  default double mgfMinusOne(double s) {
    return s == 0 ? 0 : s * tiltedLayer(s, 0, 0, POSITIVE_INFINITY);
  }

  /** Returns E Y e^(sY). */
  default double mgfSlope(double s) {
    return tiltedLayer(s, 0, 0, POSITIVE_INFINITY) + s * tiltedLayer(s, 1, 0, POSITIVE_INFINITY);
  }

  /** Returns ln E e^(sY), also where a bounded Y makes the expectation overflow. */
  default double logMgf(double s) {
    double plain = Math.log1p(Math.max(-1, mgfMinusOne(s)));
    if (plain < POSITIVE_INFINITY || maximum() == POSITIVE_INFINITY) {
      return plain;
    }
    double from = maximum() - 600 / s;
    return s * from + Math.log(s * tiltedLayer(s, 0, from, POSITIVE_INFINITY));
  }

  /** Returns the law of {@code factor * Y}, for a positive factor. */
  default Law times(double factor) {
    return new Scaled(this, factor);
  }

  /** Returns the law of min(Y, cap). */
  default Law cappedAt(double cap) {
    return cap >= maximum() ? this : cap == 0 ? Laws.ZERO : new Capped(this, cap);
  }

  /** Returns the law of max(Y - deductible, 0). */
  default Law excessOver(double deductible) {
    return survival(deductible) == 0 ? Laws.ZERO : new Excess(this, deductible);
  }

  /** Returns the law of the amount that is Y if Y exceeds the franchise, and else 0. */
  default Law franchisedAt(double franchise) {
    return survival(franchise) == 0 ? Laws.ZERO : new Franchised(this, franchise);
  }
}
