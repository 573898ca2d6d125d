package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws one book. Its laws, counts, treaties and dependence are chosen each by itself. */
final class Books {
  private final Draw draw;
  private final Unit unit;
  private final Catalogue catalogue;
  private final boolean isDiscrete;

  Books(Draw draw) {
    this(draw, draw.chance(0.3));
  }

  /** Takes whether all claims are round. */
  Books(Draw draw, boolean isDiscrete) {
    this.draw = draw;
    this.isDiscrete = isDiscrete;
    unit = Unit.draw(draw);
    catalogue = new Catalogue(draw, unit);
  }

  Book any() {
    int count = (int) draw.oneOf(1, 1, 1, 1, 2, 2, 3);
    if (count == 1) {
      return book(List.of(reinsured(bare(), 0.5, true)), Dependence.NONE);
    }
    return lines(
        count,
        switch (draw.whole(0, 9)) {
          case 0, 1, 2 -> new Dependence.Shock(draw.between(0.005, 0.5));
          case 3, 4 -> Dependence.Copula.draw(draw, count);
          case 5 -> Dependence.Copula.INDEPENDENT;
          default -> Dependence.NONE;
        });
  }

  /**
   * Lines under a copula get no layers, so that it is all one whether it joins their gross or their
   * net losses.
   */
  Book lines(int count, Dependence dependence) {
    boolean mayHaveLayers =
        !(dependence instanceof Dependence.Copula)
            || dependence.equals(Dependence.Copula.INDEPENDENT);
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Line line = bare();
      if (!dependence.equals(Dependence.NONE)
          && dependence instanceof Dependence.Shock
          && (i == 0 || draw.chance(0.6))) {
        line = line.with(new Frequency.Mixed(Count.poisson(Draw.digits(line.count().mean(), 3))));
      }
      lines.add(draw.chance(0.5) ? reinsured(line, 0.25, mayHaveLayers) : line);
    }
    Book book = book(lines, dependence);
    return draw.chance(0.3) ? book.with(lines, Optional.of(stopLoss(book))) : book;
  }

  /** Two or three layers with annual terms. */
  Book tower() {
    Line line = bare();
    List<Layer> layers = layers(line, draw.whole(2, 3), 1);
    if (draw.chance(0.3)) {
      layers = layers.stream().map(Books::withDeductibleOnly).toList();
    }
    return book(List.of(line.with(layers, Optional.empty())), Dependence.NONE);
  }

  private static Layer withDeductibleOnly(Layer layer) {
    return new Layer(layer.cover(), layer.cover().retention(), POSITIVE_INFINITY, List.of());
  }

  /** Two or three lines under one stop-loss. */
  Book stopped() {
    Book book = lines(draw.whole(2, 3), Dependence.NONE);
    return book.stopLoss().isPresent()
        ? book
        : book.with(book.lines(), Optional.of(stopLoss(book)));
  }

  /** Two like lines of one claim each that offset each other, so that their sum varies little. */
  Book hedge() {
    Line line =
        Line.bare(catalogue.lognormal(10, draw.between(0.02, 0.5)), "", Frequency.Trials.ONE);
    return book(
        List.of(line, line),
        new Dependence.Copula(
            draw.oneOf(-0.5, -0.8, -0.9, -0.95, -0.99, -1), draw.oneOf(POSITIVE_INFINITY, 4)));
  }

  /** Two lines of one claim each, from narrow to very heavy, under a copula. */
  Book pair() {
    Supplier<Claim> claim =
        () ->
            switch (draw.whole(0, 3)) {
              case 0 -> catalogue.pareto(10, draw.oneOf(1.2, 1.5, 2.5));
              case 1 -> catalogue.lognormal(10, draw.between(0.05, 2));
              default -> catalogue.continuous(10);
            };
    Claim first = claim.get();
    return book(
        Stream.of(first, draw.chance(0.4) ? first : claim.get())
            .map(each -> Line.bare(each, "", Frequency.Trials.ONE))
            .toList(),
        Dependence.Copula.draw(draw, 2));
  }

  /** One line with one layer or stop-loss. */
  Book oneTreaty() {
    Line line = bare();
    return book(
        List.of(
            draw.chance(0.2)
                ? line.with(List.of(), Optional.of(stopLoss(line)))
                : line.with(layers(line, 1, 0.8), Optional.empty())),
        Dependence.NONE);
  }

  private Book book(List<Line> lines, Dependence dependence) {
    return new Book(unit, lines, Optional.empty(), dependence, catalogue.rows());
  }

  private Line bare() {
    Claim claim = catalogue.any(isDiscrete || draw.chance(0.05));
    Frequency count = Frequency.draw(draw, draw.chance(0.15) ? 1000 : isDiscrete ? 12 : 60);
    if (!draw.chance(0.25)) {
      return Line.bare(claim, "", count);
    }
    double start = draw.chance(0.4) ? 0 : catalogue.near(claim, draw.uniform(0.5, 0.95));
    start = claim.exceeds(start) > 0.1 ? start : 0;
    double limit =
        start > 0 && draw.chance(0.4)
            ? POSITIVE_INFINITY
            : catalogue.near(claim, draw.between(0.002, 0.5));
    boolean isFranchise = draw.chance(0.3) && start < limit;
    List<String> terms = new ArrayList<>();
    if (start > 0) {
      terms.add((isFranchise ? "franchise: " : "deductible: ") + unit.money(start));
    }
    if (limit < POSITIVE_INFINITY) {
      terms.add("limit: " + unit.money(limit));
    }
    return Line.bare(
        claim.paid(isFranchise ? 0 : start, isFranchise ? start : 0, limit),
        ", policy: {" + String.join(", ", terms) + "}",
        count);
  }

  /** Takes the chance that a layer has annual terms. */
  private Line reinsured(Line bare, double annual, boolean mayHaveLayers) {
    Line line =
        new Line(
            bare.claim(),
            bare.policy(),
            bare.count(),
            draw.chance(0.3) ? draw.oneOf(0.7, 0.7, 0.5, 0.8, 0.9, 0.35) : 1,
            draw.chance(0.5)
                ? new Price(Price.Basis.COMMISSION, draw.oneOf(0, 0.1, 0.25))
                : new Price(Price.Basis.LOADING, draw.profit()),
            List.of(),
            Optional.empty());
    int layers = mayHaveLayers ? (int) draw.oneOf(0, 0, 1, 1, 1, 1, 2, 2, 3) : 0;
    line = line.with(layers(line, layers, annual), Optional.empty());
    return draw.chance(0.2) ? line.with(line.layers(), Optional.of(stopLoss(line))) : line;
  }

  /** From working layers to one that is hit once in a thousand periods. */
  private List<Layer> layers(Line line, int count, double annual) {
    Claim cut = line.claim().times(line.cut());
    double hits = draw.chance(0.2) ? draw.between(0.001, 0.05) : draw.between(0.05, 8);
    double retention = catalogue.near(cut, Math.min(0.8, hits / line.count().mean()));
    while (cut.exceeds(retention) == 0 && retention > 0.1 && draw.chance(0.9)) {
      retention = catalogue.near(cut, draw.uniform(0.3, 0.9)) * draw.oneOf(1, 0.5);
    }
    // Narrow or bounded claims reach only a little beyond the retention.
    double room = Unit.exact(catalogue.near(cut, cut.exceeds(retention) / 20 + 1e-9) - retention);
    double width = room > 0 && room < retention / 2 ? room / 2 : retention;
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double limit =
          i == count - 1 && draw.chance(0.15)
              ? POSITIVE_INFINITY
              : Unit.exact(width * draw.oneOf(0.5, 1, 1, 2, 4));
      layers.add(layer(line, retention, limit, draw.chance(annual)));
      retention = Unit.exact(retention + limit);
    }
    return layers;
  }

  private Layer layer(Line line, double retention, double limit, boolean isAnnual) {
    double width = limit < POSITIVE_INFINITY ? limit : retention;
    double hits = line.count().mean() * line.claim().exceeds(retention / line.cut());
    Cover cover = cover(retention, limit, width * Math.min(1, hits) / 3, true);
    if (!isAnnual) {
      return new Layer(cover, 0, POSITIVE_INFINITY, List.of());
    }
    double deductible = Unit.exact(width * draw.oneOf(0.25, 0.5, 1, 1, 2));
    if (draw.chance(0.25)) {
      return new Layer(cover, deductible, POSITIVE_INFINITY, List.of());
    }
    deductible = draw.chance(0.65) ? 0 : deductible;
    if (limit == POSITIVE_INFINITY || draw.chance(0.25)) {
      return new Layer(cover, deductible, Unit.exact(width * draw.oneOf(1.5, 2, 3)), List.of());
    }
    double price = draw.oneOf(0, 0.5, 1, 1);
    List<Double> prices =
        IntStream.range(0, draw.whole(0, 3))
            .mapToObj(k -> k == 0 || draw.chance(0.7) ? price : 1.25)
            .toList();
    return new Layer(cover, deductible, Unit.exact((prices.size() + 1) * limit), prices);
  }

  private Cover cover(double retention, double limit, double roughCost, boolean mayBeLoaded) {
    return new Cover(
        retention,
        limit,
        draw.chance(0.7) ? 1 : draw.oneOf(0.5, 0.7, 0.9),
        mayBeLoaded && draw.chance(0.7)
            ? new Price(Price.Basis.LOADING, draw.profit())
            : new Price(Price.Basis.PREMIUM, Catalogue.round(roughCost, 2)));
  }

  private Cover stopLoss(Line line) {
    return stopLoss(book(List.of(line), Dependence.NONE));
  }

  /** Where the book has to be simulated, the manual asks for a given premium. */
  private Cover stopLoss(Book seen) {
    Pilot pilot = new Pilot(seen, View.NET, draw);
    double chance = draw.between(0.002, 0.4);
    double retention = Math.max(0.1, pilot.amount(chance));
    double width = Catalogue.round(pilot.spread() * draw.between(0.5, 4), draw.whole(1, 2));
    return cover(
        retention,
        draw.chance(0.25) ? POSITIVE_INFINITY : width,
        chance * width / 2,
        !(seen.dependence() instanceof Dependence.Copula)
            && seen.lines().stream()
                .allMatch(line -> !line.hasAnnualTerms() && line.stopLoss().isEmpty()));
  }
}
