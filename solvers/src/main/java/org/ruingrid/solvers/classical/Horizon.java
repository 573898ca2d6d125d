package org.ruingrid.solvers.classical;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Roots;
import org.ruingrid.solvers.ruin.RoughWalk;
import org.ruingrid.solvers.ruin.RuinCurve;

/** Ruin of a classical surplus within one horizon, with what several engines need to know of it. */
final class Horizon {
  private final Portfolio portfolio;
  private final double volatility;
  private final double time;
  private final double discount;
  private final Ladders ladders;
  private final RoughWalk rough;
  private final Optional<GeometricSum> deepestFall;
  private final Optional<RuinCurve> formula;
  private final Supplier<UltimateTransform> transform;

  /** A discount on the time of ruin, and a Brownian term, need an infinite time. */
  Horizon(Portfolio portfolio, double volatility, double time, double discount, Ladders ladders) {
    Require.that(time >= 0, "horizon must be at least 0");
    Require.that(
        time == POSITIVE_INFINITY || volatility == 0,
        "surplus_volatility needs an infinite horizon");
    this.portfolio = portfolio;
    this.volatility = volatility;
    this.time = time;
    this.discount = discount;
    this.ladders = ladders;
    rough = RoughWalk.of(portfolio, volatility * volatility);
    transform = new Lazy<>(() -> new UltimateTransform(portfolio, diffusion()));
    boolean isSafe =
        time == 0 || (portfolio.isClaimFree() && volatility == 0 && portfolio.premium() >= 0);
    boolean isCertain = time == POSITIVE_INFINITY && discount == 0 && !portfolio.isProfitable();
    deepestFall =
        isSafe || isCertain || time < POSITIVE_INFINITY
            ? Optional.empty()
            : Optional.of(findDeepestFall());
    formula =
        isSafe
            ? Optional.of(RuinCurve.IMPOSSIBLE)
            : isCertain
                ? Optional.of(RuinCurve.CERTAIN)
                : deepestFall.flatMap(GeometricSum::formula);
  }

  Portfolio portfolio() {
    return portfolio;
  }

  double time() {
    return time;
  }

  double discount() {
    return discount;
  }

  Ladders ladders() {
    return ladders;
  }

  RoughWalk rough() {
    return rough;
  }

  UltimateTransform transform() {
    return transform.get();
  }

  Optional<RuinCurve> formula() {
    return formula;
  }

  /** The order of magnitude of a capital. */
  double scale() {
    return deepestFall
        .map(fall -> fall.weight() == 0 ? 1 / fall.creepRate() : portfolio.claim().scale())
        .orElse(1.0);
  }

  /** For an infinite time, unless ruin is certain or impossible. */
  Optional<GeometricSum> deepestFall() {
    return deepestFall;
  }

  /** Whether the time is finite, and ruin within it possible. */
  boolean isFinite() {
    return time < POSITIVE_INFINITY && formula.isEmpty();
  }

  /** The expected number of claims within the time. */
  double claims() {
    return portfolio.claimRate() * time;
  }

  private double diffusion() {
    return volatility * volatility / 2;
  }

  /**
   * The deepest fall of the surplus before an exponential time, as a geometric sum (Gerber and
   * Shiu; with no discount, Pollaczek and Khinchine).
   */
  private GeometricSum findDeepestFall() {
    double rate = portfolio.claimRate();
    double premium = portfolio.premium();
    Law claim = portfolio.claim();
    if (premium <= 0 && volatility == 0) {
      return new GeometricSum(
          rate / (rate + discount),
          new Ladder.WholeClaim(claim),
          premium == 0 ? POSITIVE_INFINITY : (rate + discount) / -premium,
          rough);
    }
    DoubleUnaryOperator lundberg =
        s ->
            diffusion() * s
                + premium
                - rate * claim.tiltedLayer(-s, 0, 0, POSITIVE_INFINITY)
                - discount / s;
    double tilt =
        discount == 0
            ? 0
            : Roots.ofIncreasing(
                    lundberg,
                    (rate + discount) / (Math.abs(premium) + volatility),
                    POSITIVE_INFINITY)
                .orElseThrow();
    double drift = premium + diffusion() * tilt;
    return new GeometricSum(
        rate * claim.tiltedLayer(-tilt, 0, 0, POSITIVE_INFINITY) / drift,
        new Ladder.Overshoot(claim, tilt),
        drift / diffusion(),
        rough);
  }
}
