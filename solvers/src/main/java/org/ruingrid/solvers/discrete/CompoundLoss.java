package org.ruingrid.solvers.discrete;

import java.util.stream.DoubleStream;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Spectrum;
import org.ruingrid.solvers.ruin.RoughWalk;

/** The sum of a random number of claims, less a fixed premium. */
final class CompoundLoss implements PeriodLoss {
  /** The natural logarithm of the odds against a sum outside the computed range. */
  private static final double RANGE_EXPONENT = 35;

  /** The natural logarithm of the factor by which damping suppresses what wraps around. */
  private static final double DAMPING = 19;

  private static final int MOST_EXACT_CELLS = 1 << 20;

  private final Law claim;
  private final Arrivals.Count count;
  private final double premium;
  private final double bulkMean;
  private final double bulkSquare;
  private final Atoms claimAtoms;
  private final CompoundAtoms atoms;
  private final Jumps jumps;
  private final RoughWalk rough;

  private CompoundLoss(Portfolio portfolio, Arrivals.Count count) {
    claim = portfolio.claim();
    this.count = count;
    premium = portfolio.premium();
    Law bulk = RoughWalk.bulk(claim);
    bulkMean = bulk.mean();
    bulkSquare = bulk.secondMoment();
    claimAtoms = claim.atoms();
    atoms = CompoundAtoms.of(claimAtoms, claim.survival(0), count);
    double unit =
        claimAtoms.isComplete() ? claimAtoms.commonUnit(1e-7 * claim.maximum()).orElse(0) : 0;
    jumps = new Jumps(atoms.exact().map(sum -> sum - premium, 1), atoms.largestOther(), unit);
    double expected = count.mean() * bulkMean;
    double drift =
        premium - (Double.isFinite(claim.mean()) ? count.mean() * claim.mean() : expected);
    rough =
        new RoughWalk(
            claim,
            count.mean(),
            drift,
            count.mean() * bulkSquare + expected * expected / count.size());
  }

  /**
   * Claims on a coarse lattice have a sum whose law can be written out, and that counts as a single
   * claim.
   */
  static PeriodLoss of(Portfolio portfolio, Arrivals.Count count) {
    if (count.mean() == 0 || portfolio.claim().maximum() == 0) {
      return SingleLoss.of(Laws.ZERO, portfolio.premium());
    }
    CompoundLoss loss = new CompoundLoss(portfolio, count);
    double unit = loss.jumps.unit();
    if (unit == 0) {
      return loss;
    }
    long low = (long) (loss.lowestSum(0) / unit);
    double cells = Math.ceil(loss.highestSum() / unit) - low;
    if (cells > MOST_EXACT_CELLS) {
      return loss;
    }
    int size = Spectrum.sizeFor((int) cells);
    double[] masses =
        loss.transform(Lattice.tail(loss.claim, 0, unit, (int) cells), new double[0], 0, low, size)
            .toUndamped(low, (int) cells, 0);
    double[] sums = new double[masses.length];
    for (int k = 0; k < masses.length; k++) {
      sums[k] = (low + k) * unit;
      masses[k] = masses[k] > 1e-18 ? masses[k] : 0;
    }
    return SingleLoss.of(Laws.discrete(sums, masses), portfolio.premium());
  }

  /**
   * A sum of non-negative claims has a sub-Gaussian lower tail, and so has the gamma law that mixes
   * the count.
   */
  private double lowestSum(double step) {
    double fewest = count.mean() * Math.max(0, 1 - Math.sqrt(2 * RANGE_EXPONENT / count.size()));
    return Math.max(
        0,
        fewest * bulkMean
            - Math.sqrt(
                2 * RANGE_EXPONENT * fewest * (bulkSquare + step * Math.min(step / 4, bulkMean))));
  }

  /** Bernstein's inequality, for bounded claims. */
  private double highestSum() {
    double most =
        count.mean()
            * (1 + Math.sqrt(2 * RANGE_EXPONENT / count.size()) + RANGE_EXPONENT / count.size());
    return most * claim.mean()
        + Math.sqrt(2 * RANGE_EXPONENT * most * claim.secondMoment())
        + RANGE_EXPONENT * claim.maximum();
  }

