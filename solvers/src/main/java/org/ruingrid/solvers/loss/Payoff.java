package org.ruingrid.solvers.loss;

/** What is averaged over a sum S at an amount x. */
enum Payoff {
  /** P(S > x). */
  TAIL,
  /** E max(S - x, 0). */
  STOP_LOSS
}
