package org.ruingrid.solvers.control;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.numerics.Minimum;

/**
 * The least discounted injections V on one mesh; V is 0 at the last node. Policy iteration on the
 * monotone equations finds the actions, and the accurate ones then value them. The value is flat at
 * the optimum, so what the first gets wrong counts only by its square.
 */
final class InjectionMesh implements Convergence.Solution {
  private static final int MOST_ITERATIONS = 60;

  private final Controls controls;
  private final InjectionEquation equation;
  private final double discount;
  private final double[] nodes;
  private final double[] capitals;
  private final double[] middles;
  private final double[] actions;
  private final double[] values;

  /** V at a node minus V at the next. */
  private final double[] drops;

  /** How much V at each node would rise with V at the last. */
  private final double[] carried;

  private final double resolution;
  private final boolean isCutShort;
  private double[] lastChange;
  private final Supplier<Estimate> atEnd = new Lazy<>(this::atEnd);

  /**
   * Solves, starting from a guess at the optimal action.
   *
   * @param resolution the step that reading an action needs
   * @param isCutShort whether V is only small, and not 0, at the last node
   */
  InjectionMesh(
      Controls controls,
      Injections.Rates rates,
      double[] nodes,
      DoubleUnaryOperator guess,
      double[] capitals,
      double resolution,
      boolean isCutShort) {
    this.controls = controls;
    this.nodes = nodes;
    this.capitals = capitals;
    this.resolution = resolution;
    this.isCutShort = isCutShort;

    discount = rates.discount();
    int cells = nodes.length - 1;
    middles = new double[cells];
    Arrays.setAll(middles, i -> (nodes[i] + nodes[i + 1]) / 2);
    actions = new double[cells];
    values = new double[cells + 1];
    drops = new double[cells];
    carried = new double[cells + 1];
    equation = new InjectionEquation(controls, rates, nodes, middles);
    lastChange = new double[cells + 1];
    for (int i = 0; i < cells; i++) {
      double action = guess.applyAsDouble(middles[i]);
      actions[i] = isAllowed(action, i) ? action : controls.none();
    }
  }

  /** Iterates until no value moves by more than a small share of the tolerance. */
  InjectionMesh optimise(Tolerance tolerance) {
    evaluate(false);
    for (int iteration = 0; iteration < MOST_ITERATIONS && improve(); iteration++) {
      double[] before = values.clone();
      evaluate(false);
      boolean isSettled = true;
      for (int i = 0; i < values.length; i++) {
        lastChange[i] = Math.abs(values[i] - before[i]);
        isSettled &= tolerance.isSettledBy(new Estimate(values[i], 50 * lastChange[i]));
      }
      if (isSettled) {
        break;
      }
    }
    return value();
  }

  /** Values the actions as they stand. */
  InjectionMesh value() {
    evaluate(true);
    return this;
  }

  long work() {
    return equation.work;
  }

  /** With no discount, a surplus that does not rise would need injections for ever. */
  private boolean isAllowed(double action, int i) {
    return discount > 0 || equation.drift(action, i, i) > 0;
  }

  /** Returns whether any action changed. */
  private boolean improve() {
    boolean hasChanged = false;
    for (int i = 0; i < actions.length; i++) {
      Budget.checkpoint();
      int node = i;
      Minimum best =
          new Minimum(
              action -> isAllowed(action, node) ? imbalance(action, node) : POSITIVE_INFINITY);
      best.consider(actions[i]);
      controls.search(best, middles[i]);
      hasChanged |= best.argument() != actions[i];
      actions[i] = best.argument();
    }
    if (!hasChanged) {
      lastChange = new double[values.length];
    }
    return hasChanged;
  }

  private double imbalance(double action, int i) {
    equation.buildMonotone(action, i);
    double sum = equation.constant - discount * values[i];
    for (int j = equation.first; j <= i; j++) {
      sum += equation.weights[j] * drops[j];
    }
    return sum;
  }

