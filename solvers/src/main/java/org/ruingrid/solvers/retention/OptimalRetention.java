package org.ruingrid.solvers.retention;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.numerics.Minimum;
import org.ruingrid.solvers.numerics.Roots;

/**
 * The insurer's share of G = E exp(-β (c(b) Z - S + ⟨δ, R⟩)). The stocks are independent of the
 * claims, so {@link Assets} finds theirs separately.
 *
 * @param riskAversion β
 */
public record OptimalRetention(
    Portfolio gross, Reinsurance reinsurance, Arrivals arrivals, double riskAversion) {
  private static final int SCAN = 32;

  /** Two cumulants that differ by less may differ by their quadrature alone. */
  private static final double CUMULANT_NOISE = 1e-12;

  public OptimalRetention {
    Require.positive("risk_aversion", riskAversion);
  }

  /** Returns ln E exp(β (S - c(b) Z)); throws {@link NoAnswerException} if it is infinite. */
  public double logGrowth(double retention) {
    double value = cumulant(retention);
    if (!(value < POSITIVE_INFINITY)) {
      throw divergence();
    }
    return value;
  }

  private static NoAnswerException divergence() {
    return new NoAnswerException(
        "the moment generating function of the loss is infinite at this risk aversion");
  }

  private double cumulant(double retention) {
    return arrivals.cumulant(reinsurance.net(gross, retention), riskAversion);
  }

  /** Returns the retention with the least growth among those that leave a premium of 0 or more. */
  public double bestRetention() {
    Treaty treaty = reinsurance.treaty();
    if (treaty == Treaty.NONE || gross.isClaimFree()) {
      return treaty.fullRetention();
    }
    if (gross.premium() < 0) {
      throw new NoAnswerException("no retention leaves a premium of 0 or more");
    }
    double lowest = lowestRetention();
    if (lowest == treaty.fullRetention()) {
      return lowest;
    }
    // Past a few multiples of 1/β, keeping one more unit of a claim costs more than any loading.
    double highest =
        treaty == Treaty.PROPORTIONAL
            ? Math.min(1, gross.claim().tailRate() / riskAversion)
            : Math.min(
                gross.claim().maximum(),
                lowest + (40 + Math.log(2 + reinsurance.loading())) / riskAversion);
    Minimum best = new Minimum(this::cumulant);
    if (highest <= lowest) {
      best.consider(lowest);
    } else {
      double[] candidates = new double[SCAN + 1];
      for (int i = 0; i < SCAN; i++) {
        candidates[i] = lowest + (highest - lowest) * Math.pow((double) i / SCAN, 2);
      }
      candidates[SCAN] = highest;
      best.scan(candidates, 1e-6);
    }
    if (!(best.value() < POSITIVE_INFINITY)) {
      throw divergence();
    }
    if (treaty == Treaty.EXCESS_OF_LOSS && best.argument() >= gross.claim().maximum()) {
      return POSITIVE_INFINITY;
    }
    return polished(best.argument(), lowest, highest);
  }

  /**
   * A minimum is flat, so comparing values places it to 8 digits at best; the root of a five-point
   * slope does better.
   */
  private double polished(double retention, double lowest, double highest) {
    double h =
        1e-3
            * Math.min(
                Math.min(retention - lowest, highest - retention),
                reinsurance.treaty() == Treaty.PROPORTIONAL ? 1 : 1 / riskAversion);
    DoubleUnaryOperator slope =
        b -> 8 * (cumulant(b + h) - cumulant(b - h)) - (cumulant(b + 2 * h) - cumulant(b - 2 * h));
    if (!(h > 0
        && slope.applyAsDouble(retention - h) < 0
        && slope.applyAsDouble(retention + h) > 0)) {
      return retention;
    }
    double root = Roots.between(slope, retention - h, retention + h);
    return cumulant(root) <= cumulant(retention) + 1e-14 ? root : retention;
  }

  /**
   * How far the best retention may lie from one that {@link #bestRetention} gave: on each side, to
   * where the growth is clearly higher or the choice ends. NaN if the minimum is too flat for that.
   */
  public double errorOfBest(double retention) {
    if (reinsurance.treaty() == Treaty.NONE
        || gross.isClaimFree()
        || retention == POSITIVE_INFINITY) {
      return 0;
    }
    boolean isShare = reinsurance.treaty() == Treaty.PROPORTIONAL;
    double lowest = lowestRetention();
    double highest = isShare ? 1 : gross.claim().maximum();
    double least = cumulant(retention);
    double higher = least + CUMULANT_NOISE * (1 + Math.abs(least));
    double scale = isShare ? 1 : Math.max(retention, gross.claim().scale());
    for (double reach = 1e-5 * scale; reach > 0 && reach < scale; reach *= 10) {
      if ((retention - reach <= lowest || cumulant(retention - reach) > higher)
          && (retention + reach >= highest || cumulant(retention + reach) > higher)) {
        return reach;
      }
    }
    return Double.NaN;
  }

  private double lowestRetention() {
    if (reinsurance.netPremium(gross, 0) >= 0) {
      return 0;
    }
    if (reinsurance.treaty() == Treaty.PROPORTIONAL) {
      return Roots.between(b -> reinsurance.netPremium(gross, b), 0, 1);
    }
    if (gross.premium() == 0) {
      return POSITIVE_INFINITY;
    }
    return Roots.ofIncreasing(
            b -> reinsurance.netPremium(gross, b), gross.claim().scale(), POSITIVE_INFINITY)
        .orElse(POSITIVE_INFINITY);
  }
}
