package org.ruingrid.solvers.loss;

import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * The periods whose sum is a listed one plus one claim from a measure. Their jumps and kinks are
 * exact wherever they fall.
 *
 * @param weight the factor on the listed probabilities
 */
record ListedPeriods(SumList list, Measure claim, double weight) implements Piece {
  private static final Measure NO_CLAIM = new PointMasses(new double[] {0}, new double[] {1});

  /** The periods in which no claim is outside the list's amounts. */
  static ListedPeriods of(SumList list) {
    return new ListedPeriods(list, NO_CLAIM, 1);
  }

  /** The periods in which exactly one claim is from {@code extra}, and the rest are amounts. */
  static Optional<ListedPeriods> withOne(
      ClaimCount count, PointMasses amounts, double lost, Measure extra, double slack, int most) {
    return SumList.of(
            count.others(), amounts, lost + extra.mass(), slack / (1 + count.mean()), most)
        .map(list -> new ListedPeriods(list, extra, count.mean()));
  }

  @Override
  public Estimate at(Payoff payoff, double x) {
    // The two are interchangeable, and the shorter list is the one to go through.
    boolean isSwapped = claim instanceof PointMasses few && few.size() < list.sums().size();
    PointMasses sums = isSwapped ? (PointMasses) claim : list.sums();
    Measure other = isSwapped ? list.sums() : claim;
    // Sums beyond x exceed it whatever the claim; those more than a claim short never do.
    double value = sums.tail(x) * other.expected(payoff, -Double.MIN_NORMAL);
    if (payoff == Payoff.STOP_LOSS) {
      value += sums.stopLoss(x) * other.mass();
    }
    double size = Math.abs(value);
    int first = Elementary.countAtMost(sums.positions, x - other.top());
    for (int i = Elementary.countAtMost(sums.positions, x) - 1; i >= first; i--) {
      double term = sums.masses[i] * other.expected(payoff, x - sums.positions[i]);
      value += term;
      size += Math.abs(term);
    }
    double span = payoff == Payoff.TAIL ? 1 : 2 * (Math.max(x, sums.top()) + other.top());
    return new Estimate(
        weight * value,
        weight * (list.error() * claim.mass() * span + (1e-13 + list.rounding()) * size));
  }

  @Override
  public int cost() {
    return 16
        * Math.min(
            list.sums().size(), claim instanceof PointMasses few ? few.size() : Integer.MAX_VALUE);
  }
}
