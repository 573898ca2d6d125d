package org.ruingrid.bench.audit;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * A file of round claims under a quota share and a layer with annual terms. The joint law of the
 * gross claims and the layer's losses is built claim by claim.
 *
 * @param units the claims, in units; after the quota share a unit is {@code cut * unit}, in which
 *     the layer is given
 * @param reinstatements -1 for none but an aggregate deductible
 * @param counts the chance of each number of claims
 */
record LayeredBook(
    int[] units,
    double unit,
    double cut,
    int retention,
    int limit,
    double deductible,
    int reinstatements,
    double price,
    double share,
    double loading,
    String count,
    double[] counts) {
  static LayeredBook draw(Draw draw) {
    double typical = draw.between(2, 7);
    int[] units =
        IntStream.generate(
                () -> (int) Math.min(25, Math.ceil(typical * Math.exp(0.8 * draw.normal()))))
            .limit(draw.whole(3, 80))
            .toArray();
    int retention = draw.whole(0, Arrays.stream(units).max().orElseThrow() - 1);
    int reinstatements = draw.whole(-1, 3);
    int trials = draw.chance(0.25) ? draw.whole(1, 15) : 0;
    double chance = draw.chance(0.3) ? 1 : draw.uniform(0.05, 0.95);
    Count count = Count.draw(draw, 0.05, 8);
    double[] counts =
        IntStream.range(0, 200)
            .mapToDouble(
                n ->
                    trials > 0
                        ? new BinomialDistribution(null, trials, chance).probability(n)
                        : count.expect(k -> k == n ? 1 : 0, 1))
            .toArray();
    return new LayeredBook(
        units,
        draw.oneOf(0.05, 1, 1000, 2500, 1e6),
        draw.oneOf(1, 1, 0.5, 0.8),
        retention,
        draw.whole(1, 10),
        reinstatements < 0 || draw.chance(0.4) ? draw.whole(1, 16) / 2.0 : 0,
        reinstatements,
        draw.oneOf(0, 0.5, 1, 1),
        draw.oneOf(1, 1, 0.7),
        draw.profit(),
        trials > 0
            ? "claim_count: {distribution: binomial, size: "
                + trials
                + ", probability: "
                + chance
                + "}"
            : count.yaml(),
        counts);
  }

  LayeredBook uncut() {
    return new LayeredBook(
        units,
        unit,
        1,
        retention,
        limit,
        deductible,
        reinstatements,
        price,
        share,
        loading,
        count,
        counts);
  }

  double[] rows() {
    return Arrays.stream(units).mapToDouble(count -> Draw.cents(count * unit)).toArray();
  }

  double money(double count) {
    return Draw.digits(count * unit * cut, 12);
  }

  String claims() {
    return "claims: {distribution: empirical, file: " + Problem.FILE + "}, " + count;
  }

  String layer() {
    return "{treaty: excess-of-loss, retention: %s, limit: %s, aggregate_deductible: %s, share: %s, loading: %s%s}"
        .formatted(
            money(retention),
            money(limit),
            money(deductible),
            share,
            loading,
            reinstatements < 0
                ? ""
                : ", reinstatements: " + reinstatements + ", reinstatement_price: " + price);
  }

  /** The programme, with any further treaties. */
  String programme(String more) {
    return "programme: {quota: {treaty: proportional, retention: "
        + cut
        + ", loading: 0}, layer: "
        + layer()
        + more
        + "}";
  }

  /** By the gross claims and then by the layer's losses. */
  double[][] joint() {
    int most = IntStream.range(0, counts.length).filter(n -> counts[n] > 1e-17).max().orElseThrow();
    int largest = Arrays.stream(units).max().orElseThrow();
    double[] shares = new double[largest + 1];
    Arrays.stream(units).forEach(claim -> shares[claim] += 1.0 / units.length);
    double[][] total = new double[most * largest + 1][most * limit + 1];
    double[][] given = {{1}};
    for (int n = 0; n <= most; n++) {
      double[][] next = new double[given.length + largest][given[0].length + limit];
      for (int t = 0; t < given.length; t++) {
        for (int x = 0; x < given[t].length; x++) {
          total[t][x] += counts[n] * given[t][x];
          for (int claim = 1; claim <= largest && given[t][x] > 1e-22; claim++) {
            next[t + claim][x + Math.min(limit, Math.max(0, claim - retention))] +=
                given[t][x] * shares[claim];
          }
        }
      }
      given = next;
    }
    return total;
  }

  static YearLaw law(double[][] joint, DoubleBinaryOperator loss) {
    NavigableMap<Double, Double> law = new TreeMap<>();
    for (int t = 0; t < joint.length; t++) {
      for (int x = 0; x < joint[t].length; x++) {
        if (joint[t][x] > 1e-20) {
          law.merge(loss.applyAsDouble(t, x), joint[t][x], Double::sum);
        }
      }
    }
    return YearLaw.of(law);
  }

  /** What the whole layer pays, in units. */
  private double paid(double x) {
    return Math.min(
        Math.max(0, x - deductible),
        reinstatements < 0 ? Double.MAX_VALUE : (reinstatements + 1.0) * limit);
  }

  double recovery(double x) {
    return share * paid(x) * unit * cut;
  }

  /** The reinstatement premiums, in units of the premium. */
  double reinstated(double x) {
    return price * Math.min(paid(x) / limit, Math.max(0, reinstatements));
  }

  double premium(double[][] joint) {
    YearLaw toLayer = law(joint, (t, x) -> x);
    return (1 + loading) * toLayer.expect(this::recovery) / (1 + toLayer.expect(this::reinstated));
  }
}
