package org.ruingrid.solvers.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Law;

/**
 * A book of business, before or after reinsurance.
 *
 * @param claim the law of what the insurer pays on one claim
 * @param claimRate the expected number of claims per unit of time, λ
 * @param premium the income per unit of time, c; dear reinsurance can make it negative
 */
public record Portfolio(Law claim, double claimRate, double premium) {
  public Portfolio {
    Require.nonNegative("claim rate", claimRate);
    Require.finite("premium", premium);
  }

  /** Prices the claims at 1 + loading times their expectation. */
  public static Portfolio withLoading(Law claim, double claimRate, double loading) {
    double expected = new Portfolio(claim, claimRate, 0).expectedClaims();
    if (expected == POSITIVE_INFINITY) {
      throw new NoAnswerException("the claims have an infinite mean, so a loading sets no premium");
    }
    return new Portfolio(claim, claimRate, (1 + loading) * expected);
  }

  /** The expected payments per unit of time. */
  public double expectedClaims() {
    return claimRate == 0 ? 0 : claimRate * claim.mean();
  }

  public double expectedProfit() {
    return premium - expectedClaims();
  }

  /** Whether the premium exceeds the expected claims by more than rounding. */
  public boolean isProfitable() {
    return expectedProfit() > 1e-13 * Math.abs(premium);
  }

  /** Whether nothing is ever paid. */
  public boolean isClaimFree() {
    return claimRate == 0 || claim.maximum() == 0;
  }
}
