package org.ruingrid.solvers.investment;

import java.util.function.DoubleBinaryOperator;
import org.ruingrid.solvers.Require;

/**
 * The amount held in the stock. It does not depend on the surplus.
 *
 * @param amount from the time and the factor
 * @param growth the rate at which the amount grows with time when the factor stands still
 */
public record Strategy(DoubleBinaryOperator amount, double growth) {
  public static Strategy constant(double amount) {
    Require.finite("amount", amount);
    return new Strategy((time, z) -> amount, 0);
  }

  /** The strategy that attains the upper bound of {@link RuinBounds}. */
  public static Strategy ofBound(RuinBounds bounds) {
    double exponent = bounds.upperExponent().orElseThrow();
    return new Strategy((time, z) -> bounds.investment(exponent, z), 0);
  }

  /** The strategy of {@link Utility} up to a horizon, for a factor that starts at {@code start}. */
  public static Strategy ofUtility(
      Market market, double riskAversion, double horizon, double start) {
    double interest = market.flatInterest();
    DoubleBinaryOperator myopic = (time, z) -> market.sharpe(z) / market.volatilityAt(z);
    DoubleBinaryOperator scaled = myopic;
    if (market.factor().isPresent() && market.correlation() != 0 && horizon > 0) {
      Require.that(
          Math.abs(market.correlation()) < 1,
          "the utility strategy needs a correlation strictly between -1 and 1");
      FactorEquation equation = new FactorEquation(market, horizon, new double[] {start});
      DoubleBinaryOperator logSlopes = equation.logSlopes();
      scaled =
          (time, z) ->
              myopic.applyAsDouble(time, z)
                  + equation.hedge(logSlopes.applyAsDouble(horizon - time, z), z);
    }
    DoubleBinaryOperator timesAversion = scaled;
    return new Strategy(
        (time, z) ->
            timesAversion.applyAsDouble(time, z)
                * Math.exp(interest * (time - horizon))
                / riskAversion,
        interest);
  }
}
