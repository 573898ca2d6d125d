package org.ruingrid.solvers.investment;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.GaussRule;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * The generator of the surplus and the factor under a given holding, on a mesh in both. A function
 * is an array of rows, one for each capital; it is 0 on the last.
 *
 * <p>The premium is differenced forwards over three nodes and the stock's terms centrally, so the
 * holding that minimises the discrete operator has a closed form. In cells wider than the claims,
 * the part of the premium that pays for those is differenced centrally, as they are.
 */
final class RubioOperator {
  /** The most that one improvement multiplies a holding by. */
  private static final double GROWTH = 3;

  private static final int NEAR_CELLS = 6;

  final double[] capitals;
  final double[] factors;

  /** The stock's volatility times the amount held, at each node. */
  final double[][] exposure;

  private final Portfolio portfolio;
  private final double interest;
  private final double coupling;
  private final double[] sharpes;
  private final double[][] factorGenerator;

  /**
   * λ times the average survival function over each cell below a capital, and around the capital
   * itself.
   */
  private final double[][] jumpWeights;

  /**
   * What the claims take at each capital, for a unit slope over each cell up to the one above it.
   */
  private final double[][] jumpRows;

  /** The part of the income at each capital that is differenced centrally. */
  private final double[] centralIncome;

  private final double[] ruinRates;
  private final int last;

  RubioOperator(Portfolio portfolio, Market market, double[] capitals, double[] factors) {
    this.portfolio = portfolio;
    this.capitals = capitals;
    this.factors = factors;
    Factor factor = market.factor().orElseThrow();
    last = capitals.length - 1;
    interest = market.flatInterest();
    coupling = market.correlation() * factor.volatility();
    exposure = new double[last][factors.length];
    double half = (factors[1] - factors[0]) / 2;
    // The root mean square over a cell, so that a kink between two nodes counts by its position.
    sharpes =
        Arrays.stream(factors)
            .map(
                z ->
                    Math.copySign(
                        Math.sqrt(
                            GaussRule.TEN.integrate(
                                    y -> Math.pow(market.sharpe(y), 2), z - half, z + half)
                                / (2 * half)),
                        market.sharpe(z)))
            .toArray();
    factorGenerator = factorGenerator(factor);
    jumpWeights = new double[last][];
    jumpRows = new double[last][];
    centralIncome = new double[last];
    ruinRates = new double[last];
    Law claim = portfolio.claim();
    for (int i = 0; i < last; i++) {
      Budget.checkpoint();
      double x = capitals[i];
      jumpWeights[i] =
          IntStream.range(0, i)
              .mapToDouble(j -> averageRate(claim, x - capitals[j + 1], x - capitals[j]))
              .toArray();
      jumpRows[i] = jumpRow(claim, i);
      ruinRates[i] =
          i == 0
              ? portfolio.claimRate() * claim.survival(0)
              : averageRate(claim, (capitals[i - 1] + x) / 2, (x + capitals[i + 1]) / 2);
    }
  }

  private double averageRate(Law claim, double from, double to) {
    return portfolio.claimRate()
        * (to - from > 1e-6 * to ? claim.layer(from, to) / (to - from) : claim.survival(to));
  }

  /**
   * Central differences, but upwind over three nodes where the drift swamps the noise. An end only
   * hears from inside.
   */
  private double[][] factorGenerator(Factor factor) {
    int size = factors.length;
    double step = factors[1] - factors[0];
    double spread = factor.volatility() * factor.volatility() / (2 * step * step);
    double[][] generator = new double[size][size];
    for (int j = 0; j < size; j++) {
      double flow = factor.drift(factors[j]) / step;
      int ahead = j == 0 || (j < size - 1 && flow > 0) ? 1 : -1;
      boolean isEnd = j == 0 || j == size - 1;
      if (isEnd) {
        generator[j][j + ahead] = Math.abs(flow) + 2 * spread;
      } else if (Math.abs(flow) > 4 * spread && j + 2 * ahead >= 0 && j + 2 * ahead < size) {
        generator[j][j + ahead] = spread + 2 * Math.abs(flow);
        generator[j][j + 2 * ahead] = -Math.abs(flow) / 2;
        generator[j][j - ahead] = spread;
      } else {
        generator[j][j + 1] = spread + flow / 2;
        generator[j][j - 1] = spread - flow / 2;
      }
      generator[j][j] = -Matrices.sum(generator[j]);
    }
    return generator;
  }

