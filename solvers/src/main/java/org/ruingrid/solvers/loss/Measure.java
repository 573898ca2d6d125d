package org.ruingrid.solvers.loss;

/** A part of the law of an amount. Its mass is at most 1. */
sealed interface Measure permits PointMasses, Density {
  double mass();

  /** The least upper bound of the amounts; 0 if there are none. */
  double top();

  /** The mass above y, for any y. */
  double tail(double y);

  /** The integral of {@link #tail} from y on, for any y. */
  double stopLoss(double y);

  /** The integral of e^(ty) - 1. */
  double growth(double t);

  default double expected(Payoff payoff, double y) {
    return payoff == Payoff.TAIL ? tail(y) : stopLoss(y);
  }
}