  /**
   * Solves the equations of the current actions. Going up, every drop so far is kept as a linear
   * function of V at the current node; then V is read off going down.
   */
  private void evaluate(boolean isAccurate) {
    double[] weights = equation.weights;
    int cells = actions.length;
    double[] factors = new double[cells];
    double[] offsets = new double[cells];
    double[] ownFactors = new double[cells];
    double[] ownOffsets = new double[cells];
    for (int i = 0; i < cells; i++) {
      Budget.checkpoint();
      if (isAccurate) {
        equation.buildAccurate(actions[i], i);
      } else {
        equation.buildMonotone(actions[i], i);
      }
      double factor = -discount;
      double offset = equation.constant;
      for (int j = equation.first; j < i; j++) {
        factor += weights[j] * factors[j];
        offset += weights[j] * offsets[j];
      }
      ownFactors[i] = factor / -(factor + weights[i]);
      ownOffsets[i] = offset / -(factor + weights[i]);
      double kept = 1 + ownFactors[i];
      double added = ownOffsets[i];
      for (int j = 0; j < i; j++) {
        offsets[j] += factors[j] * added;
      }
      for (int j = 0; j < i; j++) {
        factors[j] = Math.abs(factors[j] * kept) < 1e-200 ? 0 : factors[j] * kept;
      }
      factors[i] = ownFactors[i];
      offsets[i] = ownOffsets[i];
    }
    carried[cells] = 1;
    for (int i = cells - 1; i >= 0; i--) {
      carried[i] = Math.abs(carried[i + 1] * (1 + ownFactors[i]));
      drops[i] = ownFactors[i] * values[i + 1] + ownOffsets[i];
      values[i] = values[i + 1] + drops[i];
    }
  }

  private double end() {
    return nodes[nodes.length - 1];
  }

  @Override
  public double value(int point) {
    return capitals[point] >= end()
        ? 0
        : CapitalMesh.cubic(nodes, i -> values[i], capitals[point]) + atEnd.get().value();
  }

  /**
   * What V really is at the last node. With a discount, V there is at most V at any node before, of
   * which it makes up a known share. Without one it adds to every value alike, and follows from the
   * slopes.
   */
  private Estimate atEnd() {
    if (!isCutShort) {
      return Estimate.exact(0);
    }
    double[] slopes = new double[drops.length];
    Arrays.setAll(slopes, i -> Math.abs(drops[i]) / (nodes[i + 1] - nodes[i]));
    Estimate tail = PowerTail.of(middles, slopes);
    if (discount == 0) {
      return new Estimate(Math.max(0, tail.value() - drops[drops.length - 1] / 2), tail.error());
    }
    // Where the discount hardly bites, the end hardly disturbs the slopes.
    double least = carried[0] > 0.9 ? 2 * (tail.value() + tail.error()) : POSITIVE_INFINITY;
    for (int i = 0; i < drops.length; i++) {
      least = carried[i] < 1 ? Math.min(least, Math.abs(values[i]) / (1 - carried[i])) : least;
    }
    return new Estimate(0, least);
  }

  @Override
  public double residual(int point) {
    int cell = CapitalMesh.cellOf(nodes, capitals[point]);
    // The table of stop losses is good to 1e-7, and the search for an action to its precision
    // squared.
    return atEnd.get().error() * carried[Math.min(nodes.length - 1, cell + 2)]
        + (capitals[point] >= end() ? atEnd.get().value() : 0)
        + lastChange[cell]
        + 1e-7 * Math.abs(value(point));
  }

  @Override
  public boolean resolvesActions() {
    for (double x : capitals) {
      int cell = CapitalMesh.cellOf(middles, x);
      boolean isSteady =
          actions[cell] == actions[cell + 1]
              || Math.abs(actions[cell] - actions[cell + 1]) <= resolution / 2;
      if (x < end()
          && action(x) < POSITIVE_INFINITY
          && !isSteady
          && middles[cell + 1] - middles[cell] > resolution) {
        return false;
      }
    }
    return true;
  }

  double action(double capital) {

    return CapitalMesh.action(middles, actions, capital, 0.5);
  }
}
