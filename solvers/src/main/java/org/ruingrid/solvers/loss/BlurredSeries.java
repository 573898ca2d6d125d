package org.ruingrid.solvers.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * The periods whose claims are all atoms, where those are too many to list. Nothing here assumes
 * that the sum is smooth.
 *
 * <p>Adding a normal amount of deviation σ cuts the Fourier series short. It changes the indicator
 * of S > x by at most ½ exp(-(S - x)² / 2σ²), and the same series gives the mean of that bump. So
 * the answer is bracketed by the mass within a few σ of x, and σ shrinks until that is small
 * enough.
 */
final class BlurredSeries implements Piece {
  private static final int RUN = SparseSpectrum.RUN;
  private static final int PAGE = 1 << 10;

  /** 100 MiB of terms. */
  private static final int MOST_RUNS = 6 << 16;

  private static final long MOST_POINTS = 1L << 32;

  /** Some runs, each with its first point and the real and imaginary parts of its terms. */
  private record Page(long[] firsts, double[] re, double[] im) {}

  private final Remainder remainder;
  private final Contour contour;
  private final SparseSpectrum spectrum;
  private final double slack;
  private final double floor;

  /** σ times the last frequency. */
  private final double reach;

  private final double budget;
  private final List<Page> pages = new ArrayList<>();
  private int runs;
  private double blur;
  private boolean isSpent;

  /** Bounds on all that the series lacks: in the tail, and in the stop loss. */
  private double lacking;

  private double lackingStopLoss;

  /** The sum of the moduli of the values that it lacks, which the bump lacks times σ. */
  private double lackingValues;

  /**
   * Builds the series.
   *
   * @param all the base and the extra atoms together
   * @param budget about how many points any one series may evaluate
   */
  BlurredSeries(
      Remainder remainder,
      PointMasses all,
      Chernoff bounds,
      Window window,
      double blur,
      double budget) {
    this.remainder = remainder;
    this.budget = budget;
    // Few claims leave no term negligible; then only a short period saves work.
    boolean isDense = remainder.count().logPgf(-all.mass()) > Math.log(window.slack()) - 5;
    contour = Contour.plan(bounds, window, isDense);
    // The moduli of the terms add up like a harmonic series: to less than 8 over MOST_POINTS.
    double logFloor = Math.log(window.slack() / 8) + contour.tilt() * window.high();
    spectrum = new SparseSpectrum(remainder, all, contour, logFloor);
    floor = Math.exp(logFloor - spectrum.logSize());
    slack = 8 * floor;
    reach = Math.sqrt(2 * Math.max(4, -Math.log(10 * slack)));
    build(blur, Math.min(budget, 1 << 13));
    isSpent = false;
  }

  private void build(double wantedBlur, double allowed) {
    double spacing = 2 * Math.PI / contour.period();
    double widest =
        Math.min(contour.period() / 2e3, 1 / (Math.abs(contour.tilt()) + Double.MIN_NORMAL));
    double wanted = Math.min(wantedBlur, widest);
    long end = RUN * (long) Math.ceil(Math.min(MOST_POINTS, reach / (wanted * spacing)) / RUN);
    pages.clear();
    runs = 0;
    lacking = 0;
    lackingStopLoss = 0;
    lackingValues = 0;
    blur = reach / (spacing * end);
    long reached = spectrum.visit(end, allowed, this::keep);
    isSpent = reached < end || end == MOST_POINTS;
    blur = reach / (spacing * reached);
    for (int run = 0; run < runs; run++) {
      weigh(pages.get(run / PAGE), run % PAGE);
    }
    // Points that the scan passed over, and those beyond the last.
    double passedOver = floor * (4 + Math.log((double) reached)) / Math.PI;
    double beyond = Math.exp((contour.tilt() * blur * contour.tilt() * blur - reach * reach) / 2);
    lacking += passedOver + beyond / (Math.PI * reach * reach);
    lackingStopLoss += (passedOver + beyond) / contour.point(0).abs();
    lackingValues += (floor * Math.sqrt(Math.PI / 2) + beyond / reach) / (Math.PI * blur);
  }

