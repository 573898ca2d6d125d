package org.ruingrid.bench.audit;

import java.math.BigDecimal;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Problems for programmes, lines, layer prices and the laws of insurance practice. */
final class BookProblems {
  private BookProblems() {}

  /** Asks for a quantile, or for the tail at an amount near one. */
  private static Problem aggregate(
      Draw draw,
      String kind,
      String parameters,
      double[] rows,
      double exceedance,
      double near,
      DoubleFunction<Range> tail) {
    if (draw.chance(0.6)) {
      return new Problem(
          "aggregate-loss",
          kind,
          parameters + ", level: " + BigDecimal.ONE.subtract(BigDecimal.valueOf(exceedance)),
          rows,
          new Problem.Capital(tail, exceedance));
    }
    double amount = Draw.digits(Math.max(0, near), draw.whole(2, 5));
    return new Problem(
        "aggregate-tail",
        kind,
        parameters + ", amount: " + amount,
        rows,
        new Problem.Value(tail.apply(amount)));
  }

  private static double exceedance(Draw draw) {
    return draw.chance(0.4) ? 0.005 : draw.between(1e-4, 0.5);
  }

  /**
   * Any view of a layer with annual terms. Now and then a stop-loss, or a layer that no claim
   * reaches, has it simulated.
   */
  static Problem layeredYear(Draw draw) {
    LayeredBook book = LayeredBook.draw(draw);
    double[][] joint = book.joint();
    double premium = book.premium(joint);
    boolean isNet = draw.chance(0.75);
    boolean isTower = draw.chance(0.15);
    double start = draw.chance(0.25) ? book.money(draw.whole(5, 60)) : Double.MAX_VALUE;
    double width = book.money(draw.whole(3, 30));
    YearLaw law =
        LayeredBook.law(
            joint,
            (t, x) -> {
              double left = t * book.unit() * book.cut() - book.recovery(x);
              double stopped = Math.min(width, Math.max(0, left - start));
              return isNet
                  ? left - stopped + premium * book.reinstated(x)
                  : t * book.unit() * (1 - book.cut()) + book.recovery(x) + stopped;
            });
    String more =
        (start < Double.MAX_VALUE
                ? ", stop: {treaty: stop-loss, retention: " + start + ", limit: " + width + "}"
                : "")
            + (isTower
                ? ", top: {treaty: excess-of-loss, retention: "
                    + book.money(99)
                    + ", limit: 1, reinstatements: 1}"
                : "");
    double exceedance = exceedance(draw);
    return aggregate(
        draw,
        (isTower ? "tower" : "annual terms") + ", round file",
        book.claims() + ", " + book.programme(more) + ", view: " + (isNet ? "net" : "ceded"),
        book.rows(),
        exceedance,
        law.quantile(exceedance),
        law::tail);
  }

  static Problem layeredRuin(Draw draw) {
    LayeredBook book = LayeredBook.draw(draw);
    double[][] joint = book.joint();
    double ceded = book.premium(joint);
    YearLaw law =
        LayeredBook.law(
            joint,
            (t, x) -> t * book.unit() * book.cut() - book.recovery(x) + ceded * book.reinstated(x));
    double expected = LayeredBook.law(joint, (t, x) -> t * book.unit()).expect(loss -> loss);
    double premium = Draw.digits((1 + draw.profit()) * expected, 6);
    double left = premium - ceded - (1 - book.cut()) * expected;
    int horizon = draw.chance(0.7) ? 1 : 2;
    double target = exceedance(draw);
    return Problem.ruin(
        "discrete",
        "annual terms, round file, horizon " + horizon,
        book.claims()
            + ", "
            + book.programme("")
            + ", premium: "
            + premium
            + ", horizon: "
            + horizon,
        book.rows(),
        new Problem.Ask(
            draw.chance(0.5), target, Draw.digits(Math.max(0, law.quantile(target) - left), 4)),
        capital -> law.ruin(left, horizon, capital));
  }

  static Problem filePrice(Draw draw) {
    LayeredBook drawn = LayeredBook.draw(draw);
    return new Problem(
        "layer-price",
        "round file",
        drawn.claims() + ", reinsurance: " + drawn.uncut().layer(),
        drawn.rows(),
        new Problem.Value(
            Range.relative(drawn.uncut().premium(drawn.joint()), 1e-11)
                .widen(1e-14 * drawn.unit())));
  }

