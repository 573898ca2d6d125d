package org.ruingrid.solvers.control;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.numerics.Minimum;

/**
 * The greatest probability of survival f on one mesh, marched forward from f(0) = 1 and normalised
 * at infinity.
 *
 * <p>The unknown is the slope g, a parabola between nodes. The claims take λ B from f, where B =
 * f(0) S(x) + ∫ g(x - y) S(y) dy for the survival function S of the kept claim. With no stock, g =
 * λB / (c + rx). With one, of Sharpe ratio s, (ln g)' = -s² / (2w), where w = λB / g - (c + rx) is
 * half the excess return on the best holding. At each node the best action is the one with the
 * least g.
 */
final class SurvivalMarch implements Convergence.Solution {

  private final Controls controls;
  private final double interest;
  private final double halfSharpeSquared;
  private final double[] capitals;
  private final double[] nodes;
  private final double[] slopes;

  /** Half the second derivative of the slope in the cell before each node; 0 where it has none. */
  private final double[] curvatures;

  private final double[] actions;
  private final double[] excess;

  /** The integral of the slope from each node to infinity. */
  private final double[] beyond;

  /**
   * A crowd of atoms cannot each have a node, so the survival function is averaged around nodes
   * instead.
   */
  private final boolean averages;

  private double steepest;
  private double tailDoubt;
  private long work;

  // What the last call of slopeUnder found, besides its result.
  private double ownWeight;
  private double lastExcess;

  SurvivalMarch(
      Controls controls,
      double interest,
      double sharpe,
      double[] nodes,
      boolean averages,
      double[] capitals) {
    this.controls = controls;
    this.interest = interest;
    this.nodes = nodes;
    this.averages = averages;
    this.capitals = capitals;
    halfSharpeSquared = sharpe * sharpe / 2;
    slopes = new double[nodes.length];
    curvatures = new double[nodes.length];
    actions = new double[nodes.length];
    excess = new double[nodes.length];
    beyond = new double[nodes.length];
    march();
    integrate();
  }

  /** The number of stop losses looked up. */
  long work() {
    return work;
  }

  private void march() {
    for (int i = 0; i < nodes.length; i++) {
      Budget.checkpoint();
      if (i > 0 && slopes[i - 1] < 1e-30 * steepest) {
        actions[i] = actions[i - 1];
        excess[i] = excess[i - 1];
        continue;
      }
      int node = i;
      double implicitness = implicitness(i);
      Minimum best = new Minimum(action -> slopeUnder(action, node, implicitness));
      controls.search(best, nodes[i]);
      if (best.value() == POSITIVE_INFINITY) {
        throw new SolverLimitException("the claims outweigh the premium too heavily for the mesh");
      }
      actions[i] = best.argument();
      slopes[i] = slopeUnder(actions[i], i, implicitness);
      excess[i] = lastExcess;
      if (followsSmoothly(i)) {
        curvatures[i] = (riseBefore(i) - riseBefore(i - 1)) / (nodes[i] - nodes[i - 2]);
      }
      steepest = Math.max(steepest, slopes[i]);
    }
  }

  private double decayBefore(int i) {
    return Math.log(slopes[i - 1] / slopes[i]) / (nodes[i] - nodes[i - 1]);
  }

  private double riseBefore(int i) {
    return (slopes[i] - slopes[i - 1]) / (nodes[i] - nodes[i - 1]);
  }

  /**
   * The weight of a cell's far end in the average of w: one half, and more where the equation is
   * stiff and the midpoint rule would ring.
   */
  private double implicitness(int i) {
    if (i == 0 || excess[i - 1] == 0) {
      return 0.5;
    }
    // Across a jump of the survival function, the slope falls at once as far as it must.
    if (nodes[i] - nodes[i - 1] < 1e-9 * nodes[i]) {
      return 1;
    }
    double income = Math.max(0, controls.premium(actions[i - 1]) + interest * nodes[i]);
    double stiffness =
        (nodes[i] - nodes[i - 1]) * income * halfSharpeSquared / (excess[i - 1] * excess[i - 1]);
    return stiffness < 1e-3 ? 0.5 + stiffness / 12 : -1 / Math.expm1(-stiffness) - 1 / stiffness;
  }

