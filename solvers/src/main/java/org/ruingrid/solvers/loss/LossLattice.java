package org.ruingrid.solvers.loss;

import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * A sum of claims on equally spaced meshes, for recursions over many periods. Each claim keeps its
 * mean on the mesh, and the heaviest atoms of the sum are kept apart, exactly.
 */
public final class LossLattice {
  /** The natural logarithm of the odds against a sum outside the computed range. */
  private static final double RANGE_EXPONENT = 35;

  /** The natural logarithm of the factor by which damping suppresses what wraps around, at most. */
  private static final double MOST_DAMPING = 24;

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
    double fewest = count.mean() * Math.max(0, 1 - Math.sqrt(2 * RANGE_EXPONENT / count.size()));
    double square = bulkSquare + step * Math.min(step / 4, bulkMean);
    return Math.max(0, fewest * bulkMean - Math.sqrt(2 * RANGE_EXPONENT * fewest * square));
  }

  /** The cells from {@code low} on, which is at most {@link #lowest}. Larger claims are capped. */
  public Cells cells(double step, long low, int cells) {
    int claimCells = (int) Math.min(cells, claim.maximum() / step + 2);
    double[] claimTail = Lattice.tail(claim, 0, step, claimCells);
    int size = Spectrum.sizeFor(2 * cells);
    // Damping magnifies rounding, so there is only as much as the mass beyond the transform needs.
    double beyond = massBeyond(claimTail, (double) low + size);
    double damping = Elementary.clamp(Math.log(beyond) + RANGE_EXPONENT, 0, MOST_DAMPING) / size;
    double[] correction = atoms.isSmooth() ? cubicCorrection(step, claimCells) : new double[0];
    Spectrum sum = new Spectrum(size);
    double mean = 0;
    for (int k = -1; k <= claimCells; k++) {
      double value =
          (k >= 0 && k < claimCells ? claimTail[k] : 0)
              + (k + 1 < correction.length ? correction[k + 1] : 0);
      if (value != 0) {
        sum.add(k, damping == 0 ? value : value * Math.exp(-damping * k));
        mean += value;
      }
    }
    double rounding = compound(sum, mean, damping, low);
    atoms.subtractFrom(sum, step, cells, damping, low);
    double[] tail = sum.toUndamped(low, cells, damping);
    double above = 1 - atoms.exact().totalMass();
    double lost = 0;
    for (int k = 0; k < cells; k++) {
      double term = -tail[k] - lost;
      tail[k] = above + term;
      lost = tail[k] - above - term;
      above = tail[k];
    }
    return new Cells(
        tail,
        rounding * Math.exp(damping * cells)
            + beyond * Math.exp(-damping * size)
            + 2 * Math.exp(-RANGE_EXPONENT));
  }

  private double massBeyond(double[] claimTail, double end) {
    double[] positions = new double[claimTail.length];
    double[] masses = new double[claimTail.length];
    for (int k = 0; k < masses.length; k++) {
      positions[k] = k + 1;
      masses[k] = Math.max(0, claimTail[k] - (k + 1 < masses.length ? claimTail[k + 1] : 0));
    }
    PointMasses claims = new PointMasses(positions, masses);
    return claims.mass() == 0 ? 0 : Math.min(1, new Chernoff(count, 0, claims).tail(end));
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

  /**
   * Turns the damped tail of one claim into the generating function of the sum, times e^(damping
   * low). Returns a bound on what rounding adds to a damped tail.
   */
  private double compound(Spectrum spectrum, double mean, double damping, long low) {
    spectrum.transform();
    double radius = Math.exp(-damping);
    double inset = -Math.expm1(-damping);
    double rounding = 0;
    for (int slot = 0; slot < spectrum.re.length; slot++) {
      // E z^Y - 1 = (z - 1) times the tail's generating function, which does not cancel near z = 1.
      Complex gap =
          new Complex(-inset - radius * spectrum.pointGap(slot), radius * spectrum.pointIm(slot));
      Complex u = gap.times(new Complex(spectrum.re[slot], spectrum.im[slot]));
      Complex exponent = count.logPgf(u).plus(damping * low);
      Complex value = exponent.re() < -50 ? Complex.ZERO : exponent.exp();
      spectrum.re[slot] = value.re();
      spectrum.im[slot] = value.im();
      double error =
          value.abs() * (count.slope(0, u.re()) * mean + (1 + damping * low) / gap.abs());
      rounding += error * error;
    }
    // The roundings of the levels of a transform, and of its points, are independent.
    return 0x1p-50
        * (1
            + Math.sqrt(rounding * Integer.numberOfTrailingZeros(spectrum.size()))
                / spectrum.re.length);
  }
}
