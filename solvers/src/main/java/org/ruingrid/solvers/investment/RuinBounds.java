package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Minimum;
import org.ruingrid.solvers.ruin.Lundberg;

/** Exponential bounds on the least probability of ruin with investment (Badaoui, chapter 3). */
public record RuinBounds(Portfolio portfolio, Market market) {
  private static final int SCAN = 48;

  /** θ(s), the positive root of λ (M(θ) - 1) = cθ + s²/2. */
  public Figure exponent(double sharpe) {
    if (portfolio.isClaimFree()) {
      return Figure.absent("there are no claims, so ruin is impossible");
    }
    Law claim = portfolio.claim();
    if (claim.tailRate() > 0 && sharpe == 0 && !portfolio.isProfitable()) {
      return Figure.absent("there is no net profit, and the stock's Sharpe ratio comes down to 0");
    }
    return Lundberg.exponent(
        t ->
            (portfolio.claimRate() * claim.mgfMinusOne(t) - sharpe * sharpe / 2) / t
                - portfolio.premium(),
        claim,
        0.25 / claim.scale());
  }

  public Figure upperExponent() {
    return exponent(market.leastSharpe());
  }

  /** The amount in the stock that attains the upper bound. */
  public double investment(double upperExponent, double z) {
    return market.sharpe(z) / (upperExponent * market.volatilityAt(z));
  }

  public Figure lowerExponent() {
    if (!hasNoInterest()) {
      return Figure.absent("the lower bound needs an interest of 0");
    }
    return market.greatestSharpe() == POSITIVE_INFINITY
        ? Figure.absent("the lower bound needs a bounded Sharpe ratio")
        : exponent(market.greatestSharpe());
  }

  private boolean hasNoInterest() {
    return market.interest().isFlat() && market.interest().at(0) == 0;
  }

  /** C* of Theorem 3.2: 1 over the supremum of E[exp(θ (Y - y)) | Y > y]. */
  public double lowerConstant(double exponent) {
    Law claim = portfolio.claim();
    Atoms atoms = claim.atoms();
    if (atoms.isComplete()) {
      return 1 / largestOvershoot(atoms, exponent);
    }
    Minimum least =
        new Minimum(
            y ->
                claim.survival(y) < 1e-200
                    ? POSITIVE_INFINITY
                    : 1
                        / (1
                            + exponent
                                * claim.tiltedLayer(exponent, 0, y, POSITIVE_INFINITY)
                                / claim.survival(y)));
    DoubleStream scan =
        IntStream.range(0, SCAN).mapToDouble(i -> claim.scale() * 1e-3 * (Math.pow(1.3, i) - 1));
    least.scan(
        DoubleStream.concat(scan, Arrays.stream(Lattice.kinks(claim)))
            .sorted()
            .distinct()
            .toArray(),
        1e-6);
    // Far out, the overshoot of an exponential tail is exponential.
    return Math.min(least.value(), 1 - exponent / claim.tailRate());
  }

  /** The expectation falls between atoms, so its peaks are at 0 and at the atoms. */
  private static double largestOvershoot(Atoms atoms, double exponent) {
    double largest = 1;
    double weighted = 0;
    for (int i = atoms.size() - 1; i >= 0 && atoms.position(i) > 0; i--) {
      weighted =
          (weighted + atoms.mass(i))
              * Math.exp(exponent * (atoms.position(i) - (i == 0 ? 0 : atoms.position(i - 1))));
      largest = Math.max(largest, weighted / atoms.massFrom(i));
    }
    return largest;
  }

  /** K* of Example 3.1: the larger root of (3.7), which makes exp(-θ(Z) X) a local martingale. */
  public Figure localInvestment(double capital, double z) {
    boolean applies =
        market.factor().isPresent()
            && market.volatility().isEmpty()
            && market.drift().isFlat()
            && market.correlation() == 1
            && hasNoInterest()
            && Math.abs(z) <= market.truncation();
    if (!applies) {
      return Figure.absent(
          "it needs a volatility of e^z inside the truncation, a constant drift, a correlation of 1"
              + " and an interest of 0");
    }
    return exponent(market.sharpe(z))
        .flatMap(theta -> localInvestment(capital, z, theta, market.factor().orElseThrow()));
  }

  private Figure localInvestment(double x, double z, double theta, Factor factor) {
    Law claim = portfolio.claim();
    double gain = market.sharpe(z) * market.sharpe(z) / 2;
    // θ' and θ'' follow from differentiating λ (M(θ) - 1) - cθ = gain, where gain' = -2 gain.
    double rise = portfolio.claimRate() * claim.mgfSlope(theta) - portfolio.premium();
    double h =
        1e-3
            * Math.min(claim.tailRate() - theta, 1 / Math.min(claim.maximum(), 10 * claim.scale()));
    double bend =
        portfolio.claimRate()
            * (8 * (claim.mgfSlope(theta + h) - claim.mgfSlope(theta - h))
                - (claim.mgfSlope(theta + 2 * h) - claim.mgfSlope(theta - 2 * h)))
            / (12 * h);
    double slope = -2 * gain / rise;
    double curvature = (4 * gain - bend * slope * slope) / rise;
    double beta = factor.volatility();
    double sigma = market.volatilityAt(z);
    double a =
        Math.pow(beta * slope * x, 2) / 2
            - (factor.drift(z) * slope + beta * beta * curvature / 2) * x
            + gain;
    double b = -market.excessReturn(z) * theta + beta * sigma * slope * (x * theta - 1);
    double square = Math.pow(theta * sigma, 2);
    double discriminant = b * b - 2 * a * square;
    return discriminant < -1e-14 * b * b
        ? Figure.absent("equation (3.7) has no real root here")
        : Figure.of((Math.sqrt(discriminant > 1e-14 * b * b ? discriminant : 0) - b) / square);
  }
}
