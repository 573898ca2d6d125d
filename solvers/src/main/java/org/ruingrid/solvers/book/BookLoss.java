package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.loss.ClaimCount;

/** The loss of a book in one view, for books that need no simulation. */
public final class BookLoss {
  private final Book book;
  private final View view;
  private final Prices prices;
  private final Tolerance tolerance;
  private final Loss lines;
  private final Bend total;
  private final Loss loss;

  /** Reinstatement premiums that follow from a loading carry the error of that price. */
  private double priceError;

  public BookLoss(Book book, View view, Tolerance tolerance) {
    this(book, view, tolerance, new Prices());
  }

  /** Takes the prices that neighbouring books have found. */
  public BookLoss(Book book, View view, Tolerance tolerance, Prices prices) {
    Require.that(book.whySimulated(view).isEmpty(), "this loss has to be simulated");
    this.book = book;
    this.view = view;
    this.prices = prices;
    this.tolerance = tolerance;
    total =
        view == View.GROSS
            ? Bend.IDENTITY
            : book.stopLoss()
                .map(view == View.NET ? Cover.StopLoss::left : Cover.StopLoss::recovery)
                .orElse(Bend.IDENTITY);
    lines = sumOfLines(view == View.CEDED && book.stopLoss().isPresent() ? View.GROSS : view);
    loss = total.equals(Bend.IDENTITY) ? lines : new BentLoss(lines, total, tolerance);
  }

  public Loss loss() {
    return loss;
  }

  /** How far the errors of computed prices can move the loss of any period. */
  public double priceError() {
    return priceError;
  }

  /**
   * Poisson lines share one count, unless a treaty on the sum of a line's claims stands in the way.
   */
  private Loss sumOfLines(View seen) {
    List<Loss> parts = new ArrayList<>();
    List<Integer> pooled = new ArrayList<>();
    for (int i = 0; i < book.lines().size(); i++) {
      Line line = book.lines().get(i);
      if (line.count().isPoisson()
          && line.count().mean() > 0
          && (seen == View.GROSS
              || line.programme().isPerClaim()
              || (book.isShocked(line) && line.programme().stopLoss().isEmpty()))) {
        pooled.add(i);
      } else {
        parts.add(stopped(i, seen));
      }
    }
    if (!pooled.isEmpty()) {
      parts.add(
          sum(
              book.shocked(
                  pooled.stream().mapToDouble(i -> book.lines().get(i).count().mean()).sum()),
              pooled,
              seen));
    }
    return parts.size() == 1 ? parts.get(0) : new IndependentSum(parts);
  }

  private Loss stopped(int index, View seen) {
    Line line = book.lines().get(index);
    Optional<Cover.StopLoss> cover = line.programme().stopLoss();
    ClaimCount count = book.countOf(line);
    double cut = line.programme().cut();
    if (cover.isEmpty() || seen == View.GROSS || cut == 0) {
      return sum(count, List.of(index), seen);
    }
    if (seen == View.NET) {
      return new BentLoss(sum(count, List.of(index), seen), cover.get().left(), tolerance);
    }
    Bend recovery =
        Bend.layer(
            cover.get().retention() / cut, (cover.get().retention() + cover.get().limit()) / cut);
    return new BentLoss(
        sum(count, List.of(index), View.GROSS),
        Bend.linear(1 - cut).plus(cut * cover.get().share(), recovery),
        tolerance);
  }

  /** The sum of lines that share a count, of which at most one has a layer with annual terms. */
  private Loss sum(ClaimCount count, List<Integer> indices, View seen) {
    List<Source> plain = new ArrayList<>();
    AnnualLayer annual = null;
    for (int index : indices) {
      Line line = book.lines().get(index);
      Programme programme = seen == View.GROSS ? Programme.NONE : line.programme();
      double weight = indices.size() == 1 ? 1 : line.count().mean() / count.mean();
      Bend perClaim =
          seen == View.CEDED
              ? Bend.IDENTITY.plus(-1, programme.keptPerClaim())
              : programme.keptPerClaim();
      Optional<Cover.Layer> layer =
          programme.annualLayers().stream()
              .filter(
                  each ->
                      count.mean() > 0
                          && each.share() > 0
                          && each.loss(programme.cut()).at(line.claim().maximum()) > 0)
              .findFirst();
      if (layer.isEmpty()) {
        plain.add(
            new Source(
                index,
                weight,
                programme.lawOf(
                    line.claim(), perClaim, seen == View.CEDED ? Bend.ZERO : Bend.IDENTITY)));
        continue;
      }
      Bend toLayer = layer.get().loss(programme.cut());
      // What a unit of the layer's loss counts for before the layer pays.
      double before = seen == View.NET ? 1 : (1 - programme.cut()) / programme.cut();
      Bend yearly = Bend.linear(before).plus(1, effect(line, layer.get(), seen));
      annual =
          new AnnualLayer(
              index,
              weight,
              line.claim(),
              perClaim.plus(yearly.lastSlope() - before, toLayer),
              toLayer,
              yearly);
    }
    return annual == null
        ? new CompoundSum(count, plain)
        : new LayeredSum(count, annual, plain, tolerance);
  }

  /** What a layer adds to the loss in a view, by the sum of its losses. */
  private Bend effect(Line line, Cover.Layer layer, View seen) {
    if (seen == View.CEDED) {
      return Bend.ZERO.plus(layer.share(), layer.terms().paid());
    }
    Bend kept = Bend.ZERO.plus(-layer.share(), layer.terms().paid());
    if (!layer.terms().hasPaidReinstatements()) {
      return kept;
    }
    Estimate premium = prices.premium(book, line, layer, tolerance);
    priceError += premium.error() * layer.reinstated().at(POSITIVE_INFINITY) / layer.limit();
    return kept.plus(premium.value() / layer.limit(), layer.reinstated());
  }

  /**
   * Allocates a tail value at risk: to each line in order, and then to the book's stop-loss if it
   * has one. The parts add up to it, and aim at a relative error of 1e-4.
   */
  public List<Estimate> allocate(
      double exceedance, Estimate valueAtRisk, Estimate tailValueAtRisk) {
    List<Estimate> parts =
        new ArrayList<>(Collections.nCopies(book.lines().size(), Estimates.ZERO));
    boolean isStopped = view != View.GROSS && book.stopLoss().isPresent();
    if (book.lines().size() == 1 && !isStopped) {
      parts.set(0, tailValueAtRisk);
    } else if (!(isStopped && view == View.CEDED)) {
      new Allocation(lines, total, exceedance)
          .around(isStopped ? lines.quantile(exceedance, tolerance) : valueAtRisk)
          .forEach(parts::set);
    }
    Estimate sum =
        parts.stream().reduce(Estimates.ZERO, (all, part) -> Estimates.plus(all, 1, part));
    if (!isStopped && Double.isFinite(sum.value()) && sum.value() > 0) {
      parts.replaceAll(part -> Estimates.times(tailValueAtRisk.value() / sum.value(), part));
    }
    if (book.stopLoss().isPresent()) {
      boolean isUnknown =
          Double.isInfinite(sum.value()) && Double.isInfinite(tailValueAtRisk.value());
      parts.add(
          !isStopped
              ? Estimates.ZERO
              : isUnknown ? Estimate.exact(Double.NaN) : Estimates.plus(tailValueAtRisk, -1, sum));
    }
    return parts;
  }
}
