package org.ruingrid.solvers.loss;

import java.util.Arrays;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.Estimate;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * The periods in which some claims come from a density, by a Fourier series that is cut off softly.
 *
 * <p>The moduli of all terms that the filter drops bound its error anywhere, and {@link
 * DensityDecay} and {@link AtomScan} bound those that were never evaluated. That settles a sum of
 * many claims. With few claims the law has kinks, the terms fall slowly, and nearly all that they
 * describe lies at the kinks. So the bound is scaled by the share of the last octave's moduli that
 * shows at x, in its value or its Hilbert transform.
 */
final class FilteredSeries implements Piece {
  private static final int FIRST_TERMS = 32;
  private static final int MOST_TERMS = 1 << 19;
  private static final int RUN = 32;

  /** The most cells that one band of frequencies may scan; beyond, the atoms count as resonating. */
  private static final int MOST_SCANNED = 1 << 18;

  /** The filter is exp(-STRENGTH t⁸), which has fallen to the rounding at t = 1. */
  private static final double STRENGTH = 36;

  /** Bounds are taken on bands of frequencies of this ratio. */
  private static final double BAND = 1.25;

  /** The density's bound falls at least like a small power, so bands beyond these add nothing. */
  private static final int MOST_BANDS = 160;

  private final Remainder remainder;
  private final Density density;
  private final PointMasses atoms;
  private final Contour contour;
  private final double slack;
  private final AtomTransform transform;
  private final DensityDecay decay;
  private final AtomScan scan;
  private final double atomGrowth;
  private final double densityGrowth;
  private final double logSize;
  private double[] re = new double[0];
  private double[] im = new double[0];
  private double rounding;

  /** The weights of the terms in the whole sum, in its last octave and in the one before. */
  private double[][] filters = new double[0][];

  private double lastOctave;
  private double dropped;

  FilteredSeries(Remainder remainder, Chernoff bounds, Window window) {
    this.remainder = remainder;
    density = (Density) remainder.extra();
    atoms = (PointMasses) remainder.base();
    contour = Contour.plan(bounds, window, false);
    transform = new AtomTransform(atoms, atoms.size(), contour.tilt(), contour.period());
    decay = new DensityDecay(density, contour.tilt());
    atomGrowth = atoms.growth(contour.tilt());
    densityGrowth = decay.mass() - density.mass();
    logSize = remainder.logSize(atomGrowth, densityGrowth);
    slack = window.slack() / Math.exp(logSize - contour.tilt() * window.high());
    double wanted =
        atomGrowth
            - remainder.lost()
            - density.mass()
            - remainder.count().logPgfInverse(logSize + Math.log(slack));
    scan = new AtomScan(atoms, contour.tilt(), Math.max(0, wanted), POSITIVE_INFINITY);
    extend(FIRST_TERMS);
  }

  private void extend(int terms) {
    int known = re.length;
    re = Arrays.copyOf(re, terms);
    im = Arrays.copyOf(im, terms);
    boolean inBlocks = known >= transform.blockLength() && transform.prefersBlock(known, known);
    double[] runRe = new double[inBlocks ? transform.blockLength() : RUN];
    double[] runIm = new double[runRe.length];
    double densityError =
        (density.relativeMisfit() + 0x1p-50) * Math.max(1, decay.mass() / density.mass());
    for (int first = known; first < terms; first += runRe.length) {
      Budget.checkpoint();
      if (inBlocks) {
        transform.block(first, AtomTransform.FULL_DIGITS, runRe, runIm);
      } else {
        transform.direct(first, runRe, runIm);
      }
      for (int j = 0; j < runRe.length; j++) {
        Complex s = contour.point(first + j);
        Remainder.Value value =
            remainder.at(new Complex(runRe[j], runIm[j]), density.growth(s), logSize);
        Complex term = value.value().over(s).times(2 / contour.period());
        re[first + j] = term.re();
        im[first + j] = term.im();
        // Integrating the misfit by parts bounds its transform at high frequencies.
        double growthError =
            densityError * Math.min(s.abs() * density.stopLoss(0), Panel.RULE.size() * density.mass())
                + (inBlocks
                    ? transform.blockError(AtomTransform.FULL_DIGITS)
                    : transform.directError(s.abs()));
        rounding +=
            (value.sensitivity() * growthError + 0x1p-50 * value.size() * (8 + Math.abs(logSize)))
                * 2
                / (s.abs() * contour.period());
      }
    }
    filters = new double[3][terms];
    lastOctave = 0;
    dropped = 0;
    for (int k = 0; k < terms; k++) {
      double t = (k + 0.5) / terms;
      double exponent = -STRENGTH * (t * t * t * t) * (t * t * t * t);
      double half = Math.exp(256 * exponent);
      filters[0][k] = Math.exp(exponent);
      filters[1][k] = filters[0][k] - half;
      filters[2][k] = half - Math.exp(256 * 256 * exponent);
      double modulus = Math.sqrt(re[k] * re[k] + im[k] * im[k]);
      lastOctave += filters[1][k] * modulus;
      dropped += (1 - filters[0][k]) * modulus;
    }
    dropped += unseen(contour.frequency(terms - 1), 0.01 * Math.max(slack, dropped));
  }

