package org.ruingrid.bench.audit;

import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** Problems for the classical model. */
final class ClassicalProblems {
  private static final String FAMILY = "classical";

  private ClassicalProblems() {}

  static Problem forEver(Draw draw) {
    Transformed claim = Transformed.draw(draw);
    double loading = draw.profit();
    return Problem.ruin(
        FAMILY,
        "for ever, " + claim.kind(),
        claim.yaml() + ", claim_rate: " + draw.between(0.01, 1e6) + ", loading: " + loading,
        claim.amounts(),
        claim.ask(draw, loading),
        x -> claim.ruin(loading, x));
  }

  /** With a Brownian term, survival has the transform (c - λμ) / (κ(s) + σ²s²/2). */
  static Problem perturbed(Draw draw) {
    Transformed claim = Transformed.draw(draw);
    double loading = draw.profit();
    double rate = draw.between(0.01, 1e6);
    double volatility = Draw.digits(draw.between(0.1, 3) * Math.sqrt(rate * claim.square()), 3);
    double profit = loading * rate * claim.mean();
    UnaryOperator<Complex> transform =
        s -> {
          Complex unpaid =
              claim
                  .tail()
                  .apply(s)
                  .negate()
                  .add(claim.mean())
                  .multiply(rate)
                  .add(s.multiply(volatility * volatility / 2));
          return unpaid.divide(unpaid.add(profit)).divide(s);
        };
    return Problem.ruin(
        FAMILY,
        "Brownian term, " + claim.kind(),
        "%s, claim_rate: %s, loading: %s, surplus_volatility: %s"
            .formatted(claim.yaml(), rate, loading, volatility),
        claim.amounts(),
        claim.ask(draw, loading),
        x ->
            x == 0
                ? Range.around(1, 0)
                : Laplace.invert(transform, x, claim.termsAt(x)).widen(2e-13 / loading));
  }

  static Problem exponentialHorizon(Draw draw) {
    double mean = draw.money();
    double rate = draw.between(0.01, 1e6);
    double horizon = draw.oneOf(0.25, 1, 1, 3, 10);
    double loading = draw.loading();
    return Problem.ruin(
        FAMILY,
        "finite horizon, exponential",
        "%s, claim_rate: %s, loading: %s, horizon: %s"
            .formatted(Transformed.exponential(mean).yaml(), rate, loading, horizon),
        Problem.NO_FILE,
        draw.ask(p -> mean * roughCapital(rate * horizon, 2, loading, p)),
        x -> exponentialRuin(rate * horizon, loading, x / mean));
  }

  /** In mean claims, for claims with a second moment of {@code square}. */
  static double roughCapital(double claims, double square, double loading, double target) {
    double atEnd = Draw.deviations(target) * Math.sqrt(claims * square) - loading * claims;
    double forEver = -Math.log(target) * square / (2 * loading);
    return loading > 0 && forEver < loading * claims
        ? forEver
        : Math.max(atEnd, -Math.log(target) / 2);
  }

  /**
   * Inverts in time the discounted probability (1 - R) e^(-Rx) of ruin with exponential claims of
   * mean 1, where R solves a quadratic equation.
   */
  static Range exponentialRuin(double claims, double loading, double capital) {
    double premium = 1 + loading;
    return Laplace.invert(
            discount -> {
              Complex half = discount.subtract(loading).divide(2 * premium);
              Complex product = discount.divide(premium);
              Complex root = half.multiply(half).add(product).sqrt();
              Complex exponent =
                  half.getReal() > 0 ? product.divide(root.add(half)) : root.subtract(half);
              return exponent
                  .multiply(-capital)
                  .exp()
                  .multiply(exponent.negate().add(1))
                  .divide(discount);
            },
            claims,
            8 * Math.sqrt(claims))
        .widen(1e-12);
  }

  /** Round claims on their exact lattice; a row that is a cent above round is bracketed. */
  static Problem fileHorizon(Draw draw) {
    Amounts round = Amounts.round(draw);
    double[] rows = round.rows().clone();
    double odd = round.unit() >= 1000 && draw.chance(0.5) ? 0.01 : 0;
    rows[0] += odd;
    double claims =
        Math.min(draw.between(0.05, 300), Draw.digits(500 * round.unit() / round.mean(), 2));
    double horizon = draw.oneOf(0.5, 1, 2);
    double loading = draw.loading();
    double premium = Draw.digits((1 + loading) * claims / horizon * round.mean(), draw.whole(2, 6));
    double square = round.square() / (round.mean() * round.mean());
    double shift = odd * LatticeSums.poisson(claims / rows.length).length;
    DoubleFunction<Range> ruin =
        x ->
            x < 0
                ? new Range(0, 1)
                : LatticeSums.classical(
                    round.masses(), round.unit(), claims / horizon, premium, horizon, x);
    return Problem.ruin(
        FAMILY,
        "finite horizon, " + (odd > 0 ? "nearly " : "") + round.kind(),
        "%s, claim_rate: %s, premium: %s, horizon: %s"
            .formatted(round.yaml(), claims / horizon, premium, horizon),
        rows,
        draw.ask(p -> round.mean() * roughCapital(claims, square, loading, p)),
        x ->
            odd == 0
                ? ruin.apply(x)
                : new Range(ruin.apply(x).low(), ruin.apply(x - shift).high()));
  }
}
