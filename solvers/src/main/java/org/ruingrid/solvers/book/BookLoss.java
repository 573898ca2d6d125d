package org.ruingrid.solvers.book;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;

/** The loss of a book in one view, for books that need no simulation. */
public final class BookLoss {
  private final Book book;
  private final View view;
  private final Tolerance tolerance;
  private final Decomposition parts;
  private final Loss loss;

  public BookLoss(Book book, View view, Tolerance tolerance) {
    this(book, view, tolerance, new Prices());
  }

  /** Takes the prices that neighbouring books have found. */
  public BookLoss(Book book, View view, Tolerance tolerance, Prices prices) {
    this.book = book;
    this.view = view;
    this.tolerance = tolerance;
    parts = new Decomposition(Problem.of(book, view), prices, tolerance);
    loss = parts.loss();
  }

  public Loss loss() {
    return loss;
  }

  /** How far the errors of computed prices can move the loss of any period. */
  public double priceError() {
    return parts.priceError();
  }

  /**
   * Adds the errors of computed prices to an amount of the loss, such as a quantile or a mean. A
   * period's reinstatement premiums are no more than its loss, so an amount of 0 stays exact.
   */
  public Estimate withPriceError(Estimate amount) {
    double share = parts.priceShare() * (Math.abs(amount.value()) + amount.error());
    return Double.isFinite(amount.value()) && share > 0
        ? amount.widen(Math.min(parts.priceError(), share))
        : amount;
  }

  /**
   * Allocates a tail value at risk: to each line in order, and then to the book's stop-loss if it
   * has one. The parts add up to it, and aim at a relative error of 1e-4.
   */
  public List<Estimate> allocate(
      double exceedance, Estimate valueAtRisk, Estimate tailValueAtRisk) {
    List<Estimate> shares =
        new ArrayList<>(Collections.nCopies(book.lines().size(), Estimate.exact(0)));
    boolean isStopped = view != View.GROSS && book.stopLoss().isPresent();
    List<Integer> losing =
        parts.lines().lineMeans().entrySet().stream()
            .filter(line -> line.getValue() != 0)
            .map(Map.Entry::getKey)
            .toList();
    if (losing.size() == 1 && !isStopped) {
      shares.set(losing.get(0), tailValueAtRisk);
    } else if (!losing.isEmpty() && !(isStopped && view == View.CEDED)) {
      new Allocation(parts.lines(), parts.total(), exceedance)
          .around(isStopped ? parts.lines().quantile(exceedance, tolerance) : valueAtRisk)
          .forEach(shares::set);
    }
    Estimate sum = shares.stream().reduce(Estimate.exact(0), (all, part) -> all.plus(1, part));
    if (!isStopped && Double.isFinite(sum.value()) && sum.value() > 0) {
      double factor = tailValueAtRisk.value() / sum.value();
      shares.replaceAll(part -> part.times(factor).widen(Math.abs(factor - 1) * part.value()));
    }
    if (book.stopLoss().isPresent()) {
      boolean isUnknown =
          Double.isInfinite(sum.value()) && Double.isInfinite(tailValueAtRisk.value());
      shares.add(
          !isStopped
              ? Estimate.exact(0)
              : isUnknown ? Estimate.exact(Double.NaN) : tailValueAtRisk.plus(-1, sum));
    }
    return shares;
  }
}