  private double width(int cell) {
    return capitals[cell + 1] - capitals[cell];
  }

  private double income(int i) {
    return portfolio.premium() + interest * capitals[i];
  }

  /**
   * The slope is linear over each cell, and its own slope is weighed by that of (middle - y) S(y).
   */
  private double[] jumpRow(Law claim, int i) {
    double[] row = new double[i + 1];
    double rate = portfolio.claimRate();
    for (int cell = i - 1; cell >= 0 && jumpWeights[i][cell] > 1e-25 * rate; cell--) {
      double width = width(cell);
      double from = capitals[i] - capitals[cell + 1];
      double skew =
          i - cell <= NEAR_CELLS
              ? jumpWeights[i][cell] * width * width / 2
                  - rate * claim.tiltedLayer(0, 1, from, from + width)
              : (jumpWeights[i][cell + 1] - jumpWeights[i][Math.max(0, cell - 1)])
                  * width
                  * width
                  / 24;
      double share = 2 * skew / (width + width(cell + 1));
      row[cell] += jumpWeights[i][cell] * width - share;
      row[cell + 1] += share;
      if (cell == i - 1) {
        centralIncome[i] = Math.min(income(i), 2 * skew / width);
      }
    }
    return row;
  }

  /** The slope over each cell; beyond the last it is 0. */
  private double[][] slopes(double[][] u) {
    double[][] slopes = new double[last + 1][factors.length];
    for (int i = 0; i < last; i++) {
      for (int j = 0; j < factors.length; j++) {
        slopes[i][j] = ((i + 1 < last ? u[i + 1][j] : 0) - u[i][j]) / width(i);
      }
    }
    return slopes;
  }

  private double slope(double[][] slopes, int i, int j) {
    return (width(i) * slopes[i - 1][j] + width(i - 1) * slopes[i][j]) / (width(i - 1) + width(i));
  }

  private double curvature(double[][] slopes, int i, int j) {
    return 2 * (slopes[i][j] - slopes[i - 1][j]) / (width(i - 1) + width(i));
  }

  /** What one unit of exposure adds, to first order: s u_x + ρβ u_xz. */
  private double gain(double[][] slopes, int i, int j) {
    boolean isEnd = j == 0 || j == factors.length - 1;
    return sharpes[j] * slope(slopes, i, j)
        + (isEnd || coupling == 0
            ? 0
            : coupling
                * (slope(slopes, i, j + 1) - slope(slopes, i, j - 1))
                / (factors[j + 1] - factors[j - 1]));
  }

  /** Applies the generator to a function whose value below 0 is {@code ruined}. */
  double[][] apply(double[][] u, double ruined) {
    double[][] slopes = slopes(u);
    double[][] result = new double[last][factors.length];
    for (int i = 0; i < last; i++) {
      double lean = i + 1 < last ? width(i) / (width(i) + width(i + 1)) : 0;
      for (int j = 0; j < factors.length; j++) {
        double sum =
            (income(i) - centralIncome[i])
                    * (slopes[i][j] + lean * (slopes[i][j] - slopes[i + 1][j]))
                + ruinRates[i] * (ruined - u[0][j]);
        if (i > 0) {
          sum +=
              exposure[i][j] * (gain(slopes, i, j) + exposure[i][j] * curvature(slopes, i, j) / 2);
          sum += centralIncome[i] * slope(slopes, i, j);
        }
        for (int k = Math.max(0, j - 2); k <= Math.min(factors.length - 1, j + 2); k++) {
          sum += factorGenerator[j][k] * u[i][k];
        }
        result[i][j] = sum;
      }
      for (int cell = i; cell >= 0 && (cell == i || jumpRows[i][cell] != 0); cell--) {
        Matrices.addScaled(result[i], -jumpRows[i][cell], slopes[cell]);
      }
    }
    return result;
  }

