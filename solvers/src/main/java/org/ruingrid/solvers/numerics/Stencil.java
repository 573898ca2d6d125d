package org.ruingrid.solvers.numerics;

import java.util.function.DoubleSupplier;
import org.ruingrid.solvers.Budget;

/**
 * Repeats {@code u[i] <- (centre[i] - exposure[i] * decay) * u[i] + above[i] * u[i + 1] + below[i]
 * * u[i - 1]}, with a decay that changes from step to step.
 *
 * <p>The line is cut into strips that lie side by side, one to a vector lane, so a node's
 * neighbours are the rows before and after it. The strips overlap by a halo, which lets them take
 * several steps before they exchange their edges. They come in tiles, which take those steps in
 * turn, each within the nearest cache.
 */
public final class Stencil {
  private static final int HALO = 8;
  private static final int TILE_NODES = 560;

  /** The least rows of a tile, below which its halos would be too much of the work. */
  private static final int TILE_ROWS = 128;

  /** The weights of every node. Those of a node beyond either end are 0. */
  public static final class Weights {
    public final double[] below;
    public final double[] centre;
    public final double[] above;
    public final double[] exposure;

    public Weights(int nodes) {
      below = new double[nodes];
      centre = new double[nodes];
      above = new double[nodes];
      exposure = new double[nodes];
    }
  }

  private final Kernels kernels;
  private final Weights weights;
  private final int nodes;
  private final int lanes;
  private final int tiles;
  private final int stripLength;

  public Stencil(Weights weights) {
    this(weights, Kernels.FASTEST);
  }

  Stencil(Weights weights, Kernels kernels) {
    this.kernels = kernels;
    this.weights = weights;
    nodes = weights.centre.length;
    lanes = kernels.lanes();
    tiles = 1 + (nodes - 1) / Math.max(TILE_NODES, TILE_ROWS * lanes);
    stripLength = Math.max(HALO, 1 + (nodes - 1) / (lanes * tiles));
  }

  /**
   * Returns the values after {@code steps} steps; {@code decay} is asked for steps 0, 1, 2 and so
   * on, in turn.
   */
  public double[] advance(double[] start, long steps, DoubleSupplier decay) {
    double[][] strips = new double[tiles][(stripLength + 2 * HALO) * lanes];
    Weights[] stripWeights = new Weights[tiles];
    for (int tile = 0; tile < tiles; tile++) {
      stripWeights[tile] = new Weights(strips[tile].length);
      toStrips(start, tile, strips[tile]);
      toStrips(weights.below, tile, stripWeights[tile].below);
      toStrips(weights.centre, tile, stripWeights[tile].centre);
      toStrips(weights.above, tile, stripWeights[tile].above);
      toStrips(weights.exposure, tile, stripWeights[tile].exposure);
    }
    double[] decays = new double[HALO];
    for (long round = 0; round < steps / HALO; round++) {
      Budget.checkpoint();
      for (int step = 0; step < HALO; step++) {
        decays[step] = decay.getAsDouble();
      }
      for (int tile = 0; tile < tiles; tile++) {
        for (int step = 0; step < HALO; step += 2) {
          kernels.stencilTwice(
              strips[tile], stripWeights[tile], step, decays[step], decays[step + 1]);
        }
      }
      exchangeHalos(strips);
    }
    double[] values = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      int strip = i / stripLength;
      values[i] = strips[strip % tiles][(i % stripLength + HALO) * lanes + strip / tiles];
    }
    for (long step = 0; step < steps % HALO; step++) {
      stepOnce(values, decay.getAsDouble());
    }
    return values;
  }

  /** Strips that follow each other lie in the same lane of tiles that follow each other. */
  private void toStrips(double[] line, int tile, double[] strips) {
    for (int i = 0; i < strips.length; i++) {
      long node = (long) (i % lanes * tiles + tile) * stripLength + i / lanes - HALO;
      strips[i] = node >= 0 && node < nodes ? line[(int) node] : 0;
    }
  }

  /**
   * A halo is the far edge of the next strip. Between the last tile and the first, that is one lane
   * further, and the lanes that wrap lie beyond the ends.
   */
  private void exchangeHalos(double[][] strips) {
    int halo = HALO * lanes;
    int body = stripLength * lanes;
    for (int tile = 0; tile < tiles; tile++) {
      int shift = (tile + 1) / tiles;
      double[] next = strips[(tile + 1) % tiles];
      System.arraycopy(strips[tile], body, next, shift, halo - shift);
      System.arraycopy(next, halo + shift, strips[tile], halo + body, halo - shift);
    }
  }

  private void stepOnce(double[] values, double decay) {
    double below = 0;
    for (int i = 0; i < nodes; i++) {
      double here = values[i];
      double above = i + 1 < nodes ? values[i + 1] : 0;
      values[i] =
          (weights.centre[i] - weights.exposure[i] * decay) * here
              + (weights.above[i] * above + weights.below[i] * below);
      below = here;
    }
  }
}
