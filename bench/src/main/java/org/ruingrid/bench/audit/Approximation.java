package org.ruingrid.bench.audit;

/** The figures of a {@link PeriodLaw} from one mesh or list, with no error; NaN if out of reach. */
interface Approximation {
  double ruin(double capital, double income, int horizon);

  double excess(double amount);

  /** The least amount that is exceeded with at most this chance. */
  double quantile(double exceedance);

  /** What the excess loses because that amount is a node, and not the true quantile. */
  default double granularity(double exceedance) {
    return 0;
  }

  double mean();

  double variance();

  double allocation(int line, double exceedance);
}
