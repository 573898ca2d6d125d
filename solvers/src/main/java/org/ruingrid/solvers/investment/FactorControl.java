package org.ruingrid.solvers.investment;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.control.CapitalMesh;
import org.ruingrid.solvers.control.Convergence;
import org.ruingrid.solvers.control.Decision;
import org.ruingrid.solvers.control.DynamicControl;
import org.ruingrid.solvers.control.Scales;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Richardson;

/**
 * The least probability of ultimate ruin, and the best holding, in a market with a factor: Rubio's
 * equation (Badaoui, 2.11).
 */
public final class FactorControl {
  private static final int CORE_CELLS = 24;
  private static final int FACTOR_CELLS = 8;

  /** The factor's range, in standard deviations beyond where it starts and where it is pulled. */
  private static final double DEVIATIONS = 4.5;

  /** The most capitals times the cube of the factors: the cost of one factorisation. */
  private static final double MOST_WORK = 6e9;

  private FactorControl() {}

  /**
   * Solves for each pair of a capital and a factor. Reinsurance is offered only where the factor
   * stands still.
   */
  public static List<Decision> solve(
      Portfolio gross,
      Reinsurance offer,
      Market market,
      double[] capitals,
      double[] factors,
      Tolerance tolerance) {
    Require.that(market.hasBoundedVolatility(), "this model needs a bounded volatility");
    Require.nonNegative("interest", market.flatInterest());
    boolean isFrozen =
        market
            .factor()
            .map(factor -> Arrays.stream(factors).allMatch(factor::staysAt))
            .orElse(true);
    if (isFrozen || market.greatestSharpe() == 0 || gross.isClaimFree()) {
      return frozen(gross, offer, market, capitals, factors, tolerance);
    }
    Require.that(offer.treaty() == Treaty.NONE, "reinsurance needs a constant volatility");
    if (gross.claim().mean() == POSITIVE_INFINITY) {
      throw new NoAnswerException(
          "the claims have an infinite mean, and this model needs a finite one");
    }
    if (gross.premium() <= 0) {
      throw new NoAnswerException("this model needs a positive premium");
    }
    return moving(gross, market, capitals, factors, tolerance);
  }

  /** With a factor that does not move, the equation is Hipp and Plum's. */
  private static List<Decision> frozen(
      Portfolio gross,
      Reinsurance offer,
      Market market,
      double[] capitals,
      double[] factors,
      Tolerance tolerance) {
    Map<DynamicControl.Stock, List<Integer>> byStock = new LinkedHashMap<>();
    for (int i = 0; i < factors.length; i++) {
      byStock
          .computeIfAbsent(
              new DynamicControl.Stock(
                  market.drift().at(factors[i]),
                  market.volatilityAt(factors[i]),
                  market.flatInterest()),
              unused -> new ArrayList<>())
          .add(i);
    }
    Decision[] decisions = new Decision[capitals.length];
    byStock.forEach(
        (stock, indices) -> {
          List<Decision> found =
              DynamicControl.investment(
                  gross,
                  offer,
                  stock,
                  indices.stream().mapToDouble(i -> capitals[i]).toArray(),
                  tolerance);
          for (int i = 0; i < found.size(); i++) {
            decisions[indices.get(i)] = found.get(i);
          }
        });
    return List.of(decisions);
  }

  private static List<Decision> moving(
      Portfolio gross, Market market, double[] capitals, double[] factors, Tolerance tolerance) {
    Factor factor = market.factor().orElseThrow();
    double reach =
        Arrays.stream(capitals)
            .map(capital -> Require.nonNegative("capital", capital))
            .max()
            .orElse(0);
    double spread =
        factor.deviationAfter(Math.min(1e3 / gross.claimRate(), 3 / factor.reversion()));
    double typicalSharpe =
        Math.min(
            Math.abs(market.sharpe(factor.level() + spread)),
            Math.abs(market.sharpe(factor.level() - spread)));
    Scales scales =
        Scales.of(
            List.of(gross),
            Math.pow(Math.max(typicalSharpe, market.greatestSharpe() / 20), 2)
                + 2 * market.flatInterest());
    CapitalMesh mesh =
        CapitalMesh.graded(
            Math.min(scales.fine(), gross.premium() / gross.claimRate()),
            scales.core(reach),
            CORE_CELLS,
            end(gross.claim(), scales, reach));
    double[] visited =
        DoubleStream.concat(
                Arrays.stream(factors),
                DoubleStream.of(factor.reversion() > 0 ? factor.level() : factors[0]))
            .sorted()
            .toArray();
    double low = visited[0] - DEVIATIONS * spread - 0.05;
    double high = visited[visited.length - 1] + DEVIATIONS * spread + 0.05;
    List<RubioSolution> solved = new ArrayList<>();
    Convergence<RubioSolution> result =
        Convergence.refine(
            capitals.length,
            tolerance,
            Math.max(0.03, 0.1 * Lattice.roughness(gross.claim())),
            level -> {
              int cells = FACTOR_CELLS << level;
              double[] nodes = mesh.nodes(level);
              if (level >= Richardson.MESHES && nodes.length * Math.pow(cells, 3) > MOST_WORK) {
                return Optional.empty();
              }
              Budget.reserveDoubles(
                  nodes.length * (cells + 100.0) * cells, "the mesh in capital and factor");
              RubioOperator operator =
                  new RubioOperator(
                      gross,
                      market,
                      nodes,
                      IntStream.rangeClosed(0, cells)
                          .mapToDouble(j -> low + (high - low) * j / cells)
                          .toArray());
              RubioSolution start =
                  level == 0
                      ? new RubioSolution(
                          operator,
                          (x, z) -> Math.exp(-x / scales.decay()),
                          (x, z) ->
                              market.sharpe(z)
                                  * scales.decay()
                                  * Math.sqrt(x / (x + scales.fine())),
                          capitals,
                          factors)
                      : new RubioSolution(
                          operator,
                          solved.get(level - 1)::ruinAt,
                          solved.get(level - 1)::exposureAt,
                          capitals,
                          factors);
              solved.add(start.optimise(tolerance, scales.decay()));
              return Optional.of(start);
            });
    return IntStream.range(0, capitals.length)
        .mapToObj(
            i ->
                new Decision(
                    result.values().get(i).asProbability(),
                    1,
                    result.finest().exposureAt(capitals[i], factors[i])
                        / market.volatilityAt(factors[i])))
        .toList();
  }

  /** With a stock, ruin from far out is about as likely as one claim of that size. */
  private static double end(Law claim, Scales scales, double reach) {
    double end = Math.min(reach, 30 * scales.decay()) + 32 * scales.decay();
    while (end < 1e9 * scales.fine()
        && claim.survival(end) > Math.max(1e-14, 1e-8 * claim.survival(reach))) {
      end *= 2;
    }
    return end;
  }
}