  @Override
  public Cells cells(double step, int lowest, int end) {
    double shift = Lattice.snap(premium / step);
    long whole = (long) Math.floor(shift);
    long low = (long) (lowestSum(step) / step) - (atoms.isSmooth() ? 8 : 0);
    int first = (int) Math.min(end - 1L, Math.max(lowest, low - whole - 1));
    double[] sumTail = tailOfSum(step, low, (int) Math.max(1, whole + end + 1 - low));
    double[] tail = Lattice.tail(jumps.atoms(), first * step, step, end - first);
    double rest = 1 - jumps.atoms().totalMass();
    for (int k = 0; k < tail.length; k++) {
      long cell = first + k + whole - low;
      double here = cell < 0 ? rest : sumTail[(int) cell];
      tail[k] += here + (shift - whole) * ((cell + 1 < 0 ? rest : sumTail[(int) cell + 1]) - here);
    }
    return new Cells(first, tail, 2e-12, shift == whole);
  }

  /**
   * The tail, from cell {@code low} on, of the sum without its exactly known atoms. Claims beyond
   * the range are capped at it.
   */
  private double[] tailOfSum(double step, long low, int cells) {
    int size = Spectrum.sizeFor(2 * cells);
    double damping = DAMPING / size;
    int claimCells = (int) Math.min(cells, claim.maximum() / step + 2);
    double[] correction = atoms.isSmooth() ? cubicCorrection(step, claimCells) : new double[0];
    Spectrum sum =
        transform(Lattice.tail(claim, 0, step, claimCells), correction, damping, low, size);
    atoms.subtractFrom(sum, step, cells, damping, low);
    double[] tail = sum.toUndamped(low, cells, damping);
    double above = 1 - jumps.atoms().totalMass();
    for (int k = 0; k < cells; k++) {
      above -= tail[k];
      tail[k] = above;
    }
    return tail;
  }

  /**
   * Returns what to add to the claim's tail, from cell -1 on, to spread each atom over four nodes
   * instead of two.
   *
   * <p>That keeps three moments exact. Where the sum is smooth it allows a step far above the gaps
   * between observed claims.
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
   * The generating function of the sum, at damped points and times e^(damping * low), from the tail
   * of one claim.
   */
  private Spectrum transform(
      double[] claimTail, double[] correction, double damping, long low, int size) {
    Spectrum spectrum = new Spectrum(size);
    for (int k = -1; k <= claimTail.length; k++) {
      double value =
          (k >= 0 && k < claimTail.length ? claimTail[k] : 0)
              + (k + 1 < correction.length ? correction[k + 1] : 0);
      if (value != 0) {
        spectrum.add(k, value * Math.exp(-damping * k));
      }
    }
    spectrum.transform();
    double radius = Math.exp(-damping);
    double inset = -Math.expm1(-damping);
    for (int slot = 0; slot < spectrum.re.length; slot++) {
      // E z^Y - 1 = (z - 1) times the tail's generating function, which does not cancel near z = 1.
      double zr = -inset - radius * spectrum.pointGap(slot);
      double zi = radius * spectrum.pointIm(slot);
      double re = count.mean() * (zr * spectrum.re[slot] - zi * spectrum.im[slot]);
      double im = count.mean() * (zr * spectrum.im[slot] + zi * spectrum.re[slot]);
      if (!count.isPoisson()) {
        double a = -re / count.size();
        double b = -im / count.size();
        re = -count.size() * Math.log1p(a * (2 + a) + b * b) / 2;
        im = -count.size() * Math.atan2(b, 1 + a);
      }
      double exponent = re + damping * low;
      double modulus = exponent < -50 ? 0 : Math.exp(exponent);
      spectrum.re[slot] = modulus == 0 ? 0 : modulus * Math.cos(im);
      spectrum.im[slot] = modulus == 0 ? 0 : modulus * Math.sin(im);
    }
    return spectrum;
  }

  @Override
  public Jumps jumps() {
    return jumps;
  }

  @Override
  public double naturalStep() {
    double spread = Math.sqrt(count.mean() * bulkSquare);
    if (!atoms.isSmooth()) {
      return claim.scale() / 2;
    }
    return claimAtoms.isComplete()
        ? Math.min(spread / 8, 2 * Math.sqrt(bulkSquare))
        : Math.min(spread / 8, claim.scale());
  }

  @Override
  public double alignment() {
    return Math.abs(premium);
  }

  @Override
  public double depth() {
    return Math.max(0, premium - lowestSum(0));
  }

  @Override
  public double roughness() {
    if (premium <= 0) {
      return 1;
    }
    return !atoms.isSmooth()
        ? Lattice.roughness(claim)
        : claimAtoms.isComplete() ? 0 : 0.05 * Lattice.roughness(claim);
  }

  @Override
  public double[] kinks() {
    return atoms.isSmooth()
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
