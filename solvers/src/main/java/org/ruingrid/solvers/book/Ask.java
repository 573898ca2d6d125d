package org.ruingrid.solvers.book;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Bend;

/** What can be asked about the law of a period's loss L. */
sealed interface Ask {
  default boolean isSettledBy(Estimate answer, Tolerance tolerance) {
    return tolerance.isSettledBy(answer);
  }

  /** P(L > amount), or P(L >= amount). */
  record Tail(double amount, boolean isInclusive) implements Ask {
    /** An amount that is exceeded just as often, since no atom lies between the two. */
    double exclusive() {
      return isInclusive ? Math.min(amount * (1 - 1e-11), Math.nextDown(amount)) : amount;
    }
  }

  /** The least x >= 0 with P(L > income + x) at most {@code exceedance}, for an income >= 0. */
  record Quantile(double exceedance, double income) implements Ask {}

  /**
   * E min(max(L - from, 0), to - from), where {@code to} may be infinite.
   *
   * @param enough an error that would do, since this is often a small term of something else
   */
  record Layer(double from, double to, double enough) implements Ask {
    @Override
    public boolean isSettledBy(Estimate answer, Tolerance tolerance) {
      return answer.error() <= enough || tolerance.isSettledBy(answer);
    }
  }

  /** The variance of a function of L that never falls. */
  record Variance(Bend of) implements Ask {
    @Override
    public boolean isSettledBy(Estimate answer, Tolerance tolerance) {
      return tolerance.isSettledRelativelyBy(answer)
          || Math.sqrt(answer.error()) < Tolerance.ABSOLUTE / 2;
    }

    /** Whether the function rises on one segment only. */
    boolean isLayer() {
      return of.segments() == rising() + (of.lastSlope() == 0 ? 2 : 1) && of.slope(rising()) > 0;
    }

    private int rising() {
      return of.slope(0) == 0 && of.segments() > 1 ? 1 : 0;
    }

    double from() {
      return of.start(rising());
    }

    double to() {
      return of.end(rising());
    }

    /** The factor on the variance of the whole layer. */
    double factor() {
      return of.slope(rising()) * of.slope(rising());
    }
  }
}
