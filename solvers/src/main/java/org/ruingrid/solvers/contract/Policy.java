package org.ruingrid.solvers.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Law;

/**
 * The terms of the policies sold. A deductible and a franchise exclude each other; 0 means none.
 */
public record Policy(double deductible, double franchise, double limit) {
  public static final Policy FULL_COVER = new Policy(0, 0, POSITIVE_INFINITY);

  public Policy {
    Require.nonNegative("deductible", deductible);
    Require.nonNegative("franchise", franchise);
    Require.that(limit > 0, "limit must be positive");
    Require.that(deductible == 0 || franchise == 0, "give a deductible or a franchise, not both");
  }

  /** Returns the law of the payment on a claim, which may be 0. */
  public Law payments(Law claims) {
    Law paid =
        deductible > 0
            ? claims.excessOver(deductible)
            : franchise > 0 ? claims.franchisedAt(franchise) : claims;
    return paid.cappedAt(limit);
  }
}