  /**
   * Sets the exposure that minimises the generator, wherever u is not lost in rounding. {@code
   * length} bounds the capital over which u falls by a factor of e.
   */
  void improve(double[][] u, double length) {
    double[][] slopes = slopes(u);
    for (int i = 1; i < last; i++) {
      for (int j = 0; j < factors.length; j++) {
        if (!(slope(slopes, i, j) < 0 && u[i][j] > 1e-14)) {
          continue;
        }
        double limit =
            8 * (Math.abs(sharpes[j]) + Math.abs(coupling)) * (length + capitals[i])
                + 4 * portfolio.expectedClaims() / Math.max(Math.abs(sharpes[j]), 0.01);
        // Where u is not convex, any larger holding is better. Growing by steps gets there sooner
        // than coming down from the limit.
        double largest =
            Math.min(
                limit,
                GROWTH * Math.abs(exposure[i][j])
                    + 1e-3 * limit * Math.sqrt(capitals[i] / (length + capitals[i])));
        double gain = gain(slopes, i, j);
        double curvature = curvature(slopes, i, j);
        exposure[i][j] =
            -Math.copySign(Math.abs(gain) < largest * curvature ? gain / curvature : largest, gain);
      }
    }
  }

  /**
   * Returns an approximate inverse of minus the generator: a block tridiagonal one, in which the
   * claims act through their mean alone.
   */
  UnaryOperator<double[][]> preconditioner() {
    int size = factors.length;
    double[][] down = new double[last][size];
    double[][] up = new double[last][size];
    double[][][] inverses = new double[last][][];
    for (int i = 0; i < last; i++) {
      Budget.checkpoint();
      double claims = 0;
      for (int cell = 0; cell < i; cell++) {
        claims += (jumpWeights[i][cell] - ruinRates[i]) * width(cell);
      }
      // The spread of the claims within a cell acts like noise; central differences take the rest
      // away.
      double spread =
          i == 0
              ? 0
              : Math.max(0, claims - centralIncome[i])
                  * (centralIncome[i] > claims / 2 ? 0.5 : 0.125);
      // Stored transposed, so that a product is a sum of whole rows, which the compiler vectorises.
      double[][] block = new double[size][size];
      for (int j = 0; j < size; j++) {
        double noise = i == 0 ? 0 : exposure[i][j] * exposure[i][j] / (width(i - 1) + width(i));
        double drift = income(i) - claims + sharpes[j] * exposure[i][j];
        up[i][j] = (noise + Math.max(drift, 0) + spread) / width(i);
        down[i][j] =
            i == 0 ? 0 : (noise + Math.max(-drift, 0) + Math.max(0, spread)) / width(i - 1);
        for (int k = 0; k < size; k++) {
          block[k][j] =
              -factorGenerator[j][k]
                  - (i == 0 ? 0 : down[i][j] * inverses[i - 1][k][j] * up[i - 1][k]);
        }
        block[j][j] += up[i][j] + down[i][j] + ruinRates[i];
      }
      inverses[i] =
          Matrices.inverse(block)
              .or(() -> Matrices.inverse(dominant(block)))
              .orElseThrow(
                  () ->
                      new SolverLimitException(
                          "the mesh in capital and factor is too coarse for this market"));
    }
    return right -> {
      double[][] u = new double[last][];
      for (int i = 0; i < last; i++) {
        u[i] = Matrices.times(i == 0 ? right[0] : sum(right[i], down[i], u[i - 1]), inverses[i]);
      }
      for (int i = last - 2; i >= 0; i--) {
        Matrices.addScaled(
            u[i], 1, Matrices.times(sum(new double[size], up[i], u[i + 1]), inverses[i]));
      }
      return u;
    };
  }

  /** Raises a diagonal until it outweighs its column. In a preconditioner that costs only steps. */
  private static double[][] dominant(double[][] block) {
    for (int j = 0; j < block.length; j++) {
      double rest = 0;
      for (int k = 0; k < block.length; k++) {
        rest += k == j ? 0 : Math.abs(block[k][j]);
      }
      block[j][j] = Math.max(block[j][j], (1 + 1e-9) * rest);
    }
    return block;
  }

  private static double[] sum(double[] base, double[] weights, double[] values) {
    double[] result = base.clone();
    for (int j = 0; j < result.length; j++) {
      result[j] += weights[j] * values[j];
    }
    return result;
  }
}
