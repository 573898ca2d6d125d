package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Lines of gamma claims with one scale add up to a mixture of gamma laws. That reaches where no
 * lattice does: a million claims, with a cv from 0.01.
 *
 * @param second a fixed number of further claims, in a line of their own; perhaps 0
 */
record GammaLines(double scale, double shape, Count count, double secondShape, int second) {
  static Problem problem(Draw draw) {
    double shape = draw.chance(0.5) ? draw.between(25, 1e4) : draw.between(0.3, 25);
    GammaLines book =
        new GammaLines(
            Draw.digits(draw.money() / shape, 3),
            shape,
            new Count(
                draw.between(0.05, draw.chance(0.5) ? 100 : shape > 25 ? 1e4 : 1e6),
                draw.chance(0.5) ? POSITIVE_INFINITY : draw.between(2, 2000)),
            draw.between(0.4, 300),
            draw.chance(0.6) ? 0 : draw.whole(1, 40));
    double exceedance = draw.chance(0.4) ? 0.005 : draw.between(1e-4, 0.5);
    String kind = "%s gamma claims of shape %s".formatted(book.count.mean(), shape);
    if (draw.chance(0.6)) {
      return new Problem(
          "aggregate-loss",
          kind,
          book.yaml() + ", level: " + BookProblems.level(exceedance),
          "",
          Problem.NO_FILE,
          (figure, effort) -> book.lossTruths(exceedance, figure));
    }
    double amount = Draw.digits(book.mean() + Draw.deviations(exceedance) * book.deviation(), 5);
    return new Problem(
        "aggregate-tail",
        kind,
        book.yaml() + ", amount: " + amount,
        "",
        Problem.NO_FILE,
        (figure, effort) ->
            new Truths(Truths.FORMULA, new Truth.Value(book.tail(amount)))
                .with("expected_excess", book.excess(amount).widen(1e-10 * amount)));
  }

  private String yaml() {
    String claims = "claims: {distribution: gamma, shape: %s, scale: " + scale + "}, ";
    String first = claims.formatted(shape) + count.yaml();
    return second == 0
        ? first
        : "lines: {a: {%s}, b: {%sclaim_count: {distribution: fixed, count: %s}}}"
            .formatted(first, claims.formatted(secondShape), second);
  }

  private Truths lossTruths(double exceedance, double quantile) {
    // The tail value is the least of this over all amounts, so a quantile's error hardly shows.
    Range tailValue = excess(quantile).times(1 / exceedance).plus(Range.around(quantile, 0));
    Truths truths =
        new Truths(Truths.FORMULA, new Truth.Root(this::tail, exceedance, 0))
            .with("tail_value_at_risk", tailValue.widen(1e-8 * quantile))
            .with("mean", Range.relative(mean(), 1e-12))
            .with("standard_deviation", Range.relative(deviation(), 1e-12));
    // Given their sum, gamma amounts share it as their shapes do.
    Range part =
        expect(
                total ->
                    scale
                        * second
                        * secondShape
                        * RegularizedGamma.Q.value(total + 1, quantile / scale))
            .over(tail(quantile));
    return second == 0
        ? truths
        : truths
            .with("allocated_b", part.widen(1e-5 * part.high()))
            .with("allocated_a", tailValue.plus(part.times(-1)).widen(1e-5 * part.high()));
  }

  private double mean() {
    return scale * (count.mean() * shape + second * secondShape);
  }

  private double deviation() {
    return scale
        * Math.hypot(count.deviation(shape, shape * (shape + 1)), Math.sqrt(second * secondShape));
  }

  /** The mean of a function of the sum's shape. */
  private Range expect(DoubleUnaryOperator function) {
    int stride = (int) Math.max(1, Math.sqrt(count.mean() / Math.max(1, shape)) / 8);
    return Range.relative(
        count.expect(
            n -> n + second == 0 ? 0 : function.applyAsDouble(n * shape + second * secondShape),
            stride),
        2e-10);
  }

  private Range tail(double amount) {
    return expect(total -> RegularizedGamma.Q.value(total, amount / scale));
  }

  private Range excess(double amount) {
    return expect(total -> scale * total * RegularizedGamma.Q.value(total + 1, amount / scale))
        .plus(tail(amount).times(-amount));
  }
}
