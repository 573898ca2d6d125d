package org.ruingrid.solvers.book;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * Joins lines by a copula: their periods are put in the order of a sample from it (Iman and
 * Conover). The paths that result are not independent; see {@link Paths}.
 *
 * @param paths the path of each period of a line; empty if none moves
 */
record Reordering(int[] paths) {
  static final Reordering NONE = new Reordering(new int[0]);

  /** For each line, the periods from its mildest to its worst. */
  static int[][] draw(Dependence.Copula copula, Draws draws) {
    double[][] root = copula.root();
    UniformRandomProvider random = draws.random(Draws.Use.COPULA, 0);
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    DoubleSupplier square =
        copula.degreesOfFreedom() == Double.POSITIVE_INFINITY
            ? () -> 1
            : AhrensDieterMarsagliaTsangGammaSampler.of(random, copula.degreesOfFreedom() / 2, 2)
                ::sample;
    double[][] scores = new double[root.length][draws.paths()];
    double[] noise = new double[root.length];
    for (int period = 0; period < draws.paths(); period++) {
      Arrays.setAll(noise, i -> normal.sample());
      double scale = 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, square.getAsDouble()));
      double[] joined = Matrices.times(root, noise);
      for (int line = 0; line < joined.length; line++) {
        scores[line][period] = scale * joined[line];
      }
    }
    return Arrays.stream(scores).map(Reordering::ascending).toArray(int[][]::new);
  }

  /**
   * Pairs a line's periods with a copula's paths, both in ascending order, within some sections.
   */
  static Reordering of(int[] periods, int[] ranks, int sections) {
    int size = periods.length;
    int[] next = new int[sections];
    Arrays.setAll(next, section -> Paths.start(section, sections, size));
    int[] sorted = new int[size];
    for (int path : ranks) {
      sorted[next[Paths.sectionOf(path, sections, size)]++] = path;
    }
    Arrays.setAll(next, section -> Paths.start(section, sections, size));
    int[] paths = new int[size];
    for (int period : periods) {
      paths[period] = sorted[next[Paths.sectionOf(period, sections, size)]++];
    }
    return new Reordering(paths);
  }

  int pathOf(int period) {
    return paths.length == 0 ? period : paths[period];
  }

  double[] apply(double[] values) {
    if (paths.length == 0) {
      return values;
    }
    double[] moved = new double[values.length];
    for (int period = 0; period < moved.length; period++) {
      moved[paths[period]] = values[period];
    }
    return moved;
  }

  /**
   * The index takes the place of the last bits of each value, so that one primitive sort carries it
   * along.
   */
  static int[] ascending(double[] values) {
    long mask = Elementary.powerOfTwoAtLeast(values.length) - 1L;
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      keys[i] = ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) & ~mask) | i;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) (key & mask)).toArray();
  }
}
