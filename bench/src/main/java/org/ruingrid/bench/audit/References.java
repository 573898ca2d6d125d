package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Finds the sharpest reference for a book's loss, and the prices of its treaties.
 *
 * @param effort 1 at first; more gives finer lattices, and more and other simulated periods
 */
record References(Book book, int effort) {
  /** Takes the largest loss that will be asked about. Empty if a price is too vague to go on. */
  Optional<PeriodLaw> loss(View view, double reach) {
    Optional<PeriodLaw> sharp = onLattices(view, reach).or(this::ofPair);
    if (sharp.isPresent()) {
      return sharp;
    }
    List<List<Range>> premiums =
        book.lines().stream()
            .map(
                line ->
                    line.layers().stream()
                        .map(
                            layer ->
                                view == View.NET && layer.hasPaidReinstatements()
                                    ? premium(line, layer)
                                    : Range.ZERO)
                        .toList())
            .toList();
    Line first = book.lines().get(0);
    if (book.lines().size() == 1 && first.claim().isDiscrete()) {
      sharp = Enumeration.of(first, view, premiums.get(0));
    }
    if (sharp.isPresent()
        || premiums.stream()
            .flatMap(List::stream)
            .anyMatch(each -> !(each.width() < 1e-3 * each.high() + 1e-6))) {
      return sharp;
    }
    double[][] middles =
        premiums.stream()
            .map(line -> line.stream().mapToDouble(Range::middle).toArray())
            .toArray(double[][]::new);
    return Optional.of(new Simulation(book, view, middles, mean(view), effort));
  }

  /** Whatever the dependence, as long as there is no stop-loss. */
  private Range mean(View view) {
    Range gross = book.lines().stream().map(this::expectedClaims).reduce(Range.ZERO, Range::plus);
    if (view == View.GROSS) {
      return gross;
    }
    if (book.stopLoss().isPresent()
        || book.lines().stream().anyMatch(line -> line.stopLoss().isPresent())) {
      return Range.UNKNOWN;
    }
    Range ceded = Range.ZERO;
    Range charged = Range.ZERO;
    for (Line line : book.lines()) {
      ceded = ceded.plus(expectedClaims(line).times(1 - line.cut()));
      for (Layer layer : line.layers()) {
        ceded = ceded.plus(expectedRecovery(line, layer));
        if (layer.hasPaidReinstatements()) {
          charged = charged.plus(premium(line, layer).times(expectedCharge(line, layer)));
        }
      }
    }
    return view == View.CEDED ? ceded : gross.plus(charged).plus(ceded.times(-1));
  }

  private Optional<PeriodLaw> onLattices(View view, double reach) {
    Optional<Cover> stop = book.stopLoss().filter(cover -> view != View.GROSS);
    boolean isStopCeded = stop.isPresent() && view == View.CEDED;
    List<Compound> lines =
        book.lines().stream()
            .flatMap(line -> Compound.of(book, line, isStopCeded ? View.GROSS : view).stream())
            .toList();
    if (book.copula().isPresent()
        || lines.size() < book.lines().size()
        || (isStopCeded && book.lines().stream().anyMatch(line -> line.treaties() > 0))) {
      return Optional.empty();
    }
    Piecewise outer = stop.map(isStopCeded ? Cover::ceded : Cover::kept).orElse(Piecewise.IDENTITY);
    Compound first = lines.get(0);
    return (lines.size() == 1
            ? alone(first.payment(), first.count(), first.outer(), reach)
            : new Lattices(lines, outer, book.shock(), reach))
        .law(effort);
  }

  private static Lattices alone(Payment payment, Frequency count, Piecewise outer, double reach) {
    return new Lattices(
        List.of(new Compound(payment, count, Piecewise.IDENTITY, false)), outer, 0, reach);
  }

