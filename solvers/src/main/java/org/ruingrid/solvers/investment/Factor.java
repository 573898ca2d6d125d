package org.ruingrid.solvers.investment;

import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.numerics.Elementary;

/** The factor: dZ = reversion (level - Z) dt + volatility dW. */
public record Factor(double reversion, double level, double volatility) {
  public Factor {
    Require.nonNegative("reversion", reversion);
    Require.finite("level", level);
    Require.nonNegative("factor_volatility", volatility);
  }

  double drift(double z) {
    return reversion * (level - z);
  }

  double meanAfter(double z, double time) {
    return level + (z - level) * Math.exp(-reversion * time);
  }

  double deviationAfter(double time) {
    return volatility * Math.sqrt(time * Elementary.expRatio(-2 * reversion * time));
  }

  boolean staysAt(double z) {
    return volatility == 0 && drift(z) == 0;
  }
}
