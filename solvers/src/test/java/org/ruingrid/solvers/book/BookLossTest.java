package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ruingrid.solvers.Checks.USUAL;
import static org.ruingrid.solvers.Checks.assertCovers;
import static org.ruingrid.solvers.Checks.assertMeets;
import static org.ruingrid.solvers.Checks.assertSolves;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.AnnualTerms;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Price;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.discrete.BookRuin;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.ruin.Question;

/**
 * Figures at atoms, at limits and far out. The values are enumerated, closed forms, or from
 * Panjer's recursion.
 */
class BookLossTest {
  private static Line line(double claim, double mean) {
    return new Line(Laws.constant(claim), ClaimCount.poisson(mean), Programme.NONE);
  }

  private static Cover.Layer reinstated(double retention, double limit, int times) {
    return new Cover.Layer(
        retention,
        limit,
        AnnualTerms.reinstated(0, limit, Collections.nCopies(times, 1.0)),
        1,
        new Price.Loading(0.3));
  }

  /** The periods that tie with the value at risk are weighed one by one. */
  @ParameterizedTest
  @CsvSource({
    "200000, 600000, 1000000, 0.05",
    "200000, 400000, 200000, 0.2",
    "200000, 400000, 200000, 0.3",
    "200100, 1e9, 1, 0.05"
  })
  void allocationsHoldAtAtoms(double second, double retention, double limit, double exceedance) {
    Cover.StopLoss stop = new Cover.StopLoss(retention, limit, 1, Price.FAIR);
    BookLoss book =
        new BookLoss(
            new Book(List.of(line(1e5, 2), line(second, 1)), Optional.of(stop), Dependence.NONE),
            View.NET,
            USUAL);
    NavigableMap<Double, double[]> byLoss = new TreeMap<>();
    ClaimCount.poisson(2)
        .likelyValues(1e-18)
        .forEach(
            (a, p) ->
                ClaimCount.poisson(1)
                    .likelyValues(1e-18)
                    .forEach(
                        (b, q) ->
                            Matrices.addScaled(
                                byLoss.computeIfAbsent(
                                    stop.left().at(1e5 * a + second * b), unused -> new double[3]),
                                p * q,
                                new double[] {1, 1e5 * a, second * b})));
    double[] tail = new double[3];
    for (double[] tied : byLoss.descendingMap().values()) {
      Matrices.addScaled(tail, Math.min(1, (exceedance - tail[0]) / tied[0]), tied);
    }

    Estimate quantile = book.loss().quantile(exceedance, USUAL);
    List<Estimate> parts =
        book.allocate(
            exceedance, quantile, book.loss().tailValueAtRisk(quantile, exceedance, USUAL));

    assertSolves(parts.get(0), tail[1] / exceedance, new Tolerance(1e-4));
    assertSolves(parts.get(1), tail[2] / exceedance, new Tolerance(1e-4));
  }

  @Test
  void aClaimAtTheRetentionDoesNotAttach() {
    Law claim =
        Laws.discrete(new double[] {50_000, 100_000, 400_000}, new double[] {0.5, 0.45, 0.05})
            .times(1.1);
    LayerLoss layer = new LayerLoss(claim, ClaimCount.poisson(2), 110_000, 110_000);

    assertSolves(layer.attachment(AnnualTerms.NONE, USUAL), -Math.expm1(-0.1), USUAL);
  }

  @Test
  void recoveriesEndAtTheAggregateLimit() {
    Line line =
        new Line(
            Laws.pareto(1.5, 5e5),
            ClaimCount.poisson(2),
            Programme.of(List.of(reinstated(1e6, 1e6, 1))));
    Loss ceded = new BookLoss(Book.of(line), View.CEDED, USUAL).loss();

    assertThat(ceded.tails(new double[] {2e6}, USUAL)).containsExactly(Estimate.exact(0));
    assertThat(ceded.stopLosses(new double[] {2e6}, USUAL)).containsExactly(Estimate.exact(0));
  }

  @Test
  void aBinomialCountExhaustsALayer() {
    LayerLoss layer =
        new LayerLoss(Laws.exponential(1e4), ClaimCount.binomial(600, 0.02), 2e4, 8e4);

    Estimate found = layer.exhaustion(reinstated(2e4, 8e4, 1).terms(), USUAL);

    assertMeets(found, USUAL);
    assertCovers(found, 2.32371342835e-05, 1e-15);
  }

  /** Both of two claims must go through the layer. */
  @Test
  void aFixedCountExhaustsALayer() {
    LayerLoss layer = new LayerLoss(Laws.exponential(1e4), ClaimCount.binomial(2, 1), 0, 3e4);

    assertSolves(layer.exhaustion(reinstated(0, 3e4, 1).terms(), USUAL), Math.exp(-6), USUAL);
  }

  @Test
  void aRemoteLayerHasItsDeviation() {
    LayerLoss layer =
        new LayerLoss(
            Laws.between(Laws.pareto(2.7, 2e6), -1, 4e7), new ClaimCount(10, 25), 8e6, 3.2e7);

    Estimate found =
        layer.deviation(new AnnualTerms(6.4e7, POSITIVE_INFINITY, List.of()), USUAL).times(0.9);

    assertMeets(found, USUAL);
    assertCovers(found, 1865.39334432, 1e-3);
  }

  /** A geometric sum of exponential claims is 0 or exponential. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 30, 100, 200})
  void aStopLossHasItsDeviationAtAnyRetention(double retention) {
    LayerLoss layer =
        new LayerLoss(Laws.exponential(1), new ClaimCount(4, 1), 0, POSITIVE_INFINITY);
    double chance = 0.8 * Math.exp(-retention / 5);

    Estimate found =
        layer.deviation(new AnnualTerms(retention, POSITIVE_INFINITY, List.of()), USUAL);

    assertSolves(found, 5 * Math.sqrt(chance * (2 - chance)), USUAL);
  }

  @Test
  void aCapitalOfZeroStaysExactBesideAComputedPrice() {
    Book book =
        Book.of(
            new Line(
                Laws.gamma(2, 5000),
                ClaimCount.poisson(200),
                Programme.of(List.of(reinstated(3e4, 3e4, 2)))));
    BookLoss net = new BookLoss(book, View.NET, USUAL);
    Estimate income =
        Estimate.exact(3e6)
            .plus(-1, new Prices().premiums(book, List.of(3e6), USUAL))
            .widen(net.priceError());

    BookRuin ruin = new BookRuin(List.of(new BookRuin.Period(net.loss(), income)));

    assertThat(income.error()).isPositive();
    assertThat(ruin.answer(List.of(new Question.Capital(1, 0.005)), USUAL))
        .containsExactly(Optional.of(Estimate.exact(0)));
  }
}
