package org.ruingrid.solvers.numerics;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;

/** The least value that a search has seen, and where. It keeps the first of equal values. */
public final class Minimum {
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;
  private static final int MOST_STEPS = 100;
  private static final int MOST_DIPS = 3;

  private final DoubleUnaryOperator function;
  private double argument = NaN;
  private double value = POSITIVE_INFINITY;

  /** Starts a search. The function may be infinite where its argument is not allowed. */
  public Minimum(DoubleUnaryOperator function) {
    this.function = function;
  }

  public double argument() {
    return argument;
  }

  public double value() {
    return value;
  }

  /** Evaluates one candidate and returns the function's value there. */
  public double consider(double candidate) {
    double result = function.applyAsDouble(candidate);
    if (result < value || Double.isNaN(argument)) {
      argument = candidate;
      value = Double.isNaN(result) ? POSITIVE_INFINITY : result;
    }
    return result;
  }

  /**
   * Scans ascending, non-negative candidates, then closes in on each of the lowest dips, to within
   * {@code precision} times its place. The dip that looks second best may be the deeper one.
   */
  public void scan(double[] candidates, double precision) {
    int last = candidates.length - 1;
    double[] values = new double[candidates.length];
    for (int i = last; i >= 0; i--) {
      values[i] = consider(candidates[i]);
    }
    boolean[] isDone = new boolean[candidates.length];
    for (int dip = 0; dip < MOST_DIPS; dip++) {
      int best = -1;
      for (int i = last; i >= 0; i--) {
        boolean isDip =
            (i == last || values[i] < values[i + 1]) && (i == 0 || values[i] <= values[i - 1]);
        if (isDip && !isDone[i] && values[i] < (best < 0 ? POSITIVE_INFINITY : values[best])) {
          best = i;
        }
      }
      if (best < 0) {
        return;
      }
      isDone[best] = true;
      int below = Math.max(best - 1, 0);
      int above = Math.min(best + 1, last);
      close(
          new double[] {candidates[below], candidates[best], candidates[above]},
          new double[] {values[below], values[best], values[above]},
          precision * candidates[above]);
    }
  }

  /**
   * Shrinks a bracket {@code x[0] <= x[1] <= x[2]} by parabolas, or by golden sections where they
   * stall.
   */
  private void close(double[] x, double[] y, double width) {
    double lastMove = POSITIVE_INFINITY;
    double moveBefore = POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && x[2] - x[0] > 2.5 * width; step++) {
      double left = x[1] - x[0];
      double right = x[2] - x[1];
      double riseLeft = (y[0] - y[1]) * right;
      double riseRight = (y[2] - y[1]) * left;
      double move =
          left == 0 || right == 0
              ? 0
              : (riseLeft * right - riseRight * left) / (2 * (riseLeft + riseRight));
      if (!(Math.abs(move) < moveBefore / 2)) {
        move = right > left ? GOLDEN * right : -GOLDEN * left;
      }
      moveBefore = lastMove;
      lastMove = Math.abs(move);
      if (Math.abs(move) < width) {
        move = right > left ? width : -width;
      }
      double result = consider(x[1] + move);
      int side = move > 0 ? 2 : 0;
      if (result < y[1]) {
        x[2 - side] = x[1];
        y[2 - side] = y[1];
        x[1] += move;
        y[1] = result;
      } else {
        x[side] = x[1] + move;
        y[side] = result;
      }
    }
  }
}
