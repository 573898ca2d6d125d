package org.ruingrid.sweep.model.parameters;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ruingrid.solvers.Cache;
import org.ruingrid.solvers.contract.Policy;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.NumberText;

/** The claims, the policy terms and the price: the parameters that nearly every model takes. */
public record Business(Supplier<Law> payments, double price, boolean isLoading) {
  private static final Field DEDUCTIBLE =
      Field.withDefault("deductible", Type.NON_NEGATIVE, 0, "pays max(Y - deductible, 0)");
  private static final Field FRANCHISE =
      Field.withDefault("franchise", Type.NON_NEGATIVE, 0, "pays Y if Y > franchise, else nothing");
  private static final Field LIMIT =
      Field.withDefault("limit", Type.POSITIVE.orInfinity(), POSITIVE_INFINITY, "caps the payment");
  private static final Field CLAIM_RATE =
      Field.withDefault("claim_rate", Type.NON_NEGATIVE, 1, "claims per unit of time, paid or not");

  public static final Field CLAIMS =
      Field.required("claims", Distributions.TYPE, "the law of a claim");
  public static final Field POLICY =
      Field.optional("policy", Type.Group.of(DEDUCTIBLE, FRANCHISE, LIMIT), "the policy terms");
  static final Field PREMIUM =
      Field.optional(
              "premium",
              Type.NON_NEGATIVE,
              "the premium per unit of time, before reinsurance; or give loading")
          .with(Field.Trait.SAME_PATHS);
  static final Field LOADING =
      Field.optional(
              "loading",
              Type.Range.atLeast(-1),
              "sets the premium to (1 + loading) times the expected payments")
          .with(Field.Trait.SAME_PATHS);

  public static final List<Field> FIELDS = List.of(CLAIMS, POLICY, PREMIUM, LOADING);
  public static final List<Field> CONTINUOUS_FIELDS = Model.fields(FIELDS, List.of(CLAIM_RATE));
  public static final Field CAPITAL =
      Field.required("capital", Type.NON_NEGATIVE, "the initial capital");
  public static final Field CAPITAL_OR_ZERO =
      Field.withDefault("capital", Type.ANY, 0, "the initial capital");

  /**
   * A premium that is so many times the expected payments, or so few, is probably in another unit.
   */
  private static final double SUSPECT_RATIO = 20;

  public static Business read(Values values, Inputs inputs) {
    Supplier<Law> payments = payments(values, inputs);
    values.exactlyOne(PREMIUM, LOADING);
    return new Business(
        payments, values.number(values.has(LOADING) ? LOADING : PREMIUM), values.has(LOADING));
  }

  /** The law of what the policies pay on a claim. */
  public static Supplier<Law> payments(Values values, Inputs inputs) {
    Supplier<Law> claims = Distributions.read(values, CLAIMS, inputs);
    if (!values.has(POLICY)) {
      return claims;
    }
    Values terms = values.group(POLICY);
    Policy policy =
        terms.build(
            () ->
                new Policy(terms.number(DEDUCTIBLE), terms.number(FRANCHISE), terms.number(LIMIT)));
    return () -> inputs.workspace(Payments.class, Payments::new).of(claims.get(), policy);
  }

  /** The last few laws of payments, so that cells with the same policy have the very same law. */
  private static final class Payments {
    private final Cache<List<Object>, Law> laws = new Cache<>(32);

    Law of(Law claims, Policy policy) {
      return laws.computeIfAbsent(List.of(claims, policy), unused -> policy.payments(claims));
    }
  }

  /**
   * Reads a model in continuous time. Pricing waits for the solver, since it may have no answer.
   */
  public static Supplier<Portfolio> readContinuous(Values values, Inputs inputs) {
    Business business = read(values, inputs);
    double claimRate = values.number(CLAIM_RATE);
    business.doubtPremium(values, inputs, () -> claimRate);
    return () -> business.gross(claimRate);
  }

  /** Warns of a premium that is out of all proportion to the claims. */
  public void doubtPremium(Values values, Inputs inputs, DoubleSupplier claimRate) {
    if (isLoading
        || price == 0
        || Distributions.isDeferred(values.group(CLAIMS))
        || values.has(Periods.WAITING_TIME)) {
      return;
    }
    inputs.doubt(
        values,
        PREMIUM,
        () ->
            Optional.of(claimRate.getAsDouble() * payments.get().mean())
                .filter(
                    expected ->
                        expected > 0
                            && expected < POSITIVE_INFINITY
                            && Math.max(price / expected, expected / price) > SUSPECT_RATIO)
                .map(
                    expected ->
                        NumberText.of(price)
                            + " stands against expected payments of "
                            + NumberText.of(expected, 4)
                            + "; check the number of claims, and the unit of money"));
  }

  public Portfolio gross(double claimRate) {
    return isLoading
        ? Portfolio.withLoading(payments.get(), claimRate, price)
        : new Portfolio(payments.get(), claimRate, price);
  }
}
