package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jspecify.annotations.Nullable;

/** Problems for the models in discrete time. */
final class DiscreteProblems {
  private static final String FAMILY = "discrete";

  private DiscreteProblems() {}

  private static String terms(String claims, @Nullable Count count, double premium, int horizon) {
    return claims
        + (count == null ? "" : ", " + count.yaml())
        + ", premium: "
        + premium
        + ", horizon: "
        + horizon;
  }

  /** A premium that is round now and then, so that it may tie with round claims. */
  private static double premium(Draw draw, double expected) {
    return Draw.digits((1 + draw.loading()) * expected, draw.chance(0.3) ? 3 : 9);
  }

  /** One period of gamma claims: a mixture of gamma tails. */
  static Problem gammaYear(Draw draw) {
    Count count = Count.draw(draw, 0.01, 1e6);
    double shape = draw.chance(0.3) ? 1 : draw.between(0.2, count.mean() < 1e4 ? 1e4 : 200);
    Transformed claim = Transformed.gamma(shape, draw.money());
    double scale = claim.mean() / shape;
    double premium = premium(draw, count.mean() * claim.mean());
    double deviation = count.deviation(claim.mean(), claim.square());
    int stride = (int) Math.max(1, Math.sqrt(count.mean() / Math.max(1, shape)) / 8);
    return Problem.ruin(
        FAMILY,
        "one period, gamma",
        terms(claim.yaml(), count, premium, 1),
        Problem.NO_FILE,
        draw.ask(p -> count.mean() * claim.mean() + Draw.deviations(p) * deviation - premium),
        x ->
            Range.relative(
                count.expect(
                    n -> n == 0 ? 0 : RegularizedGamma.Q.value(n * shape, (x + premium) / scale),
                    stride),
                2e-10));
  }

  /** One period of Pareto claims or of a mixture, by Laplace inversion. */
  static Problem heavyYear(Draw draw) {
    Transformed claim = Transformed.drawMonotone(draw);
    Count count = Count.draw(draw, 0.01, 1e6);
    double expected = count.mean() * claim.mean();
    double premium = premium(draw, expected);
    double deviation = count.deviation(claim.mean(), claim.square());
    DoubleUnaryOperator large =
        p ->
            claim.kind().equals("pareto")
                ? claim.mean() * (claim.shape() - 1) * Math.pow(count.mean() / p, 1 / claim.shape())
                : 0;
    return Problem.ruin(
        FAMILY,
        "one period, " + claim.kind(),
        terms(claim.yaml(), count, premium, 1),
        Problem.NO_FILE,
        draw.ask(p -> expected + Draw.deviations(p) * deviation + large.applyAsDouble(p) - premium),
        x ->
            Laplace.invert(
                s ->
                    Laplace.expm1(count.logPgf(claim.tail().apply(s).multiply(s).negate()))
                        .negate()
                        .divide(s),
                x + premium,
                Math.min(
                    6 * (x + premium) / deviation,
                    6 * Math.sqrt(count.mean()) * Math.max(1, 1 / (claim.shape() - 1)))));
  }

  /** One period of claims from a file, on their exact lattice. */
  static Problem fileYear(Draw draw) {
    Amounts book = draw.chance(0.25) ? inCents(draw) : Amounts.draw(draw);
    Count count = Count.draw(draw, 0.01, 1e6);
    count = book.odd() > 0 ? Count.poisson(count.mean()) : count;
    while (LatticeSums.span(count, book.masses()) > 1e6 && count.mean() > 0.01) {
      count = new Count(Draw.digits(count.mean() / 4, 3), count.size());
    }
    double expected = count.mean() * book.mean();
    double premium = premium(draw, expected);
    double deviation = count.deviation(book.mean(), book.square());
    DoubleFunction<Range> tail = LatticeSums.tail(book, count);
    return Problem.ruin(
        FAMILY,
        "one period, " + book.kind(),
        terms(book.yaml(), count, premium, 1),
        book.rows(),
        draw.ask(p -> expected + Draw.deviations(p) * deviation - premium),
        x -> tail.apply(x + premium));
  }

  /** Small amounts that are all different, and one that is in no whole cents. */
  private static Amounts inCents(Draw draw) {
    double typical = draw.between(5, 25);
    double[] rows =
        DoubleStream.generate(
                () -> Draw.cents(typical * Math.min(12, Math.exp(draw.normal()))) + 0.01)
            .limit((long) draw.between(4, 2000))
            .map(Draw::cents)
            .toArray();
    rows[0] += 0.00123457;
    return new Amounts("file in cents", rows, POSITIVE_INFINITY, 0.01, rows[0]);
  }

