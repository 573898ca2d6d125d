package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Optional;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.law.Atoms;

/**
 * Lists the sums of a few amounts, by how often each occurs. The chance of n₁, …, nᵢ claims of the
 * first amounts is G⁽ⁿ⁾(q) Π pⁿ/n!, where n is their total and q the mass of the later amounts and
 * of 0; a branch ends where that is negligible.
 */
final class Enumeration {
  private final ClaimCount count;
  private final PointMasses amounts;
  private final double logFloor;
  private final int most;

  /** q - 1 once the amounts before each index are counted. */
  private final double[] left;

  private double[] sums = new double[64];
  private double[] masses = new double[64];
  private int size;
  private long steps;
  private double dropped;
  private double rounding;

  private Enumeration(ClaimCount count, PointMasses amounts, double lost, double slack, int most) {
    this.count = count;
    this.amounts = amounts;
    this.most = most;
    logFloor = Math.log(slack / most);
    left = new double[amounts.size() + 1];
    left[0] = -lost;
    for (int i = 0; i < amounts.size(); i++) {
      left[i + 1] = left[i] - amounts.masses[i];
    }
  }

  static Optional<SumList> of(
      ClaimCount count, PointMasses amounts, double lost, double slack, int most) {
    if (amounts.size() > 64) {
      return Optional.empty();
    }
    // Each amount's count spreads over about this many values, whatever the others are.
    double fewest = 1;
    for (double mass : amounts.masses) {
      fewest *= 1 + 4 * Math.sqrt(count.slope(0, -lost) * mass);
    }
    Enumeration all = new Enumeration(count, amounts, lost, slack, most);
    if (fewest > most || !all.branch(0, 0, 0, count.logPgf(-lost))) {
      return Optional.empty();
    }
    Atoms sorted = Atoms.merged(all.sums, all.masses, all.size, 0);
    return Optional.of(
        new SumList(PointMasses.of(sorted, -1, POSITIVE_INFINITY), all.dropped, all.rounding));
  }

  /** Goes through the counts of one amount. Returns false once the list is too long. */
  private boolean branch(int index, int claims, double sum, double logMass) {
    if (index == amounts.size()) {
      add(sum, Math.exp(logMass));
      return size <= most;
    }
    double u = left[index + 1];
    double none =
        count.logPgf(u)
            - count.logPgf(left[index])
            + claims * Math.log(count.slope(0, u) / count.slope(0, left[index]));
    // The chances relative to that of no such claim are multiplied up, which rounds least.
    double share = 1;
    double logBase = logMass + none;
    int twos = 0;
    for (int n = 0; ++steps < 40L * most; n++) {
      double ratio = count.slope(claims + n, u) * amounts.masses[index] / (n + 1);
      double log = logBase + twos * Math.log(2) + Math.log(share);
      double limit = Math.max(ratio, count.slope(0, u) / count.size() * amounts.masses[index]);
      if (log >= logFloor) {
        rounding = Math.max(rounding, 0x1p-51 * (4 + Math.abs(logBase) + n) * amounts.size());
        if (!branch(index + 1, claims + n, sum + n * amounts.positions[index], log)) {
          return false;
        }
      } else if (limit < 1 && log - Math.log1p(-limit) < logFloor) {
        dropped += Math.exp(log) / (1 - limit);
        return true;
      } else {
        dropped += Math.exp(log);
      }
      int exponent = Math.getExponent(share * ratio);
      share = Math.scalb(share * ratio, -exponent);
      twos += exponent;
    }
    return false;
  }

  private void add(double sum, double mass) {
    if (size == sums.length) {
      Budget.checkpoint();
      sums = Arrays.copyOf(sums, 2 * size);
      masses = Arrays.copyOf(masses, 2 * size);
    }
    sums[size] = sum;
    masses[size++] = mass;
  }
}
