package org.ruingrid.solvers.law;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Roots;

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

  /** P(Y > y) = (1 + (y / scale)^shape2)^-shape1. With a shape1 of 1 it is the loglogistic law. */
  public static Law burr(double shape1, double shape2, double scale) {
    return new Burr(
        Require.positive("shape1", shape1),
        Require.positive("shape2", shape2),
        Require.positive("scale", scale));
  }

  /** P(Y > y) = (1 + shape (y - min) / scale)^(-1 / shape), for a shape of any sign. */
  public static Law generalizedPareto(double shape, double scale, double min) {
    return new GeneralizedPareto(
        Require.finite("shape", shape),
        Require.positive("scale", scale),
        Require.nonNegative("min", min));
  }

  /** The variance is mean³ / shape. */
  public static Law inverseGaussian(double mean, double shape) {
    return new InverseGaussian(Require.positive("mean", mean), Require.positive("shape", shape));
  }

  public static Law beta(double shape1, double shape2, double min, double max) {
    Require.that(
        Require.nonNegative("min", min) < Require.finite("max", max), "min must be less than max");
    return new Beta(
        Require.positive("shape1", shape1), Require.positive("shape2", shape2), min, max);
  }

  /** The beta law with a given mode, whose shapes add up to 6. */
  public static Law pert(double min, double mode, double max) {
    Require.that(min <= mode && mode <= max && min < max, "mode must lie between min and max");
    double first = 1 + 4 * (mode - min) / (max - min);
    return beta(first, 6 - first, min, max);
  }

  /** The Weibull law with a given mean and coefficient of variation. */
  public static Law weibullWithMoments(double mean, double cv) {
    double wanted = Math.log1p(Math.pow(Require.between("cv", cv, 1e-4, 1e9), 2));
    double inverse =
        cv == 1
            ? 1
            : Roots.between(
                x -> LogGamma.value(1 + 2 * x) - 2 * LogGamma.value(1 + x) - wanted, 1e-5, 50);
    return weibull(1 / inverse, mean / Math.exp(LogGamma.value(1 + inverse)));
  }

  /** Returns P(above < Y ≤ below); a negative {@code above} is no bound. */
  public static double chanceBetween(Law law, double above, double below) {
    return Conditioned.chance(law, above, below);
  }

  /** The law of Y given above < Y ≤ below; a negative {@code above} is no bound. */
  public static Law between(Law law, double above, double below) {
    Require.that(
        chanceBetween(law, above, below) > 0, "the law has no amounts between above and below");
    return Conditioned.of(law, above, below);
  }

  /** Returns ln P(Y > y); for a law with a density, also where the probability underflows. */
  public static double logSurvival(Law law, double y) {
    return law instanceof ContinuousLaw continuous
        ? continuous.logSurvival(y)
        : law instanceof Exponential ? -y / law.mean() : Math.log(law.survival(y));
  }

  /** Returns the least y with P(Y > y) at most a positive chance. */
  public static double exceededWith(Law law, double chance) {
    // Positive doubles are ordered as their bits are, so bisecting those ends on the exact amount.
    long low = -1;
    long high = Double.doubleToLongBits(Math.min(law.maximum(), 1e300));
    while (high - low > 1) {
      long middle = low + (high - low) / 2;
      if (law.survival(Double.longBitsToDouble(middle)) > chance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(high);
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
