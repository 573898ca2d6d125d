package org.ruingrid.sweep.model;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Supplier;
import org.ruingrid.solvers.contract.Policy;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The claims, the policy terms and the price: the parameters that nearly every model takes. */
record Business(Law payments, double price, boolean isLoading) {
  private static final Field DEDUCTIBLE =
      Field.withDefault("deductible", Type.NON_NEGATIVE, 0, "pays max(Y - deductible, 0)");
  private static final Field FRANCHISE =
      Field.withDefault("franchise", Type.NON_NEGATIVE, 0, "pays Y if Y > franchise, else nothing");
  private static final Field LIMIT =
      Field.withDefault("limit", Type.POSITIVE.orInfinity(), POSITIVE_INFINITY, "caps the payment");
  private static final Field CLAIMS =
      Field.required("claims", Distributions.TYPE, "the law of a claim");
  private static final Field POLICY =
      Field.optional("policy", Type.Group.of(DEDUCTIBLE, FRANCHISE, LIMIT), "the policy terms");
  private static final Field PREMIUM =
      Field.optional(
          "premium",
          Type.NON_NEGATIVE,
          "the premium per unit of time, before reinsurance; or give loading");
  private static final Field LOADING =
      Field.optional(
          "loading",
          Type.Range.atLeast(-1),
          "sets the premium to (1 + loading) times the expected payments");
  private static final Field CLAIM_RATE =
      Field.withDefault("claim_rate", Type.NON_NEGATIVE, 1, "claims per unit of time, paid or not");

  static final List<Field> FIELDS = List.of(CLAIMS, POLICY, PREMIUM, LOADING);
  static final List<Field> CONTINUOUS_FIELDS = Model.fields(FIELDS, List.of(CLAIM_RATE));
  static final Field CAPITAL = Field.required("capital", Type.NON_NEGATIVE, "the initial capital");
  static final Field CAPITAL_OR_ZERO =
      Field.withDefault("capital", Type.ANY, 0, "the initial capital");

  static Business read(Values values, Inputs inputs) {
    Law claims = inputs.law(values, CLAIMS);
    values.exactlyOne(PREMIUM, LOADING);
    Values terms = values.group(POLICY);
    Policy policy =
        terms.build(
            () ->
                new Policy(terms.number(DEDUCTIBLE), terms.number(FRANCHISE), terms.number(LIMIT)));
    return new Business(
        policy.payments(claims),
        values.number(values.has(LOADING) ? LOADING : PREMIUM),
        values.has(LOADING));
  }

  /**
   * Reads a model in continuous time. Pricing waits for the solver, since it may have no answer.
   */
  static Supplier<Portfolio> readContinuous(Values values, Inputs inputs) {
    Business business = read(values, inputs);
    double claimRate = values.number(CLAIM_RATE);
    return () -> business.gross(claimRate);
  }

  Portfolio gross(double claimRate) {
    return isLoading
        ? Portfolio.withLoading(payments, claimRate, price)
        : new Portfolio(payments, claimRate, price);
  }
}
