package org.ruingrid.solvers.discrete;

import java.util.stream.DoubleStream;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.AggregateLoss;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.loss.LossLattice;
import org.ruingrid.solvers.ruin.RoughWalk;

/** The sum of a random number of claims, less a fixed premium. */
final class CompoundLoss implements PeriodLoss {
  private final Law claim;
  private final ClaimCount count;
  private final double premium;
  private final double bulkSquare;
  private final boolean hasOnlyAtoms;
  private final LossLattice lattice;
  private final Jumps jumps;
  private final RoughWalk rough;

  private CompoundLoss(Portfolio portfolio, ClaimCount count, boolean isOnMesh) {
    claim = portfolio.claim();
    this.count = count;
    premium = portfolio.premium();
    Law bulk = RoughWalk.bulk(claim);
    bulkSquare = bulk.secondMoment();
    hasOnlyAtoms = claim.atoms().isComplete();
    lattice = new AggregateLoss(claim, count).lattice(bulk, isOnMesh);
    jumps = new Jumps(lattice.atoms().map(sum -> sum - premium, 1), lattice.largestOtherAtom());
    double expected = count.mean() * bulk.mean();
    double drift =
        premium - (Double.isFinite(claim.mean()) ? count.mean() * claim.mean() : expected);
    rough =
        new RoughWalk(
            claim,
            count.mean(),
            drift,
            count.mean() * bulkSquare + expected * expected / count.size());
  }

  static PeriodLoss of(Portfolio portfolio, ClaimCount count, boolean isOnMesh) {
    return count.mean() == 0 || portfolio.claim().maximum() == 0
        ? SingleLoss.of(Laws.ZERO, portfolio.premium())
        : new CompoundLoss(portfolio, count, isOnMesh);
  }

  @Override
  public Cells cells(double step, int lowest, int end) {
    double shift = Lattice.snap(premium / step);
    long whole = (long) Math.floor(shift);
    long low = (long) (lattice.lowest(step) / step) - (lattice.hasNoHeavyAtom() ? 8 : 0);
    int first = (int) Math.min(end - 1L, Math.max(lowest, low - whole - 1));
    LossLattice.Cells sum = lattice.cells(step, low, (int) Math.max(1, whole + end + 1 - low));
    double[] sumTail = sum.tail();
    double[] tail = Lattice.tail(jumps.atoms(), first * step, step, end - first);
    double rest = 1 - jumps.atoms().totalMass();
    for (int k = 0; k < tail.length; k++) {
      long cell = first + k + whole - low;
      double here = cell < 0 ? rest : sumTail[(int) cell];
      tail[k] += here + (shift - whole) * ((cell + 1 < 0 ? rest : sumTail[(int) cell + 1]) - here);
    }
    return new Cells(first, tail, sum.error(), shift == whole);
  }

  @Override
  public Jumps jumps() {
    return jumps;
  }

  @Override
  public double naturalStep() {
    double spread = Math.sqrt(count.mean() * bulkSquare);
    if (!lattice.hasNoHeavyAtom()) {
      return claim.scale() / 2;
    }
    return Math.min(spread / 8, hasOnlyAtoms ? 2 * Math.sqrt(bulkSquare) : claim.scale());
  }

  @Override
  public double alignment() {
    return Math.abs(premium);
  }

  @Override
  public double depth() {
    return Math.max(0, premium - lattice.lowest(0));
  }

  @Override
  public double roughness() {
    if (premium <= 0) {
      return 1;
    }
    return !lattice.hasNoHeavyAtom()
        ? Lattice.roughness(claim)
        : hasOnlyAtoms ? 0 : 0.05 * Lattice.roughness(claim);
  }

  @Override
  public double[] kinks() {
    return lattice.hasNoHeavyAtom()
        ? new double[0]
        : DoubleStream.concat(DoubleStream.of(0), claim.densityJumps())
            .map(y -> y - premium)
            .toArray();
  }

  @Override
  public RoughWalk rough() {
    return rough;
  }
}
