package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Price;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;

/**
 * The premiums and expected recoveries of treaties. It remembers the layers that it has priced; one
 * thread uses it.
 */
public final class Prices {
  private static final int MOST_REMEMBERED = 4096;

  private record Key(
      Law claim, ClaimCount count, double cut, Cover.Layer layer, Tolerance tolerance) {}

  private final Map<Key, LayerLoss.Quote> quotes = new HashMap<>();

  private LayerLoss.Quote quote(Book book, Line line, Cover.Layer layer, Tolerance tolerance) {
    if (quotes.size() > MOST_REMEMBERED) {
      quotes.clear();
    }
    return quotes.computeIfAbsent(
        new Key(line.claim(), book.countOf(line), line.programme().cut(), layer, tolerance),
        key ->
            LayerLoss.quote(
                Bend.linear(key.cut()).of(key.claim()),
                key.count(),
                layer,
                Estimates.inner(tolerance)));
  }

  Estimate premium(Book book, Line line, Cover.Layer layer, Tolerance tolerance) {
    return layer.price() instanceof Price.Premium given
        ? Estimate.exact(given.amount())
        : quote(book, line, layer, tolerance).premium();
  }

  /**
   * Returns the sum of what all treaties cost at the start of a period.
   *
   * @param premiums each line's own premium, from which commissions follow
   */
  public Estimate premiums(Book book, List<Double> premiums, Tolerance tolerance) {
    Estimate sum =
        book.stopLoss()
            .map(cover -> premium(cover, book::beforeStopLoss, tolerance))
            .orElse(Estimates.ZERO);
    for (int i = 0; i < premiums.size(); i++) {
      Line line = book.lines().get(i);
      double left = 1;
      for (Cover.QuotaShare quota : line.programme().quotas()) {
        sum =
            Estimates.plus(
                sum, 1, premium(quota, left * (1 - quota.kept()), line, premiums.get(i)));
        left *= quota.kept();
      }
      for (Cover.Layer layer : line.programme().layers()) {
        sum = Estimates.plus(sum, 1, premium(book, line, layer, tolerance));
      }
      sum =
          Estimates.plus(
              sum,
              1,
              line.programme()
                  .stopLoss()
                  .map(cover -> premium(cover, () -> book.beforeStopLossOf(line), tolerance))
                  .orElse(Estimates.ZERO));
    }
    return sum;
  }

  private static Estimate premium(
      Cover.QuotaShare quota, double ceded, Line line, double bookPremium) {
    if (quota.price() instanceof Price.Loading loading) {
      return LayerLoss.loaded(
          loading,
          Estimates.times(ceded * line.count().mean(), Estimate.exact(line.claim().mean())),
          Estimates.ZERO);
    }
    return Estimate.exact(
        quota.price() instanceof Price.Commission commission
            ? ceded * (1 - commission.rate()) * bookPremium
            : ((Price.Premium) quota.price()).amount());
  }

  private Estimate premium(Cover.StopLoss cover, Supplier<Book> seen, Tolerance tolerance) {
    return cover.price() instanceof Price.Loading loading
        ? LayerLoss.loaded(loading, recovery(cover, seen.get(), tolerance), Estimates.ZERO)
        : Estimate.exact(((Price.Premium) cover.price()).amount());
  }

  private Estimate recovery(Cover.StopLoss cover, Book seen, Tolerance tolerance) {
    Loss loss = new BookLoss(seen, View.NET, tolerance, this).loss();
    Tolerance precise = Estimates.inner(tolerance);
    return Estimates.times(
        cover.share(),
        loss.layer(
            cover.retention(),
            cover.retention() + cover.limit(),
            precise,
            precise.relative() * Math.min(cover.retention(), loss.mean().value())));
  }

  /**
   * Returns the expected loss, which needs no simulation whatever the dependence; empty if a
   * stop-loss does.
   */
  public OptionalDouble expectedLoss(Book book, View view, Tolerance tolerance) {
    boolean isStopped =
        book.stopLoss().isPresent()
            || book.lines().stream().anyMatch(line -> line.programme().stopLoss().isPresent());
    if (view != View.GROSS && isStopped) {
      return OptionalDouble.empty();
    }
    double sum = 0;
    for (Line line : book.lines()) {
      Programme programme = view == View.GROSS ? Programme.NONE : line.programme();
      Bend perClaim =
          view == View.CEDED
              ? Bend.IDENTITY.plus(-1, programme.keptPerClaim())
              : programme.keptPerClaim();
      for (Cover.Layer layer : programme.annualLayers()) {
        if (view == View.NET
            && layer.limit() == POSITIVE_INFINITY
            && layer.terms().limit() == POSITIVE_INFINITY
            && line.claim().mean() == POSITIVE_INFINITY) {
          return OptionalDouble.empty();
        }
        LayerLoss.Quote quote = quote(book, line, layer, tolerance);
        sum +=
            view == View.CEDED
                ? quote.expectedRecovery().value()
                : quote.expectedReinstatementPremium().value() - quote.expectedRecovery().value();
      }
      sum +=
          line.count().mean() == 0
              ? 0
              : line.count().mean()
                  * programme
                      .lawOf(line.claim(), perClaim, view == View.CEDED ? Bend.ZERO : Bend.IDENTITY)
                      .mean();
    }
    return OptionalDouble.of(sum);
  }
}