  /**
   * With exponential claims, the claims above a retention are exponential again, and n of them cut
   * at a limit have a law in closed form.
   */
  static Problem exponentialPrice(Draw draw) {
    double mean = draw.money();
    double retention = Draw.digits(mean * draw.between(0.1, 8), 2);
    double limit = Draw.digits(mean * draw.between(0.5, 6), 2);
    double deductible = draw.chance(0.5) ? 0 : Draw.digits(limit * draw.oneOf(0.25, 0.37, 1, 2), 6);
    int reinstatements = draw.whole(0, 4);
    double hit = Math.exp(-retention / mean);
    Count all = Count.draw(draw, 0.02 / hit, 3 / hit);
    Count hits = new Count(all.mean() * hit, Math.max(20, all.size()));
    double scale = limit / mean;
    DoubleUnaryOperator limited =
        x -> mean * hits.expect(n -> n == 0 ? 0 : limitedSum(n, scale, x / mean), 1);
    double paid =
        limited.applyAsDouble(deductible + (reinstatements + 1) * limit)
            - limited.applyAsDouble(deductible);
    double again =
        (limited.applyAsDouble(deductible + reinstatements * limit)
                - limited.applyAsDouble(deductible))
            / limit;
    return Problem.of(
        "layer-price",
        "exponential",
        "%s, %s, reinsurance: {treaty: excess-of-loss, retention: %s, limit: %s, aggregate_deductible: %s, reinstatements: %d}"
            .formatted(
                Transformed.exponential(mean).yaml(),
                new Count(all.mean(), hits.size()).yaml(),
                retention,
                limit,
                deductible,
                reinstatements),
        Range.relative(paid / (1 + again), 1e-9).widen(1e-13 * limit));
  }

  /**
   * Returns E min(S, x) for the sum S of n standard exponential amounts that are each cut at a
   * limit. Its transform is ((1 + s e^(-(1 + s) limit)) / (1 + s))^n, whose terms are derivatives
   * of shifted gamma laws.
   */
  private static double limitedSum(int n, double limit, double x) {
    double shortfall = 0;
    for (int j = 0; j <= n && j * limit < x; j++) {
      double room = x - j * limit;
      for (int i = 0; i <= j; i++) {
        int shape = n - i;
        double below =
            shape == 0
                ? room
                : room * RegularizedGamma.P.value(shape, room)
                    - shape * RegularizedGamma.P.value(shape + 1, room);
        shortfall +=
            CombinatoricsUtils.binomialCoefficientDouble(n, j)
                * CombinatoricsUtils.binomialCoefficientDouble(j, i)
                * Math.exp(-j * limit)
                * ((j - i) % 2 == 0 ? 1 : -1)
                * below;
      }
    }
    return x - shortfall;
  }

  /**
   * Lines of gamma claims with one scale add up to a mixture of gamma laws, whatever their counts.
   */
  static Problem gammaLines(Draw draw) {
    double scale = draw.money();
    double[] shapes = {draw.between(0.4, 20), draw.between(0.4, 300)};
    Count many = Count.draw(draw, 0.05, 1e6);
    boolean isFixed = draw.chance(0.25);
    int fixed = draw.whole(1, 40);
    Count few = new Count(draw.between(0.05, 6), draw.between(5, 50));
    double fewMean = isFixed ? fixed : few.mean();
    double mean = scale * (many.mean() * shapes[0] + fewMean * shapes[1]);
    double deviation =
        scale
            * Math.hypot(
                many.deviation(shapes[0], shapes[0] * (shapes[0] + 1)),
                isFixed
                    ? Math.sqrt(fixed * shapes[1])
                    : few.deviation(shapes[1], shapes[1] * (shapes[1] + 1)));
    boolean isCopula = many.mean() < 50 && draw.chance(0.3);
    double start =
        draw.chance(0.3) ? Draw.digits(mean + deviation * draw.uniform(0, 3), 6) : Double.MAX_VALUE;
    double width = Draw.digits(deviation * draw.between(0.2, 2), 2);
    int stride = (int) Math.max(1, Math.sqrt(many.mean() / Math.max(1, shapes[0])) / 8);
    DoubleFunction<Range> tail =
        net -> {
          double x = (net < start ? net : net + width) / scale;
          IntToDoubleFunction given =
              k ->
                  many.expect(
                      n ->
                          n + k == 0
                              ? 0
                              : RegularizedGamma.Q.value(n * shapes[0] + k * shapes[1], x),
                      stride);
          return Range.relative(isFixed ? given.applyAsDouble(fixed) : few.expect(given, 1), 2e-10);
        };
    String line = "{claims: {distribution: gamma, shape: %s, scale: " + scale + "}, %s}";
    double exceedance = exceedance(draw);
    return aggregate(
        draw,
        isCopula ? "copula, gamma" : "lines, gamma",
        "lines: {a: "
            + line.formatted(shapes[0], many.yaml())
            + ", b: "
            + line.formatted(
                shapes[1],
                isFixed ? "claim_count: {distribution: fixed, count: " + fixed + "}" : few.yaml())
            + "}"
            + (start < Double.MAX_VALUE
                ? ", reinsurance: {treaty: stop-loss, retention: "
                    + start
                    + ", limit: "
                    + width
                    + "}"
                : "")
            + (isCopula ? ", paths: 300000, dependence: {copula: normal, correlation: 0}" : ""),
        Problem.NO_FILE,
        exceedance,
        mean + Draw.deviations(exceedance / 2) * deviation,
        tail);
  }

