package org.ruingrid.solvers.control;

import org.ruingrid.solvers.Lazy;
import java.util.function.Supplier;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.numerics.Minimum;

/**
 * The least discounted injections V on one mesh, by policy iteration.
 *
 * <p>Each node has one equation, (c + mx) V' + λ (E V(x - Y) - V) - δV = 0, taken over the cell
 * into which the surplus drifts. It is centred in that cell as far as the scheme stays monotone,
 * which makes it of second order and lets the iteration converge. In cells far wider than the claims
 * it turns into central differences. V is 0 at the last node.
 */
final class InjectionMesh implements Convergence.Solution {
  private static final int MOST_ITERATIONS = 60;

  private final Controls controls;
  private final double interest;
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
  private long work;

  // One equation: the sum of weights[j] * drops[j] for j from firstWeight to i, plus constant,
  // equals δ V.
  private final double[] weights;
  private int firstWeight;
  private double constant;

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
    interest = rates.interest();
    discount = rates.discount();
    int cells = nodes.length - 1;
    middles = new double[cells];
    Arrays.setAll(middles, i -> (nodes[i] + nodes[i + 1]) / 2);
    actions = new double[cells];
    values = new double[cells + 1];
    drops = new double[cells];
    carried = new double[cells + 1];
    weights = new double[cells];
    lastChange = new double[cells + 1];
    for (int i = 0; i < cells; i++) {
      double action = guess.applyAsDouble(middles[i]);
      actions[i] = isAllowed(action, i) ? action : controls.none();
    }
  }

  /** Iterates until no value moves by more than a small share of the tolerance. */
  InjectionMesh optimise(Tolerance tolerance) {
    evaluate();
    for (int iteration = 0; iteration < MOST_ITERATIONS && improve(); iteration++) {
      double[] before = values.clone();
      evaluate();
      boolean isSettled = true;
      for (int i = 0; i < values.length; i++) {
        lastChange[i] = Math.abs(values[i] - before[i]);
        isSettled &= tolerance.isSettledBy(new Estimate(values[i], 50 * lastChange[i]));
      }
      if (isSettled) {
        break;
      }
    }
    return this;
  }

  long work() {
    return work;
  }

  /** With no discount, a surplus that does not rise would need injections for ever. */
  private boolean isAllowed(double action, int i) {
    return discount > 0 || drift(actionAt(action, i, i), i) > 0;
  }

  /** The action of a node's equation belongs to the middle of the cell above that node. */
  private double actionAt(double action, int equation, int node) {
    return controls.moved(action, nodes[node] / middles[equation]);
  }

  private double drift(double action, int node) {
    return controls.premium(action) + interest * nodes[node];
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
    buildEquation(action, i);
    double sum = constant - discount * values[i];
    for (int j = firstWeight; j <= i; j++) {
      sum += weights[j] * drops[j];
    }
    return sum;
  }

  private void buildEquation(double action, int i) {
    KeptClaim claim = controls.claim(actionAt(action, i, i));
    double drift = drift(actionAt(action, i, i), i);
    firstWeight = i;
    weights[i] = 0;
    constant = 0;
    if (drift <= 0 && i == 0) {
      // At 0, injections also make up for the negative premium.
      constant = -drift;
      addClaims(claim, 0, 1, 0);
      return;
    }
    int cell = drift > 0 ? i : i - 1;
    int direction = drift > 0 ? 1 : -1;
    double width = nodes[cell + 1] - nodes[cell];
    double otherAction = actionAt(action, i, i + direction);
    KeptClaim otherClaim = controls.claim(otherAction);
    double leaving =
        controls.gross().claimRate() * (otherClaim.stopLoss(0) - otherClaim.stopLoss(width))
            + discount * width;
    boolean bends = drift > 0 && i > 0;
    KeptClaim.Walk first = otherClaim.walk();
    first.advance(width, width);
    double paid = first.weight;
    double crowding = bends && paid > 0 ? 2 * first.skew / (width * paid) : 0;
    double centring = Math.min((1 - crowding * crowding) / 2, 0.9 * Math.abs(drift) / leaving);
    addClaims(claim, i, 1 - centring, bends ? 1 : -1);
    addClaims(otherClaim, i + direction, centring, bends ? 0 : -1);
    double centred = drift + centring * (drift(otherAction, i + direction) - drift);
    addWeight(cell, direction * discount * centring - centred / width);
    if (bends) {
      double rate = controls.gross().claimRate();
      addBend(i, -centred * (0.5 - centring) * width);
      moveUpwind(i, centred - rate * paid);
    }
  }

  /** Adds a multiple of V'' at a node. */
  private void addBend(int i, double factor) {
    double share = factor / (middles[i] - middles[i - 1]);
    addWeight(i, -share / (nodes[i + 1] - nodes[i]));
    addWeight(i - 1, share / (nodes[i] - nodes[i - 1]));
  }

  /**
   * Where the drift outweighs the spread across a cell, central differences ring. The equation then
   * moves along the drift, by its own derivative, until both neighbours count positively again.
   */
  private void moveUpwind(int i, double profit) {
    int cell = profit > 0 ? i : i - 1;
    int against = profit > 0 ? i - 1 : i;
    double excess = profit > 0 ? -weights[i - 1] : weights[i];
    if (excess > 0 && profit != 0) {
      double needed = excess * (middles[i] - middles[i - 1]) * (nodes[against + 1] - nodes[against]);
      double width = nodes[cell + 1] - nodes[cell];
      double distance = Math.copySign(Math.min(needed / Math.abs(profit), width / 2), profit);
      addBend(i, needed);
      addWeight(cell, distance * (discount - interest) / width);
    }
  }

  /**
   * Adds a share of λ (E V(x - Y) - V(x)) at a node. Below 0, V rises by 1 for each unit.
   *
   * @param ahead whether a cell takes V'' from its lower node, 0, or its upper one, 1; -1 for neither
   */
  private void addClaims(KeptClaim claim, int node, double share, int ahead) {
    double rate = share * controls.gross().claimRate();
    KeptClaim.Walk cell = claim.walk();
    double negligible = 1e-18 * cell.left;
    int j = node - 1;
    for (; j >= 0 && cell.left > negligible; j--) {
      double width = nodes[j + 1] - nodes[j];
      cell.advance(nodes[node] - nodes[j], width);
      addWeight(j, rate * cell.weight / width);
      if (cell.skew != 0 && ahead >= 0 && j + ahead > 0) {
        addBend(j + ahead, -rate * cell.skew);
      }
    }
    if (j < 0) {
      constant += rate * cell.left;
    }
    work += node - j + Math.min(node - j, 300) + 8;
  }

  private void addWeight(int cell, double weight) {
    if (cell < firstWeight) {
      weights[--firstWeight] = 0;
    }
    weights[cell] += weight;
  }

  /**
   * Solves the equations of the current actions. Going up, every drop so far is kept as a linear
   * function of V at the current node; then V is read off going down.
   */
  private void evaluate() {
    int cells = actions.length;
    double[] factors = new double[cells];
    double[] offsets = new double[cells];
    double[] ownFactors = new double[cells];
    double[] ownOffsets = new double[cells];
    for (int i = 0; i < cells; i++) {
      Budget.checkpoint();
      buildEquation(actions[i], i);
      double factor = -discount;
      double offset = constant;
      for (int j = firstWeight; j < i; j++) {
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
        factors[j] = factors[j] * kept > -1e-200 ? 0 : factors[j] * kept;
      }
      factors[i] = ownFactors[i];
      offsets[i] = ownOffsets[i];
    }
    carried[cells] = 1;
    for (int i = cells - 1; i >= 0; i--) {
      carried[i] = Math.max(0, carried[i + 1] * (1 + ownFactors[i]));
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
    if (discount == 0) {
      double[] slopes = new double[drops.length];
      Arrays.setAll(slopes, i -> drops[i] / (nodes[i + 1] - nodes[i]));
      Estimate tail = PowerTail.of(middles, slopes);
      return new Estimate(Math.max(0, tail.value() - drops[drops.length - 1] / 2), tail.error());
    }
    double least = POSITIVE_INFINITY;
    for (int i = 0; i < drops.length; i++) {
      least = carried[i] < 1 ? Math.min(least, Math.abs(values[i]) / (1 - carried[i])) : least;
    }
    return new Estimate(0, least);
  }

  @Override
  public double residual(int point) {
    int cell = CapitalMesh.cellOf(nodes, capitals[point]);
    // The table of stop losses is good to 1e-7, and the search for an action to its precision squared.
    return atEnd.get().error() * carried[Math.min(nodes.length - 1, cell + 2)]
        + (capitals[point] >= end() ? atEnd.get().value() : 0)
        + lastChange[cell]
        + 1e-7 * Math.abs(value(point));
  }

  @Override
  public boolean resolvesActions() {
    for (double x : capitals) {
      int cell = CapitalMesh.cellOf(middles, x);
      boolean isSteady = actions[cell] == actions[cell + 1] || Math.abs(actions[cell] - actions[cell + 1]) <= resolution / 2;
      if (x < end() && action(x) < POSITIVE_INFINITY && !isSteady && middles[cell + 1] - middles[cell] > resolution) {
        return false;
      }
    }
    return true;
  }

  double action(double capital) {

    return CapitalMesh.action(middles, actions, capital, 0.5);
  }
}
