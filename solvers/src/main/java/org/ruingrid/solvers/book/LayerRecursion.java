package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.AnnualTerms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Panjer;

/**
 * The sum X of a layer's losses by Panjer's recursion, where the claims are smooth inside the layer
 * and the annual terms are simple multiples of its limit. Then every kink lies on a node, the error
 * has an expansion in the step, and a few dozen cells to a limit give seven digits.
 */
final class LayerRecursion {
  private static final int FIRST_CELLS = 4;
  private static final int MESHES = 5;
  private static final int MOST_MESHES = 9;
  private static final double MOST_LIMITS = 40;
  private static final double MOST_HITS = 200;

  /** One mesh, whose tail of X is extended as far as it is asked for. */
  private final class Level {
    final double step;
    final double[] claimTail;
    private final Panjer masses;
    private int known = 1;

    /**
     * For each node k: the tail there, and the sums before it of the tail and of (k + ½) times it.
     */
    private double[] table;

    Level(double[] claimTail) {
      this.claimTail = claimTail;
      int cells = claimTail.length;
      step = limit / cells;
      double[] constant = new double[count.isPoisson() ? 0 : cells];
      double[] linear = new double[cells];
      double slope = count.slope(0, -claimTail[0]);
      double rest = 1 - 1 / count.size();
      for (int j = 1; j <= cells; j++) {
        double mass = slope * (claimTail[j - 1] - (j < cells ? claimTail[j] : 0));
        linear[j - 1] = mass * j * rest;
        if (constant.length > 0) {
          constant[j - 1] = mass / count.size();
        }
      }
      double logNone = count.logPgf(-claimTail[0]);
      masses = new Panjer(Math.exp(logNone), constant, linear);
      table = new double[3 * (4 * cells + 1)];
      table[0] = -Elementary.expm1(logNone);
    }

    double at(int node, int column) {
      if (node >= known) {
        extend(node + 1);
      }
      return table[3 * node + column];
    }

    private void extend(int nodes) {
      if (3 * nodes > table.length) {
        table = Arrays.copyOf(table, Math.max(3 * nodes, 2 * table.length));
      }
      double[] mass = masses.values(nodes);
      double[] rows = table;
      double tail = rows[3 * known - 3];
      double sum = rows[3 * known - 2];
      double moment = rows[3 * known - 1];
      double middle = known - 0.5;
      for (int k = known; k < nodes; k++, middle++) {
        sum += tail;
        moment += tail * middle;
        tail -= mass[k];
        rows[3 * k] = tail;
        rows[3 * k + 1] = sum;
        rows[3 * k + 2] = moment;
      }
      known = nodes;
    }

    int node(double amount) {
      return (int) Math.rint(amount / step);
    }
  }

  private final Law claim;
  private final ClaimCount count;
  private final double retention;
  private final double limit;
  private final boolean isSmooth;
  private final double hit;
  private final List<Level> levels = new ArrayList<>();

  LayerRecursion(Law claim, ClaimCount count, double retention, double limit) {
    this.claim = claim;
    this.count = count;
    this.retention = retention;
    this.limit = limit;
    hit = claim.survival(retention);
    isSmooth =
        limit < POSITIVE_INFINITY
            && count.isMixedPoisson()
            && hit > 0
            && count.mean() * hit < MOST_HITS
            && claim.atoms().within(retention, (retention + limit) * (1 - 1e-14)).size() == 0
            && claim.densityJumps().noneMatch(y -> y > retention && y < retention + limit)
            && claim.scale() > limit / 1000;
  }

  boolean suits(AnnualTerms terms) {
    return isSmooth
        && terms.reach() <= MOST_LIMITS * limit
        && isNode(terms.deductible())
        && isNode(terms.reach());
  }

  private boolean isNode(double amount) {
    return Lattice.snap(FIRST_CELLS * amount / limit) == Math.rint(FIRST_CELLS * amount / limit);
  }

  private Level level(int index) {
    if (levels.isEmpty()) {
      // The coarser meshes are averages of the finest of the first ones.
      double[] tail = claimTail(MESHES - 1);
      for (int i = 0; i < MESHES; i++) {
        levels.add(0, new Level(tail));
        double[] fine = tail;
        tail = new double[fine.length / 2];
        for (int k = 0; k < tail.length; k++) {
          tail[k] = (fine[2 * k] + fine[2 * k + 1]) / 2;
        }
      }
    }
    while (levels.size() <= index) {
      levels.add(new Level(claimTail(levels.size())));
    }
    return levels.get(index);
  }

  private double[] claimTail(int level) {
    return Lattice.tail(claim, retention, limit / (FIRST_CELLS << level), FIRST_CELLS << level);
  }

  /** Returns the integral of (x - from)^power P(X > x) between two nodes, for a power of 0 or 1. */
  Estimate integral(double from, double to, int power, Tolerance tolerance) {
    return limit(
        level -> {
          int first = level.node(from);
          int last = level.node(to);
          double sum = level.at(last, 1) - level.at(first, 1);
          return level.step
              * (power == 0
                  ? sum
                  : level.step * (level.at(last, 2) - level.at(first, 2) - first * sum));
        },
        power == 0 ? to : to * to,
        tolerance);
  }

  /** Returns P(X > x) at a node, or P(X >= x), from the cells on one side of it. */
  Estimate tail(double x, boolean isInclusive, Tolerance tolerance) {
    return limit(
        level -> {
          int near = level.node(x) - (isInclusive ? 1 : 0);
          int far = Math.max(0, near + (isInclusive ? -1 : 1));
          return 1.5 * level.at(near, 0) - 0.5 * level.at(far, 0);
        },
        1,
        tolerance);
  }

  /**
   * Removes the terms of second, third and fourth order. The change from one mesh earlier is some
   * thirty times the error.
   */
  private Estimate limit(ToDoubleFunction<Level> figure, double span, Tolerance tolerance) {
    double[] values = new double[MOST_MESHES];
    for (int last = 0; ; last++) {
      values[last] = figure.applyAsDouble(level(last));
      if (last + 1 >= MESHES) {
        double value = extrapolate(values, last);
        boolean isResolved = level(last).claimTail[0] > 0.8 * hit;
        Estimate found =
            new Estimate(
                Math.max(0, value),
                isResolved
                    ? Math.abs(value - extrapolate(values, last - 1))
                        + 1e-13 * span * Math.min(1, count.mean() * hit)
                    : POSITIVE_INFINITY);
        if (tolerance.isSettledBy(found) || last + 1 == MOST_MESHES) {
          return found;
        }
      }
    }
  }

  /** The weights are those of (4z - 1)(8z - 1)(16z - 1). */
  private static double extrapolate(double[] values, int last) {
    return (512 * values[last] - 224 * values[last - 1] + 28 * values[last - 2] - values[last - 3])
        / 315;
  }
}
