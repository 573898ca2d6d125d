package org.ruingrid.solvers.investment;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * A bank account and a stock.
 *
 * @param volatility the stock's; if empty, e^z
 * @param truncation the factor is clipped to within this of 0 inside the volatility
 * @param factor empty for constant coefficients
 * @param correlation of the stock with the factor or, if there is none, with the surplus's own
 *     noise
 */
public record Market(
    Curve drift,
    Curve interest,
    Optional<Curve> volatility,
    double truncation,
    Optional<Factor> factor,
    double correlation) {
  public Market {
    volatility.ifPresent(curve -> Require.positive("volatility", curve.lowest()));
    Require.that(truncation >= 0, "truncation must be at least 0");
    Require.between("correlation", correlation, -1, 1);
    Require.that(
        factor.isPresent()
            || (drift.isFlat()
                && interest.isFlat()
                && volatility.filter(Curve::isFlat).isPresent()),
        "without a factor, the coefficients must be constant");
  }

  public static Market constant(
      double drift, double volatility, double interest, double correlation) {
    return new Market(
        Curve.flat(drift),
        Curve.flat(interest),
        Optional.of(Curve.flat(volatility)),
        POSITIVE_INFINITY,
        Optional.empty(),
        correlation);
  }

  /** Scott's model: the volatility is e^z. */
  public static Market scott(
      double drift, double interest, double truncation, Factor factor, double correlation) {
    return new Market(
        Curve.flat(drift),
        Curve.flat(interest),
        Optional.empty(),
        truncation,
        Optional.of(factor),
        correlation);
  }

  public double volatilityAt(double z) {
    double clipped = Elementary.clamp(z, -truncation, truncation);
    return volatility.isPresent() ? volatility.get().at(clipped) : Math.exp(clipped);
  }

  public double excessReturn(double z) {
    return drift.at(z) - interest.at(z);
  }

  /** s(z). */
  public double sharpe(double z) {
    return excessReturn(z) == 0 ? 0 : excessReturn(z) / volatilityAt(z);
  }

  public boolean hasBoundedVolatility() {
    return volatility.isPresent() || truncation < POSITIVE_INFINITY;
  }

  /** The constant rate of interest, for the models that need one. */
  double flatInterest() {
    Require.that(interest.isFlat(), "this model needs a constant interest");
    return interest.at(0);
  }

  /** Where a coefficient has a kink, in ascending order. */
  double[] corners() {
    DoubleStream clips =
        truncation < POSITIVE_INFINITY
            ? DoubleStream.of(-truncation, truncation)
            : DoubleStream.empty();
    return Stream.of(
            drift.corners(),
            interest.corners(),
            volatility.stream().flatMapToDouble(Curve::corners),
            clips)
        .flatMapToDouble(each -> each)
        .sorted()
        .distinct()
        .toArray();
  }

  /** inf |s|, over all factors. */
  public double leastSharpe() {
    double[] candidates = extremeSharpes();
    boolean changesSign =
        Arrays.stream(candidates).anyMatch(s -> s > 0)
            && Arrays.stream(candidates).anyMatch(s -> s < 0);
    return changesSign || !hasBoundedVolatility()
        ? 0
        : Arrays.stream(candidates).map(Math::abs).min().orElseThrow();
  }

  /** sup |s|, over all factors. */
  public double greatestSharpe() {
    if (!hasBoundedVolatility() && excessReturn(NEGATIVE_INFINITY) != 0) {
      return POSITIVE_INFINITY;
    }
    return Arrays.stream(extremeSharpes()).map(Math::abs).max().orElseThrow();
  }

  /**
   * Between two corners s is monotone, but for a line over an exponential, which turns where the
   * line equals its own slope.
   */
  private double[] extremeSharpes() {
    double[] corners = corners();
    DoubleStream.Builder places = DoubleStream.builder().add(0);
    for (int i = 0; i < corners.length; i++) {
      places.add(corners[i]);
      double slope =
          i == 0
              ? 0
              : (excessReturn(corners[i]) - excessReturn(corners[i - 1]))
                  / (corners[i] - corners[i - 1]);
      if (slope != 0) {
        places.add(
            Elementary.clamp(
                corners[i] + 1 - excessReturn(corners[i]) / slope, corners[i - 1], corners[i]));
      }
    }
    return places.build().map(this::sharpe).toArray();
  }
}
