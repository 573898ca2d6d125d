package org.ruingrid.solvers.numerics;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {
  @Override
  public void split(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles) {
    for (int start = from, k = node; start < to; start += 2 * half, k++) {
      double wr = twiddles.cos[k];
      double wi = twiddles.sin[k];
      for (int a = start, b = start + half; a < start + half; a++, b++) {
        double tr = re[b] * wr - im[b] * wi;
        double ti = re[b] * wi + im[b] * wr;
        re[b] = re[a] - tr;
        im[b] = im[a] - ti;
        re[a] += tr;
        im[a] += ti;
      }
    }
  }

  @Override
  public void merge(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles) {
    for (int start = from, k = node; start < to; start += 2 * half, k++) {
      double wr = twiddles.cos[k];
      double wi = twiddles.sin[k];
      for (int a = start, b = start + half; a < start + half; a++, b++) {
        double dr = re[a] - re[b];
        double di = im[a] - im[b];
        re[a] += re[b];
        im[a] += im[b];
        re[b] = dr * wr + di * wi;
        im[b] = di * wr - dr * wi;
      }
    }
  }

  @Override
  public void splitTwice(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles) {
    int quarter = half / 2;
    int shift = Integer.numberOfTrailingZeros(quarter);
    for (int i = 0; i < (to - from) / 4; i++) {
      int block = i >> shift;
      int a = from + i + 3 * (block << shift);
      int b = a + quarter;
      int c = a + half;
      int d = c + quarter;
      int k = node + block;
      double wr = twiddles.cos[k];
      double wi = twiddles.sin[k];
      double ur = twiddles.cos[2 * k];
      double ui = twiddles.sin[2 * k];
      double vr = twiddles.cos[2 * k + 1];
      double vi = twiddles.sin[2 * k + 1];
      double ar = re[a];
      double ai = im[a];
      double br = re[b];
      double bi = im[b];
      double cr = re[c];
      double ci = im[c];
      double dr = re[d];
      double di = im[d];
      double cwr = cr * wr - ci * wi;
      double cwi = cr * wi + ci * wr;
      double dwr = dr * wr - di * wi;
      double dwi = dr * wi + di * wr;
      double er = ar + cwr;
      double ei = ai + cwi;
      double fr = br + dwr;
      double fi = bi + dwi;
      double gr = ar - cwr;
      double gi = ai - cwi;
      double hr = br - dwr;
      double hi = bi - dwi;
      double fur = fr * ur - fi * ui;
      double fui = fr * ui + fi * ur;
      double hvr = hr * vr - hi * vi;
      double hvi = hr * vi + hi * vr;
      re[a] = er + fur;
      im[a] = ei + fui;
      re[b] = er - fur;
      im[b] = ei - fui;
      re[c] = gr + hvr;
      im[c] = gi + hvi;
      re[d] = gr - hvr;
      im[d] = gi - hvi;
    }
  }

  @Override
  public void mergeTwice(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles) {
    int quarter = half / 2;
    int shift = Integer.numberOfTrailingZeros(quarter);
    for (int i = 0; i < (to - from) / 4; i++) {
      int block = i >> shift;
      int a = from + i + 3 * (block << shift);
      int b = a + quarter;
      int c = a + half;
      int d = c + quarter;
      int k = node + block;
      double wr = twiddles.cos[k];
      double wi = twiddles.sin[k];
      double ur = twiddles.cos[2 * k];
      double ui = twiddles.sin[2 * k];
      double vr = twiddles.cos[2 * k + 1];
      double vi = twiddles.sin[2 * k + 1];
      double ar = re[a];
      double ai = im[a];
      double br = re[b];
      double bi = im[b];
      double cr = re[c];
      double ci = im[c];
      double dr = re[d];
      double di = im[d];
      double er = ar + br;
      double ei = ai + bi;
      double fur = ar - br;
      double fui = ai - bi;
      double gr = cr + dr;
      double gi = ci + di;
      double hvr = cr - dr;
      double hvi = ci - di;
      double fr = fur * ur + fui * ui;
      double fi = fui * ur - fur * ui;
      double hr = hvr * vr + hvi * vi;
      double hi = hvi * vr - hvr * vi;
      double cwr = er - gr;
      double cwi = ei - gi;
      double dwr = fr - hr;
      double dwi = fi - hi;
      re[a] = er + gr;
      im[a] = ei + gi;
      re[b] = fr + hr;
      im[b] = fi + hi;
      re[c] = cwr * wr + cwi * wi;
      im[c] = cwi * wr - cwr * wi;
      re[d] = dwr * wr + dwi * wi;
      im[d] = dwi * wr - dwr * wi;
    }
  }

  @Override
  public void multiplyBlocks(Spectrum values, Spectrum diagonals, Spectrum product) {
    for (int start = 0; start < values.re.length; start += BLOCK) {
      for (int lane = 0; lane < BLOCK; lane++) {
        double sumRe = 0;
        double sumIm = 0;
        for (int j = 0; j < BLOCK; j++) {
          int diagonal = 2 * start + BLOCK + lane - j;
          sumRe +=
              diagonals.re[diagonal] * values.re[start + j]
                  - diagonals.im[diagonal] * values.im[start + j];
          sumIm +=
              diagonals.re[diagonal] * values.im[start + j]
                  + diagonals.im[diagonal] * values.re[start + j];
        }
        product.re[start + lane] = sumRe;
        product.im[start + lane] = sumIm;
      }
    }
  }

  @Override
  public int lanes() {
    return BLOCK;
  }

  @Override
  public void stencilTwice(
      double[] values, Stencil.Weights weights, int margin, double firstDecay, double secondDecay) {
    stencil(values, weights, firstDecay, margin + 1);
    stencil(values, weights, secondDecay, margin + 2);
  }

  private static void stencil(double[] values, Stencil.Weights weights, double decay, int margin) {
    for (int lane = 0; lane < BLOCK; lane++) {
      double below = values[(margin - 1) * BLOCK + lane];
      for (int i = margin * BLOCK + lane; i < values.length - margin * BLOCK; i += BLOCK) {
        double here = values[i];
        values[i] =
            (weights.centre[i] - weights.exposure[i] * decay) * here
                + (weights.above[i] * values[i + BLOCK] + weights.below[i] * below);
        below = here;
      }
    }
  }

  @Override
  public void lagged(double[] weights, double[] values, int from, int to, double[] sums, int at) {
    for (int lane = 0; lane < BLOCK; lane++) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int i = from; i < to; i += 4) {
        int lag = to - 1 - i + lane;
        first += weights[lag] * values[i];
        second += weights[lag - 1] * values[i + 1];
        third += weights[lag - 2] * values[i + 2];
        fourth += weights[lag - 3] * values[i + 3];
      }
      sums[at + lane] = (first + second) + (third + fourth);
    }
  }

  @Override
  public double[] evenPowers(double[] values, int from, int to, double centre) {
    return addPowers(new double[3][BLOCK], values, from, to, centre);
  }

  /** Adds a range to the sums of each lane, and then adds up the lanes. */
  static double[] addPowers(double[][] lanes, double[] values, int from, int to, double centre) {
    for (int i = 0; i < to - from; i++) {
      double square = (values[from + i] - centre) * (values[from + i] - centre);
      lanes[0][i % BLOCK] += square;
      lanes[1][i % BLOCK] += square * square;
      lanes[2][i % BLOCK] += square * square * square;
    }
    return new double[] {Matrices.sum(lanes[0]), Matrices.sum(lanes[1]), Matrices.sum(lanes[2])};
  }

  @Override
  public int placesAbove(double[] values, int from, int to, double floor, int[] places, int count) {
    for (int i = from; i < to; i++) {
      if (values[i] > floor) {
        places[count++] = i;
      }
    }
    return count;
  }
}
