package org.ruingrid.solvers.control;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;

/**
 * The least discounted injections for the diffusion approximation, with proportional reinsurance
 * (Eisenberg and Schmidli, section 2). An infinite value means that they are unbounded.
 */
public final class DiffusionInjections {
  private static final double RELATIVE_ERROR = 1e-10;

  private final Portfolio gross;
  private final Reinsurance offer;
  private final Injections.Rates rates;
  private final double variance;

  /** The premium that full cover leaves. */
  private final double leastPremium;

  /** How much the drift rises with the retention: λμθ. */
  private final double driftPerShare;

  public DiffusionInjections(Portfolio gross, Reinsurance offer, Injections.Rates rates) {
    Require.that(
        offer.treaty() != Treaty.EXCESS_OF_LOSS && offer.defaultProbability() == 0,
        "the diffusion model takes proportional reinsurance that never defaults");
    this.gross = gross;
    this.offer = offer;
    this.rates = rates;
    variance = gross.isClaimFree() ? 0 : gross.claimRate() * gross.claim().secondMoment();
    if (variance == POSITIVE_INFINITY) {
      throw new NoAnswerException(
          "the claims have an infinite second moment, so there is no diffusion approximation");
    }
    leastPremium = offer.netPremium(gross, 0);
    driftPerShare = offer.loading() * gross.expectedClaims();
  }

  /** The capital from which interest pays for full cover, so that no injection is ever needed. */
  public double safeCapital() {
    return rates.safeCapital(leastPremium);
  }

  /** The value when the retention is held fixed. */
  public Estimate fixed(double retention, double capital) {
    double drift = offer.net(gross, retention).expectedProfit();
    if (retention == 0 || variance == 0) {
      return Estimate.closedForm(rates.risklessValue(drift, capital));
    }
    if (rates.discount() == 0 && rates.interest() == 0 && drift <= 0) {
      return Estimate.exact(POSITIVE_INFINITY);
    }
    return Estimate.relative(
        new ReflectedDiffusion(retention * retention * variance, drift, rates).injections(capital),
        RELATIVE_ERROR);
  }

  /** The capital below which no reinsurance is bought; infinite if none ever is. */
  public double threshold() {
    if (isTrivial()) {
      return 0;
    }
    if (rates.interest() == 0) {
      return retention(0) < 1 ? 0 : POSITIVE_INFINITY;
    }
    return Math.max(0, safeCapital() - variance * powerMinusOne() / driftPerShare);
  }

  public double retention(double capital) {
    if (isTrivial() || capital >= safeCapital()) {
      return 0;
    }
    // With no interest the value is exponential, and the retention constant.
    if (rates.interest() == 0) {
      return Math.min(1, driftPerShare / variance * -leastPremium / (rates.discount() + gain()));
    }
    return Math.min(1, driftPerShare * (safeCapital() - capital) / (variance * powerMinusOne()));
  }

  /** The value under the best retention at every capital. */
  public Estimate optimal(double capital) {
    if (isTrivial() || capital >= safeCapital()) {
      return Estimate.exact(0);
    }
    if (rates.interest() == 0) {
      return fixed(retention(0), capital);
    }
    double power = 1 + powerMinusOne();
    double threshold = threshold();
    double gap = safeCapital() - threshold;
    ReflectedDiffusion uncovered = new ReflectedDiffusion(variance, gross.expectedProfit(), rates);
    ReflectedDiffusion.State atThreshold =
        new ReflectedDiffusion.State(threshold, 1, -power / gap, 0);
    double value =
        capital < threshold
            ? uncovered.valueWithUnitSlope(uncovered.descend(atThreshold, capital))
            : uncovered.valueWithUnitSlope(atThreshold)
                * Math.exp(power * Math.log1p((threshold - capital) / gap));
    return new Estimate(
        value,
        value * (RELATIVE_ERROR + 1e-15 * power * safeCapital() / (safeCapital() - capital)));
  }

  /** Whether full cover leaves a premium. */
  private boolean isTrivial() {
    if (leastPremium < 0 && !(driftPerShare > 0)) {
      throw new NoAnswerException("the closed form needs a positive loading of the reinsurer");
    }
    return leastPremium >= 0;
  }

  /** λθ²μ² / (2μ₂). */
  private double gain() {
    return driftPerShare * driftPerShare / (2 * variance);
  }

  /** κ - 1, where V is a multiple of (safe capital - x)^κ above the threshold (2.5). */
  private double powerMinusOne() {
    double linear = rates.discount() + gain() - rates.interest();
    double root = Math.sqrt(linear * linear + 4 * rates.interest() * gain());
    return linear >= 0 ? (linear + root) / (2 * rates.interest()) : 2 * gain() / (root - linear);
  }
}
