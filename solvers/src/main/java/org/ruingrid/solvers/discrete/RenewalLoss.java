package org.ruingrid.solvers.discrete;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Convolution;
import org.ruingrid.solvers.ruin.RoughWalk;

/** One claim, less the premium of a random wait. */
final class RenewalLoss implements PeriodLoss {
  private static final double NEGLIGIBLE = 1e-15;

  private final Law claim;
  private final boolean earns;

  /**
   * The size of the premium of one wait. The lattice caps it where a longer wait hardly changes a
   * probability.
   */
  private final Law income;

  private final RoughWalk rough;
  private final double cap;
  private final double capError;

  RenewalLoss(Law claim, Law wait, double premium) {
    this.claim = claim;
    earns = premium > 0;
    income = wait.times(Math.abs(premium));
    Law bulk = RoughWalk.bulk(income);
    rough =
        SingleLoss.roughWalk(
            claim, premium * wait.mean(), bulk.secondMoment() - bulk.mean() * bulk.mean());
    double longest = income.scale();
    double farthest = 2e3 * Math.max(claim.scale(), income.mean());
    while (longest < farthest && errorOfCap(longest) > NEGLIGIBLE) {
      longest *= 1.2;
    }
    cap = longest;
    capError = errorOfCap(cap);
  }

  /** A longer wait matters only if ruin can still follow it. */
  private double errorOfCap(double at) {
    return income.survival(at)
        * (rough.drift() > 0 ? Math.min(1, 10 * rough.probability(at / 2, POSITIVE_INFINITY)) : 1);
  }

  /** The expected income that the cap removes. */
  double incomeAboveCap() {
    return income.stopLoss(cap);
  }

  @Override
  public Cells cells(double step, int lowest, int end) {
    int waitCells = earns ? (int) Math.ceil(cap / step) : end;
    double[] incomeTail = Lattice.tail(earns ? income.cappedAt(cap) : income, 0, step, waitCells);
    double[] kernel = new double[waitCells + 1];
    for (int j = 0; j <= waitCells; j++) {
      kernel[earns ? waitCells - j : j] =
          (j == 0 ? 1 : incomeTail[j - 1]) - (j < waitCells ? incomeTail[j] : 0);
    }
    int first = earns ? Math.max(lowest, -waitCells) : 0;
    double[] tail = Lattice.tail(claim, first * step, step, end - first + (earns ? waitCells : 0));
    // The convolution pads with zeros: right for a tail that is read ahead, and for 1 minus a tail
    // that is read behind.
    double offset = earns ? 0 : 1;
    for (int k = 0; k < tail.length; k++) {
      tail[k] -= offset;
    }
    new Convolution(kernel, earns ? -waitCells : 0, tail.length).apply(tail, tail);
    for (int k = 0; k < tail.length; k++) {
      tail[k] += offset;
    }
    return new Cells(first, Arrays.copyOf(tail, end - first), earns ? capError : 0, true);
  }

  @Override
  public Jumps jumps() {
    return new Jumps(Atoms.NONE, claim.atoms().largestMass() * income.atoms().largestMass());
  }

  @Override
  public double naturalStep() {
    return claim.scale() > 0 ? Math.min(claim.scale(), 2 * income.scale()) / 2 : income.scale() / 2;
  }

  @Override
  public double alignment() {
    return 0;
  }

  @Override
  public double depth() {
    return earns ? cap : 0;
  }

  @Override
  public double roughness() {
    return earns ? Math.max(Lattice.roughness(claim), Lattice.roughness(income)) : 1;
  }

  @Override
  public double[] kinks() {
    return Lattice.kinks(claim);
  }

  @Override
  public RoughWalk rough() {
    return rough;
  }
}
