package org.ruingrid.solvers.loss;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.FilteredSum;

/**
 * The periods in which some claims come from a density, by a Fourier series that is cut off softly.
 *
 * <p>The moduli of all terms that the filter drops bound its error anywhere, and {@link
 * UnseenTerms} bounds those that were never evaluated. That settles a sum of many claims. With few
 * claims the law has kinks, the terms fall slowly, and nearly all that they describe lies at the
 * kinks. So the bound is scaled by the share of the last octave's moduli that shows at x, in its
 * value or its Hilbert transform. That holds only beyond the claims' resonances: before them the
 * terms fall for a while, and then rise again.
 */
final class FilteredSeries implements Piece {
  private static final int FIRST_TERMS = 32;
  private static final int MOST_TERMS = 1 << 19;
  private static final int RUN = DensityTransform.RUN;

  /**
   * At first the bound on the unseen terms may be so many times the slack; most figures need no
   * better.
   */
  private static final double FIRST_SPARED = 200;

  /** The bound on the unseen terms is not worth lowering below this share of the dropped ones. */
  private static final double FAINT = 0.02;

  private final Remainder remainder;
  private final Density density;
  private final PointMasses atoms;
  private final Contour contour;
  private final double slack;
  private final AtomTransform transform;
  private final DensityTransform densityTransform;
  private @Nullable AtomClusters clusters;
  private final DensityDecay decay;
  private final UnseenTerms beyond;
  private final double logSize;
  private double[] re = new double[0];
  private double[] im = new double[0];
  private double rounding;

  private final Map<Payoff, Terms> byPayoff = new EnumMap<>(Payoff.class);
  private double unseen;
  private double spared;

  /** See {@link UnseenTerms#resonances}; NaN until it is wanted. */
  private double resonances;

  /**
   * The series of one payoff, with bounds anywhere on its last octave and on what it leaves out.
   */
  private record Terms(FilteredSum sum, double lastOctave, double dropped, double unseen) {
    double lacking() {
      return dropped + unseen;
    }
  }

  FilteredSeries(Remainder remainder, Chernoff bounds, Window window) {
    this.remainder = remainder;
    density = (Density) remainder.extra();
    atoms = (PointMasses) remainder.base();
    contour = Contour.plan(bounds, window, false);
    transform = new AtomTransform(atoms, atoms.size(), contour.tilt(), contour.period());
    densityTransform = new DensityTransform(density, contour);
    decay = new DensityDecay(density, contour.tilt());
    double atomGrowth = atoms.growth(contour.tilt());
    logSize = remainder.logSize(atomGrowth, decay.mass() - density.mass());
    slack = window.slack() / Math.exp(logSize - contour.tilt() * window.high());
    spared = FIRST_SPARED * slack;
    beyond =
        new UnseenTerms(
            remainder,
            decay,
            contour.tilt(),
            atomGrowth,
            slack,
            contour.frequency(FIRST_TERMS - 1));
    extend(FIRST_TERMS);
  }

  private void extend(int terms) {
    int known = re.length;
    re = Arrays.copyOf(re, terms);
    im = Arrays.copyOf(im, terms);
    boolean inBlocks = known >= transform.blockLength() && transform.prefersBlock(known, known);
    double[] runRe = new double[inBlocks ? transform.blockLength() : RUN];
    double[] runIm = new double[runRe.length];
    double[] densityRe = new double[RUN];
    double[] densityIm = new double[RUN];
    if (clusters == null || clusters.reach() < contour.point(terms).abs()) {
      double reach = contour.point(Math.max(terms, 8 * FIRST_TERMS)).abs();
      clusters = AtomClusters.suits(atoms, reach) ? new AtomClusters(atoms, reach) : null;
    }
    double densityError =
        (density.relativeMisfit() + 0x1p-50) * Math.max(1, decay.mass() / density.mass());
    for (int first = known; first < terms; first += runRe.length) {
      Budget.checkpoint();
      if (inBlocks) {
        transform.block(first, AtomTransform.FULL_DIGITS, runRe, runIm);
      } else if (clusters != null) {
        clusters.fill(contour, first, runRe, runIm);
      } else {
        transform.direct(first, runRe, runIm);
      }
      for (int j = 0; j < runRe.length; j++) {
        if (j % RUN == 0) {
          densityTransform.fill(first + j, densityRe, densityIm);
        }
        Complex s = contour.point(first + j);
        Remainder.Value value =
            remainder.at(
                new Complex(runRe[j], runIm[j]),
                new Complex(densityRe[j % RUN], densityIm[j % RUN]),
                logSize);
        Complex term = value.value().over(s).times(2 / contour.period());
        re[first + j] = term.re();
        im[first + j] = term.im();
        // Integrating the misfit by parts bounds its transform at high frequencies.
        double growthError =
            densityError
                    * Math.min(s.abs() * density.stopLoss(0), Panel.RULE.size() * density.mass())
                + (inBlocks
                    ? transform.blockError(AtomTransform.FULL_DIGITS)
                    : transform.directError(s.abs()));
        rounding +=
            (value.sensitivity() * growthError + 0x1p-50 * value.size() * (8 + Math.abs(logSize)))
                * 2
                / (s.abs() * contour.period());
      }
    }
    bound(new FilteredSum(re, im));
  }

