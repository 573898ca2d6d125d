package org.ruingrid.bench.audit;

import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A loss that is a function of one sum of payments.
 *
 * @param count by itself, with any common shock mixed in
 * @param isShocked whether it shares that shock with another line
 */
record Compound(Payment payment, Frequency count, Piecewise outer, boolean isShocked) {
  /** Empty if the line's loss depends on two sums. */
  static Optional<Compound> of(Book book, Line line, View view) {
    Frequency count = book.countOf(line);
    boolean isShocked =
        book.isShocked(line) && book.lines().stream().filter(book::isShocked).count() > 1;
    BiFunction<Payment, Piecewise, Optional<Compound>> compound =
        (payment, outer) ->
            isShocked && !outer.equals(Piecewise.IDENTITY)
                ? Optional.empty()
                : Optional.of(new Compound(payment, count, outer, isShocked));
    if (view == View.GROSS || (!line.hasAnnualTerms() && line.stopLoss().isEmpty())) {
      return compound.apply(line.perClaim(view), Piecewise.IDENTITY);
    }
    if (view == View.NET) {
      return line.hasAnnualTerms()
          ? Optional.empty()
          : compound.apply(line.perClaim(view), line.stopLoss().orElseThrow().kept());
    }
    if (line.treaties() > 1) {
      return Optional.empty();
    }
    return line.stopLoss().isPresent()
        ? compound.apply(line.perClaim(View.GROSS), line.stopLoss().get().ceded())
        : compound.apply(line.lossTo(line.layers().get(0)), line.layers().get(0).annual().ceded());
  }

  /** The mean and the variance of the sum, before the outer function. */
  double[] moments() {
    double mean = payment.moment(1);
    return new double[] {
      count.mean() * mean,
      count.mean() * payment.moment(2) + (count.variance() - count.mean()) * mean * mean
    };
  }
}
