package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.control.Convergence;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.GaussRule;
import org.ruingrid.solvers.ruin.Lundberg;

/**
 * The greatest expected exponential utility of the surplus after some time (Badaoui, chapter 4). It
 * is -ξ exp(-α x e^(rτ)).
 *
 * @param riskAversion α
 * @param timeLeft τ
 * @param surplusVolatility a Brownian term in the surplus, for a market with no factor
 */
public record Utility(
    Portfolio portfolio,
    Market market,
    double riskAversion,
    double timeLeft,
    double surplusVolatility) {
  /** ξ at one factor, and the best amount to hold there. */
  public record Optimum(Estimate xi, double investment) {}

  public Utility {
    Require.positive("risk_aversion", riskAversion);
    Require.nonNegative("the time left", timeLeft);
    Require.that(
        Math.abs(market.correlation()) < 1,
        "this model needs a correlation strictly between -1 and 1");
    Require.that(
        Require.nonNegative("surplus_volatility", surplusVolatility) == 0
            || market.factor().isEmpty(),
        "surplus_volatility needs a constant volatility");
    double highest = riskAversion * Math.max(1, Math.exp(market.flatInterest() * timeLeft));
    if (timeLeft > 0 && !portfolio.isClaimFree() && !(highest < portfolio.claim().tailRate())) {
      throw new NoAnswerException(
          portfolio.claim().tailRate() == 0
              ? "the claims are heavy-tailed: they have no moment generating function"
              : "the moment generating function of the claims diverges before the horizon: the risk"
                  + " aversion, grown at interest, reaches their tail rate");
    }
  }

  /** The risk aversion towards money now: α e^(rτ). */
  private double aversionAt(double time) {
    return riskAversion * Math.exp(market.interest().at(0) * time);
  }

  /** The rate at which the insurance business lowers ξ, with some time left. */
  double insuranceDecay(double time) {
    double aversion = aversionAt(time);
    return portfolio.premium() * aversion
        - (portfolio.isClaimFree()
            ? 0
            : portfolio.claimRate() * portfolio.claim().mgfMinusOne(aversion));
  }

  public double expectedUtility(double xi, double capital) {
    return -Math.exp(Math.log(xi) - aversionAt(timeLeft) * capital);
  }

  /** The holding when nothing is correlated. */
  public double myopicInvestment(double z) {
    return market.sharpe(z) / (market.volatilityAt(z) * aversionAt(timeLeft));
  }

  /** Solves on the whole line, for each present factor. */
  public List<Optimum> solve(double[] factors, Tolerance tolerance) {
    double premiums = Math.abs(portfolio.premium()) * riskAversion * timeLeft;
    double insurance =
        timeLeft == 0 ? 0 : -GaussRule.adaptive(this::insuranceDecay, 0, timeLeft, premiums);
    double rounding = 1e-12 * (1 + premiums + Math.abs(insurance));
    if (market.factor().isEmpty() || timeLeft == 0) {
      return Arrays.stream(factors).mapToObj(z -> closedForm(z, insurance, rounding)).toList();
    }
    FactorEquation equation = new FactorEquation(market, timeLeft, factors);
    Convergence<FactorEquation.Solution> result =
        Convergence.refine(
            factors.length,
            tolerance,
            equation.roughness(),
            level -> equation.solve(level, insurance));
    List<Optimum> optima = new ArrayList<>();
    for (int i = 0; i < factors.length; i++) {
      Estimate xi = result.values().get(i);
      double hedge =
          market.correlation() == 0
              ? 0
              : equation.hedge(result.finest().logSlope(i), factors[i]) / aversionAt(timeLeft);
      optima.add(
          new Optimum(
              new Estimate(Math.max(0, xi.value()), xi.error() + rounding * Math.abs(xi.value())),
              myopicInvestment(factors[i]) + hedge));
    }
    return optima;
  }

  private Optimum closedForm(double z, double insurance, double rounding) {
    double sharpe = market.sharpe(z);
    double rho = market.correlation();
    double growth = market.flatInterest() * timeLeft;
    double noise = riskAversion * surplusVolatility;
    double logXi =
        insurance
            + timeLeft
                * (-sharpe * sharpe / 2
                    + noise * rho * sharpe * Elementary.expRatio(growth)
                    + noise * noise * (1 - rho * rho) / 2 * Elementary.expRatio(2 * growth));
    return new Optimum(
        Estimate.relative(Math.exp(logXi), rounding + 1e-15 * Math.abs(logXi)),
        myopicInvestment(z) - rho * surplusVolatility / market.volatilityAt(z));
  }

  /**
   * γ* of Theorem 4.4: under the best holding, ruin in the time left has a probability of at most
   * exp(-γ* x).
   */
  public Figure ruinExponent() {
    if (market.correlation() != 0 || surplusVolatility > 0) {
      return Figure.absent("the bound on ruin needs a correlation of 0 and no surplus_volatility");
    }
    if (market.greatestSharpe() == POSITIVE_INFINITY) {
      return Figure.absent("the bound on ruin needs a bounded Sharpe ratio");
    }
    if (market.flatInterest() < 0) {
      return Figure.absent("the bound on ruin needs an interest of 0 or more");
    }
    double discount = Math.exp(-market.flatInterest() * timeLeft);
    double income =
        (portfolio.premium() + Math.pow(market.leastSharpe(), 2) / riskAversion) * discount;
    double halfVariance = Math.pow(market.greatestSharpe() * discount / riskAversion, 2) / 2;
    if (!(income > portfolio.expectedClaims())) {
      return Figure.absent("the discounted income does not cover the expected claims");
    }
    Law claim = portfolio.isClaimFree() ? Laws.ZERO : portfolio.claim();
    return Lundberg.exponent(
        g -> portfolio.claimRate() * claim.mgfMinusOne(g) / g + g * halfVariance - income,
        claim,
        riskAversion);
  }
}
