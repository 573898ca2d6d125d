package org.ruingrid.solvers.discrete;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.book.Loss;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.AggregateLoss;
import org.ruingrid.solvers.loss.LossLattice;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * The loss of a period with any number of claims, less a fixed premium. A plain sum of claims has a
 * {@link LossLattice}, which skips the amounts that it cannot have and keeps its atoms apart. Any
 * other loss of a book is put on the lattice from 0.
 */
final class CompoundLoss implements PeriodLoss {
  private final Loss loss;
  private final double premium;
  private final RoughWalk rough;
  private final Optional<LossLattice> plain;
  private final Jumps jumps;

  /** Whether the atoms of the loss are too light to matter one by one. */
  private final boolean isSmooth;

  private final boolean hasOnlyAtoms;

  private CompoundLoss(Loss loss, double premium, boolean isOnMesh) {
    this.loss = loss;
    this.premium = premium;
    rough = loss.rough(premium);
    plain =
        loss.asClaims()
            .map(
                claims ->
                    new AggregateLoss(claims.amount(), claims.count())
                        .lattice(RoughWalk.bulk(claims.amount()), isOnMesh));
    Atoms atoms = plain.map(LossLattice::atoms).orElseGet(loss::heavyAtoms);
    jumps =
        new Jumps(
            atoms.largestMass() < 1e-14 ? Atoms.NONE : atoms.map(amount -> amount - premium, 1),
            plain.map(LossLattice::largestOtherAtom).orElse(0.0));
    isSmooth =
        plain
            .map(LossLattice::hasNoHeavyAtom)
            .orElseGet(() -> loss.chanceOfLoss().value() > 1 - 1e-11);
    hasOnlyAtoms = rough.claim().atoms().isComplete();
  }

  static PeriodLoss of(Loss loss, double premium, boolean isOnMesh) {
    return loss.maximum() == 0
        ? SingleLoss.of(Laws.ZERO, premium)
        : new CompoundLoss(loss, premium, isOnMesh);
  }

  @Override
  public Cells cells(double step, int lowest, int end) {
    double shift = Lattice.snap(premium / step);
    long whole = (long) Math.floor(shift);
    long low = plain.map(sum -> (long) (sum.lowest(step) / step) - (isSmooth ? 8 : 0)).orElse(0L);
    int first = (int) Math.min(end - 1L, Math.max(lowest, low - whole - 1));
    Budget.reserveDoubles(8.0 * (whole + end - low), "the lattice");
    int count = (int) Math.max(1, whole + end + 1 - low);
    Loss.Cells sum =
        plain
            .map(lattice -> lattice.cells(step, low, count))
            .map(cells -> new Loss.Cells(cells.tail(), cells.error()))
            .orElseGet(() -> loss.cells(step, count));
    Atoms apart = plain.isPresent() ? jumps.atoms() : Atoms.NONE;
    double[] tail = Lattice.tail(apart, first * step, step, end - first);
    double rest = 1 - apart.totalMass();
    for (int k = 0; k < tail.length; k++) {
      long cell = first + k + whole - low;
      double here = cell < 0 ? rest : sum.tail()[(int) cell];
      tail[k] +=
          here + (shift - whole) * ((cell + 1 < 0 ? rest : sum.tail()[(int) cell + 1]) - here);
    }
    return new Cells(first, tail, sum.error(), shift == whole);
  }

  @Override
  public Jumps jumps() {
    return jumps;
  }

  /** With few claims the step must resolve one; with many, their sum. */
  @Override
  public double naturalStep() {
    Law claim = rough.claim();
    if (plain.isEmpty()) {
      double spread = Math.sqrt(rough.variance()) / 16;
      return isSmooth ? spread : Math.min(spread, claim.scale() / 2);
    }
    double square = RoughWalk.bulk(claim).secondMoment();
    double spread = Math.sqrt(Math.min(rough.claimRate() * square, rough.variance()));
    return isSmooth
        ? Math.min(spread / 8, hasOnlyAtoms ? 2 * Math.sqrt(square) : claim.scale())
        : claim.scale() / 2;
  }

  @Override
  public double alignment() {
    return Math.abs(premium);
  }

  @Override
  public double depth() {
    return Math.max(0, premium - plain.map(sum -> sum.lowest(0)).orElse(0.0));
  }

  @Override
  public double roughness() {
    if (premium <= 0 || plain.isEmpty()) {
      return 1;
    }
    return (!isSmooth ? 1 : hasOnlyAtoms ? 0 : 0.05) * Lattice.roughness(rough.claim());
  }

  @Override
  public double[] kinks() {
    return isSmooth || plain.isEmpty()
        ? new double[0]
        : DoubleStream.concat(DoubleStream.of(0), rough.claim().densityJumps())
            .map(y -> y - premium)
            .toArray();
  }

  @Override
  public RoughWalk rough() {
    return rough;
  }
}
