package org.ruingrid.solvers.contract;

import org.ruingrid.solvers.law.Bend;

/**
 * A sum of money in a period: so many times its claims, its recoveries and its additional premiums.
 */
public enum Account {
  GROSS(1, 0, 0),
  /** The claims that the treaties leave, which is what a later treaty sees. */
  RETAINED(1, -1, 0),
  NET(1, -1, 1),
  CEDED(0, 1, 0);

  private final double onClaims;
  private final double onRecoveries;
  private final double onAdditionalPremiums;

  Account(double onClaims, double onRecoveries, double onAdditionalPremiums) {
    this.onClaims = onClaims;
    this.onRecoveries = onRecoveries;
    this.onAdditionalPremiums = onAdditionalPremiums;
  }

  public double onClaims() {
    return onClaims;
  }

  public double onRecoveries() {
    return onRecoveries;
  }

  public double onAdditionalPremiums() {
    return onAdditionalPremiums;
  }

  /** Whether a treaty's effect on it depends on the treaty's premium. */
  public boolean needsPremiumOf(Cover cover) {
    return onAdditionalPremiums != 0 && cover.hasAdditionalPremium();
  }

  /** What a treaty at a premium adds to it, by the sum that the treaty counts. */
  public Bend effect(Cover cover, double premium) {
    Bend recovered = Bend.ZERO.plus(onRecoveries, cover.recovery());
    return needsPremiumOf(cover) && premium > 0
        ? recovered.plus(onAdditionalPremiums * premium, cover.additionalPremium())
        : recovered;
  }
}
