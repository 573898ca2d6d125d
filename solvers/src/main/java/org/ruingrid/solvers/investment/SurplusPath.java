package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * One simulated surplus between claims, discounted to time 0.
 *
 * <p>Each step is a normal increment. If both ends are above 0, the path between them is still
 * ruined with the probability that a Brownian bridge touches 0. With constant coefficients and no
 * interest that is exact for any step; otherwise the steps are short wherever ruin is within reach.
 */
final class SurplusPath {
  /** Ruin is within reach inside this many standard deviations of a step. */
  private static final double REACH = 6;

  /** The most that the interest may compound over a step near ruin. */
  private static final double SHORT_GROWTH = 0.002;

  /** About the most that the factor, or the logarithm of the discount, may move in one step. */
  private static final double FACTOR_MOVE = 0.1;

  private final double premium;
  private final Market market;
  private final Strategy strategy;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final UniformRandomProvider random;
  private final @Nullable Factor moving;
  private final double start;
  private final double longestStep;

  /** Whether the coefficients never change, so that one step reaches any time. */
  private final boolean isStill;

  private double time;
  private double surplus;
  private double discount;
  private double z;

  // The drift and the volatility of the discounted surplus, now.
  private double drift;
  private double volatility;

  SurplusPath(
      double premium,
      Market market,
      Strategy strategy,
      double start,
      UniformRandomProvider random) {
    this.premium = premium;
    this.market = market;
    this.strategy = strategy;
    this.start = start;
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    moving = market.factor().filter(factor -> !factor.staysAt(start)).orElse(null);
    isStill = moving == null && market.interest().at(start) == 0 && strategy.growth() == 0;
    // A curve may bend within a much shorter distance than e^z does.
    double[] corners = market.corners();
    double move =
        Math.max(
            FACTOR_MOVE / 8,
            IntStream.range(1, corners.length)
                .mapToDouble(i -> (corners[i] - corners[i - 1]) / 4)
                .reduce(FACTOR_MOVE, Math::min));
    longestStep =
        moving == null
            ? POSITIVE_INFINITY
            : Math.min(Math.pow(move / moving.volatility(), 2), move / 2 / moving.reversion());
  }

  void restart(double capital) {
    time = 0;
    surplus = capital;
    discount = 1;
    z = start;
    updateCoefficients();
  }

  private void updateCoefficients() {
    double amount = strategy.amount().applyAsDouble(time, z);
    drift = discount * (premium + market.excessReturn(z) * amount);
    volatility = discount * market.volatilityAt(z) * amount;
  }

  /** Pays a claim, and returns whether the surplus survives it. */
  boolean pay(double claim) {
    surplus -= discount * claim;
    return surplus >= 0;
  }

  /** Runs on to a time, and returns whether the surplus survives. */
  boolean runTo(double end) {
    if (isStill && time < end) {
      double length = end - time;
      double variance = length * volatility * volatility;
      time = end;
      return move(
          length * drift + (variance == 0 ? 0 : Math.sqrt(variance) * normal.sample()), variance);
    }
    while (time < end) {
      if (!(moving == null ? steadyStep(end) : factorStep(moving, end))) {
        return false;
      }
    }
    return true;
  }

  private boolean isNearRuin(double length) {
    return surplus
            + Math.min(0, drift - discount * premium) * length
            + Math.min(0, discount * premium * length)
        < REACH * Math.abs(volatility) * Math.sqrt(length);
  }

  /** The mean and variance are exact: every term is an exponential in time. */
  private boolean steadyStep(double end) {
    double interest = market.interest().at(z);
    double length = end - time;
    if (interest != 0 && volatility != 0 && isNearRuin(length)) {
      length = Math.min(length, SHORT_GROWTH / Math.abs(interest));
    }
    double holdingRate = (strategy.growth() - interest) * length;
    double premiums = discount * premium;
    double mean =
        length
            * (premiums * Elementary.expRatio(-interest * length)
                + (drift - premiums) * Elementary.expRatio(holdingRate));
    double variance = length * volatility * volatility * Elementary.expRatio(2 * holdingRate);
    time = length == end - time ? end : time + length;
    if (interest != 0) {
      discount *= Math.exp(-interest * length);
      updateCoefficients();
    }
    return move(variance == 0 ? mean : mean + Math.sqrt(variance) * normal.sample(), variance);
  }

  /**
   * The factor moves exactly; the surplus follows by the trapezoid rule, with Itô's correction for
   * the noise that the two share.
   */
  private boolean factorStep(Factor factor, double end) {
    double interest = market.interest().at(z);
    double longest =
        Math.min(
            longestStep, FACTOR_MOVE / 2 / (Math.abs(factor.drift(z)) + 4 * Math.abs(interest)));
    double length = Math.min(end - time, isNearRuin(longest) ? longest / 4 : longest);
    double driftBefore = drift;
    double volatilityBefore = volatility;
    double rho = factor.volatility() == 0 ? 0 : market.correlation();
    double correction =
        rho == 0
            ? 0
            : factor.volatility()
                * discount
                * (exposure(z + 1e-4) - exposure(z - 1e-4))
                / 2e-4
                * length
                / 2;
    double shock = normal.sample();
    z = factor.meanAfter(z, length) + factor.deviationAfter(length) * shock;
    time = length == end - time ? end : time + length;
    if (interest != 0 || market.interest().at(z) != 0) {
      discount *= Math.exp(-(interest + market.interest().at(z)) * length / 2);
    }
    updateCoefficients();
    double variance = length * (volatilityBefore * volatilityBefore + volatility * volatility) / 2;
    double shared =
        rho * ((volatilityBefore + volatility) / 2 * Math.sqrt(length) * shock - correction);
    return move(
        (driftBefore + drift) * length / 2
            + shared
            + Math.sqrt((1 - rho * rho) * variance) * normal.sample(),
        variance);
  }

  private double exposure(double at) {
    return market.volatilityAt(at) * strategy.amount().applyAsDouble(time, at);
  }

  private boolean move(double change, double variance) {
    double before = surplus;
    surplus += change;
    if (!(surplus >= 0)) {
      return false;
    }
    double exponent = 2 * before * surplus;
    return exponent >= 40 * variance || random.nextDouble() >= Math.exp(-exponent / variance);
  }
}
