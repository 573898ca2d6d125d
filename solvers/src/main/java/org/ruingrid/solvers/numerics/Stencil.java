package org.ruingrid.solvers.numerics;

import java.util.function.DoubleSupplier;
import org.ruingrid.solvers.Budget;

/**
 * Repeats {@code u[i] <- (centre[i] - exposure[i] * decay) * u[i] + above[i] * u[i + 1] + below[i]
 * * u[i - 1]}, with a decay that changes from step to step.
 *
 * <p>The line is cut into eight strips that lie side by side, one to a vector lane, so a node's
 * neighbours are the rows before and after it. The strips overlap by a halo, which lets them take
 * several steps before they exchange their edges.
 */
public final class Stencil {
  private static final int STRIPS = Kernels.BLOCK;
  private static final int HALO = 8;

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
  private final int stripLength;

  public Stencil(Weights weights) {
    this(weights, Kernels.FASTEST);
  }

  Stencil(Weights weights, Kernels kernels) {
    this.kernels = kernels;
    this.weights = weights;
    nodes = weights.centre.length;
    stripLength = Math.max(HALO, (nodes + STRIPS - 1) / STRIPS);
  }

  /**
   * Returns the values after {@code steps} steps; {@code decay} is asked for steps 0, 1, 2 and so
   * on, in turn.
   */
  public double[] advance(double[] start, long steps, DoubleSupplier decay) {
    double[] strips = new double[(stripLength + 2 * HALO) * STRIPS];
    Weights stripWeights = new Weights(strips.length);
    toStrips(start, strips);
    toStrips(weights.below, stripWeights.below);
    toStrips(weights.centre, stripWeights.centre);
    toStrips(weights.above, stripWeights.above);
    toStrips(weights.exposure, stripWeights.exposure);
    for (long round = 0; round < steps / HALO; round++) {
      Budget.checkpoint();
      for (int step = 0; step < HALO; step += 2) {
        kernels.stencilTwice(strips, stripWeights, decay.getAsDouble(), decay.getAsDouble());
      }
      exchangeHalos(strips);
    }
    double[] values = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      values[i] = strips[(i % stripLength + HALO) * STRIPS + i / stripLength];
    }
    for (long step = 0; step < steps % HALO; step++) {
      stepOnce(values, decay.getAsDouble());
    }
    return values;
  }

  private void toStrips(double[] line, double[] strips) {
    for (int i = 0; i < strips.length; i++) {
      long node = (long) (i % STRIPS) * stripLength + i / STRIPS - HALO;
      strips[i] = node >= 0 && node < nodes ? line[(int) node] : 0;
    }
  }

  /**
   * A halo is the far edge of the next strip, so each side is one copy shifted by a lane. The lanes
   * that wrap lie beyond the ends.
   */
  private void exchangeHalos(double[] strips) {
    int halo = HALO * STRIPS;
    int body = stripLength * STRIPS;
    System.arraycopy(strips, body, strips, 1, halo - 1);
    System.arraycopy(strips, halo + 1, strips, halo + body, halo - 1);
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
