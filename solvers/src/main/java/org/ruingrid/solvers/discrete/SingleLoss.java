package org.ruingrid.solvers.discrete;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.ruin.RoughWalk;

/** One claim, less an income that is fixed or takes a few values. */
final class SingleLoss implements PeriodLoss {
  private static final int MOST_WAITS = 256;
  private static final double MOST_ATOMS = 1e6;

  private final Law claim;
  private final Atoms waits;
  private final double premium;
  private final Jumps jumps;

  SingleLoss(Law claim, Atoms waits, double premium) {
    this.claim = claim;
    this.waits = waits;
    this.premium = premium;
    Atoms claimAtoms = claim.atoms();
    Atoms atoms = claimAtoms.map(y -> y - income(0), waits.mass(0));
    for (int i = 1; i < waits.size(); i++) {
      double income = income(i);
      atoms = atoms.plus(claimAtoms.map(y -> y - income, waits.mass(i)));
    }
    jumps = new Jumps(atoms, 0);
  }

  static SingleLoss of(Law claim, double premium) {
    return new SingleLoss(claim, Atoms.single(1, 1), premium);
  }

  static boolean suits(Law claim, Law wait) {
    Atoms waits = wait.atoms();
    return waits.isComplete()
        && (waits.size() == 1
            || (waits.size() <= MOST_WAITS
                && (double) waits.size() * claim.atoms().size() <= MOST_ATOMS));
  }

  /** The income of a period, if it is fixed and positive. */
  OptionalDouble fixedIncome() {
    return waits.size() == 1 && premium > 0 ? OptionalDouble.of(income(0)) : OptionalDouble.empty();
  }

  private double income(int wait) {
    return premium * waits.position(wait);
  }

  @Override
  public Cells cells(double step, int lowest, int end) {
    int first = (int) Math.max(lowest, Math.floor(Lattice.snap(-depth() / step)));
    boolean isRegular = true;
    for (int i = 0; i < waits.size(); i++) {
      isRegular &= Lattice.snap(income(i) / step) % 1 == 0;
    }
    if (jumps.atoms().isComplete()) {
      return new Cells(
          first, Lattice.tail(jumps.atoms(), first * step, step, end - first), 0, isRegular);
    }
    double[] tail = new double[end - first];
    for (int i = 0; i < waits.size(); i++) {
      Matrices.addScaled(
          tail,
          waits.mass(i),
          Lattice.tail(claim, Lattice.snap(first + income(i) / step) * step, step, tail.length));
    }
    return new Cells(first, tail, 0, isRegular);
  }

  @Override
  public Jumps jumps() {
    return jumps;
  }

  @Override
  public double naturalStep() {
    if (claim.scale() == 0) {
      return Math.abs(premium) * waits.position(waits.size() - 1);
    }
    // A sum of many claims lies far from 0, and its spread is what counts.
    double variance =
        jumps.atoms().isComplete() ? claim.secondMoment() - claim.mean() * claim.mean() : 0;
    return (variance > 1e-12 * claim.scale() * claim.scale()
            ? Math.min(claim.scale(), Math.sqrt(variance))
            : claim.scale())
        / 2;
  }

  @Override
  public double alignment() {
    return Math.abs(premium) * waits.commonUnit(1e-3 * waits.position(waits.size() - 1)).orElse(0);
  }

  @Override
  public double depth() {
    return Math.max(
        0, jumps.atoms().isComplete() ? -jumps.atoms().position(0) : income(waits.size() - 1));
  }

  @Override
  public double roughness() {
    return claim.scale() == 0 || premium < 0 ? 1 : Lattice.roughness(claim);
  }

  @Override
  public double[] kinks() {
    double[] ofClaim = DoubleStream.concat(DoubleStream.of(0), claim.densityJumps()).toArray();
    return IntStream.range(0, waits.size() > 4 ? 0 : waits.size())
        .boxed()
        .flatMapToDouble(i -> Arrays.stream(ofClaim).map(y -> y - income(i)))
        .toArray();
  }

  @Override
  public RoughWalk rough() {
    double mean = 0;
    double square = 0;
    for (int i = 0; i < waits.size(); i++) {
      mean += waits.mass(i) * income(i);
      square += waits.mass(i) * income(i) * income(i);
    }
    return roughWalk(claim, mean, square - mean * mean);
  }

  /** One claim a period against an income with the given moments. */
  static RoughWalk roughWalk(Law claim, double meanIncome, double incomeVariance) {
    RoughWalk poisson = RoughWalk.of(new Portfolio(claim, 1, meanIncome), incomeVariance);
    double mean = RoughWalk.bulk(claim).mean();
    return new RoughWalk(
        claim,
        1,
        poisson.drift(),
        Math.max(poisson.variance() - mean * mean, 1e-12 * poisson.variance() + Double.MIN_NORMAL));
  }
}
