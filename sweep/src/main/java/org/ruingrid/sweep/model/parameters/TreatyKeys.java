package org.ruingrid.sweep.model.parameters;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ruingrid.solvers.contract.AnnualTerms;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Price;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.NumberText;

/** The keys of one treaty. */
final class TreatyKeys {
  static final String PROPORTIONAL = "proportional";
  static final String STOP_LOSS = "stop-loss";
  static final String NONE = "none";

  private static final Type.Range AMOUNT = Type.NON_NEGATIVE.orInfinity();
  private static final Type.Range WIDTH = Type.POSITIVE.orInfinity();

  static final Field TREATY =
      Field.required(
          "treaty",
          Type.Choice.of(PROPORTIONAL, "excess-of-loss", STOP_LOSS, NONE),
          "keep a share of each claim, cede a layer of each claim or of their sum, or keep all");
  static final Field RETENTION =
      Field.optional("retention", AMOUNT, "the share that is kept, or where the layer starts");
  static final Field PLAN =
      Field.optional(
          "plan", new Type.ListOf(AMOUNT), "a retention for each period; the last repeats");
  static final Field LOADING =
      Field.optional("loading", Type.Range.atLeast(-1), "the reinsurer's loading");
  static final Field DEFAULT =
      Field.withDefault(
          "default_probability",
          Type.PROBABILITY,
          0,
          "the chance that the reinsurer does not pay a claim");
  static final Field LIMIT =
      Field.withDefault("limit", WIDTH, POSITIVE_INFINITY, "the width of the layer");
  static final Field SHARE =
      Field.withDefault("share", Type.PROBABILITY, 1, "the part that is placed");
  static final Field PREMIUM =
      Field.optional(
          "premium", Type.NON_NEGATIVE, "the price of the placed share, in place of loading");
  static final Field COMMISSION =
      Field.optional(
          "commission",
          Type.PROBABILITY,
          "what a proportional treaty pays back of its share of the premium, in place of loading");
  private static final Field DEDUCTIBLE =
      Field.withDefault(
          "aggregate_deductible", Type.NON_NEGATIVE, 0, "comes off the layer's losses of a period");
  private static final Field AGGREGATE_LIMIT =
      Field.withDefault(
          "aggregate_limit", WIDTH, POSITIVE_INFINITY, "the most that the layer pays in a period");
  private static final Field REINSTATEMENTS =
      Field.optional(
          "reinstatements",
          Type.Range.whole(0, 1000),
          "how often the limit is restored; by default without end, and free");
  private static final Field REINSTATEMENT_PRICE =
      Field.withDefault(
          "reinstatement_price",
          new Type.OneOrMany(Type.NON_NEGATIVE),
          1,
          "the fraction of the premium that a full reinstatement costs, or one for each");

  static final Field[] ANNUAL = {DEDUCTIBLE, AGGREGATE_LIMIT, REINSTATEMENTS, REINSTATEMENT_PRICE};

  /** The keys that a {@code Reinsurance} cannot express. */
  static final List<Field> TERMS =
      Model.fields(List.of(LIMIT, SHARE, PREMIUM, COMMISSION), List.of(ANNUAL));

  static final List<Field> FIELDS = Model.fields(List.of(TREATY, RETENTION, LOADING), TERMS);

  private TreatyKeys() {}

  static boolean isNone(Values treaty) {
    return treaty.word(TREATY).equals(NONE);
  }

  static boolean isPerClaim(Values treaty) {
    return isNone(treaty)
        || (!treaty.word(TREATY).equals(STOP_LOSS)
            && treaty.number(DEDUCTIBLE) == 0
            && treaty.number(AGGREGATE_LIMIT) == POSITIVE_INFINITY
            && !treaty.has(REINSTATEMENTS));
  }

  static void noteIdle(Values none, Inputs inputs) {
    inputs.idle(
        none,
        "with treaty: none",
        Model.fields(List.of(RETENTION, PLAN, LOADING, DEFAULT), TERMS).toArray(Field[]::new));
  }

