package org.ruingrid.solvers.control;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.numerics.Roots;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * A business without net profit survives on interest alone only above the capital at which that
 * makes up the loss. From far below, the climb is hopeless, and its odds would overflow a march.
 *
 * @param foot a capital from which survival is all but impossible; 0 if there is none
 * @param chance a bound on the probability of survival from there
 */
record Climb(double foot, double chance) {
  private static final double LOG_ODDS = 32;
  private static final int MOST_STAGES = 10_000;

  /**
   * The surplus rises without jumps. So while its income stays below c, it ever gains a distance d
   * with a chance of at most e^(-Φd), where Φ is the positive root of cs = λ (1 - E e^(-sY)). The
   * stages of the climb multiply, each under the action that suits it best.
   */
  static Climb of(Controls controls, DynamicControl.Stock stock) {
    List<Portfolio> actions = controls.samples();
    double loss =
        actions.stream().mapToDouble(action -> -action.expectedProfit()).min().orElseThrow();
    if (stock.sharpe() != 0 || stock.interest() == 0 || !(loss > 0)) {
      return new Climb(0, 0);
    }
    double top = loss / stock.interest();
    double stage = Math.sqrt(RoughWalk.of(controls.gross(), 0).variance() / stock.interest()) / 4;
    double logOdds = 0;
    for (int i = 1; i <= MOST_STAGES && (i + 1) * stage < top; i++) {
      double income = stock.interest() * (top - i * stage);
      logOdds +=
          stage
              * actions.stream()
                  .mapToDouble(action -> root(action, income, stage))
                  .min()
                  .orElseThrow();
      if (logOdds > LOG_ODDS) {
        return new Climb(top - (i + 1) * stage, Math.exp(-logOdds));
      }
    }
    return new Climb(0, 0);
  }

  private static double root(Portfolio action, double income, double length) {
    double premium = action.premium() + income;
    return premium <= 0
        ? POSITIVE_INFINITY
        : Roots.ofIncreasing(
                s ->
                    premium
                        - action.claimRate()
                            * action.claim().tiltedLayer(-s, 0, 0, POSITIVE_INFINITY),
                1 / length,
                POSITIVE_INFINITY)
            .orElse(0);
  }
}