  /** Several periods of claims from a file, on their exact lattice. */
  static Problem fileYears(Draw draw) {
    Amounts book = Amounts.draw(draw);
    Count count =
        draw.chance(0.25)
            ? null
            : Count.poisson(draw.between(0.1, book.limit() < POSITIVE_INFINITY ? 30 : 200));
    int horizon = count == null ? draw.whole(1, 30) : draw.whole(2, 5);
    double claims = count == null ? 1 : count.mean();
    double premium = premium(draw, claims * book.mean());
    double deviation =
        Math.sqrt(
            horizon
                * claims
                * (book.square() - (count == null ? 0.99 * book.mean() * book.mean() : 0)));
    double drift = premium - claims * book.mean();
    return Problem.ruin(
        FAMILY,
        (count == null ? "single claims, " : "several periods, ") + book.kind(),
        terms(book.yaml(), count, premium, horizon),
        book.rows(),
        draw.ask(p -> Draw.deviations(p) * deviation - Math.min(drift, horizon * drift)),
        x -> LatticeSums.ruin(book, count, premium, horizon, x));
  }

  /** Claims with a density, and perhaps a limit, on extrapolated lattices. */
  static Problem meshYears(Draw draw) {
    MeshSums claim = MeshSums.draw(draw);
    Count count = draw.chance(0.25) ? null : Count.draw(draw, 0.05, 100);
    int horizon = draw.chance(0.5) ? 1 : draw.whole(2, 8);
    double claims = count == null ? 1 : count.mean();
    double mean = claim.moment(1);
    double premium =
        claim.grain() * Math.ceil((1 + draw.loading()) * claims * mean / claim.grain());
    double deviation = Math.sqrt(horizon * claims * claim.moment(2));
    return Problem.ruin(
        FAMILY,
        (count == null ? "single claims, " : horizon == 1 ? "one period, " : "several periods, ")
            + claim.kind(),
        terms(claim.yaml(), count, premium, horizon),
        Problem.NO_FILE,
        draw.ask(p -> Draw.deviations(p) * deviation + claims * mean - premium),
        x -> claim.ruin(count, premium, horizon, x));
  }

  /** Exponential waiting times make the infinite horizon the classical model. */
  static Problem forEver(Draw draw) {
    Transformed claim = Transformed.draw(draw);
    double loading = draw.profit();
    return Problem.ruin(
        FAMILY,
        "for ever, " + claim.kind(),
        claim.yaml()
            + ", waiting_time: {distribution: exponential, mean: "
            + draw.between(0.001, 10)
            + "}, loading: "
            + loading
            + ", horizon: infinity",
        claim.amounts(),
        claim.ask(draw, loading),
        x -> claim.ruin(loading, x));
  }

  /** With exponential claims the deficit at ruin is exponential, whatever the waiting time. */
  static Problem renewal(Draw draw) {
    double mean = draw.money();
    double shape = draw.between(0.5, 20);
    double loading = draw.profit();
    double low = 0;
    double high = 1;
    for (int i = 0; i < 100; i++) {
      double middle = (low + high) / 2;
      if (Math.log1p(-middle) + shape * Math.log1p(middle * (1 + loading) / shape) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double root = high;
    return Problem.ruin(
        FAMILY,
        "for ever, gamma waits",
        Transformed.exponential(mean).yaml()
            + ", waiting_time: {distribution: gamma, shape: "
            + shape
            + ", scale: 0.1}, loading: "
            + loading
            + ", horizon: infinity",
        Problem.NO_FILE,
        draw.ask(p -> -Math.log(p) * mean / root),
        x -> Range.relative((1 - root) * Math.exp(-root * x / mean), 1e-10));
  }

  /** Gamma claims at a given proportional retention have a closed form. */
  static Problem retention(Draw draw) {
    double shape = draw.between(0.3, 10);
    Transformed claim = Transformed.gamma(shape, draw.money());
    Count count = Count.poisson(draw.between(0.01, 1e6));
    double retention = draw.uniform(0.2, 1);
    double loading = draw.loading();
    double price = draw.profit();
    double expected = count.mean() * claim.mean();
    double aversion =
        Draw.digits(draw.between(0.01, 0.5) / Math.max(expected, claim.mean() / shape), 3);
    int horizon = draw.whole(1, 20);
    double logGrowth =
        count.mean() * Math.expm1(-shape * Math.log1p(-aversion * retention * claim.mean() / shape))
            - aversion * expected * (1 + loading - (1 + price) * (1 - retention));
    return Problem.of(
        "optimal-retention",
        "gamma",
        "%s, %s, loading: %s, reinsurance: {treaty: proportional, loading: %s, retention: %s}, risk_aversion: %s, horizon: %s"
            .formatted(claim.yaml(), count.yaml(), loading, price, retention, aversion, horizon),
        Range.relative(Math.exp(horizon * logGrowth), 1e-13));
  }
}
