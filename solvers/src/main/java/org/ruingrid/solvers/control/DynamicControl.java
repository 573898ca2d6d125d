package org.ruingrid.solvers.control;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Richardson;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * The least probability of ultimate ruin when a franchise, a retention or a holding of stock may
 * change at every moment.
 */
public final class DynamicControl {
  private static final int CORE_CELLS = 96;
  private static final int MOST_NODES = 1 << 17;

  /** A mesh costs four times the one before; this is the most that the one before may have cost. */
  private static final long MOST_WORK = 600_000_000;

  private static final int MOST_SEAMS = 12;

  /** Switches of the optimal action put kinks between nodes. */
  private static final double SWITCHING_ROUGHNESS = 0.1;

  /** A stock with constant coefficients, and the interest on the rest of the surplus. */
  public record Stock(double drift, double volatility, double interest) {
    static final Stock NONE = new Stock(0, 1, 0);

    public Stock {
      Require.finite("drift", drift);
      Require.positive("volatility", volatility);
      Require.nonNegative("interest", interest);
    }

    double sharpe() {
      return (drift - interest) / volatility;
    }
  }

  private DynamicControl() {}

  /** Ragulina's problem: a franchise from 0 to a maximum, at a fixed loading. */
  public static List<Decision> franchise(
      Portfolio gross, double maximum, double[] capitals, Tolerance tolerance) {
    Require.nonNegative("max_franchise", maximum);
    if (gross.isClaimFree()) {
      return Decision.everywhere(capitals, 0, 0);
    }
    if (!gross.isProfitable()) {
      return Decision.everywhere(capitals, 1, NaN);
    }
    return solve(new Controls.Franchises(gross, maximum), Stock.NONE, capitals, tolerance);
  }

  /** Schmidli's, and Hipp and Vogt's problem: the retention of either treaty. */
  public static List<Decision> reinsurance(
      Portfolio gross, Reinsurance offer, double[] capitals, Tolerance tolerance) {
    return investment(gross, offer, Stock.NONE, capitals, tolerance);
  }

  /** Hipp and Plum's problem: the amount in a stock, and with a treaty also its retention. */
  public static List<Decision> investment(
      Portfolio gross, Reinsurance offer, Stock stock, double[] capitals, Tolerance tolerance) {
    if (gross.isClaimFree()) {
      return Decision.everywhere(capitals, 0, offer.treaty().fullRetention());
    }
    boolean earns = stock.sharpe() != 0 || stock.interest() > 0;
    if (gross.claim().mean() == POSITIVE_INFINITY && !earns && offer.treaty() == Treaty.NONE) {
      return Decision.everywhere(capitals, 1, NaN);
    }
    if (gross.claim().mean() == POSITIVE_INFINITY) {
      throw new NoAnswerException(
          "the claims have an infinite mean, and this model needs a finite one");
    }
    Portfolio fullyCeded = offer.net(gross, 0);
    if (fullyCeded.isClaimFree() && fullyCeded.premium() >= 0) {
      return Decision.everywhere(capitals, 0, 0);
    }
    // The expected profit is monotone in the retention, so one of the two ends has the most.
    if (!earns && !gross.isProfitable() && !fullyCeded.isProfitable()) {
      return Decision.everywhere(capitals, 1, NaN);
    }
    if (gross.premium() <= 0) {
      throw new NoAnswerException("this model needs a positive premium");
    }
    return solve(new Controls.Retentions(gross, offer), stock, capitals, tolerance);
  }

  private static List<Decision> solve(
      Controls controls, Stock stock, double[] capitals, Tolerance tolerance) {
    for (double capital : capitals) {
      Require.nonNegative("capital", capital);
    }
    Climb climb = Climb.of(controls, stock);
    if (climb.foot() == 0) {
      return march(controls, stock, capitals, tolerance);
    }
    // Ruin is all but certain from the foot, so that is where the march may as well start.
    List<Decision> found =
        march(
            new Controls.Subsidised(controls, stock.interest() * climb.foot()),
            stock,
            Arrays.stream(capitals).map(x -> Math.max(0, x - climb.foot())).toArray(),
            tolerance);
    return IntStream.range(0, capitals.length)
        .mapToObj(
            i ->
                capitals[i] < climb.foot()
                    ? new Decision(new Estimate(1, climb.chance()), found.get(i).action(), 0)
                    : new Decision(
                        found.get(i).value().widen(climb.chance()), found.get(i).action(), 0))
        .toList();
  }

  private static List<Decision> march(
      Controls controls, Stock stock, double[] capitals, Tolerance tolerance) {
    Portfolio gross = controls.gross();
    Law claim = gross.claim();
    double reach = Arrays.stream(capitals).max().orElse(0);
    // Without net profit, interest starts to outrun the claims only from this capital on.
    double hump =
        stock.interest() > 0 && stock.sharpe() == 0
            ? Math.max(0, gross.expectedClaims() - controls.premium(controls.none()))
                / stock.interest()
            : 0;
    Scales scales =
        Scales.of(
            controls.samples().stream()
                .map(
                    fixed ->
                        new Portfolio(
                            fixed.claim(),
                            fixed.claimRate(),
                            fixed.premium() + stock.interest() * hump))
                .toList(),
            stock.sharpe() * stock.sharpe() + 2 * stock.interest());
    // Below it the slope grows, at first at this rate, and a step must not outrun that.
    double growth = 2 * stock.interest() * hump / RoughWalk.of(gross, 0).variance();
    boolean averages = claim.atoms().size() > MOST_SEAMS;
    CapitalMesh mesh =
        CapitalMesh.graded(
                Math.min(scales.fine(), gross.premium() / gross.claimRate()),
                hump + scales.core(reach),
                (int) Math.max(CORE_CELLS, 3 * growth * (hump + scales.core(reach))),
                hump + scales.end(claim, reach))
            .withSeamsAt(Lattice.heavyPositions(claim.atoms()));
    long[] lastWork = {0};
    Convergence<SurvivalMarch> result =
        Convergence.refine(
            capitals.length,
            tolerance,
            Math.max(SWITCHING_ROUGHNESS, Lattice.roughness(claim)),
            level -> {
              if (level >= Richardson.MESHES
                  && (lastWork[0] > MOST_WORK || mesh.cells() << level > MOST_NODES)) {
                return Optional.empty();
              }
              SurvivalMarch march =
                  new SurvivalMarch(
                      controls,
                      stock.interest(),
                      stock.sharpe(),
                      mesh.nodes(level),
                      averages,
                      capitals);
              lastWork[0] = march.work();
              return Optional.of(march);
            });
    List<Decision> decisions = new ArrayList<>();
    for (int i = 0; i < capitals.length; i++) {
      double holding =
          stock.sharpe() == 0
              ? 0
              : 2
                  * result.finest().halfExcessReturn(capitals[i])
                  / (stock.drift() - stock.interest());
      decisions.add(
          new Decision(
              result.values().get(i).asProbability(),
              result.finest().action(capitals[i]),
              holding));
    }
    return decisions;
  }
}
