package org.ruingrid.solvers.book;

import java.util.Arrays;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.LatticeTransform;
import org.ruingrid.solvers.numerics.Convolution;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * The nodes 0, step, 2 step and so on, and how an amount is moved onto them.
 *
 * @param cells the number of nodes; larger amounts are dropped
 */
record Mesh(double step, int cells, Rounding rounding) {
  enum Rounding {
    /** To both neighbours, so that the mean stays. */
    SPREAD,
    DOWN,
    UP
  }

  /** An amount that misses a node by this many steps, which is rounding, lies on it. */
  private static final double TIE = 1e-8;

  /** The probabilities of the nodes, and a bound on the error of any sum of the first ones. */
  record Masses(double[] values, double error) {
    /** Returns the chance of exceeding each node. */
    double[] tail() {
      return LatticeTransform.tail(values, 1);
    }
  }

  static Mesh covering(double top, double step, Rounding rounding) {
    Budget.reserveDoubles(40 * top / step, "the mesh");
    return new Mesh(step, (int) (top / step) + 8, rounding);
  }

  double top() {
    return cells * step;
  }

  /** The number of points of its transforms. */
  int points() {
    return Spectrum.sizeFor(3 * cells);
  }

  /** The chance that a moved claim exceeds each node, as far as it can. */
  double[] tail(Law claim) {
    int count = (int) Math.min(cells, claim.maximum() / step + 2);
    if (rounding == Rounding.SPREAD) {
      return Lattice.tail(claim, 0, step, count);
    }
    double[] tail = new double[count];
    Arrays.setAll(
        tail,
        k ->
            claim.survival(
                step * (rounding == Rounding.UP ? k + (k == 0 ? 0 : TIE) : k + 1 - TIE)));
    return tail;
  }

  /** The probabilities of a moved claim. */
  double[] masses(Law claim) {
    double[] tail = tail(claim);
    double[] masses = new double[tail.length];
    Arrays.setAll(masses, k -> (k == 0 ? 1 : tail[k - 1]) - tail[k]);
    return masses;
  }

  /** Adds a mass at an amount; false if that lies beyond the mesh. */
  boolean add(double[] masses, double amount, double mass) {
    double place = amount / step;
    if (!(place < cells)) {
      return false;
    }
    int node =
        (int)
            (rounding == Rounding.SPREAD
                ? place
                : rounding == Rounding.DOWN ? place + TIE : place + (1 - TIE));
    double beyond = rounding == Rounding.SPREAD ? mass * (place - node) : 0;
    if (node < cells) {
      masses[node] += mass - beyond;
    }
    if (node + 1 < cells) {
      masses[node + 1] += beyond;
    }
    return true;
  }

  /** The law of the sum of two independent amounts, or any other convolution, on this mesh. */
  double[] convolve(double[] one, double[] other) {
    double[] sum = Arrays.copyOf(other, cells);
    new Convolution(one, 0, cells).apply(sum, sum);
    return sum;
  }

  /** Each mass times its amount. */
  double[] weighted(double[] masses) {
    double[] weighted = new double[masses.length];
    Arrays.setAll(weighted, k -> k * step * masses[k]);
    return weighted;
  }
}