  /** The retention of each period; none if it is left to the model. */
  static List<Double> retentions(Values treaty) {
    treaty.atMostOne(RETENTION, PLAN);
    Field key = treaty.has(PLAN) ? PLAN : RETENTION;
    List<Double> retentions = new ArrayList<>();
    for (double retention : treaty.has(key) ? treaty.numbers(key) : new double[0]) {
      if (retention > 1 && treaty.word(TREATY).equals(PROPORTIONAL)) {
        throw treaty.problem(
            key, "must be at most 1 in a proportional treaty, not " + NumberText.of(retention));
      }
      retentions.add(retention);
    }
    return retentions;
  }

  static BadInputException noRetention(Values treaty) {
    return treaty.problem("the key '" + treaty.key(RETENTION) + "' is missing");
  }

  /**
   * Reads a treaty at a retention. Unless it {@code needsPrice}, that is a loading of 0 by default.
   */
  static Cover read(Values treaty, double retention, boolean needsPrice, Inputs inputs) {
    String kind = treaty.word(TREATY);
    if (kind.equals(PROPORTIONAL)) {
      treaty.refuse(
          "is for a layer, not for a proportional treaty",
          LIMIT,
          DEDUCTIBLE,
          AGGREGATE_LIMIT,
          REINSTATEMENTS,
          REINSTATEMENT_PRICE);
      return new Cover.QuotaShare(retention, treaty.number(SHARE), price(treaty, needsPrice));
    }
    treaty.refuse("is for a proportional treaty only", COMMISSION);
    if (kind.equals(STOP_LOSS)) {
      treaty.refuse("is not for a stop-loss, whose retention and limit are annual already", ANNUAL);
      return new Cover.StopLoss(
          retention, treaty.number(LIMIT), treaty.number(SHARE), price(treaty, needsPrice));
    }
    return new Cover.Layer(
        retention,
        treaty.number(LIMIT),
        terms(treaty, inputs),
        treaty.number(SHARE),
        price(treaty, needsPrice));
  }

  private static Price price(Values treaty, boolean isNeeded) {
    treaty.atMostOne(PREMIUM, LOADING);
    treaty.atMostOne(PREMIUM, COMMISSION);
    treaty.atMostOne(LOADING, COMMISSION);
    if (treaty.has(PREMIUM) || treaty.has(COMMISSION)) {
      return treaty.has(PREMIUM)
          ? new Price.Premium(treaty.number(PREMIUM))
          : new Price.Commission(treaty.number(COMMISSION));
    }
    if (isNeeded && !treaty.has(LOADING)) {
      throw treaty.problem(
          "the treaty needs a price: give " + treaty.key(LOADING) + " or " + treaty.key(PREMIUM));
    }
    return new Price.Loading(treaty.numberOr(LOADING, 0));
  }

  private static AnnualTerms terms(Values treaty, Inputs inputs) {
    treaty.atMostOne(REINSTATEMENTS, AGGREGATE_LIMIT);
    if (!treaty.has(REINSTATEMENTS)) {
      inputs.idle(treaty, "without reinstatements", REINSTATEMENT_PRICE);
      return new AnnualTerms(treaty.number(DEDUCTIBLE), treaty.number(AGGREGATE_LIMIT), List.of());
    }
    if (treaty.number(LIMIT) == POSITIVE_INFINITY) {
      throw treaty.problem(REINSTATEMENTS, "needs a finite " + treaty.key(LIMIT));
    }
    int count = (int) treaty.number(REINSTATEMENTS);
    if (treaty.isNumber(REINSTATEMENT_PRICE)) {
      return AnnualTerms.reinstated(
          treaty.number(DEDUCTIBLE),
          treaty.number(LIMIT),
          Collections.nCopies(count, treaty.number(REINSTATEMENT_PRICE)));
    }
    double[] prices = treaty.numbers(REINSTATEMENT_PRICE);
    if (prices.length != count) {
      throw treaty.problem(
          REINSTATEMENT_PRICE,
          "lists " + prices.length + " prices for " + count + " reinstatements");
    }
    return AnnualTerms.reinstated(
        treaty.number(DEDUCTIBLE), treaty.number(LIMIT), Arrays.stream(prices).boxed().toList());
  }
}
