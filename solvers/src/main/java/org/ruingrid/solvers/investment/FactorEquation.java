package org.ruingrid.solvers.investment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.control.Convergence;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.GaussRule;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Richardson;
import org.ruingrid.solvers.numerics.Samples;
import org.ruingrid.solvers.numerics.Tridiagonal;

/**
 * u_τ = ½β² u_zz + (g - ρβs) u_z - ½(1 - ρ²) s² u from u = 1, on a range that the factor all but
 * never leaves. ξ is a multiple of u^(1 / (1 - ρ²)).
 *
 * <p>It steps by TR-BDF2, which is of second order and, unlike Crank-Nicolson, damps the places
 * where s is huge.
 */
final class FactorEquation {
  private static final int FIRST_CELLS = 48;
  private static final int FIRST_STEPS = 16;
  private static final double MOST_WORK = 2e8;
  private static final double LARGEST_SHARPE = 1e6;
  private static final double GAMMA = 2 - Math.sqrt(2);
  private static final int TABLE_LEVEL = 3;

  private final Market market;
  private final Factor factor;
  private final double time;
  private final double[] points;
  private final double unhedged;
  private final double low;
  private final double high;
  private final int firstCells;
  private final int firstSteps;

  FactorEquation(Market market, double time, double[] points) {
    this.market = market;
    this.time = time;
    this.points = points;
    factor = market.factor().orElseThrow();
    unhedged = 1 - market.correlation() * market.correlation();
    // The correlation drags the factor further, but only along paths that it also discounts
    // heavily.
    double margin =
        factor.deviationAfter(time)
                * Math.min(30, 9 + 6 * Math.abs(market.correlation()) / Math.sqrt(unhedged))
            + 0.5;
    double[] visited =
        Arrays.stream(points)
            .flatMap(z -> DoubleStream.of(z, factor.meanAfter(z, time)))
            .sorted()
            .toArray();
    low = visited[0] - margin;
    high = visited[visited.length - 1] + margin;
    firstCells = (int) Elementary.clamp((high - low) / 0.25, FIRST_CELLS, 512);
    firstSteps = (int) Elementary.clamp(2 * factor.reversion() * time, FIRST_STEPS, 256);
  }

  /** The cells average the Sharpe ratio, which leaves little of a kink's effect. */
  double roughness() {
    return Arrays.stream(market.corners()).anyMatch(z -> z > low && z < high) ? 0.2 : 0;
  }

  /** The part of the holding, times the risk aversion, that hedges the factor. */
  double hedge(double logSlope, double z) {
    return market.correlation()
        * factor.volatility()
        * logSlope
        / (unhedged * market.volatilityAt(z));
  }

  final class Solution implements Convergence.Solution {
    private final Samples values;
    private final double step;
    private final double logScale;

    private Solution(double[] u, double logScale) {
      this.logScale = logScale;
      step = (high - low) / (u.length - 1);
      values = new Samples(u, low, step, 6, new double[0]);
    }

    @Override
    public double value(int point) {
      return Math.exp(logScale + Math.log(Math.max(0, values.at(points[point]))) / unhedged);
    }

    @Override
    public double residual(int point) {
      return 1e-11 * value(point) / unhedged;
    }

    /** u_z / u. */
    double logSlope(int point) {
      return (values.at(points[point] + step / 16) - values.at(points[point] - step / 16))
          / (step / 8 * values.at(points[point]));
    }

    /** The slope is not extrapolated, so a hedge needs a fine mesh. */
    @Override
    public boolean resolvesActions() {
      return market.correlation() == 0 || step <= 0.005;
    }
  }

  /** Returns e^logScale u^(1 / (1 - ρ²)), on a mesh that has been halved {@code level} times. */
  Optional<Solution> solve(int level, double logScale) {
    if (level >= Richardson.MESHES
        && Math.scalb((double) firstCells * firstSteps, 2 * level) > MOST_WORK) {
      return Optional.empty();
    }
    return Optional.of(new Solution(march(level, u -> {}), logScale));
  }

  /**
   * Returns u_z / u as a function of the time left and the factor, good enough to steer a
   * simulation.
   */
  DoubleBinaryOperator logSlopes() {
    int cells = firstCells << TABLE_LEVEL;
    double step = (high - low) / cells;
    List<double[]> table = new ArrayList<>(List.of(new double[cells + 1]));
    march(
        TABLE_LEVEL,
        u ->
            table.add(
                IntStream.rangeClosed(0, cells)
                    .mapToDouble(
                        i ->
                            i == 0 || i == cells || !(u[i - 1] > 0 && u[i + 1] > 0)
                                ? 0
                                : Math.log(u[i + 1] / u[i - 1]) / (2 * step))
                    .toArray()));
    return (timeLeft, z) -> {
      double row = Elementary.clamp(timeLeft / time, 0, 1 - 1e-12) * (table.size() - 1);
      double column = Elementary.clamp((z - low) / step, 0, cells - 1e-9);
      return (1 - row % 1) * between(table.get((int) row), column)
          + row % 1 * between(table.get((int) row + 1), column);
    };
  }

  private static double between(double[] values, double place) {
    return values[(int) place] + place % 1 * (values[(int) place + 1] - values[(int) place]);
  }

  private double[] march(int level, Consumer<double[]> afterStep) {
    Tridiagonal operator = operator(firstCells << level);
    int steps = firstSteps << level;
    double weight = GAMMA * time / steps / 2;
    double[] u = Matrices.filled(operator.centre.length, 1);
    double[] before = new double[u.length];
    for (int n = 0; n < steps; n++) {
      Budget.checkpoint();
      System.arraycopy(u, 0, before, 0, u.length);
      operator.stepExplicitly(u, weight);
      operator.stepImplicitly(u, weight);
      for (int i = 0; i < u.length; i++) {
        u[i] = (u[i] - (1 - GAMMA) * (1 - GAMMA) * before[i]) / (GAMMA * (2 - GAMMA));
      }
      operator.stepImplicitly(u, weight);
      // Subnormal numbers are slow, and far below anything that is reported.
      for (int i = 0; i < u.length; i++) {
        u[i] = Math.abs(u[i]) < 1e-280 ? 0 : u[i];
      }
      afterStep.accept(u);
    }
    return u;
  }

  private Tridiagonal operator(int cells) {
    double step = (high - low) / cells;
    Tridiagonal operator = new Tridiagonal(cells + 1);
    for (int i = 0; i <= cells; i++) {
      double z = low + i * step;
      double flow =
          (factor.drift(z) - market.correlation() * factor.volatility() * sharpe(z)) / step;
      double spread = factor.volatility() * factor.volatility() / (2 * step * step);
      boolean isEnd = i == 0 || i == cells;
      // An end only hears from inside; if the flow there points outwards, it stands still.
      operator.below[i] = isEnd ? (i == 0 ? 0 : Math.max(0, -flow)) : spread - flow / 2;
      operator.above[i] = isEnd ? (i == 0 ? Math.max(0, flow) : 0) : spread + flow / 2;
      double squared =
          GaussRule.FOUR.integrate(y -> sharpe(y) * sharpe(y), z - step / 2, z + step / 2) / step;
      operator.centre[i] = -operator.below[i] - operator.above[i] - unhedged * squared / 2;
    }
    return operator;
  }

  private double sharpe(double z) {
    return Elementary.clamp(market.sharpe(z), -LARGEST_SHARPE, LARGEST_SHARPE);
  }
}
