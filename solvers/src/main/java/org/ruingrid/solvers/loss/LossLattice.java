package org.ruingrid.solvers.loss;

import java.util.Arrays;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * A sum of claims on equally spaced meshes, for recursions over many periods. Each claim keeps its
 * mean on the mesh, and the heaviest atoms of the sum are kept apart, exactly.
 */
public final class LossLattice {
  /** The natural logarithm of the odds against a sum outside the computed range. */
  private static final double RANGE_EXPONENT = 35;

  /**
   * The averages of the tail over some cells, without {@link #atoms}.
   *
   * @param error a bound on the error of each, from rounding and from what wraps around
   */
  public record Cells(double[] tail, double error) {}

  private final Law claim;
  private final ClaimCount count;
  private final Atoms claimAtoms;
  private final CompoundAtoms atoms;
  private final double bulkMean;
  private final double bulkSquare;

  /**
   * Prepares.
   *
   * @param bulk the claim, or one that is never larger and has a second moment
   * @param isOnMesh whether every claim will be a multiple of the step, so that no atom is blurred
   */
  LossLattice(Law claim, Atoms claimAtoms, ClaimCount count, Law bulk, boolean isOnMesh) {
    this.claim = claim;
    this.count = count;
    this.claimAtoms = isOnMesh ? Atoms.NONE : claimAtoms;
    atoms = isOnMesh ? CompoundAtoms.NONE : CompoundAtoms.of(claimAtoms, claim.survival(0), count);
    bulkMean = bulk.mean();
    bulkSquare = bulk.secondMoment();
  }

  /** The atoms of the sum that are known exactly. */
  public Atoms atoms() {
    return atoms.exact();
  }

  /** The mass of the heaviest atom that is not among {@link #atoms}. */
  public double largestOtherAtom() {
    return atoms.largestOther();
  }

  /** Whether no single atom is heavy enough to keep apart. Together they may still ripple. */
  public boolean hasNoHeavyAtom() {
    return atoms.isSmooth();
  }

  /**
   * An amount that the sum on a mesh all but never falls short of. A sum of non-negative claims has
   * a sub-Gaussian lower tail, and so has the gamma law that mixes the count.
   */
  public double lowest(double step) {
    double mixing = count.isMixedPoisson() ? Math.sqrt(2 * RANGE_EXPONENT / count.size()) : 0;
    double fewest = count.mean() * Math.max(0, 1 - mixing);
    double square = bulkSquare + step * Math.min(step / 4, bulkMean);
    return Math.max(0, fewest * bulkMean - Math.sqrt(2 * RANGE_EXPONENT * fewest * square));
  }

  /** The cells from {@code low} on, which is at most {@link #lowest}. Larger claims are capped. */
  public Cells cells(double step, long low, int cells) {
    int claimCells = (int) Math.min(cells, claim.maximum() / step + 2);
    double[] claimTail = Lattice.tail(claim, 0, step, claimCells);
    int size = Spectrum.sizeFor(2 * cells);
    LatticeTransform transform = LatticeTransform.suiting(count, claimTail, size, low);
    double[] correction = atoms.isSmooth() ? cubicCorrection(step, claimCells) : new double[0];
    double[] corrected = Arrays.copyOf(correction, claimCells + 2);
    for (int k = 0; k < claimCells; k++) {
      corrected[k + 1] += claimTail[k];
    }

    Spectrum sum = transform.growth(corrected, -1, 0);
    double rounding = transform.compound(count, sum, Matrices.sum(corrected));
    atoms.subtractFrom(sum, step, cells, transform.damping(), low);
    double[] masses = transform.invert(sum, cells);

    return new Cells(
        LatticeTransform.tail(masses, 1 - atoms.exact().totalMass()),
        transform.error(rounding, cells) + 2 * Math.exp(-RANGE_EXPONENT));
  }

  /**
   * Returns what to add to the claim's tail, from cell -1 on, to spread each atom over four nodes
   * instead of two. That keeps three moments exact, and allows a step far above the gaps between
   * observed claims.
   */
  private double[] cubicCorrection(double step, int cells) {
    double[] correction = new double[cells + 2];
    for (int i = 0; i < claimAtoms.size() && claimAtoms.position(i) < cells * step; i++) {
      double position = claimAtoms.position(i) / step;
      int cell = Math.min((int) position, cells - 1);
      double f = position - cell;
      double weight = claimAtoms.mass(i) * f * (1 - f) / 6;
      correction[cell] += weight * (2 - f);
      correction[cell + 1] += weight * (2 * f - 1);
      correction[cell + 2] -= weight * (1 + f);
    }
    return correction;
  }
}
