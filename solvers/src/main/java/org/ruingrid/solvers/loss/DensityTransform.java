package org.ruingrid.solvers.loss;

import java.util.Arrays;
import java.util.List;
import org.ruingrid.solvers.numerics.Complex;

/**
 * {@link Density#growth} along a contour, a run of points at a time. The steps are those of {@link
 * Panel#transform}, with the exponentials from a table and the points in the innermost loops.
 */
final class DensityTransform {
  static final int RUN = 32;

  /** The values of e^(sy) for one y. */
  private final class Exponentials {
    final double[] re = new double[RUN];
    final double[] im = new double[RUN];
    private final double share;
    private final double modulus;
    private final Complex[] steps = new Complex[RUN];
    private int known = -1;

    Exponentials(double y) {
      share = y / contour.period();
      modulus = Math.exp(contour.tilt() * y);
    }

    Exponentials from(int first) {
      // A product of at most five exact turns rounds less than the angle itself would.
      for (int j = 0; j < RUN && known < 0; j++) {
        int bit = Integer.lowestOneBit(j);
        steps[j] = bit == j ? Complex.turns(j, share) : steps[j - bit].times(steps[bit]);
      }
      if (known != first) {
        known = first;
        Complex start = Complex.turns(first + 0.5, share).times(modulus);
        for (int j = 0; j < RUN; j++) {
          re[j] = start.re() * steps[j].re() - start.im() * steps[j].im();
          im[j] = start.re() * steps[j].im() + start.im() * steps[j].re();
        }
      }
      return this;
    }
  }

  private final List<Panel> panels;
  private final Contour contour;

  /** At the start, the middle and the end of each panel; neighbours share an end. */
  private final Exponentials[] marks;

  private final double[] frequencies = new double[RUN];
  private final double[] heights = new double[RUN];
  private final double[] seriesRe = new double[RUN];
  private final double[] seriesIm = new double[RUN];
  private final double[] sumRe = new double[RUN];
  private final double[] sumIm = new double[RUN];
  private final double[][] work = new double[6][RUN];

  DensityTransform(Density density, Contour contour) {
    panels = density.panels();
    this.contour = contour;
    marks = new Exponentials[2 * panels.size() + 1];
    marks[0] = new Exponentials(0);
    for (int p = 0; p < panels.size(); p++) {
      marks[2 * p + 1] = new Exponentials((panels.get(p).from + panels.get(p).to) / 2);
      marks[2 * p + 2] = new Exponentials(panels.get(p).to);
    }
  }

  /** Fills {@link #RUN} values from point {@code first} on. */
  void fill(int first, double[] re, double[] im) {
    Arrays.fill(sumRe, 0);
    Arrays.fill(sumIm, 0);
    Arrays.setAll(frequencies, j -> contour.frequency(first + j));
    for (int p = 0; p < panels.size(); p++) {
      Panel panel = panels.get(p);
      double x = contour.tilt() * panel.width() / 2;
      int near = 0;
      for (int j = 0; j < RUN; j++) {
        heights[j] = frequencies[j] * panel.width() / 2;
        near += x * x + heights[j] * heights[j] < Panel.TAYLOR_LIMIT * Panel.TAYLOR_LIMIT ? 1 : 0;
      }
      if (near > 0) {
        addNear(panel, x, near, marks[2 * p + 1].from(first));
      }
      if (near < RUN) {
        startFar(x, near, marks[2 * p].from(first), marks[2 * p + 2].from(first));
        addFar(panel, near);
      }
    }
    for (int j = 0; j < RUN; j++) {
      re[j] = contour.tilt() * sumRe[j] - frequencies[j] * sumIm[j];
      im[j] = contour.tilt() * sumIm[j] + frequencies[j] * sumRe[j];
    }
  }

  private void addNear(Panel panel, double x, int count, Exponentials middle) {
    PowerSeries.beyondConstant(panel.moments, x, heights, count, seriesRe, seriesIm);
    for (int j = 0; j < count; j++) {
      double re = (seriesRe[j] + panel.moments[0]) * panel.width();
      double im = seriesIm[j] * panel.width();
      sumRe[j] += middle.re[j] * re - middle.im[j] * im;
      sumIm[j] += middle.re[j] * im + middle.im[j] * re;
    }
  }

  /** Leaves 1 / z and the first two Bessel functions in {@link #work}. */
  private void startFar(double x, int from, Exponentials low, Exponentials high) {
    for (int j = from; j < RUN; j++) {
      double scale = 1 / (x * x + heights[j] * heights[j]);
      double overRe = x * scale;
      double overIm = -heights[j] * scale;
      double gapRe = (high.re[j] - low.re[j]) / 2;
      double gapIm = (high.im[j] - low.im[j]) / 2;
      double firstRe = gapRe * overRe - gapIm * overIm;
      double firstIm = gapRe * overIm + gapIm * overRe;
      double restRe = (high.re[j] + low.re[j]) / 2 - firstRe;
      double restIm = (high.im[j] + low.im[j]) / 2 - firstIm;
      work[0][j] = overRe;
      work[1][j] = overIm;
      work[2][j] = firstRe;
      work[3][j] = firstIm;
      work[4][j] = restRe * overRe - restIm * overIm;
      work[5][j] = restRe * overIm + restIm * overRe;
    }
  }

  private void addFar(Panel panel, int from) {
    double[] overRe = work[0];
    double[] overIm = work[1];
    double[] evenRe = work[2];
    double[] evenIm = work[3];
    double[] oddRe = work[4];
    double[] oddIm = work[5];
    // Two orders in each pass halve the traffic with memory.
    for (int n = 0; n < panel.coefficients.length; n += 2) {
      double evenWeight = panel.coefficients[n] * panel.width();
      double oddWeight = panel.coefficients[n + 1] * panel.width();
      double evenOrder = 2 * n + 3;
      double oddOrder = 2 * n + 5;
      for (int j = from; j < RUN; j++) {
        double x = overRe[j];
        double y = overIm[j];
        double a = evenRe[j];
        double b = evenIm[j];
        double c = oddRe[j];
        double d = oddIm[j];
        sumRe[j] += evenWeight * a + oddWeight * c;
        sumIm[j] += evenWeight * b + oddWeight * d;
        a -= evenOrder * (c * x - d * y);
        b -= evenOrder * (c * y + d * x);
        evenRe[j] = a;
        evenIm[j] = b;
        oddRe[j] = c - oddOrder * (a * x - b * y);
        oddIm[j] = d - oddOrder * (a * y + b * x);
      }
    }
  }
}
