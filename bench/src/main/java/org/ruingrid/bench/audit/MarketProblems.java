package org.ruingrid.bench.audit;

import java.util.function.UnaryOperator;

/** Problems with a stock, for exponential claims, whose answers have closed forms. */
final class MarketProblems {
  private MarketProblems() {}

  /** The exponent solves a quadratic equation. */
  static Problem bounds(Draw draw) {
    double mean = draw.money();
    double rate = draw.between(0.01, 1e6);
    double loading = draw.loading();
    double drift = draw.between(0.02, 0.1);
    double gain = Math.pow(drift / 0.25, 2) / 2;
    double half = (loading * rate - gain) / 2;
    double root = Math.sqrt(half * half + (1 + loading) * rate * gain);
    double exponent =
        (half > 0 ? (half + root) / ((1 + loading) * rate) : gain / (root - half)) / mean;
    double capital = draw.ask(p -> -Math.log(p) / exponent).capital();
    return Problem.of(
        "investment-bounds",
        "constant volatility",
        "%s, claim_rate: %s, loading: %s, market: {drift: %s, volatility: 0.25}, capital: %s"
            .formatted(Transformed.exponential(mean).yaml(), rate, loading, drift, capital),
        Range.relative(Math.exp(-exponent * capital), 1e-13));
  }

  /**
   * Where the Sharpe ratio is the factor itself, u = exp(-A z² - B z - C) turns the equation into
   * Riccati's.
   */
  static Problem utility(Draw draw) {
    double mean = draw.money();
    double rate = draw.between(0.01, 1e6);
    double loading = draw.loading();
    double horizon = draw.between(0.25, 5);
    double aversion =
        Draw.digits(draw.between(0.01, 0.5) / (mean * Math.max(1, rate * horizon)), 3);
    double reversion = draw.between(0.2, 5);
    double level = draw.uniform(0.1, 0.5);
    double noise = draw.between(0.05, 0.6);
    double correlation = draw.chance(0.5) ? 0 : draw.uniform(-0.3, 0.7);
    double factor = draw.uniform(-0.5, 1);
    double unhedged = 1 - correlation * correlation;
    double pull = reversion + correlation * noise;
    UnaryOperator<double[]> change =
        y ->
            new double[] {
              unhedged / 2 - 2 * pull * y[0] - 2 * noise * noise * y[0] * y[0],
              2 * reversion * level * y[0] - pull * y[1] - 2 * noise * noise * y[0] * y[1],
              reversion * level * y[1] + noise * noise * (y[0] - y[1] * y[1] / 2)
            };
    double[] terms = rungeKutta(change, horizon);
    double insurance = rate * horizon * aversion * mean * (1 / (1 - aversion * mean) - 1 - loading);
    return Problem.of(
        "investment-utility",
        "linear Sharpe ratio",
        ("%s, claim_rate: %s, loading: %s, risk_aversion: %s, horizon: %s, factor: %s, market:"
                + " {drift: {factor: [-40, 40], value: [-10, 10]}, volatility: {factor: [-40, 40],"
                + " value: [0.25, 0.25]}, reversion: %s, level: %s, factor_volatility: %s,"
                + " correlation: %s}")
            .formatted(
                Transformed.exponential(mean).yaml(),
                rate,
                loading,
                aversion,
                horizon,
                factor,
                reversion,
                level,
                noise,
                correlation),
        Range.relative(
            Math.exp(
                insurance - (terms[0] * factor * factor + terms[1] * factor + terms[2]) / unhedged),
            1e-11));
  }

  private static double[] rungeKutta(UnaryOperator<double[]> change, double time) {
    int steps = 10_000;
    double h = time / steps;
    double[] state = new double[3];
    for (int step = 0; step < steps; step++) {
      double[] slope = new double[3];
      double[] next = state.clone();
      for (int stage = 0; stage < 4; stage++) {
        double[] trial = state.clone();
        for (int i = 0; i < 3; i++) {
          trial[i] += (stage == 3 ? h : h / 2) * slope[i];
        }
        slope = change.apply(trial);
        for (int i = 0; i < 3; i++) {
          next[i] += h * slope[i] / (stage % 3 == 0 ? 6 : 3);
        }
      }
      state = next;
    }
    return state;
  }

  /** Browne's best holding, put into the ruin probability of a Brownian motion. */
  static Problem diffusion(Draw draw) {
    double volatility = draw.money();
    double drift = Draw.digits(draw.loading() * volatility, 3);
    double excess = draw.between(0.02, 0.1);
    double holding = (Math.hypot(drift, excess * volatility / 0.25) - drift) / excess;
    double exponent =
        2 * (drift + excess * holding) / (volatility * volatility + Math.pow(0.25 * holding, 2));
    double capital = draw.ask(p -> -Math.log(p) / exponent).capital();
    return Problem.of(
        "diffusion-investment",
        "no correlation",
        "surplus_drift: %s, surplus_volatility: %s, market: {drift: %s, volatility: 0.25}, capital: %s"
            .formatted(drift, volatility, excess, capital),
        Range.relative(Math.exp(-exponent * capital), 1e-13));
  }

  /** With no holding the simulation is of the classical model. */
  static Problem simulation(Draw draw) {
    double mean = draw.money();
    double rate = draw.between(0.01, 100);
    double loading = draw.loading();
    double capital =
        Draw.digits(
            mean * ClassicalProblems.roughCapital(rate, 2, loading, draw.between(0.005, 0.2)), 3);
    return Problem.of(
        "investment-ruin",
        "no holding",
        "%s, claim_rate: %s, loading: %s, market: {drift: 0.05, volatility: 0.25}, strategy: {kind: none}, horizon: 1, paths: 20000, seed: %s, capital: %s"
            .formatted(
                Transformed.exponential(mean).yaml(),
                rate,
                loading,
                draw.whole(0, 1_000_000),
                capital),
        ClassicalProblems.exponentialRuin(rate, loading, capital / mean));
  }
}
