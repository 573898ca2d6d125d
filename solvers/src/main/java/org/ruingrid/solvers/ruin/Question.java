package org.ruingrid.solvers.ruin;

import org.ruingrid.solvers.Require;

/** What is asked of a ruin curve. The horizon may be infinite. */
public sealed interface Question {
  double horizon();

  /** The probability of ruin from a capital. */
  record Probability(double horizon, double capital) implements Question {
    public Probability {
      Require.nonNegative("capital", capital);
    }
  }

  /** The least capital whose probability of ruin is at most a target. */
  record Capital(double horizon, double target) implements Question {
    public Capital {
      Require.that(target > 0 && target < 1, "ruin_target must lie between 0 and 1");
    }
  }
}