  /** The newer laws, from their survival functions alone. */
  static Problem practiceLaws(Draw draw) {
    double scale = Draw.digits(draw.money(), 2);
    double first = draw.uniform(1, 3);
    double second = draw.uniform(1.5, 4);
    double xi = draw.uniform(-0.4, 0.6);
    MeshSums claim =
        switch (draw.whole(0, 4)) {
          case 0 ->
              law(
                  "burr, shape1: " + first + ", shape2: " + second + ", scale: " + scale,
                  y -> Math.pow(1 + Math.pow(y / scale, second), -first),
                  scale);
          case 1 ->
              law(
                  "generalized-pareto, shape: " + xi + ", scale: " + scale,
                  y -> Math.pow(Math.max(0, 1 + xi * y / scale), -1 / xi),
                  scale);
          case 2 ->
              law(
                  "beta, shape1: " + first + ", shape2: " + second + ", max: " + 4 * scale,
                  y ->
                      y >= 4 * scale ? 0 : 1 - Beta.regularizedBeta(y / (4 * scale), first, second),
                  scale);
          case 3 ->
              law(
                  "inverse-gaussian, mean: " + scale + ", shape: " + first * scale,
                  y ->
                      y == 0
                          ? 1
                          : y > 200 * scale
                              ? 0
                              : (Erf.erfc(Math.sqrt(first * scale / (2 * y)) * (y / scale - 1))
                                      - Math.exp(2 * first)
                                          * Erf.erfc(
                                              Math.sqrt(first * scale / (2 * y)) * (y / scale + 1)))
                                  / 2,
                  scale);
          default ->
              law(
                  "exponential, mean: "
                      + scale / 2
                      + ", above: "
                      + scale / 2
                      + ", below: "
                      + 2 * scale
                      + ", times: 2",
                  y ->
                      Math.max(
                          0,
                          Math.min(
                              1,
                              (Math.exp(-y / scale) - Math.exp(-4))
                                  / (Math.exp(-1) - Math.exp(-4)))),
                  scale);
        };
    Count count = Count.draw(draw, 0.05, 60);
    int horizon = draw.chance(0.6) ? 1 : draw.whole(2, 4);
    double premium =
        claim.grain()
            * Math.ceil((1 + draw.loading()) * count.mean() * claim.moment(1) / claim.grain());
    double deviation = Math.sqrt(horizon * count.mean() * claim.moment(2));
    return Problem.ruin(
        "discrete",
        claim.kind(),
        claim.yaml() + ", " + count.yaml() + ", premium: " + premium + ", horizon: " + horizon,
        Problem.NO_FILE,
        draw.ask(p -> Draw.deviations(p) * deviation + count.mean() * claim.moment(1) - premium),
        x -> claim.ruin(count, premium, horizon, x));
  }

  private static MeshSums law(String keys, DoubleUnaryOperator survival, double scale) {
    return new MeshSums(
        keys.split(",", 2)[0],
        "claims: {distribution: " + keys + "}",
        survival,
        scale,
        Double.POSITIVE_INFINITY);
  }
}
