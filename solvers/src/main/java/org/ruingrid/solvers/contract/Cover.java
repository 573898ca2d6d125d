package org.ruingrid.solvers.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Bend;

/** One treaty with all its terms. A {@link Treaty} at a retention is the simplest kind. */
public sealed interface Cover {
  /** The part that is placed. */
  double share();

  Price price();

  /** Cuts every claim; if all of it is placed, to the retention. */
  record QuotaShare(double retention, double share, Price price) implements Cover {
    public QuotaShare {
      Require.between("retention", retention, 0, 1);
      Require.between("share", share, 0, 1);
    }

    /** The part of a claim that stays. */
    public double kept() {
      return share == 1 ? retention : 1 - share * (1 - retention);
    }
  }

  /** Sees min(max(Y - retention, 0), limit) of each claim Y. */
  record Layer(double retention, double limit, AnnualTerms terms, double share, Price price)
      implements Cover {
    public Layer {
      Require.between("retention", retention, 0, POSITIVE_INFINITY);
      Require.that(limit > 0, "limit must be positive");
      Require.between("share", share, 0, 1);
      Require.that(
          !(price instanceof Price.Commission), "only a proportional treaty has a commission");
      Require.that(
          terms.reinstatementPrices().isEmpty()
              || terms.limit() == (terms.reinstatementPrices().size() + 1) * limit,
          "reinstatements set the aggregate limit, and need a finite limit");
    }

    /** A layer that is placed in full and has no annual terms. */
    public Layer(double retention, double limit, Price price) {
      this(retention, limit, AnnualTerms.NONE, 1, price);
    }

    /** Its loss, by the claim before that was cut to a share. */
    public Bend loss(double cut) {
      return cut == 0
          ? Bend.ZERO
          : Bend.ZERO.plus(cut, Bend.layer(retention / cut, (retention + limit) / cut));
    }

    /** The reinstatement premiums in units of the premium, by the sum of its losses. */
    public Bend reinstated() {
      Bend sum = Bend.ZERO;
      for (int k = 0; k < terms.reinstatementPrices().size(); k++) {
        sum =
            sum.plus(
                terms.reinstatementPrices().get(k),
                Bend.layer(terms.deductible() + k * limit, terms.deductible() + (k + 1) * limit));
      }
      return sum;
    }
  }

  /**
   * Sees min(max(S - retention, 0), limit) of the period's claims S that the other treaties leave.
   */
  record StopLoss(double retention, double limit, double share, Price price) implements Cover {
    public StopLoss {
      Require.between("retention", retention, 0, POSITIVE_INFINITY);
      Require.that(limit > 0, "limit must be positive");
      Require.between("share", share, 0, 1);
      Require.that(
          !(price instanceof Price.Commission), "only a proportional treaty has a commission");
    }

    public Bend recovery() {
      return Bend.ZERO.plus(share, Bend.layer(retention, retention + limit));
    }

    public Bend left() {
      return Bend.IDENTITY.plus(-1, recovery());
    }
  }
}
