package org.ruingrid.solvers.control;

import java.util.List;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * The lengths on which a controlled surplus changes, from a diffusion approximation under the best
 * fixed action. They only size meshes.
 *
 * @param fine a step that resolves both the claims and the decay
 * @param decay the capital over which the value falls by a factor of e
 */
public record Scales(double fine, double decay) {
  /**
   * Takes the fastest decay among some fixed portfolios.
   *
   * @param boost twice what else speeds the decay: the squared Sharpe ratio, plus twice the rates
   *     of interest and discount
   */
  public static Scales of(List<Portfolio> portfolios, double boost) {
    double fastest = 0;
    double scale = portfolios.get(0).claim().scale();
    for (Portfolio portfolio : portfolios) {
      RoughWalk walk = RoughWalk.of(portfolio, 0);
      double rate =
          (walk.drift() + Math.sqrt(walk.drift() * walk.drift() + walk.variance() * boost))
              / walk.variance();
      // A large loading makes the approximation far too steep: no tail falls faster than that of
      // the claims.
      rate = Math.min(rate, 2 * portfolio.expectedClaims() / walk.variance());
      if (rate > fastest) {
        fastest = rate;
        scale = portfolio.claim().scale();
      }
    }
    double decay = 1 / Math.max(fastest, 1e-6 / scale);
    return new Scales(Math.min(scale, decay) / 2, decay);
  }

  /** Up to here the steps must follow the exponential decay. */
  public double core(double reach) {
    return Math.min(reach, 20 * decay) + 8 * decay;
  }

  /** Where a mesh may end: far enough for the decay, and for a heavy tail to have spent itself. */
  public double end(Law claim, double reach) {
    double end = Math.min(reach, 30 * decay) + 30 * decay;
    while (end < 1e12 * fine && claim.stopLoss(end) * end > 1e-13 * claim.mean() * claim.scale()) {
      end *= 2;
    }
    // A power tail still matters at a capital however far out.
    return claim.stopLoss(end) > 1e-13 * claim.mean() ? Math.max(end, 1e3 * reach) : end;
  }
}
