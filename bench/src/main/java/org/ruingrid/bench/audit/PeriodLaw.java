package org.ruingrid.bench.audit;

/** What a reference knows of the loss L of one period, in units. */
interface PeriodLaw {
  /** P(L > amount). */
  default Range tail(double amount) {
    return ruin(amount, 0, 1);
  }

  /** The chance that the losses ever exceed the capital and the income so far. */
  Range ruin(double capital, double income, int horizon);

  /** E max(L - amount, 0). */
  Range excess(double amount);

  Range tailValue(double exceedance);

  Range mean();

  Range variance();

  /** A line's part of the tail value. */
  Range allocation(int line, double exceedance);

  /** The name of the method. */
  String method();
}
