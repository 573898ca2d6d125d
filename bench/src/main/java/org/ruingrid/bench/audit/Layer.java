package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;

/**
 * An excess-of-loss layer.
 *
 * @param aggregateLimit infinite if there is none
 * @param prices of each reinstatement, in premiums; they fill the aggregate limit if there are any
 */
record Layer(Cover cover, double deductible, double aggregateLimit, List<Double> prices) {
  boolean isAnnual() {
    return deductible > 0 || aggregateLimit < POSITIVE_INFINITY;
  }

  boolean hasPaidReinstatements() {
    return prices.stream().anyMatch(price -> price > 0);
  }

  /** The annual terms and the share, which act on the sum of the layer's losses. */
  Cover annual() {
    return new Cover(deductible, aggregateLimit, cover.share(), cover.price());
  }

  /** The part of the sum of losses for which a reinstatement is charged, from the 0th. */
  Cover reinstated(int k) {
    return new Cover(Unit.exact(deductible + k * cover.limit()), cover.limit(), 1, Price.FAIR);
  }

  /** The reinstatement premiums for a sum of losses, in premiums. */
  double charged(double losses) {
    double sum = 0;
    for (int k = 0; k < prices.size(); k++) {
      sum += prices.get(k) * reinstated(k).loss(losses) / cover.limit();
    }
    return sum;
  }

  String yaml(Unit unit) {
    boolean isOnePrice = prices.stream().distinct().count() == 1;
    String limits =
        !prices.isEmpty()
            ? ", reinstatements: %s, reinstatement_price: %s"
                .formatted(prices.size(), isOnePrice ? prices.get(0) : prices)
            : aggregateLimit == POSITIVE_INFINITY
                ? ""
                : aggregateLimit == cover.limit()
                    ? ", reinstatements: 0"
                    : ", aggregate_limit: " + unit.money(aggregateLimit);
    return cover.yaml("excess-of-loss", unit)
        + (deductible > 0 ? ", aggregate_deductible: " + unit.money(deductible) : "")
        + limits;
  }
}
