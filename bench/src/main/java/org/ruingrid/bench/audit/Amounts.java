package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A claims file whose sums are known exactly: each payment is a multiple of a unit, or one odd
 * amount that shares no coarse lattice with it.
 *
 * @param limit the policy limit; infinite if there is none
 * @param odd 0 if all payments are multiples of the unit
 */
record Amounts(String kind, double[] rows, double limit, double unit, double odd) {
  static Amounts draw(Draw draw) {
    return switch (draw.whole(0, 4)) {
      case 0 -> round(draw);
      case 1, 2 -> nearlyRound(draw);
      case 3 -> limited(draw);
      default -> few(draw);
    };
  }

  private static double[] multiples(Draw draw, int count, double unit, double typical) {
    double spread = draw.uniform(0.3, 1.1);
    return DoubleStream.generate(() -> Math.min(12, Math.exp(spread * draw.normal())))
        .limit(count)
        .map(factor -> Draw.cents(unit * Math.ceil(typical * factor)))
        .toArray();
  }

  static Amounts round(Draw draw) {
    double unit = draw.oneOf(0.05, 50, 100, 1000, 2500, 1e4, 1e6);
    double[] rows = multiples(draw, (int) draw.between(1, 300), unit, draw.between(0.5, 12));
    return new Amounts("round file", rows, POSITIVE_INFINITY, unit, 0);
  }

  /** Round amounts, and a few rows of one amount in cents. */
  static Amounts nearlyRound(Draw draw) {
    double unit = draw.oneOf(100, 500, 1000, 5000, 1e5);
    double typical = draw.between(1, 10);
    double[] rows = multiples(draw, draw.whole(8, 200), unit, typical);
    double odd = Draw.cents(unit * typical * draw.between(0.3, 3) + draw.uniform(0.01, 99));
    Arrays.fill(rows, 0, draw.whole(1, 3), odd);
    return new Amounts("nearly round file", rows, POSITIVE_INFINITY, unit, odd);
  }

  /** Large losses, many of them above a limit. */
  static Amounts limited(Draw draw) {
    double unit = draw.oneOf(10.01, 1234.57, 20000);
    double[] rows = multiples(draw, draw.whole(10, 120), unit, draw.between(8, 40));
    double[] sorted = Arrays.stream(rows).sorted().toArray();
    double limit =
        Draw.digits(1.01 * sorted[(int) (draw.uniform(0.05, 0.9) * rows.length)], 3) + 0.25;
    return new Amounts("file tied at a limit", rows, limit, unit, limit);
  }

  /** Two or three distinct amounts. */
  static Amounts few(Draw draw) {
    double unit = Draw.cents(draw.between(10, 1e5) + draw.uniform(0.01, 9));
    double odd = Draw.cents(unit * draw.between(0.2, 30) + 0.37);
    double[] rows = new double[draw.whole(3, 20)];
    double other = Draw.cents(unit * draw.whole(1, 9));
    Arrays.setAll(rows, i -> i == 0 ? odd : draw.chance(0.6) ? unit : other);
    return new Amounts("short file", rows, POSITIVE_INFINITY, unit, odd);
  }

  String yaml() {
    return "claims: {distribution: empirical, file: "
        + Problem.FILE
        + "}"
        + (limit < POSITIVE_INFINITY ? ", policy: {limit: " + limit + "}" : "");
  }

  double[] paid() {
    return Arrays.stream(rows).map(y -> Math.min(y, limit)).toArray();
  }

  double mean() {
    return Arrays.stream(paid()).sum() / rows.length;
  }

  double square() {
    return Arrays.stream(paid()).map(y -> y * y).sum() / rows.length;
  }

  double largest() {
    return Arrays.stream(paid()).max().orElseThrow();
  }

  double oddShare() {
    return (double) Arrays.stream(paid()).filter(y -> y == odd).count() / rows.length;
  }

  /** The probability of each multiple of the unit. */
  double[] masses() {
    double[] masses = new double[(int) (largest() / unit) + 2];
    for (double y : paid()) {
      masses[(int) Math.round(y / unit)] += y == odd ? 0 : 1.0 / rows.length;
    }
    return masses;
  }
}
