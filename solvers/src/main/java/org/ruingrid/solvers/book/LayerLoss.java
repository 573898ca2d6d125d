package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Result;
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
   * @param price the premium, which is paid at the start of the period, and how it was found
   */
  public record Quote(
      Result price, Estimate expectedRecovery, Estimate expectedReinstatementPremium) {
    public Quote(
        Estimate premium, Estimate expectedRecovery, Estimate expectedReinstatementPremium) {
      this(new Result(premium, Method.CLOSED_FORM), expectedRecovery, expectedReinstatementPremium);
    }

    public Estimate premium() {
      return price.estimate();
    }
  }

  private final Law claim;
  private final ClaimCount count;
  private final double retention;
  private final double limit;
  private final Optional<LayerRecursion> recursion;
  private final Loss uncapped;

  /** Takes the layer's place; its other terms are given with each question. */
  public LayerLoss(Law claim, ClaimCount count, double retention, double limit) {
    this.claim = claim;
    this.count = count;
    this.retention = retention;
    this.limit = limit;
    recursion = Optional.of(new LayerRecursion(claim, count, retention, limit));
    uncapped = sum(limit);
  }

  /** Prices a layer of these claims. */
  public static Quote quote(Law claim, ClaimCount count, Cover.Layer layer, Tolerance tolerance) {
    return new LayerLoss(claim, count, layer.retention(), layer.limit()).quote(layer, tolerance);
  }

  /** X, with each loss capped where the terms no longer tell it from a larger one. */
  private Loss sum(AnnualTerms terms) {
    return terms.limit() < limit && terms.reach() < limit ? sum(terms.reach()) : uncapped;
  }

  private Loss sum(double cap) {
    Law loss =
        retention == POSITIVE_INFINITY
            ? Laws.ZERO
            : (retention == 0 ? claim : claim.excessOver(retention)).cappedAt(cap);
    return new CompoundSum(count, List.of(new ClaimKind(0, 1, loss)), recursion);
  }

  public Quote quote(Cover.Layer layer, Tolerance tolerance) {
    Loss sum = sum(layer.terms());
    Tolerance each = new Tolerance(tolerance.relative() / 3);
    Result recovery = sum.expected(layer.recovery(), each, 0);
    // The expected reinstatement premiums, in units of the premium.
    Result again =
        sum.expected(
            layer.additionalPremium(), each, each.relative() * first(layer, recovery.estimate()));
    Result price =
        layer.price() instanceof Price.Premium given
            ? new Result(Estimate.exact(given.amount()), Method.CLOSED_FORM)
            : recovery.with(
                again,
                loaded((Price.Loading) layer.price(), recovery.estimate(), again.estimate()));
    Estimate premium = price.estimate();
    return new Quote(
        price,
        recovery.estimate(),
        again.estimate().times(premium.value()).widen(premium.error() * again.estimate().value()));
  }

  /** About what the first reinstatement costs; the later ones need no more digits than that has. */
  private double first(Cover.Layer layer, Estimate recovery) {
    double expected = Math.min(limit, layer.share() == 0 ? 0 : recovery.value() / layer.share());
    List<Double> prices = layer.terms().reinstatementPrices();
    return prices.isEmpty() ? 0 : prices.get(0) / limit * expected / (prices.size() + 1);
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
    // A root halves a relative error.
    Tolerance doubled = new Tolerance(2 * tolerance.relative());
    return sum(terms).answer(new Ask.Variance(terms.paid()), doubled).estimate().root();
  }

  /** Returns the chance that the layer pays anything. */
  public Estimate attachment(AnnualTerms terms, Tolerance tolerance) {
    return sum(terms).answer(new Ask.Tail(terms.deductible(), false), tolerance).estimate();
  }

  /** Returns the chance that it pays its aggregate limit, which must be finite. */
  public Estimate exhaustion(AnnualTerms terms, Tolerance tolerance) {
    Require.finite("the aggregate limit", terms.limit());
    return sum(terms).answer(new Ask.Tail(terms.reach(), true), tolerance).estimate();
  }
}
