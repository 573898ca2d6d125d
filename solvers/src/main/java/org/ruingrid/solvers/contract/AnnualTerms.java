package org.ruingrid.solvers.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;

/**
 * The terms on the sum X of a layer's losses in a period: it pays min(max(X - deductible, 0),
 * limit).
 *
 * @param reinstatementPrices for each reinstatement, the fraction of the premium that a full one
 *     costs
 */
public record AnnualTerms(double deductible, double limit, List<Double> reinstatementPrices) {
  public static final AnnualTerms NONE = new AnnualTerms(0, POSITIVE_INFINITY, List.of());

  public AnnualTerms {
    Require.nonNegative("aggregate_deductible", deductible);
    Require.that(limit > 0, "aggregate_limit must be positive");
    reinstatementPrices = List.copyOf(reinstatementPrices);
    for (double price : reinstatementPrices) {
      Require.nonNegative("reinstatement_price", price);
    }
  }

  /** The terms of a layer that pays its limit once, and once more for each price. */
  public static AnnualTerms reinstated(double deductible, double layerLimit, List<Double> prices) {
    return new AnnualTerms(
        deductible, (prices.size() + 1) * Require.positive("limit", layerLimit), prices);
  }

  public boolean isNone() {
    return deductible == 0 && limit == POSITIVE_INFINITY;
  }

  public boolean hasPaidReinstatements() {
    for (double price : reinstatementPrices) {
      if (price > 0) {
        return true;
      }
    }
    return false;
  }

  /** The sum beyond which the terms change nothing any more. */
  public double reach() {
    return limit == POSITIVE_INFINITY ? deductible : Decimals.sum(deductible, limit);
  }

  /** What the whole layer pays, by the sum of its losses. */
  public Bend paid() {
    return Bend.layer(deductible, deductible + limit);
  }
}
