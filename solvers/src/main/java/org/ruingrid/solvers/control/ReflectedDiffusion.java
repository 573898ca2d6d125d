package org.ruingrid.solvers.control;

import org.ruingrid.solvers.Budget;

/**
 * Solutions of ½ variance V'' + (drift + interest x) V' = discount V, followed downwards by
 * Taylor's series: the direction in which the decaying one is stable.
 */
record ReflectedDiffusion(double variance, double drift, Injections.Rates rates) {
  private static final int TERMS = 28;

  /** Beyond this logarithm a value underflows. */
  private static final double FARTHEST = 800;

  /** A solution at one point: its value and slope, both divided by e^logScale. */
  record State(double x, double value, double slope, double logScale) {}

  /** The rate at which solutions change near x. */
  private double pace(double x) {
    return (2 * Math.abs(drift + rates.interest() * x)
            + Math.sqrt(2 * variance * (rates.discount() + rates.interest())))
        / variance;
  }

  /** The rate at which the decaying solution would fall if the drift stayed what it is at x. */
  private double decay(double x) {
    double local = drift + rates.interest() * x;
    double root = Math.sqrt(local * local + 2 * variance * rates.discount());
    return local >= 0 ? (local + root) / variance : 2 * rates.discount() / (root - local);
  }

  /** The value at a capital of the solution that vanishes at infinity and has the slope -1 at 0. */
  double injections(double capital) {
    if (rates.interest() == 0) {
      return Math.exp(-decay(0) * capital) / decay(0);
    }
    if (decay(capital / 2) * capital / 2 > FARTHEST) {
      return 0;
    }
    // Whatever the start has of the other solution dies out by e^-40 on the way down.
    double start = capital;
    for (double fade = 0; fade < 40; start += 1 / pace(start)) {
      double local = drift + rates.interest() * start;
      fade +=
          (rates.discount() > 0 || local > 0
                  ? 2 * Math.sqrt(local * local + 2 * variance * rates.discount()) / variance
                  : 0)
              / pace(start);
      if (local < 0 && rates.discount() < rates.interest()) {
        fade = 0;
      }
    }
    return valueWithUnitSlope(descend(new State(start, 1, -decay(start), 0), capital));
  }

  /** Scales a solution so that its slope at 0 is -1, and returns its value. */
  double valueWithUnitSlope(State state) {
    State atZero = descend(state, 0);
    return state.value() / -atZero.slope() * Math.exp(state.logScale() - atZero.logScale());
  }

  State descend(State from, double to) {
    State state = from;
    for (long steps = 0; state.x() > to; steps++) {
      if (steps % 4096 == 0) {
        Budget.checkpoint();
      }
      state = step(state, Math.max(to, state.x() - 1 / pace(state.x())));
    }
    return state;
  }

  private State step(State state, double to) {
    double h = to - state.x();
    double local = drift + rates.interest() * state.x();
    double term = state.value();
    double next = state.slope() * h;
    double value = term + next;
    double slope = next;
    for (int k = 0; k < TERMS; k++) {
      double after =
          2
              * h
              * ((rates.discount() - k * rates.interest()) * term * h - local * (k + 1) * next)
              / (variance * (k + 1) * (k + 2));
      term = next;
      next = after;
      value += after;
      slope += (k + 2) * after;
    }
    return new State(to, 1, slope / h / value, state.logScale() + Math.log(value));
  }
}
