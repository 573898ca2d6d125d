package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;

/** How claims and premium arrive in one period. */
public sealed interface Arrivals {
  Arrivals ONE_CLAIM = new Renewal(Laws.constant(1));

  /** The expected number of claims per unit of time, which prices the business. */
  double claimRate();

  /** Returns ln E exp(s (S - cZ)) for the claims S and the income cZ of one period. */
  double cumulant(Portfolio portfolio, double s);

  /** One claim, after a wait Z in which the premium accrues (Sparre Andersen). */
  record Renewal(Law waitingTime) implements Arrivals {
    public Renewal {
      Require.that(waitingTime.maximum() > 0, "the waiting time must not be always 0");
    }

    @Override
    public double claimRate() {
      if (waitingTime.mean() == POSITIVE_INFINITY) {
        throw new NoAnswerException("the waiting time has an infinite mean");
      }
      return 1 / waitingTime.mean();
    }

    @Override
    public double cumulant(Portfolio portfolio, double s) {
      double tilt = -s * portfolio.premium();
      boolean isFixed = waitingTime.atoms().size() == 1 && waitingTime.atoms().isComplete();
      return portfolio.claim().logMgf(s)
          + (isFixed ? tilt * waitingTime.maximum() : waitingTime.logMgf(tilt));
    }
  }

  /**
   * A negative binomial number of claims, with variance mean + mean² / size. An infinite size is
   * the Poisson law, and minus a whole number is the binomial law of so many trials.
   */
  record Count(double mean, double size) implements Arrivals {
    public Count {
      ClaimCount.check(mean, size);
    }

    public static Count poisson(double mean) {
      return new Count(mean, POSITIVE_INFINITY);
    }

    public boolean isPoisson() {
      return size == POSITIVE_INFINITY;
    }

    @Override
    public double claimRate() {
      return mean;
    }

    @Override
    public double cumulant(Portfolio portfolio, double s) {
      return (mean == 0 ? 0 : logPgf(portfolio.claim().mgfMinusOne(s))) - s * portfolio.premium();
    }

    ClaimCount claims() {
      return new ClaimCount(mean, size);
    }

    /** Returns ln E (1 + u)^N. */
    double logPgf(double u) {
      return claims().logPgf(u);
    }
  }
}
