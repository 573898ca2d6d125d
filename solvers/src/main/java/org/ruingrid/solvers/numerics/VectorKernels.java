package org.ruingrid.solvers.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. No lanes are ever summed, so their number does not affect a
 * result.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > BLOCK
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int TILE = 2048;

  /**
   * Late in a long method, JDK 17's compiler loses track of a vector's class and may then store it
   * lane by lane, at a third of the kernel's speed. A cast to this class tells it again.
   */
  private static final Class<? extends DoubleVector> EXACT = DoubleVector.zero(SPECIES).getClass();

  static boolean isWorthwhile() {
    return LANES >= 2;
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  @Override
  public void split(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles) {
    int shift = Integer.numberOfTrailingZeros(half);
    // One flat loop over butterflies: nested loops of one or two turns cost more than their bodies.
    for (int i = 0; i < (to - from) / 2; i += LANES) {
      int block = i >> shift;
      int a = from + i + (block << shift);
      DoubleVector wr = all(twiddles.cos[node + block]);
      DoubleVector wi = all(twiddles.sin[node + block]);
      DoubleVector br = load(re, a + half);
      DoubleVector bi = load(im, a + half);
      DoubleVector tr = br.mul(wr).sub(bi.mul(wi));
      DoubleVector ti = br.mul(wi).add(bi.mul(wr));
      DoubleVector ar = load(re, a);
      DoubleVector ai = load(im, a);
      EXACT.cast(ar.add(tr)).intoArray(re, a);
      EXACT.cast(ai.add(ti)).intoArray(im, a);
      EXACT.cast(ar.sub(tr)).intoArray(re, a + half);
      EXACT.cast(ai.sub(ti)).intoArray(im, a + half);
    }
  }

  @Override
  public void merge(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles) {
    int shift = Integer.numberOfTrailingZeros(half);
    for (int i = 0; i < (to - from) / 2; i += LANES) {
      int block = i >> shift;
      int a = from + i + (block << shift);
      DoubleVector wr = all(twiddles.cos[node + block]);
      DoubleVector wi = all(twiddles.sin[node + block]);
      DoubleVector ar = load(re, a);
      DoubleVector ai = load(im, a);
      DoubleVector br = load(re, a + half);
      DoubleVector bi = load(im, a + half);
      DoubleVector dr = ar.sub(br);
      DoubleVector di = ai.sub(bi);
      EXACT.cast(ar.add(br)).intoArray(re, a);
      EXACT.cast(ai.add(bi)).intoArray(im, a);
      EXACT.cast(dr.mul(wr).add(di.mul(wi))).intoArray(re, a + half);
      EXACT.cast(di.mul(wr).sub(dr.mul(wi))).intoArray(im, a + half);
    }
  }

  // The quarters a, b, c, d of a block become e, f, g, h by the twiddle w, and those split by u and
  // v.
  @Override
  public void splitTwice(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles) {
    int quarter = half / 2;
    int shift = Integer.numberOfTrailingZeros(quarter);
    for (int i = 0; i < (to - from) / 4; i += LANES) {
      int block = i >> shift;
      int a = from + i + 3 * (block << shift);
      int b = a + quarter;
      int c = a + half;
      int d = c + quarter;
      int k = node + block;
      DoubleVector wr = all(twiddles.cos[k]);
      DoubleVector wi = all(twiddles.sin[k]);
      DoubleVector ur = all(twiddles.cos[2 * k]);
      DoubleVector ui = all(twiddles.sin[2 * k]);
      DoubleVector vr = all(twiddles.cos[2 * k + 1]);
      DoubleVector vi = all(twiddles.sin[2 * k + 1]);
      DoubleVector ar = load(re, a);
      DoubleVector ai = load(im, a);
      DoubleVector br = load(re, b);
      DoubleVector bi = load(im, b);
      DoubleVector cr = load(re, c);
      DoubleVector ci = load(im, c);
      DoubleVector dr = load(re, d);
      DoubleVector di = load(im, d);
      DoubleVector cwr = cr.mul(wr).sub(ci.mul(wi));
      DoubleVector cwi = cr.mul(wi).add(ci.mul(wr));
      DoubleVector dwr = dr.mul(wr).sub(di.mul(wi));
      DoubleVector dwi = dr.mul(wi).add(di.mul(wr));
      DoubleVector er = ar.add(cwr);
      DoubleVector ei = ai.add(cwi);
      DoubleVector fr = br.add(dwr);
      DoubleVector fi = bi.add(dwi);
      DoubleVector gr = ar.sub(cwr);
      DoubleVector gi = ai.sub(cwi);
      DoubleVector hr = br.sub(dwr);
      DoubleVector hi = bi.sub(dwi);
      DoubleVector fur = fr.mul(ur).sub(fi.mul(ui));
      DoubleVector fui = fr.mul(ui).add(fi.mul(ur));
      DoubleVector hvr = hr.mul(vr).sub(hi.mul(vi));
      DoubleVector hvi = hr.mul(vi).add(hi.mul(vr));
      EXACT.cast(er.add(fur)).intoArray(re, a);
      EXACT.cast(ei.add(fui)).intoArray(im, a);
      EXACT.cast(er.sub(fur)).intoArray(re, b);
      EXACT.cast(ei.sub(fui)).intoArray(im, b);
      EXACT.cast(gr.add(hvr)).intoArray(re, c);
      EXACT.cast(gi.add(hvi)).intoArray(im, c);
      EXACT.cast(gr.sub(hvr)).intoArray(re, d);
      EXACT.cast(gi.sub(hvi)).intoArray(im, d);
    }
  }

  @Override
  public void mergeTwice(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles) {
    int quarter = half / 2;
    int shift = Integer.numberOfTrailingZeros(quarter);
    for (int i = 0; i < (to - from) / 4; i += LANES) {
      int block = i >> shift;
      int a = from + i + 3 * (block << shift);
      int b = a + quarter;
      int c = a + half;
      int d = c + quarter;
      int k = node + block;
      DoubleVector wr = all(twiddles.cos[k]);
      DoubleVector wi = all(twiddles.sin[k]);
      DoubleVector ur = all(twiddles.cos[2 * k]);
      DoubleVector ui = all(twiddles.sin[2 * k]);
      DoubleVector vr = all(twiddles.cos[2 * k + 1]);
      DoubleVector vi = all(twiddles.sin[2 * k + 1]);
      DoubleVector ar = load(re, a);
      DoubleVector ai = load(im, a);
      DoubleVector br = load(re, b);
      DoubleVector bi = load(im, b);
      DoubleVector cr = load(re, c);
      DoubleVector ci = load(im, c);
      DoubleVector dr = load(re, d);
      DoubleVector di = load(im, d);
      DoubleVector er = ar.add(br);
      DoubleVector ei = ai.add(bi);
      DoubleVector fur = ar.sub(br);
      DoubleVector fui = ai.sub(bi);
      DoubleVector gr = cr.add(dr);
      DoubleVector gi = ci.add(di);
      DoubleVector hvr = cr.sub(dr);
      DoubleVector hvi = ci.sub(di);
      DoubleVector fr = fur.mul(ur).add(fui.mul(ui));
      DoubleVector fi = fui.mul(ur).sub(fur.mul(ui));
      DoubleVector hr = hvr.mul(vr).add(hvi.mul(vi));
      DoubleVector hi = hvi.mul(vr).sub(hvr.mul(vi));
      DoubleVector cwr = er.sub(gr);
      DoubleVector cwi = ei.sub(gi);
      DoubleVector dwr = fr.sub(hr);
      DoubleVector dwi = fi.sub(hi);
      EXACT.cast(er.add(gr)).intoArray(re, a);
      EXACT.cast(ei.add(gi)).intoArray(im, a);
      EXACT.cast(fr.add(hr)).intoArray(re, b);
      EXACT.cast(fi.add(hi)).intoArray(im, b);
      EXACT.cast(cwr.mul(wr).add(cwi.mul(wi))).intoArray(re, c);
      EXACT.cast(cwi.mul(wr).sub(cwr.mul(wi))).intoArray(im, c);
      EXACT.cast(dwr.mul(wr).add(dwi.mul(wi))).intoArray(re, d);
      EXACT.cast(dwi.mul(wr).sub(dwr.mul(wi))).intoArray(im, d);
    }
  }

  @Override
  public void multiplyBlocks(Spectrum values, Spectrum diagonals, Spectrum product) {
    for (int i = 0; i < values.re.length; i += LANES) {
      int start = i & -BLOCK;
      DoubleVector sumRe = all(0);
      DoubleVector sumIm = all(0);
      for (int j = 0; j < BLOCK; j++) {
        DoubleVector dr = load(diagonals.re, start + i + BLOCK - j);
        DoubleVector di = load(diagonals.im, start + i + BLOCK - j);
        DoubleVector vr = all(values.re[start + j]);
        DoubleVector vi = all(values.im[start + j]);
        sumRe = sumRe.add(dr.mul(vr).sub(di.mul(vi)));
        sumIm = sumIm.add(dr.mul(vi).add(di.mul(vr)));
      }
      sumRe.intoArray(product.re, i);
      sumIm.intoArray(product.im, i);
    }
  }

  @Override
  public int lanes() {
    return LANES;
  }

  /**
   * The second step trails the first by one row, so both use weights and values that are still in
   * registers.
   */
  @Override
  public void stencilTwice(
      double[] values, Stencil.Weights weights, int margin, double firstDecay, double secondDecay) {
    int from = (margin + 1) * LANES;
    DoubleVector first = all(firstDecay);
    DoubleVector second = all(secondDecay);
    DoubleVector oldBelow = load(values, from - LANES);
    DoubleVector old = load(values, from);
    DoubleVector onceBelow = all(0);
    DoubleVector once = all(0);
    DoubleVector trailingCentre = all(0);
    DoubleVector trailingAbove = all(0);
    DoubleVector trailingBelow = all(0);
    for (int i = from; i < values.length - from; i += LANES) {
      DoubleVector centre = load(weights.centre, i);
      DoubleVector exposure = load(weights.exposure, i);
      DoubleVector above = load(weights.above, i);
      DoubleVector below = load(weights.below, i);
      DoubleVector oldAbove = load(values, i + LANES);
      DoubleVector onceAbove =
          centre
              .sub(exposure.mul(first))
              .mul(old)
              .add(above.mul(oldAbove).add(below.mul(oldBelow)));
      trailingCentre
          .mul(once)
          .add(trailingAbove.mul(onceAbove).add(trailingBelow.mul(onceBelow)))
          .intoArray(values, i - LANES);
      trailingCentre = centre.sub(exposure.mul(second));
      trailingAbove = above;
      trailingBelow = below;
      oldBelow = old;
      old = oldAbove;
      onceBelow = once;
      once = onceAbove;
    }
  }

  @Override
  public void lagged(double[] weights, double[] values, int from, int to, double[] sums, int at) {
    if (LANES < BLOCK) {
      for (int lane = 0; lane < BLOCK / 2; lane += LANES) {
        laggedInHalves(weights, values, from, to, sums, at, lane);
      }
      return;
    }
    DoubleVector first = all(0);
    DoubleVector second = all(0);
    DoubleVector third = all(0);
    DoubleVector fourth = all(0);
    for (int i = from; i < to; i += 4) {
      int lag = to - 1 - i;
      first = first.add(load(weights, lag).mul(all(values[i])));
      second = second.add(load(weights, lag - 1).mul(all(values[i + 1])));
      third = third.add(load(weights, lag - 2).mul(all(values[i + 2])));
      fourth = fourth.add(load(weights, lag - 3).mul(all(values[i + 3])));
    }
    EXACT.cast(first.add(second).add(third.add(fourth))).intoArray(sums, at);
  }

  /**
   * Both halves of a block in one loop: the upper takes the weights that the lower has just had.
   */
  private static void laggedInHalves(
      double[] weights, double[] values, int from, int to, double[] sums, int at, int lane) {
    DoubleVector low1 = all(0);
    DoubleVector low2 = all(0);
    DoubleVector low3 = all(0);
    DoubleVector low4 = all(0);
    DoubleVector high1 = all(0);
    DoubleVector high2 = all(0);
    DoubleVector high3 = all(0);
    DoubleVector high4 = all(0);
    int top = to - from + 3 + lane;
    DoubleVector weight1 = load(weights, top);
    DoubleVector weight2 = load(weights, top - 1);
    DoubleVector weight3 = load(weights, top - 2);
    DoubleVector weight4 = load(weights, top - 3);
    for (int i = from; i < to; i += 4) {
      int lag = to - 1 - i + lane;
      DoubleVector value = all(values[i]);
      high1 = high1.add(weight1.mul(value));
      weight1 = load(weights, lag);
      low1 = low1.add(weight1.mul(value));
      value = all(values[i + 1]);
      high2 = high2.add(weight2.mul(value));
      weight2 = load(weights, lag - 1);
      low2 = low2.add(weight2.mul(value));
      value = all(values[i + 2]);
      high3 = high3.add(weight3.mul(value));
      weight3 = load(weights, lag - 2);
      low3 = low3.add(weight3.mul(value));
      value = all(values[i + 3]);
      high4 = high4.add(weight4.mul(value));
      weight4 = load(weights, lag - 3);
      low4 = low4.add(weight4.mul(value));
    }
    EXACT.cast(low1.add(low2).add(low3.add(low4))).intoArray(sums, at + lane);
    EXACT.cast(high1.add(high2).add(high3.add(high4))).intoArray(sums, at + lane + 4);
  }

  /** Each group of lanes takes its own pass, so the passes go by tiles that stay in the cache. */
  @Override
  public double[] evenPowers(double[] values, int from, int to, double centre) {
    double[][] sums = new double[3][BLOCK];
    int end = from + ((to - from) & -BLOCK);
    for (int tile = from; tile < end; tile += TILE) {
      for (int lane = 0; lane < BLOCK; lane += LANES) {
        addPowers(sums, lane, values, tile + lane, Math.min(end, tile + TILE), centre);
      }
    }
    return ScalarKernels.addPowers(sums, values, end, to, centre);
  }

  private static void addPowers(
      double[][] sums, int lane, double[] values, int from, int to, double centre) {
    DoubleVector second = load(sums[0], lane);
    DoubleVector fourth = load(sums[1], lane);
    DoubleVector sixth = load(sums[2], lane);
    for (int i = from; i < to; i += BLOCK) {
      DoubleVector gap = load(values, i).sub(all(centre));
      DoubleVector square = gap.mul(gap);
      DoubleVector higher = square.mul(square);
      second = second.add(square);
      fourth = fourth.add(higher);
      sixth = sixth.add(higher.mul(square));
    }
    second.intoArray(sums[0], lane);
    fourth.intoArray(sums[1], lane);
    sixth.intoArray(sums[2], lane);
  }

  /**
   * First lists the vectors that have such a value, without a branch that could be mispredicted.
   * That list lies at the end of the room for the range, which the places fill no faster than it is
   * read.
   */
  @Override
  public int placesAbove(double[] values, int from, int to, double floor, int[] places, int count) {
    int first = count + to - from - (to - from) / LANES;
    int end = first;
    int i = from;
    for (; i + LANES <= to; i += LANES) {
      places[end] = i;
      end += -load(values, i).compare(VectorOperators.GT, all(floor)).trueCount() >>> 31;
    }
    for (int vector = first; vector < end; vector++) {
      int start = places[vector];
      for (int lane = 0; lane < LANES; lane++) {
        places[count] = start + lane;
        count += (int) (Double.doubleToRawLongBits(floor - values[start + lane]) >>> 63);
      }
    }
    return SCALAR.placesAbove(values, i, to, floor, places, count);
  }
}
