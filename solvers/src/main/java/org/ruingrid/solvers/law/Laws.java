package org.ruingrid.solvers.law;

import java.util.List;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * The factories of all laws. Each checks its arguments and throws {@link IllegalArgumentException}.
 */
public final class Laws {
  /** The amount that is always 0. */
  public static final Law ZERO = constant(0);

  private Laws() {}

  public static Law constant(double value) {
    return discrete(new double[] {value}, new double[] {1});
  }

  public static Law exponential(double mean) {
    return new Exponential(Require.positive("mean", mean));
  }

  public static Law gamma(double shape, double scale) {
    Require.positive("scale", scale);
    return Require.positive("shape", shape) == 1 ? exponential(scale) : new Gamma(shape, scale);
  }

  public static Law lognormal(double meanlog, double sdlog) {
    return new Lognormal(
        Require.between("meanlog", meanlog, -200, 200),
        Require.between("sdlog", Require.positive("sdlog", sdlog), 0, 15));
  }

  /** P(Y > y) = exp(-(y / scale)^shape). */
  public static Law weibull(double shape, double scale) {
    Require.positive("scale", scale);
    return Require.between("shape", shape, 0.02, 1e6) == 1
        ? exponential(scale)
        : new Weibull(shape, scale);
  }

  /** P(Y > y) = (1 + y / scale)^-shape. */
  public static Law pareto(double shape, double scale) {
    return new Pareto(Require.positive("shape", shape), Require.positive("scale", scale), 0);
  }

  /** P(Y > y) = (min / y)^shape, for y above min. */
  public static Law singlePareto(double shape, double min) {
    return new Pareto(Require.positive("shape", shape), Require.positive("min", min), min);
  }

  public static Law uniform(double min, double max) {
    Require.that(
        Require.nonNegative("min", min) < Require.finite("max", max), "min must be less than max");
    return new Uniform(min, max);
  }

  /**
   * The time until a Markov chain leaves its phases. What {@code initial} lacks of 1 is an atom at
   * 0.
   */
  public static Law phaseType(double[] initial, double[][] generator) {
    return new PhaseTypeLaw(PhaseType.of(initial, generator));
  }

  public static Law discrete(double[] values, double[] probabilities) {
    Require.that(
        values.length == probabilities.length, "values and probabilities must be equally many");
    for (double value : values) {
      Require.nonNegative("values", value);
    }
    return new Discrete(Atoms.of(values, Require.probabilities("probabilities", probabilities)));
  }

  /** Each observation is equally likely. */
  public static Law empirical(double[] observations) {
    Require.that(observations.length > 0, "an empirical law needs at least one observation");
    return discrete(observations, Matrices.filled(observations.length, 1.0 / observations.length));
  }

  public static Law mixture(List<Law> components, double[] weights) {
    Require.that(
        components.size() == weights.length, "components and weights must be equally many");
    return Mixture.of(components, Require.probabilities("the weights", weights));
  }
}
