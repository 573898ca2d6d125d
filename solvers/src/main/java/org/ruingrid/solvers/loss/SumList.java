package org.ruingrid.solvers.loss;

import java.util.Arrays;
import java.util.Optional;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * Every sum that some claim amounts can make, with its probability: the periods in which all claims
 * are 0 or among those amounts.
 *
 * @param error a bound on the error of the mass above any amount
 * @param rounding a further share of that mass by which it may be wrong
 */
record SumList(PointMasses sums, double error, double rounding) {
  /**
   * Lists the sums on the amounts' lattice, or else one by one; empty if they are more than {@code
   * most}.
   *
   * @param lost the chance of any other claim
   * @param slack the probability that may be left out
   */
  static Optional<SumList> of(
      ClaimCount count, PointMasses amounts, double lost, double slack, int most) {
    double weight = Math.exp(count.logPgf(-lost));
    if (amounts.size() == 0 || weight < slack) {
      double none = Math.exp(count.logPgf(-lost - amounts.mass()));
      return Optional.of(
          new SumList(new PointMasses(new double[] {0}, new double[] {none}), weight - none, 0));
    }
    Optional<SumList> few = Enumeration.of(count, amounts, lost, slack, Math.min(most, 1 << 12));
    return few.filter(list -> list.error() < 8 * slack)
        .or(() -> onLattice(count, amounts, lost, slack, most))
        .or(() -> few)
        .or(() -> Enumeration.of(count, amounts, lost, slack, most));
  }

  private static Optional<SumList> onLattice(
      ClaimCount count, PointMasses amounts, double lost, double slack, int most) {
    // A lattice that cannot hold the largest amount within its cells is not worth looking for.
    double unit = Units.common(amounts.positions, amounts.top() / most);
    if (unit == 0) {
      return Optional.empty();
    }
    Chernoff bounds = new Chernoff(count, lost, amounts);
    long low = (long) (bounds.lowest(slack / 4) / unit);
    double cells = Math.ceil(bounds.highest(slack / 4) / unit) - low + 1;
    if (cells > most) {
      return Optional.empty();
    }
    int size = Spectrum.sizeFor(Math.max(1, (int) cells));
    Budget.reserveDoubles(6.0 * size, "the lattice");
    double[] tail = new double[(int) Math.round(amounts.top() / unit)];
    double above = 0;
    for (int k = tail.length - 1, next = amounts.size() - 1; k >= 0; k--) {
      for (; next >= 0 && Math.round(amounts.positions[next] / unit) > k; next--) {
        above += amounts.masses[next];
      }
      tail[k] = above;
    }
    LatticeTransform transform = new LatticeTransform(size, 0, low, 0);
    Spectrum sum = transform.growth(tail, 0, lost);
    double rounding = transform.compound(count, sum, Matrices.sum(tail));
    double[] masses = transform.invert(sum, size);
    double[] positions = new double[size];
    Arrays.setAll(positions, k -> (low + k) * unit);
    return Optional.of(new SumList(new PointMasses(positions, masses), slack + rounding, 0));
  }
}