  private double slopeUnder(double action, int i, double implicitness) {
    double rate = controls.gross().claimRate();
    double income = controls.premium(action) + interest * nodes[i];
    boolean invests = halfSharpeSquared > 0 && i > 0;
    if (!invests && income < 0) {
      return POSITIVE_INFINITY;
    }
    double known = rate * knownBurden(controls.claim(action), i);
    double net = income - rate * ownWeight;
    lastExcess = 0;
    if (known <= 0 && net >= 0 && action != controls.none()) {
      return 0;
    }
    if (!invests) {
      return net > 0 ? known / net : POSITIVE_INFINITY;
    }
    // Weighing the far end more places the fall too late; that of the cell before takes it back.
    double width = nodes[i] - nodes[i - 1];
    boolean isSteady =
        followsSmoothly(i)
            && Math.abs(decayBefore(i - 1) - decayBefore(i - 2)) < decayBefore(i - 2) / 4;
    double lag = isSteady ? (2 * implicitness - 1) * width / (nodes[i] - nodes[i - 2]) : 0;
    double carried = isSteady ? lag / (1 + lag) * width * decayBefore(i - 1) : 0;
    double fall =
        carried
            + solveFall(
                implicitness * known / slopes[i - 1] * Math.exp(carried),
                (1 - implicitness) * excess[i - 1] - implicitness * net,
                halfSharpeSquared * width / (1 + lag));
    double slope = slopes[i - 1] * Math.exp(-fall);
    lastExcess = slope > 0 ? Math.max(0, known / slope - net) : 0;
    return slope;
  }

  /** Whether the cell before a node's own may be extrapolated: it is no seam, and not too steep. */
  private boolean followsSmoothly(int i) {
    return i > 2
        && 2 * (nodes[i - 1] - nodes[i - 2]) > nodes[i] - nodes[i - 1]
        && slopes[i - 2] < 2 * slopes[i - 1]
        && slopes[i - 1] < 2 * slopes[i - 2];
  }

  /**
   * Solves t (a e^t + b) = k for t > 0, by Newton's method from above, where the function is
   * convex.
   */
  private static double solveFall(double a, double b, double k) {
    if (a <= 0) {
      return b > 0 ? k / b : POSITIVE_INFINITY;
    }
    double start = a + b < 0 ? Math.log(-b / a) : 0;
    double t = start + Math.min(50, Math.sqrt(k / Math.max(a, -b)));
    if (a + b > 0) {
      t = Math.min(t, k / (a + b));
    }
    for (int iteration = 0; iteration < 100; iteration++) {
      double grown = a * Math.exp(t);
      double move = (t * (grown + b) - k) / (grown * (1 + t) + b);
      if (!(move > 1e-14 * t)) {
        break;
      }
      t -= move;
    }
    return t;
  }

  /**
   * B at node i without the part of that node's own slope, whose weight goes to {@link #ownWeight}.
   */
  private double knownBurden(KeptClaim claim, int i) {
    double x = nodes[i];
    boolean isAveraged = averages && i > 0 && i + 1 < nodes.length;
    double sum =
        claim.survival(
            x, isAveraged ? (x - nodes[i - 1]) / 2 : 0, isAveraged ? (nodes[i + 1] - x) / 2 : 0);
    KeptClaim.Walk cell = claim.walk();
    ownWeight = 0;
    int j = i - 1;
    for (; j >= 0 && cell.left * steepest > 1e-13 * sum; j--) {
      double width = nodes[j + 1] - nodes[j];
      cell.advance(x - nodes[j], width);
      double nearWeight = cell.weight / 2 + (cell.skew == 0 ? 0 : cell.skew / width);
      sum += slopes[j] * (cell.weight - nearWeight);
      if (j < i - 1) {
        sum += slopes[j + 1] * nearWeight - curvatures[j + 1] * cell.bend;
      } else {
        double bend = followsSmoothly(i) ? cell.bend / (x - nodes[i - 2]) : 0;
        ownWeight = nearWeight - bend / width;
        sum += bend == 0 ? 0 : bend * (slopes[j] / width + riseBefore(j));
      }
    }
    work += i - j + 2 * Math.min(i - j, 300) + 8;
    return sum;
  }

