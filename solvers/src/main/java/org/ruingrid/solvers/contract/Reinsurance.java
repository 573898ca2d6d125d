package org.ruingrid.solvers.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Law;

/**
 * The reinsurance on offer.
 *
 * @param loading the reinsurer charges 1 + loading times the expected ceded amount
 * @param defaultProbability the chance, for each claim, that the reinsurer does not pay; the price
 *     ignores it
 */
public record Reinsurance(Treaty treaty, double loading, double defaultProbability) {
  public static final Reinsurance NONE = new Reinsurance(Treaty.NONE, 0, 0);

  public Reinsurance {
    Require.between("the reinsurer's loading", loading, -1, Double.MAX_VALUE);
    Require.between("default_probability", defaultProbability, 0, 1);
  }

  /** Returns the business that the insurer keeps at a retention. */
  public Portfolio net(Portfolio gross, double retention) {
    if (cedesNothing(retention)) {
      return gross;
    }
    Programme programme =
        treaty.at(retention, new Price.Loading(loading)).withDefaultProbability(defaultProbability);
    return new Portfolio(
        Structure.of(programme).perClaim(0, Account.RETAINED, gross.claim()),
        gross.claimRate(),
        netPremium(gross, retention));
  }

  /** Returns c(b), the premium that is left after paying the reinsurer. */
  public double netPremium(Portfolio gross, double retention) {
    if (cedesNothing(retention) || gross.claimRate() == 0) {
      return gross.premium();
    }
    double ceded = expectedRecovery(gross.claim(), retention);
    if (ceded == POSITIVE_INFINITY) {
      throw new NoAnswerException("the claims have an infinite mean, so reinsurance has no price");
    }
    double left = gross.premium() - (1 + loading) * gross.claimRate() * ceded;
    // Equal loadings leave exactly nothing at full cover, and the sign of that decides ruin.
    return Math.abs(left) < 1e-14 * Math.abs(gross.premium()) ? 0 : left;
  }

  /** What the treaty pays on one claim, on average. */
  private double expectedRecovery(Law claim, double retention) {
    Placement.OnClaims placed = Structure.of(treaty.at(retention, Price.FAIR)).onClaims(0).get(0);
    return placed.cover().recovery().after(placed.counted()).mean(claim);
  }

  private boolean cedesNothing(double retention) {
    if (treaty == Treaty.NONE) {
      return true;
    }
    return Require.between("retention", retention, 0, treaty.fullRetention())
        == treaty.fullRetention();
  }
}