  private Optional<PeriodLaw> ofPair() {
    List<Line> lines = book.lines();
    return book.copula()
        .filter(
            copula ->
                lines.size() == 2
                    && book.stopLoss().isEmpty()
                    && lines.stream()
                        .allMatch(
                            line ->
                                line.count().equals(Frequency.Trials.ONE)
                                    && line.treaties() == 0
                                    && line.claim().atoms().length == 0))
        .map(copula -> CopulaPair.of(lines.get(0).claim(), lines.get(1).claim(), copula));
  }

  /** The mean of what a cover pays on a line's sum of payments. */
  private Range expected(Line line, Payment payment, Cover cover) {
    return cover.retention() == 0 && cover.limit() == POSITIVE_INFINITY
        ? Range.relative(cover.share() * line.count().mean() * payment.moment(1), 1e-11)
        : alone(payment, book.countOf(line), cover.ceded(), 0)
            .law(effort)
            .map(PeriodLaw::mean)
            .orElse(Range.UNKNOWN);
  }

  Range expectedClaims(Line line) {
    return Range.relative(line.count().mean() * line.perClaim(View.GROSS).moment(1), 1e-11);
  }

  Range expectedRecovery(Line line, Layer layer) {
    return expected(line, line.lossTo(layer), layer.annual());
  }

  /** The expected reinstatement premiums, in premiums. */
  Range expectedCharge(Line line, Layer layer) {
    Range sum = Range.ZERO;
    for (int k = 0; k < layer.prices().size(); k++) {
      sum =
          sum.plus(
              expected(line, line.lossTo(layer), layer.reinstated(k))
                  .times(layer.prices().get(k) / layer.cover().limit()));
    }
    return sum;
  }

  Range premium(Line line, Layer layer) {
    return layer
        .cover()
        .price()
        .of(
            () ->
                expectedRecovery(line, layer)
                    .over(expectedCharge(line, layer).plus(Range.around(1, 0))));
  }

  /** What all treaties cost at the start of a period, given what each line earns. */
  Range premiums(List<Range> incomes) {
    Range sum =
        book.stopLoss()
            .map(cover -> cover.price().of(() -> stopLossRecovery(cover)))
            .orElse(Range.ZERO);
    for (int i = 0; i < incomes.size(); i++) {
      Line line = book.lines().get(i);
      Price quota = line.quotaPrice();
      Range whole =
          quota.basis() == Price.Basis.COMMISSION
              ? incomes.get(i).times(1 - quota.value())
              : quota.of(() -> expectedClaims(line));
      sum = sum.plus(whole.times(1 - line.cut()));
      for (Layer layer : line.layers()) {
        sum = sum.plus(premium(line, layer));
      }
      sum =
          sum.plus(
              line.stopLoss()
                  .map(
                      cover ->
                          cover.price().of(() -> expected(line, line.perClaim(View.NET), cover)))
                  .orElse(Range.ZERO));
    }
    return sum;
  }

  /** A stop-loss is priced by a loading only where every treaty below it acts on single claims. */
  private Range stopLossRecovery(Cover cover) {
    List<Compound> lines =
        book.lines().stream().map(line -> Compound.of(book, line, View.NET).orElseThrow()).toList();
    return new Lattices(lines, cover.ceded(), book.shock(), 0)
        .law(effort)
        .map(PeriodLaw::mean)
        .orElse(Range.UNKNOWN);
  }

  /**
   * ln E of the product, over all claims, of 1 plus something with this mean for a line's claim.
   */
  double logPgf(ToDoubleFunction<Line> mean) {
    double sum = 0;
    double shocked = 0;
    for (Line line : book.lines()) {
      double u = mean.applyAsDouble(line);
      shocked += book.isShocked(line) ? line.count().mean() * u : 0;
      sum += book.isShocked(line) ? 0 : line.count().logPgf(u);
    }
    return shocked == 0 ? sum : sum - Math.log1p(-book.shock() * shocked) / book.shock();
  }
}
