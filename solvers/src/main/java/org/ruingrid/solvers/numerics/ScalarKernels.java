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
  public void stencilTwice(
      double[] values, Stencil.Weights weights, double firstDecay, double secondDecay) {
    stencil(values, weights, firstDecay, 1);
    stencil(values, weights, secondDecay, 2);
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
}
