package org.ruingrid.solvers.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

/** How a payment Y is shared with the reinsurer, at a retention b. */
public enum Treaty {
  /** The insurer keeps Y. */
  NONE,
  /** The insurer keeps bY. */
  PROPORTIONAL,
  /** The insurer keeps min(Y, b). */
  EXCESS_OF_LOSS;

  /** The retention at which nothing is ceded. */
  public double fullRetention() {
    return this == EXCESS_OF_LOSS ? POSITIVE_INFINITY : 1;
  }

  Law retained(Law payment, double retention) {
    if (retention == 0) {
      return Laws.ZERO;
    }
    return this == PROPORTIONAL ? payment.times(retention) : payment.cappedAt(retention);
  }

  double cededMean(Law payment, double retention) {
    return this == PROPORTIONAL ? (1 - retention) * payment.mean() : payment.stopLoss(retention);
  }
}