  /** A bound on the sum of the moduli of the terms beyond a frequency. */
  private double unseen(double from, double negligible) {
    double sum = 0;
    double low = from;
    for (int band = 0; band < MOST_BANDS; band++, low *= BAND) {
      double high = low * BAND;
      double modulus = decay.modulusFrom(low);
      double weight = Math.log(BAND) / Math.PI;
      double fromHere = weight * remainder.bound(logSize, atomGrowth, modulus - density.mass(), modulus);
      if (fromHere * (MOST_BANDS - band) < negligible) {
        return sum + fromHere * (MOST_BANDS - band);
      }
      double growth = Math.min(densityGrowth - decay.deficit(low, high), modulus - density.mass());
      double slow = scan.slowDeficit(low, high);
      double bound = weight * remainder.bound(logSize, atomGrowth - slow, growth, modulus);
      double width = scan.cellWidth();
      if (bound > negligible && width < POSITIVE_INFINITY && (high - low) / width < MOST_SCANNED) {
        bound = 0;
        for (long cell = (long) (low / width); cell * width < high; cell++) {
          double deficit = Math.max(slow, scan.deficit(cell, 4 * high));
          double start = Math.max(low, cell * width);
          bound +=
              remainder.bound(logSize, atomGrowth - deficit, growth, modulus)
                  * (Math.min(high, (cell + 1) * width) - start)
                  / (Math.PI * start);
        }
      }
      sum += bound;
    }
    return sum;
  }

  @Override
  public Estimate at(Payoff payoff, double x) {
    Complex[] sums = sums(payoff, x);
    double size = Math.exp(logSize - contour.tilt() * x);
    double constant = contour.constant(payoff, x, remainder.mass(), remainder.firstMoment());
    return new Estimate(
        size * sums[0].re() + constant,
        size * (truncation(payoff, sums) + fixedError(payoff))
            + 0x1p-50 * contour.constant(payoff, -x, 1, contour.bounds().mean())
            + contour.aliases(payoff, x, 0));
  }

  private double fixedError(Payoff payoff) {
    return rounding / (payoff == Payoff.TAIL ? 1 : contour.point(0).abs());
  }

  private double truncation(Payoff payoff, Complex[] sums) {
    // The last octave starts at about a quarter of the terms.
    double anywhere = dropped / (payoff == Payoff.TAIL ? 1 : contour.frequency(re.length / 4.0));
    // One octave may vanish at x by chance; at a kink it is at least an eighth of the one before.
    double shown = Math.max(sums[1].abs(), sums[2].abs() / 16);
    return Math.min(anywhere, 2 * shown * Math.max(1, dropped / (lastOctave + Double.MIN_NORMAL)));
  }

  private Complex[] sums(Payoff payoff, double x) {
    double share = -x / contour.period();
    Complex step = Complex.turns(1, share);
    double[] sumRe = new double[filters.length];
    double[] sumIm = new double[filters.length];
    for (int first = 0; first < re.length; first += RUN) {
      Complex phase = Complex.turns(first + 0.5, share);
      for (int k = first; k < first + RUN; k++) {
        Complex term = phase.times(new Complex(re[k], im[k]));
        if (payoff == Payoff.STOP_LOSS) {
          term = term.over(contour.point(k));
        }
        for (int i = 0; i < filters.length; i++) {
          sumRe[i] += filters[i][k] * term.re();
          sumIm[i] += filters[i][k] * term.im();
        }
        phase = phase.times(step);
      }
    }
    Complex[] sums = new Complex[filters.length];
    Arrays.setAll(sums, i -> new Complex(sumRe[i], sumIm[i]));
    return sums;
  }

  @Override
  public boolean sharpen(Payoff payoff, double x, double share) {
    double before = truncation(payoff, sums(payoff, x));
    double floor =
        fixedError(payoff)
            + contour.aliases(payoff, x, 0) / Math.exp(logSize - contour.tilt() * x);
    int terms = re.length;
    for (double now = before;
        now > Math.max(share * before, floor / 2) && re.length < MOST_TERMS;
        now = truncation(payoff, sums(payoff, x))) {
      extend(2 * re.length);
    }
    return re.length > terms;
  }

  @Override
  public int cost() {
    return 4 * re.length;
  }
}
