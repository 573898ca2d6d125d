package org.ruingrid.solvers.discrete;

import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.book.Loss;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.ruin.RoughWalk;

/** The loss of a book in one period, less a fixed premium. */
final class MeshPeriod implements PeriodLoss {
  private final Loss loss;
  private final double premium;
  private final RoughWalk rough;
  private final Jumps jumps;

  MeshPeriod(Loss loss, double premium) {
    this.loss = loss;
    this.premium = premium;
    rough = loss.rough(premium);
    Atoms atoms = loss.heavyAtoms();
    jumps =
        new Jumps(
            atoms.largestMass() < 1e-14 ? Atoms.NONE : atoms.map(amount -> amount - premium, 1), 0);
  }

  @Override
  public Cells cells(double step, int lowest, int end) {
    double shift = Lattice.snap(premium / step);
    long whole = (long) Math.floor(shift);
    int first = (int) Math.min(end - 1L, Math.max(lowest, -whole - 1));
    Budget.reserveDoubles(40.0 * (whole + end), "the lattice");
    Loss.Cells sum = loss.cells(step, (int) Math.max(1, whole + end + 1));
    double[] tail = new double[end - first];
    for (int k = 0; k < tail.length; k++) {
      long cell = first + k + whole;
      double here = cell < 0 ? 1 : sum.tail()[(int) cell];
      tail[k] = here + (shift - whole) * ((cell + 1 < 0 ? 1 : sum.tail()[(int) cell + 1]) - here);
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
    double spread = Math.sqrt(rough.variance()) / 16;
    return loss.chanceOfLoss().value() < 1 - 1e-11
        ? Math.min(spread, rough.claim().scale() / 2)
        : spread;
  }

  @Override
  public double alignment() {
    return Math.abs(premium);
  }

  @Override
  public double depth() {
    return Math.max(0, premium);
  }

  @Override
  public double roughness() {
    return 1;
  }

  @Override
  public RoughWalk rough() {
    return rough;
  }
}