  private boolean keep(long first, double[] re, double[] im, double error) {
    double sum = 0;
    for (int j = 0; j < RUN; j++) {
      sum += Math.sqrt(re[j] * re[j] + im[j] * im[j]);
    }
    double lowest = contour.frequency((double) first) * blur;
    double weight =
        2
            / contour.period()
            * Math.exp((contour.tilt() * blur * contour.tilt() * blur - lowest * lowest) / 2);
    boolean isKept = weight * sum > 2 / contour.period() * RUN * floor;
    double lost = weight * (RUN * error + (isKept ? 0 : sum));
    // Only the first run has points of very different moduli, and their harmonic mean is above
    // this.
    double modulus = contour.point(first == 0 && isKept ? 2 : first).abs();
    lacking += lost / modulus;
    lackingStopLoss += lost / (modulus * contour.point(first).abs());
    lackingValues += lost;
    if (isKept) {
      if (runs % PAGE == 0) {
        Budget.reserveDoubles(2.0 * RUN * (runs + PAGE), "the Fourier series");
        int room = runs == 0 ? 8 : PAGE;
        pages.add(new Page(new long[PAGE], new double[room * RUN], new double[room * RUN]));
      }
      Page page = pages.get(runs / PAGE);
      int at = runs++ % PAGE;
      if (at * RUN == page.re().length) {
        page =
            new Page(
                page.firsts(),
                Arrays.copyOf(page.re(), 2 * at * RUN),
                Arrays.copyOf(page.im(), 2 * at * RUN));
        pages.set(0, page);
      }
      page.firsts()[at] = first;
      System.arraycopy(re, 0, page.re(), at * RUN, RUN);
      System.arraycopy(im, 0, page.im(), at * RUN, RUN);
    }
    return runs < MOST_RUNS;
  }

  /** Turns a run of values of the transform into terms of the blurred tail. */
  private void weigh(Page page, int run) {
    long first = page.firsts()[run];
    Complex start = contour.point(first).times(blur);
    Complex stride = new Complex(0, 2 * Math.PI / contour.period() * blur);
    Complex weight = start.times(start).times(0.5).exp().times(2 / contour.period());
    Complex ratio = start.plus(stride.times(0.5)).times(stride).exp();
    double bend = Math.exp(-stride.im() * stride.im());
    for (int j = 0; j < RUN; j++) {
      int at = run * RUN + j;
      Complex term =
          new Complex(page.re()[at], page.im()[at]).times(weight).over(contour.point(first + j));
      page.re()[at] = term.re();
      page.im()[at] = term.im();
      weight = weight.times(ratio);
      ratio = ratio.times(bend);
    }
  }

  /** The blurred payoff and the blurred density at x, both still to be scaled. */
  private double[] sums(Payoff payoff, double x) {
    double share = -x / contour.period();
    double spacing = 2 * Math.PI / contour.period();
    double[] cos = new double[RUN];
    double[] sin = new double[RUN];
    for (int j = 0; j < RUN; j++) {
      Complex turn = Complex.turns(j, share);
      cos[j] = turn.re();
      sin[j] = turn.im();
    }
    double value = 0;
    double density = 0;
    // From the smallest terms to the largest, which keeps the rounding of the sum small.
    for (int run = runs - 1; run >= 0; run--) {
      Page page = pages.get(run / PAGE);
      long first = page.firsts()[run % PAGE];
      Complex phase = Complex.turns(first + 0.5, share);
      for (int j = 0, at = run % PAGE * RUN; j < RUN; j++, at++) {
        double turnedRe = page.re()[at] * cos[j] - page.im()[at] * sin[j];
        double turnedIm = page.re()[at] * sin[j] + page.im()[at] * cos[j];
        double re = turnedRe * phase.re() - turnedIm * phase.im();
        double im = turnedRe * phase.im() + turnedIm * phase.re();
        double frequency = spacing * (first + j + 0.5);
        density += re * contour.tilt() - im * frequency;
        value +=
            payoff == Payoff.TAIL
                ? re
                : new Complex(re, im).over(new Complex(contour.tilt(), frequency)).re();
      }
    }
    return new double[] {value, density};
  }

  @Override
  public Estimate at(Payoff payoff, double x) {
    double[] sums = sums(payoff, x);
    double size = Math.exp(spectrum.logSize() - contour.tilt() * x);
    return new Estimate(
        size * sums[0] + contour.constant(payoff, x, remainder.mass(), remainder.firstMoment()),
        bump(payoff, size * sums[1]) + fixedError(payoff, x));
  }

  /** The blur moves a stop loss by at most σ/√(2π) exp(-(S - x)² / 2σ²). */
  private double bump(Payoff payoff, double density) {
    return Math.max(0, density) * blur * (payoff == Payoff.TAIL ? Math.sqrt(Math.PI / 2) : blur);
  }

  private double fixedError(Payoff payoff, double x) {
    double size = Math.exp(spectrum.logSize() - contour.tilt() * x);
    return size * (payoff == Payoff.TAIL ? lacking : lackingStopLoss)
        + bump(payoff, size * lackingValues)
        + 0x1p-50 * contour.constant(payoff, -x, 1, contour.bounds().mean())
        + 1.5 * contour.aliases(payoff, x, blur);
  }

  @Override
  public boolean sharpen(Payoff payoff, double x, double share) {
    if (isSpent || at(payoff, x).error() < 2 * fixedError(payoff, x)) {
      return false;
    }
    double wanted = payoff == Payoff.TAIL ? share : Math.sqrt(share);
    // A wide blur says little of how a narrow one will fare, and costs next to nothing beside it.
    build(blur * Elementary.clamp(wanted, runs < PAGE ? 1e-3 : 0.03, 0.7), budget);
    return true;
  }

  @Override
  public int cost() {
    return RUN * runs;
  }
}
