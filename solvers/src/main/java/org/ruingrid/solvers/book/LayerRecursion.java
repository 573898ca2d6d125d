package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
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

  /** The terms of the error that are removed, from the second order on. */
  private static final int ORDERS = 4;

  private static final double[] GAINS = {1. / 3, 1. / 7, 1. / 15, 1. / 31};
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
     * For each node of the first mesh: the tail there, and the sums before it of the tail and of (k
     * + ½) times it.
     */
    private double[] table = new double[3 * (4 * FIRST_CELLS + 1)];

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

      table[0] = -Elementary.expm1(logNone);
    }

    double at(int mark, int column) {
      if (mark >= known) {
        extend(mark + 1);
      }
      return table[3 * mark + column];
    }

    private void extend(int marks) {
      if (3 * marks > table.length) {
        table = Arrays.copyOf(table, Math.max(3 * marks, 2 * table.length));
      }
      double[] mass = masses.values(node(marks - 1) + 1);
      for (; known < marks; known++) {
        double tail = table[3 * known - 3];
        double sum = table[3 * known - 2];
        double moment = table[3 * known - 1];
        double middle = node(known - 1) + 0.5;
        for (int k = node(known - 1) + 1, last = node(known); k <= last; k++, middle++) {
          sum += tail;
          moment += tail * middle;
          tail -= mass[k];
        }
        table[3 * known] = tail;
        table[3 * known + 1] = sum;
        table[3 * known + 2] = moment;
      }
    }

    /**
     * The tail just above a mark, or just below it, by a line through the two cells on that side.
     */
    double tail(int mark, boolean isBelow) {
      int node = node(mark);
      double[] mass = masses.values(node + (isBelow ? 1 : 2));
      return at(mark, 0)
          + (isBelow ? mass[node] - (node > 1 ? mass[node - 1] / 2 : 0) : mass[node + 1] / 2);
    }

    int node(int mark) {
      return mark * (claimTail.length / FIRST_CELLS);
    }
  }

  private final Law claim;
  private final ClaimCount count;
  private final double retention;
  private final double limit;
  private final boolean isSmooth;

  /** The distance from the layer to the nearest amount at which the law may not be analytic. */
  private final double clearance;

  private final double hit;
  private final List<Level> levels = new ArrayList<>();

  LayerRecursion(Law claim, ClaimCount count, double retention, double limit) {
    this.claim = claim;
    this.count = count;
    this.retention = retention;
    this.limit = limit;
    hit = claim.survival(retention);
    clearance =
        DoubleStream.concat(DoubleStream.of(0, claim.maximum()), claim.densityJumps())
            .map(y -> Math.max(retention - y, y - retention - limit))
            .min()
            .orElseThrow();
    isSmooth =
        limit < POSITIVE_INFINITY
            // The recursion is stable for a binomial count while few of its trials reach the layer.
            && (count.isMixedPoisson() || count.mean() * hit < -count.size() / 3)
            && hit > 0
            && count.mean() * hit < MOST_HITS
            && claim.atoms().within(retention, (retention + limit) * (1 - 1e-14)).size() == 0
            && clearance > limit / 100
            && claim.scale() > limit / 1000;
  }

  boolean accepts(Ask ask) {
    if (ask instanceof Ask.Variance variance) {
      return variance.isLayer() && isNode(variance.from()) && isNode(variance.to());
    }
    return ask instanceof Ask.Layer layer
        ? isNode(layer.from()) && isNode(layer.to())
        : ask instanceof Ask.Tail tail && tail.amount() > 0 && isNode(tail.amount());
  }

  Estimate solve(Ask ask, Tolerance tolerance) {
    if (ask instanceof Ask.Variance variance) {
      return variance(variance, tolerance).times(variance.factor());
    }
    if (ask instanceof Ask.Layer layer) {
      return integral(layer.from(), layer.to(), 0, tolerance);
    }
    Ask.Tail tail = (Ask.Tail) ask;
    int mark = mark(tail.amount());
    return limit(level -> level.tail(mark, tail.isInclusive()), 1, tolerance).asProbability();
  }

  private Estimate variance(Ask.Variance ask, Tolerance tolerance) {
    double from = ask.from();
    double to = ask.to();
    // Where the limit is nearly always paid, what is left of it has the same variance and no
    // cancellation.
    boolean isBelow = level(MESHES - 1).tail(mark(to), true) > 0.9;
    Tolerance each = new Tolerance(tolerance.relative() / 6);
    for (int round = 0; ; round++, each = new Tolerance(each.relative() / 100)) {
      Estimate mean = isBelow ? integralBelow(from, to, 0, each) : integral(from, to, 0, each);
      Estimate half = isBelow ? integralBelow(from, to, 1, each) : integral(from, to, 1, each);
      Estimate found =
          new Estimate(
              2 * half.value() - mean.value() * mean.value(),
              2 * (half.error() + mean.value() * mean.error()));
      if (ask.isSettledBy(found, tolerance) || round == 2) {
        return found;
      }
    }
  }

  private boolean isNode(double amount) {
    return isSmooth
        && amount <= MOST_LIMITS * limit
        && Lattice.snap(FIRST_CELLS * amount / limit) == Math.rint(FIRST_CELLS * amount / limit);
  }

  private int mark(double amount) {
    return (int) Math.rint(FIRST_CELLS * amount / limit);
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
  private Estimate integral(double from, double to, int power, Tolerance tolerance) {
    int first = mark(from);
    int last = mark(to);
    return limit(
        level -> {
          double sum = level.at(last, 1) - level.at(first, 1);
          return level.step
              * (power == 0
                  ? sum
                  : level.step
                      * (level.at(last, 2) - level.at(first, 2) - level.node(first) * sum));
        },
        power == 0 ? to : to * to,
        tolerance);
  }

  /**
   * Returns the integral of (to - x)^power P(X <= x), which keeps its digits where X is all but
   * sure to pass both nodes.
   */
  private Estimate integralBelow(double from, double to, int power, Tolerance tolerance) {
    return limit(
        level -> {
          int first = level.node(mark(from));
          int last = level.node(mark(to));
          double[] mass = level.masses.values(last);
          double below = 0;
          double sum = 0;
          for (int k = 0; k < last; k++) {
            below += mass[k];
            sum += k < first ? 0 : below * (power == 0 ? 1 : (last - k - 0.5) * level.step);
          }
          return sum * level.step;
        },
        0,
        tolerance);
  }

  /**
   * Romberg's scheme. The last move is at least the error if halving the step so much as halves it.
   * The moves of one order and one mesh before guard against its vanishing by chance, and the
   * scheme is never credited with much more than three digits.
   */
  private Estimate limit(ToDoubleFunction<Level> figure, double span, Tolerance tolerance) {
    double[] row = new double[ORDERS + 1];
    double change = 0;
    for (int last = 0; ; last++) {
      double plain = figure.applyAsDouble(level(last));
      double value = plain;
      double move = 0;
      double moveBefore = 0;
      int orders = Math.min(last, ORDERS);
      for (int order = 0; order < orders; order++) {
        moveBefore = move;
        move = value - row[order];
        row[order] = value;
        value += move * GAINS[order];
      }
      row[orders] = value;
      double changeBefore = last < MESHES ? 0 : change;
      change = 3 * Math.max(Math.abs(move), Math.abs(moveBefore) / 8);
      if (last + 1 >= MESHES) {
        boolean isResolved =
            level(last).claimTail[0] > 0.9 * hit && 4 * level(last).step <= clearance;
        Estimate found =
            new Estimate(
                Math.max(0, value),
                isResolved
                    ? Math.max(change, Math.max(changeBefore / 32, Math.abs(value - plain) / 2000))
                        + 1e-13 * span * Math.min(1, count.mean() * hit)
                    : POSITIVE_INFINITY);
        if (tolerance.isSettledBy(found) || last + 1 == MOST_MESHES) {
          return found;
        }
      }
    }
  }
}
