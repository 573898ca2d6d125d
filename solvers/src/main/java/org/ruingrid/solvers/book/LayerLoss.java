package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.AnnualTerms;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Price;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;

/** The sum X of the losses to one layer in a period, and what annual terms make of it. */
public final class LayerLoss {
  /**
   * The price of a treaty, for the share that is placed.
   *
   * @param premium paid at the start of the period
   */
  public record Quote(
      Estimate premium, Estimate expectedRecovery, Estimate expectedReinstatementPremium) {}

  private final Law claim;
  private final ClaimCount count;
  private final double retention;
  private final double limit;
  private final LayerRecursion recursion;

  /** Takes the layer's place; its other terms are given with each question. */
  public LayerLoss(Law claim, ClaimCount count, double retention, double limit) {
    this.claim = claim;
    this.count = count;
    this.retention = retention;
    this.limit = limit;
    recursion = new LayerRecursion(claim, count, retention, limit);
  }

  /** Prices a layer of these claims. */
  public static Quote quote(Law claim, ClaimCount count, Cover.Layer layer, Tolerance tolerance) {
    return new LayerLoss(claim, count, layer.retention(), layer.limit()).quote(layer, tolerance);
  }

  /** X, with each loss capped where the terms no longer tell it from a larger one. */
  private Loss sum(AnnualTerms terms) {
    double cap = Math.min(limit, terms.deductible() + terms.limit());
    return Loss.of(
        retention == POSITIVE_INFINITY
            ? Laws.ZERO
            : (retention == 0 ? claim : claim.excessOver(retention)).cappedAt(cap),
        count);
  }

  private static Estimate better(Estimate quick, Tolerance tolerance, Supplier<Estimate> general) {
    if (tolerance.isSettledBy(quick)) {
      return quick;
    }
    Estimate other = general.get();
    return other.error() < quick.error() ? other : quick;
  }

  private Estimate between(
      double from, double to, AnnualTerms terms, Tolerance tolerance, double enough) {
    Supplier<Estimate> general = () -> sum(terms).layer(from, to, tolerance, enough);
    return to == POSITIVE_INFINITY || !recursion.suits(terms)
        ? general.get()
        : better(recursion.integral(from, to, 0, tolerance), tolerance, general);
  }

  /** Returns the expectation of what the whole layer pays. */
  private Estimate paid(AnnualTerms terms, Tolerance tolerance) {
    return terms.isNone()
        ? sum(terms).mean()
        : between(terms.deductible(), terms.deductible() + terms.limit(), terms, tolerance, 0);
  }

  public Quote quote(Cover.Layer layer, Tolerance tolerance) {
    AnnualTerms terms = layer.terms();
    Tolerance each = new Tolerance(tolerance.relative() / 3);
    Estimate recovery = Estimates.times(layer.share(), paid(terms, each));
    // The expected reinstatement premiums, in units of the premium; a run of equal prices is one
    // layer of X.
    Estimate again = Estimates.ZERO;
    List<Double> prices = terms.reinstatementPrices();
    for (int first = 0, end = 1; first < prices.size(); end++) {
      if (end == prices.size() || !prices.get(end).equals(prices.get(first))) {
        if (prices.get(first) > 0) {
          again =
              Estimates.plus(
                  again,
                  prices.get(first) / limit,
                  between(
                      terms.deductible() + first * limit,
                      terms.deductible() + end * limit,
                      terms,
                      each,
                      each.relative() * Math.min(limit, recovery.value()) / prices.size()));
        }
        first = end;
      }
    }
    Estimate premium =
        layer.price() instanceof Price.Premium given
            ? Estimate.exact(given.amount())
            : loaded((Price.Loading) layer.price(), recovery, again);
    return new Quote(
        premium,
        recovery,
        new Estimate(
            premium.value() * again.value(),
            premium.value() * again.error() + premium.error() * again.value()));
  }

  static Estimate loaded(Price.Loading price, Estimate recovery, Estimate again) {
    if (recovery.value() == POSITIVE_INFINITY) {
      throw new NoAnswerException("the claims have an infinite mean, so reinsurance has no price");
    }
    double factor = (1 + price.loading()) / (1 + again.value());
    return new Estimate(
        factor * recovery.value(),
        factor * (recovery.error() + recovery.value() * again.error() / (1 + again.value())));
  }

  /** Returns the standard deviation of what the whole layer pays. */
  public Estimate deviation(AnnualTerms terms, Tolerance tolerance) {
    Supplier<Estimate> general =
        () -> Estimates.root(new BentLoss(sum(terms), terms.paid(), tolerance).variance(tolerance));
    if (terms.deductible() == 0
        && terms.limit() < POSITIVE_INFINITY
        && retention < POSITIVE_INFINITY
        && count.mean() * recursion.hit() < tolerance.relative() / 4) {
      return better(rareDeviation(terms, tolerance), tolerance, general);
    }
    if (terms.limit() == POSITIVE_INFINITY || !recursion.suits(terms)) {
      return general.get();
    }
    Tolerance each = new Tolerance(tolerance.relative() / 3);
    boolean isBelow = recursion.roughTail(terms.reach()) > 0.9;
    for (int round = 0; ; round++, each = new Tolerance(each.relative() / 100)) {
      // Where the limit is nearly always paid, what is left of it has the same variance and no
      // cancellation.
      Estimate mean =
          isBelow
              ? recursion.integralBelow(terms.deductible(), terms.reach(), 0, each)
              : recursion.integral(terms.deductible(), terms.reach(), 0, each);
      Estimate half =
          isBelow
              ? recursion.integralBelow(terms.deductible(), terms.reach(), 1, each)
              : recursion.integral(terms.deductible(), terms.reach(), 1, each);
      Estimate found =
          Estimates.root(
              new Estimate(
                  2 * half.value() - mean.value() * mean.value(),
                  2 * (half.error() + mean.value() * mean.error())));
      if (tolerance.isSettledBy(found) || round == 2) {
        return better(found, tolerance, general);
      }
    }
  }

  /**
   * Without a deductible the payment lies between the first loss and the sum of all, which hardly
   * differ if losses are rare.
   */
  private Estimate rareDeviation(AnnualTerms terms, Tolerance tolerance) {
    Estimate all = sum(terms).variance(tolerance);
    double gap =
        3
            * count.mean()
            * (1 + 1 / Math.abs(count.size()))
            * claim.survival(retention)
            * all.value();
    return Estimates.root(all.widen(gap));
  }

  /** Returns the chance that the layer pays anything. */
  public Estimate attachment(AnnualTerms terms, Tolerance tolerance) {
    if (terms.deductible() == 0) {
      return Estimate.closedForm(
          retention == POSITIVE_INFINITY
              ? 0
              : -Math.expm1(count.logPgf(-claim.survival(retention))));
    }
    return tail(terms.deductible(), false, terms, tolerance);
  }

  /** Returns the chance that it pays its aggregate limit, which must be finite. */
  public Estimate exhaustion(AnnualTerms terms, Tolerance tolerance) {
    Require.finite("the aggregate limit", terms.limit());
    return tail(terms.reach(), true, terms, tolerance);
  }

  private Estimate tail(double x, boolean isInclusive, AnnualTerms terms, Tolerance tolerance) {
    Supplier<Estimate> general =
        () -> sum(terms).tails(new double[] {isInclusive ? x * (1 - 1e-11) : x}, tolerance).get(0);
    return (recursion.suits(terms)
            ? better(recursion.tail(x, isInclusive, tolerance), tolerance, general)
            : general.get())
        .asProbability();
  }
}
