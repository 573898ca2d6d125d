package org.ruingrid.solvers.loss;

import org.ruingrid.solvers.Estimate;

/** The share of some of the periods in a payoff. The pieces of a sum add up to its whole law. */
interface Piece {
  Estimate at(Payoff payoff, double x);

  /**
   * Tries to cut the error near x to a share of what it is.
   *
   * @return false if the piece can do no better
   */
  default boolean sharpen(Payoff payoff, double x, double share) {
    return false;
  }

  /** About how many operations {@link #at} takes. */
  default int cost() {
    return 0;
  }
}