  private void bound(FilteredSum sum) {
    byPayoff.clear();
    double dropped = sum.dropped();
    unseen = beyond.after(octaves(), Math.max(spared, FAINT * dropped));
    resonances = Double.NaN;
    byPayoff.put(Payoff.TAIL, new Terms(sum, sum.lastOctave(), dropped, unseen));
  }

  private int octaves() {
    return Integer.numberOfTrailingZeros(re.length / FIRST_TERMS);
  }

  private double resonances(Payoff payoff) {
    if (Double.isNaN(resonances)) {
      resonances = beyond.resonances(octaves(), spared);
    }
    return resonances / (payoff == Payoff.TAIL ? 1 : contour.frequency(re.length / 2.0));
  }

  private Terms stopLossTerms() {
    double[] overRe = new double[re.length];
    double[] overIm = new double[re.length];
    for (int k = 0; k < re.length; k++) {
      Complex term = new Complex(re[k], im[k]).over(contour.point(k));
      overRe[k] = term.re();
      overIm[k] = term.im();
    }
    FilteredSum sum = new FilteredSum(overRe, overIm);
    return new Terms(
        sum, sum.lastOctave(), sum.dropped(), unseen / contour.frequency(re.length - 1));
  }

  @Override
  public Estimate at(Payoff payoff, double x) {
    Estimate sum = sum(payoff, x);
    double size = Math.exp(logSize - contour.tilt() * x);
    double constant = contour.constant(payoff, x, remainder.mass(), remainder.firstMoment());
    return new Estimate(
        size * sum.value() + constant,
        size * (sum.error() + fixedError(payoff))
            + 0x1p-50 * contour.constant(payoff, -x, 1, contour.bounds().mean())
            + contour.aliases(payoff, x, 0));
  }

  private double fixedError(Payoff payoff) {
    return rounding / (payoff == Payoff.TAIL ? 1 : contour.point(0).abs());
  }

  /**
   * The series at x, with the error of its end. At a kink each further octave adds half as much.
   */
  private Estimate sum(Payoff payoff, double x) {
    Terms terms = byPayoff.computeIfAbsent(payoff, stopLoss -> stopLossTerms());
    FilteredSum.Reading reading = terms.sum().at(-x / contour.period());
    double octaves = Math.max(1, terms.lacking() / (terms.lastOctave() + Double.MIN_NORMAL));
    double filtered = 2 * reading.change() * octaves;
    if (filtered < terms.unseen()) {
      filtered += resonances(payoff);
    }
    // Terms that have died away by themselves need no filter.
    return terms.unseen() < filtered
        ? new Estimate(reading.plain(), terms.unseen())
        : new Estimate(reading.value(), filtered);
  }

  @Override
  public boolean sharpen(Payoff payoff, double x, double share) {
    double before = sum(payoff, x).error();
    double floor =
        fixedError(payoff) + contour.aliases(payoff, x, 0) / Math.exp(logSize - contour.tilt() * x);
    int terms = re.length;
    double sparedBefore = spared;
    for (double now = before;
        now > Math.max(share * before, floor / 2);
        now = sum(payoff, x).error()) {
      Terms tail = Objects.requireNonNull(byPayoff.get(Payoff.TAIL));
      if (spared > Math.max(0.05 * slack, FAINT * tail.dropped())
          && unseen < 4 * spared
          && (unseen > 0.3 * tail.lacking() || unseen <= sum(Payoff.TAIL, x).error())) {
        spared *= Elementary.clamp(0.3 * share * before / now, 0.01, 0.25);
        bound(tail.sum());
      } else if (re.length < MOST_TERMS) {
        extend(2 * re.length);
      } else {
        break;
      }
    }
    return re.length > terms || spared < sparedBefore;
  }

  @Override
  public int cost() {
    return 4 * re.length;
  }
}
