package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Asks the models of a period's loss about a book, with a reference for each output. */
final class BookProblems {
  /** How far beyond the product's figure a reference looks. */
  private static final double ROOM = 1.25;

  private BookProblems() {}

  static Problem loss(Draw draw) {
    Book book = new Books(draw).any();
    return loss(draw, book, view(draw, book), paths(draw, book));
  }

  static Problem tail(Draw draw) {
    Book book = new Books(draw).any();
    return tail(draw, book, view(draw, book), paths(draw, book));
  }

  /** Several annual layers, which the product simulates. */
  static Problem tower(Draw draw) {
    Book book = new Books(draw, draw.chance(0.6)).tower();
    View view = draw.chance(0.7) ? View.NET : View.CEDED;
    return draw.chance(0.5)
        ? loss(draw, book, view, paths(draw, book))
        : tail(draw, book, view, paths(draw, book));
  }

  /** The allocations under a stop-loss, which often attaches at an atom. */
  static Problem stopped(Draw draw) {
    Book book = new Books(draw, draw.chance(0.8)).stopped();
    return loss(draw, book, View.NET, paths(draw, book));
  }

  private static View view(Draw draw, Book book) {
    boolean isReinsured =
        book.stopLoss().isPresent() || book.lines().stream().anyMatch(line -> line.treaties() > 0);
    return draw.chance(isReinsured ? 0.1 : 0.6)
        ? View.GROSS
        : isReinsured && draw.chance(0.3) ? View.CEDED : View.NET;
  }

  /** They count only if the product simulates. */
  static Paths paths(Draw draw, Book book) {
    return new Paths(book.claimsAPeriod() > 50 ? 5000 : 20_000, draw.whole(1, 1_000_000));
  }

  /** The size and the seed of a simulation. */
  record Paths(int count, int seed) {
    /** A chance that some thirty paths or more will see. */
    double exceedance(Draw draw, Book book) {
      boolean maySimulate =
          book.dependence() instanceof Dependence.Copula
              || book.lines().stream()
                  .anyMatch(line -> line.hasAnnualTerms() || line.stopLoss().isPresent())
              || book.stopLoss().isPresent();
      double chance =
          draw.chance(0.7)
              ? draw.oneOf(0.005, 0.005, 0.01, 0.05, 0.1, 0.001)
              : draw.between(1e-4, 0.5);
      return maySimulate ? Math.max(chance, Draw.digits(30.0 / count, 2)) : chance;
    }

    String yaml() {
      return ", paths: " + count + ", seed: " + seed;
    }
  }

  /** Axes that end on the book's own values, and pass through cells that are solved otherwise. */
  private static String grid(Draw draw, Book book, View view) {
    if (view == View.GROSS || book.lines().size() > 1) {
      return "";
    }
    StringBuilder axes = new StringBuilder("view: [gross, " + view.word() + "]");
    List<Layer> layers = book.lines().get(0).layers();
    for (int i = 0; i < layers.size(); i++) {
      if (layers.get(i).deductible() > 0) {
        axes.append(
            ", programme.%s.aggregate_deductible: [0, %s]"
                .formatted(Line.layerName(i), book.unit().money(layers.get(i).deductible())));
      }
    }
    return draw.chance(layers.size() > 1 ? 0.7 : 0.1) ? axes.toString() : "";
  }

  static Problem loss(Draw draw, Book book, View view, Paths paths) {
    double exceedance = paths.exceedance(draw, book);
    double unit = book.unit().size();
    return new Problem(
        "aggregate-loss",
        view.word() + ", " + book.kind(),
        "%s, view: %s, level: %s%s"
            .formatted(book.yaml(List.of()), view.word(), level(exceedance), paths.yaml()),
        grid(draw, book, view),
        book.rows(),
        (figure, effort) ->
            new References(book, effort)
                .loss(view, ROOM * figure / unit + 1)
                .map(law -> lossTruths(book, view, law, exceedance))
                .orElse(Truths.NONE));
  }

  static BigDecimal level(double exceedance) {
    return BigDecimal.ONE.subtract(BigDecimal.valueOf(exceedance));
  }

  private static Truths lossTruths(Book book, View view, PeriodLaw law, double exceedance) {
    double unit = book.unit().size();
    Range tailValue = law.tailValue(exceedance).times(unit);
    Truths truths =
        new Truths(law.method(), new Truth.Root(y -> law.tail(y / unit), exceedance, unit))
            .with("tail_value_at_risk", tailValue)
            .with("mean", law.mean().times(unit))
            .with("standard_deviation", law.variance().root().times(unit));
    Range rest = tailValue;
    for (int i = 0; i < book.lines().size() && book.lines().size() > 1; i++) {
      boolean isNothing = view == View.CEDED && book.lines().get(i).treaties() == 0;
      Range part = isNothing ? Range.ZERO : law.allocation(i, exceedance).times(unit);
      truths = truths.with("allocated_" + Book.lineName(i), part);
      rest = rest.plus(part.times(-1));
    }
    return book.stopLoss().isPresent() && view != View.GROSS
        ? truths.with("allocated_reinsurance", rest.widen(1e-4 * tailValue.high()))
        : truths;
  }

