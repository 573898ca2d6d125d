package org.ruingrid.example;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.AggregateLoss;
import org.ruingrid.solvers.loss.ClaimCount;

/** The one-in-200 year of a book with 200 lognormal claims a year. */
public final class YearlyLoss {
  private YearlyLoss() {}

  static Estimate solve() {
    AggregateLoss year = new AggregateLoss(Laws.lognormal(9, 1.5), ClaimCount.poisson(200));
    return year.quantile(0.005, new Tolerance(1e-5));
  }

  public static void main(String[] args) {
    System.out.println(solve());
  }
}
