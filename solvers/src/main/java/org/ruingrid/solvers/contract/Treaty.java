package org.ruingrid.solvers.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;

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

  /** The treaty at a retention, in the vocabulary of programmes. */
  public Programme at(double retention, Price price) {
    return switch (this) {
      case NONE -> Programme.NONE;
      case PROPORTIONAL -> Programme.of(List.of(new Cover.QuotaShare(retention, 1, price)));
      case EXCESS_OF_LOSS ->
          Programme.of(List.of(new Cover.Layer(retention, POSITIVE_INFINITY, price)));
    };
  }
}