  private void integrate() {
    int last = nodes.length - 1;
    boolean earns = interest > 0 || halfSharpeSquared > 0;
    Estimate tail = earns || slopes[last] == 0 ? PowerTail.of(nodes, slopes) : tailByBalance();
    beyond[last] = tail.value();
    tailDoubt = tail.error();
    for (int i = last - 1; i >= 0; i--) {
      beyond[i] = beyond[i + 1] + (slopes[i] + slopes[i + 1]) / 2 * (nodes[i + 1] - nodes[i]);
    }
  }

  /**
   * With no income from capital, integrating the equation beyond the mesh gives the rest exactly,
   * for any action that is held fixed there, however heavy the tail. The best such action is taken.
   * What changing it could still gain is judged by how much better it is than that of the last
   * node.
   */
  private Estimate tailByBalance() {
    int last = nodes.length - 1;
    Minimum best = new Minimum(this::tailUnder);
    double atLast = best.consider(actions[last]);
    controls.search(best, nodes[last]);
    return best.value() == POSITIVE_INFINITY
        ? new Estimate(0, POSITIVE_INFINITY)
        : new Estimate(best.value(), Math.min(best.value(), 2 * (atLast - best.value())));
  }

  /** λ (π(x) + ∫ g(x - y) π(y) dy) / profit at the last node x, for the stop loss π. */
  private double tailUnder(double action) {
    KeptClaim claim = controls.claim(action);
    double rate = controls.gross().claimRate();
    double profit = controls.premium(action) - rate * claim.stopLoss(0);
    int last = nodes.length - 1;
    double sum = claim.stopLoss(nodes[last]);
    for (int j = last - 1; j >= 0; j--) {
      double from = nodes[last] - nodes[j + 1];
      double width = nodes[j + 1] - nodes[j];
      double area =
          width < 1e-4 * from || claim.stopLoss(from) < 1e-7 * claim.stopLoss(0)
              ? width * claim.stopLoss(from + width / 2)
              : claim.area(from + width) - claim.area(from);
      sum += area * (slopes[j] + slopes[j + 1]) / 2;
    }
    return profit > 0 ? rate * sum / profit : POSITIVE_INFINITY;
  }

  @Override
  public double value(int point) {
    double x = capitals[point];
    int cell = CapitalMesh.cellOf(nodes, x);
    double rest = nodes[cell + 1] - x;
    if (rest < 0) {
      return beyond[cell + 1] / 2 / (1 + beyond[0]);
    }
    double average =
        slopes[cell + 1]
            + (slopes[cell] - slopes[cell + 1]) * rest / (2 * (nodes[cell + 1] - nodes[cell]));
    return (beyond[cell + 1] + average * rest) / (1 + beyond[0]);
  }

  @Override
  public double residual(int point) {
    // Beyond the mesh, all that is known is that ruin is less likely than at its end.
    double share = capitals[point] > nodes[nodes.length - 1] ? 1 : 0;
    // The table of stop losses is good to 1e-7, and the search for an action to its precision
    // squared.
    return tailDoubt / (1 + beyond[0]) + (share + 1e-7) * value(point) + 1e-14;
  }

  /** Where the action jumps between two nodes, the capital at which its two choices tie decides. */
  double action(double capital) {
    int low = CapitalMesh.cellOf(nodes, capital);
    double tie = 0.5;
    if (low > 0 && actions[low] != actions[low + 1] && slopes[low + 1] > 0) {
      double regretBefore =
          slopeUnder(
                  controls.moved(actions[low + 1], nodes[low] / nodes[low + 1]),
                  low,
                  implicitness(low))
              - slopes[low];
      double regretAfter =
          slopeUnder(
                  controls.moved(actions[low], nodes[low + 1] / nodes[low]),
                  low + 1,
                  implicitness(low + 1))
              - slopes[low + 1];
      if (regretBefore >= 0 && regretAfter > 0 && regretBefore + regretAfter < POSITIVE_INFINITY) {
        tie = regretBefore / (regretBefore + regretAfter);
      }
    }
    return CapitalMesh.action(nodes, actions, capital, tie);
  }

  /** Returns w, whose square is linear near 0. */
  double halfExcessReturn(double capital) {
    int cell = CapitalMesh.cellOf(nodes, capital);
    double share = Math.min(1, (capital - nodes[cell]) / (nodes[cell + 1] - nodes[cell]));
    return Math.sqrt(
        (1 - share) * excess[cell] * excess[cell] + share * excess[cell + 1] * excess[cell + 1]);
  }
}
