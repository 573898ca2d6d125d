package org.ruingrid.sweep.model.parameters;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Optional;
import org.ruingrid.solvers.investment.Curve;
import org.ruingrid.solvers.investment.Factor;
import org.ruingrid.solvers.investment.Market;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The parameters {@code market} and {@code factor}. */
public final class Markets {
  private static final Field POINTS =
      Field.required("factor", new Type.ListOf(Type.ANY), "ascending values of the factor");
  private static final Field VALUES =
      Field.required("value", new Type.ListOf(Type.ANY), "the coefficient at each");
  private static final Type.Group CURVE = Type.Group.of(POINTS, VALUES);
  private static final Field DRIFT =
      Field.required("drift", new Type.NumberOr(Type.ANY, CURVE), "the stock's expected return");
  private static final Field INTEREST =
      Field.withDefault(
          "interest",
          new Type.NumberOr(Type.ANY, CURVE),
          0,
          "the interest on the rest of the surplus");
  private static final Field VOLATILITY =
      Field.optional(
          "volatility",
          new Type.NumberOr(Type.POSITIVE, CURVE),
          "the stock's volatility; with a factor z it is e^z by default");
  private static final Field REVERSION =
      Field.optional(
          "reversion", Type.NON_NEGATIVE, "the speed at which the factor returns to its level");
  private static final Field LEVEL =
      Field.optional("level", Type.ANY, "the factor's long-run mean");
  private static final Field FACTOR_VOLATILITY =
      Field.optional("factor_volatility", Type.NON_NEGATIVE, "the factor's volatility");
  private static final Field TRUNCATION =
      Field.withDefault(
          "truncation",
          Type.NON_NEGATIVE.orInfinity(),
          POSITIVE_INFINITY,
          "clips the factor to within this of 0 inside the volatility");
  private static final Field CORRELATION =
      Field.withDefault(
          "correlation",
          new Type.Range(-1, true, 1, true, false),
          0,
          "of the stock with the factor, or else with the surplus's own noise");

  public static final Field MARKET =
      Field.required(
          "market",
          Type.Group.of(
              DRIFT,
              INTEREST,
              VOLATILITY,
              REVERSION,
              LEVEL,
              FACTOR_VOLATILITY,
              TRUNCATION,
              CORRELATION),
          "the stock and the bank account");
  public static final Field FACTOR =
      Field.optional("factor", Type.ANY, "the factor now; by default its level")
          .with(Field.Trait.RULED);

  private Markets() {}

  public static Market read(Values parameters) {
    Values values = parameters.group(MARKET);
    boolean hasFactor = values.has(REVERSION) || values.has(LEVEL) || values.has(FACTOR_VOLATILITY);
    if (!hasFactor && !values.has(VOLATILITY)) {
      throw values.problem(
          "give market.volatility, or a factor by market.reversion, market.level and"
              + " market.factor_volatility");
    }
    if (!hasFactor && values.has(TRUNCATION)) {
      throw values.problem(TRUNCATION, "needs a factor");
    }
    Optional<Factor> factor =
        hasFactor
            ? Optional.of(
                new Factor(
                    values.number(REVERSION),
                    values.number(LEVEL),
                    values.number(FACTOR_VOLATILITY)))
            : Optional.empty();
    Optional<Curve> volatility =
        values.has(VOLATILITY) ? Optional.of(curve(values, VOLATILITY)) : Optional.empty();
    return values.build(
        () ->
            new Market(
                curve(values, DRIFT),
                curve(values, INTEREST),
                volatility,
                values.number(TRUNCATION),
                factor,
                values.number(CORRELATION)));
  }

  private static Curve curve(Values market, Field field) {
    if (market.isNumber(field)) {
      return Curve.flat(market.number(field));
    }
    Values curve = market.group(field);
    return curve.build(() -> new Curve(curve.numbers(POINTS), curve.numbers(VALUES)));
  }

  /** Refuses a market that a model cannot take. */
  public static void require(Values parameters, boolean condition, String need) {
    if (!condition) {
      throw parameters.problem(MARKET, "must have " + need + " in this model");
    }
  }

  public static double level(Market market) {
    return market.factor().map(Factor::level).orElse(0.0);
  }

  /** The present factor of each cell. */
  public static double[] factors(Cells cells, Market market) {
    return Arrays.stream(cells.numbers(FACTOR))
        .map(z -> Double.isNaN(z) ? level(market) : z)
        .toArray();
  }
}
