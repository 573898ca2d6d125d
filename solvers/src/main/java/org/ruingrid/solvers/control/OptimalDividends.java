package org.ruingrid.solvers.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.numerics.Richardson;

/** The greatest expected discounted dividends until ruin (Badaoui, 1.9). */
public final class OptimalDividends {
  private static final int FIRST_CELLS = 2048;
  private static final int MOST_CELLS = 1 << 16;

  /**
   * The optimum at one capital.
   *
   * @param topBarrier everything above it is paid out
   * @param payout what is paid at once at this capital
   */
  public record Payout(Estimate value, double topBarrier, double payout) {}

  private OptimalDividends() {}

  public static List<Payout> solve(
      Portfolio portfolio, double discountRate, double[] capitals, Tolerance tolerance) {
    for (double capital : capitals) {
      Require.nonNegative("capital", capital);
    }
    if (portfolio.premium() <= 0) {
      return paidAtOnce(capitals, 0);
    }
    if (Require.nonNegative("discount_rate", discountRate) == 0) {
      throw new NoAnswerException(
          portfolio.isProfitable()
              ? "with net profit and no discount, the dividends are unbounded"
              : "this model needs a positive discount_rate");
    }
    if (portfolio.isClaimFree()) {
      return paidAtOnce(capitals, portfolio.premium() / discountRate);
    }
    double firstStep = firstStep(portfolio, discountRate, capitals);
    int[] cells = {FIRST_CELLS};
    Convergence<BandStrategy> result =
        Convergence.refine(
            capitals.length,
            tolerance,
            1,
            level -> {
              if (level >= Richardson.MESHES && 2 * cells[0] > MOST_CELLS) {
                return Optional.empty();
              }
              Optional<BandStrategy> strategy = Optional.empty();
              for (int room = 3 * cells[0]; strategy.isEmpty(); room *= 2) {
                Budget.reserveDoubles(16.0 * room, "the mesh");
                strategy =
                    BandStrategy.solve(
                        portfolio, discountRate, Math.scalb(firstStep, -level), room, capitals);
              }
              cells[0] = strategy.get().cells();
              return strategy;
            });
    List<BandStrategy.Band> bands = result.finest().bands();
    List<Payout> payouts = new ArrayList<>();
    for (int i = 0; i < capitals.length; i++) {
      double barrier = 0;
      for (BandStrategy.Band band : bands) {
        if (band.from() <= capitals[i]) {
          barrier = band.barrier();
        }
      }
      payouts.add(
          new Payout(
              result.values().get(i),
              bands.get(bands.size() - 1).barrier(),
              Math.max(0, capitals[i] - barrier)));
    }
    return payouts;
  }

  private static List<Payout> paidAtOnce(double[] capitals, double fromPremium) {
    return Arrays.stream(capitals)
        .mapToObj(capital -> new Payout(Estimate.closedForm(capital + fromPremium), 0, capital))
        .toList();
  }

  /** A step that resolves the claims, unless the barrier lies too many of those away. */
  private static double firstStep(Portfolio portfolio, double discountRate, double[] capitals) {
    double step =
        Math.min(
                portfolio.claim().scale(),
                portfolio.premium()
                    / (portfolio.claimRate() * portfolio.claim().survival(0) + discountRate))
            / 4;
    while (BandStrategy.solve(portfolio, discountRate, step, FIRST_CELLS, capitals).isEmpty()) {
      step *= 2;
      if (discountRate * step + portfolio.claimRate() * portfolio.claim().layer(0, step)
          > 1.5 * portfolio.premium()) {
        throw new SolverLimitException("the barrier lies too far out for the mesh");
      }
    }
    return step;
  }
}
