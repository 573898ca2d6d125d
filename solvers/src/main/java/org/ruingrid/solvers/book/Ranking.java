package org.ruingrid.solvers.book;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * Joins lines by a copula: their periods are put in the order of a sample from it (Iman and
 * Conover).
 */
final class Ranking {
  private Ranking() {}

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
    return Arrays.stream(scores).map(Ranking::ascending).toArray(int[][]::new);
  }

  /** Returns what moves a line's periods so that its losses fall in the given order. */
  static UnaryOperator<double[]> onto(int[] order, double[] losses) {
    int[] own = ascending(losses);
    return values -> {
      double[] moved = new double[values.length];
      for (int rank = 0; rank < moved.length; rank++) {
        moved[order[rank]] = values[own[rank]];
      }
      return moved;
    };
  }

  /**
   * The index takes the place of the last bits of each value, so that one primitive sort carries it
   * along.
   */
  private static int[] ascending(double[] values) {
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
