package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Require;

/**
 * Browne's problem: a Brownian surplus, and a stock with constant coefficients and no interest. The
 * best holding is constant.
 */
public record DiffusionInvestment(double surplusDrift, double surplusVolatility, Market market) {
  public DiffusionInvestment {
    Require.finite("surplus_drift", surplusDrift);
    Require.nonNegative("surplus_volatility", surplusVolatility);
    Require.that(
        market.factor().isEmpty() && market.flatInterest() == 0,
        "this model needs a constant volatility and an interest of 0");
  }

  /** The variance that no holding can hedge. */
  private double ownVariance() {
    return surplusVolatility
        * surplusVolatility
        * (1 - market.correlation() * market.correlation());
  }

  /**
   * The positive root η of ½ β² (1 - ρ²) η² - (α - ρβs) η - ½ s² = 0; or, with no Sharpe ratio,
   * twice the drift over the variance, of either sign.
   */
  private double exponent() {
    double sharpe = market.sharpe(0);
    double drift = surplusDrift - market.correlation() * surplusVolatility * sharpe;
    if (ownVariance() == 0 && drift >= 0) {
      return POSITIVE_INFINITY;
    }
    double root = Math.sqrt(drift * drift + ownVariance() * sharpe * sharpe);
    return drift >= 0 ? (drift + root) / ownVariance() : sharpe * sharpe / (root - drift);
  }

  /** Empty if no holding is best: with a losing surplus and a fair stock, the bolder the better. */
  public Figure investment() {
    if (exponent() == 0 && surplusDrift < 0) {
      return Figure.absent("the stock earns nothing and the surplus loses, so no holding is best");
    }
    double speculation = market.sharpe(0) == 0 ? 0 : market.sharpe(0) / exponent();
    return Figure.of(
        (speculation - market.correlation() * surplusVolatility) / market.volatilityAt(0) + 0.0);
  }

  /** The probability of ruin before the surplus reaches {@code target}, which may be infinite. */
  public Estimate ruin(double capital, double target) {
    double exponent = exponent();
    if (capital >= target || exponent == POSITIVE_INFINITY) {
      return Estimate.exact(0);
    }
    if (exponent == 0) {
      return Estimate.closedForm(1 - capital / target);
    }
    return Estimate.relative(
        Math.exp(-exponent * capital)
            * Math.expm1(-exponent * (target - capital))
            / Math.expm1(-exponent * target),
        1e-14 * (10 + exponent * capital));
  }
}