  static Problem tail(Draw draw, Book book, View view, Paths paths) {
    double amount = amount(draw, book, view, paths);
    double unit = book.unit().size();
    return new Problem(
        "aggregate-tail",
        view.word() + ", " + book.kind(),
        "%s, view: %s, amount: %s%s"
            .formatted(book.yaml(List.of()), view.word(), book.unit().money(amount), paths.yaml()),
        grid(draw, book, view),
        book.rows(),
        (figure, effort) -> {
          References references = new References(book, effort);
          Truths truths =
              references
                  .loss(view, amount + 1)
                  .map(
                      law ->
                          new Truths(law.method(), new Truth.Value(law.tail(amount)))
                              .with(
                                  "expected_excess",
                                  law.excess(amount).widen(1e-10 * amount).times(unit)))
                  .orElse(Truths.NONE);
          return view != View.GROSS || book.dependence() instanceof Dependence.Copula
              ? truths
              : truths.with(
                  "occurrence_probability",
                  Range.relative(
                      -Math.expm1(references.logPgf(line -> -line.claim().exceeds(amount))), 1e-8));
        });
  }

  /** In the tail of the loss, or at a term of a treaty or at the size of a claim. */
  private static double amount(Draw draw, Book book, View view, Paths paths) {
    Line line = book.lines().get(0);
    DoubleStream covers =
        Stream.concat(
                Stream.concat(line.stopLoss().stream(), book.stopLoss().stream()),
                line.layers().stream().flatMap(layer -> Stream.of(layer.cover(), layer.annual())))
            .mapToDouble(
                cover -> view == View.CEDED ? cover.share() * cover.limit() : cover.retention());
    double[] terms =
        (view == View.GROSS ? Arrays.stream(line.claim().atoms()) : covers)
            .filter(Double::isFinite)
            .toArray();
    return terms.length > 0 && draw.chance(view == View.CEDED ? 0.4 : 0.12)
        ? Unit.exact(draw.oneOf(terms))
        : new Pilot(book, view, draw).amount(paths.exceedance(draw, book));
  }

  static Problem price(Draw draw) {
    Book book = new Books(draw, draw.chance(0.4)).oneTreaty();
    // Few would price a cover that never pays, or always pays in full.
    if (priceTruths(book, 1).further().getOrDefault("standard_deviation", Range.ZERO).low() == 0
        && draw.chance(0.85)) {
      return price(draw);
    }
    return new Problem(
        "layer-price",
        book.kind(),
        book.yaml(List.of()),
        "",
        book.rows(),
        (figure, effort) -> priceTruths(book, effort));
  }

  private static Truths priceTruths(Book book, int effort) {
    References references = new References(book, effort);
    Line line = book.lines().get(0);
    Optional<Layer> layer = line.layers().stream().findFirst();
    Cover cover = layer.map(Layer::cover).or(line::stopLoss).orElseThrow();
    Cover annual = layer.map(Layer::annual).orElse(cover);
    boolean isLimited = annual.limit() < POSITIVE_INFINITY;
    double most = Unit.exact(annual.share() * annual.limit());
    PeriodLaw law = references.loss(View.CEDED, isLimited ? most : 1).orElseThrow();
    Range charge = layer.map(each -> references.expectedCharge(line, each)).orElse(Range.ZERO);
    Range premium = cover.price().of(() -> law.mean().over(charge.plus(Range.around(1, 0))));
    double unit = book.unit().size();
    Payment payment = layer.map(line::lossTo).orElse(line.perClaim(View.GROSS));
    Truths truths =
        new Truths(law.method(), new Truth.Value(premium.widen(1e-15 * premium.high()).times(unit)))
            .with("expected_recovery", law.mean().times(unit))
            .with("standard_deviation", law.variance().root().times(unit))
            .with("expected_reinstatement_premium", premium.times(charge).times(unit))
            .with(
                "attachment_probability",
                annual.retention() > 0
                    ? law.tail(0)
                    : Range.relative(-Math.expm1(line.count().logPgf(-payment.exceeds(0))), 1e-8));
    if (cover.limit() < POSITIVE_INFINITY) {
      truths = truths.with("rate_on_line", premium.times(1 / (cover.share() * cover.limit())));
    }
    // Just short of the limit: only a density lies between.
    return isLimited ? truths.with("exhaustion_probability", law.tail(most * (1 - 1e-10))) : truths;
  }
}
