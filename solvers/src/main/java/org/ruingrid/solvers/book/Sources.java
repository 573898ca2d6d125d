package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;

/** What may happen to a book: a source for each line, and how they move together. */
record Sources(List<Source> lines, Dependence dependence) {
  Law claim(int line) {
    return lines.get(line).claim();
  }

  /** The variance of the common factor on a line's count; 0 if none acts on it. */
  double shockOn(int line) {
    return dependence instanceof Dependence.CommonShock shock && lines.get(line).count().isPoisson()
        ? shock.variance()
        : 0;
  }

  /** The count of some Poisson claims under the common shock. */
  ClaimCount shocked(double mean) {
    return new ClaimCount(
        mean,
        dependence instanceof Dependence.CommonShock shock
            ? 1 / shock.variance()
            : POSITIVE_INFINITY);
  }

  /** The law of a line's count by itself. */
  ClaimCount count(int line) {
    ClaimCount own = lines.get(line).count();
    return shockOn(line) > 0 ? shocked(own.mean()) : own;
  }

  /**
   * The chance that the largest claim of a period exceeds an amount, unless a copula joins sums.
   */
  double occurrenceProbability(double amount) {
    double shockedRate = 0;
    double logNone = 0;
    for (int line = 0; line < lines.size(); line++) {
      double chance = claim(line).survival(amount * (1 + 1e-13));
      shockedRate += shockOn(line) > 0 ? count(line).mean() * chance : 0;
      logNone += shockOn(line) > 0 ? 0 : count(line).logPgf(-chance);
    }
    return 0.0 - Math.expm1(logNone + shocked(shockedRate).logPgf(-1));
  }
}
