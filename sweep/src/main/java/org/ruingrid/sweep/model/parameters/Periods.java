package org.ruingrid.sweep.model.parameters;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.sweep.data.ClaimsOptions;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The parameters that say how claims arrive in discrete time. */
public final class Periods {
  private static final Field KIND = Distributions.TAG;
  private static final Field MEAN =
      Field.required(
          "mean",
          new Type.Either(Type.NON_NEGATIVE, Type.Choice.of("total-weight")),
          "the expected number of claims");
  private static final Field SIZE =
      Field.optional("size", Type.POSITIVE, "the variance is mean + mean^2 / size");
  private static final Field VARIANCE =
      Field.optional("variance", Type.NON_NEGATIVE, "in place of size");
  private static final Field TRIALS =
      Field.required("size", Type.Range.whole(0, 1e9), "the number of risks");
  private static final Field PROBABILITY =
      Field.required("probability", Type.PROBABILITY, "the chance that a risk has a claim");
  private static final Field COUNT =
      Field.required("count", Type.Range.whole(0, 1e9), "the number of claims");
  private static final Map<String, Type.Group> COUNTS =
      new TreeMap<>(
          Map.of(
              "poisson",
              Type.Group.of(MEAN),
              "negative-binomial",
              Type.Group.of(MEAN, SIZE, VARIANCE),
              "binomial",
              Type.Group.of(TRIALS, PROBABILITY),
              "fixed",
              Type.Group.of(COUNT),
              ClaimHistory.FITTED,
              Type.Group.of()));

  public static final Field CLAIM_COUNT =
      Field.optional(
          "claim_count",
          new Type.Variants("count", KIND.name(), () -> COUNTS),
          "the number of claims in a period; by default one");
  static final Field WAITING_TIME =
      Field.optional(
          "waiting_time",
          Distributions.TYPE,
          "the time between claims; the horizon then counts claims");

  public static final List<Field> FIELDS = List.of(CLAIM_COUNT, WAITING_TIME);
  public static final Type.Range HORIZON = Type.Range.whole(0, POSITIVE_INFINITY);

  private Periods() {}

  public static Supplier<Arrivals> read(Values values, Inputs inputs) {
    values.atMostOne(CLAIM_COUNT, WAITING_TIME);
    if (values.has(WAITING_TIME)) {
      Supplier<Law> wait = Distributions.read(values, WAITING_TIME, inputs);
      Supplier<Arrivals> arrivals = new Lazy<>(() -> new Arrivals.Renewal(wait.get()));
      if (!Distributions.isDeferred(values.group(WAITING_TIME))) {
        values.build(arrivals);
      }
      return arrivals;
    }
    Supplier<ClaimCount> count = count(values, inputs);
    return () ->
        count.get().equals(ClaimCount.binomial(1, 1))
            ? Arrivals.ONE_CLAIM
            : new Arrivals.Count(count.get().mean(), count.get().size());
  }

  /** Whether a count may turn out to be Poisson. */
  static boolean mayBePoisson(Values parameters) {
    return parameters.has(CLAIM_COUNT)
        && List.of("poisson", ClaimHistory.FITTED)
            .contains(parameters.group(CLAIM_COUNT).word(KIND));
  }

  /** Reads {@code claim_count}. One that follows from the claims file waits for the solver. */
  public static Supplier<ClaimCount> count(Values parameters, Inputs inputs) {
    Values values = parameters.group(CLAIM_COUNT);
    String kind = parameters.has(CLAIM_COUNT) ? values.word(KIND) : "";
    if (kind.equals(ClaimHistory.FITTED)) {
      return new Lazy<>(history(parameters, inputs, KIND, ClaimsOptions.YEAR_COLUMN)::fittedCount);
    }
    if (values.has(MEAN) && !values.isNumber(MEAN)) {
      ClaimHistory history = history(parameters, inputs, MEAN, ClaimsOptions.WEIGHT_COLUMN);
      values.refuse("needs a mean that is a number; give size", VARIANCE);
      double size = kind.equals("poisson") ? POSITIVE_INFINITY : values.number(SIZE);
      return new Lazy<>(() -> new ClaimCount(history.totalWeight(), size));
    }
    ClaimCount count =
        switch (kind) {
          case "" -> ClaimCount.binomial(1, 1);
          case "fixed" -> ClaimCount.binomial((int) values.number(COUNT), 1);
          case "binomial" ->
              ClaimCount.binomial((int) values.number(TRIALS), values.number(PROBABILITY));
          case "poisson" -> ClaimCount.poisson(values.number(MEAN));
          default -> negativeBinomial(values);
        };
    return () -> count;
  }

  private static ClaimCount negativeBinomial(Values values) {
    values.exactlyOne(SIZE, VARIANCE);
    double mean = values.number(MEAN);
    if (values.has(SIZE)) {
      return new ClaimCount(mean, values.number(SIZE));
    }
    if (values.number(VARIANCE) < mean) {
      throw values.problem(VARIANCE, "must be at least the mean; a binomial count varies less");
    }
    return mean == 0
        ? ClaimCount.poisson(0)
        : new ClaimCount(mean, mean * mean / (values.number(VARIANCE) - mean));
  }

  private static ClaimHistory history(Values parameters, Inputs inputs, Field key, Field column) {
    Values claims = parameters.requiredGroup(Business.CLAIMS);
    if (!claims.has(column)) {
      throw parameters
          .group(CLAIM_COUNT)
          .problem(
              key,
              parameters.group(CLAIM_COUNT).word(key)
                  + " needs claims from a file with a "
                  + column.name());
    }
    return new ClaimHistory(claims, inputs);
  }
}
