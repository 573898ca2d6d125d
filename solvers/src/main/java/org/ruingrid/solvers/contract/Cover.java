package org.ruingrid.solvers.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;

/**
 * One treaty with all its terms. Each amount that it sees counts towards a sum X over the period,
 * and what it pays and costs follows from X. A {@link Treaty} at a retention is the simplest kind.
 */
public sealed interface Cover {
  /** The part that is placed. */
  double share();

  Price price();

  /** What an amount that it sees counts towards X. */
  default Bend counted() {
    return Bend.IDENTITY;
  }

  /** What the placed share pays, by X. */
  Bend recovery();

  /** What it costs beyond its premium, in units of that premium, by X. */
  default Bend additionalPremium() {
    return Bend.ZERO;
  }

  default boolean hasAdditionalPremium() {
    return false;
  }

  /** Whether what it pays on one claim depends on the others of the period. */
  boolean isAnnual();

  /** Cuts every claim; if all of it is placed, to the retention. */
  record QuotaShare(double retention, double share, Price price) implements Cover {
    public QuotaShare {
      Require.between("retention", retention, 0, 1);
      Require.between("share", share, 0, 1);
    }

    /** The part of a claim that stays. */
    public double kept() {
      return share == 1 ? retention : Decimals.tidy(1 - share * (1 - retention), 1);
    }

    @Override
    public Bend recovery() {
      return Bend.linear(Decimals.sum(1, -kept()));
    }

    @Override
    public boolean isAnnual() {
      return false;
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

    @Override
    public Bend counted() {
      return Bend.layer(retention, retention + limit);
    }

    @Override
    public Bend recovery() {
      return Bend.of(
          new double[] {terms.deductible(), terms.deductible() + terms.limit()},
          new double[] {share, 0});
    }

    @Override
    public Bend additionalPremium() {
      return reinstated(limit);
    }

    @Override
    public boolean hasAdditionalPremium() {
      return terms.hasPaidReinstatements();
    }

    @Override
    public boolean isAnnual() {
      return !terms.isNone();
    }

    /** Its loss, by the claim before that was cut to a share. */
    public Bend loss(double cut) {
      return counted().after(Bend.linear(cut));
    }

    /** The amounts that are reinstated, each times its price, by X. */
    public Bend reinstated() {
      return reinstated(1);
    }

    private Bend reinstated(double unit) {
      List<Double> prices = terms.reinstatementPrices();
      double[] knots = new double[prices.size() + 1];
      double[] slopes = new double[knots.length];
      knots[0] = terms.deductible();
      for (int k = 0; k < prices.size(); k++) {
        slopes[k] = prices.get(k) / unit;
        knots[k + 1] = terms.deductible() + (k + 1) * limit;
      }
      return Bend.of(knots, slopes);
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

    @Override
    public Bend recovery() {
      return Bend.of(new double[] {retention, retention + limit}, new double[] {share, 0});
    }

    @Override
    public boolean isAnnual() {
      return true;
    }

    public Bend left() {
      return Bend.IDENTITY.plus(-1, recovery());
    }
  }
}
