package org.ruingrid.sweep.model;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The parameters that say how claims arrive in discrete time. */
final class Periods {
  private static final Field KIND = Field.required("distribution", Type.NAME, "the family");
  private static final Field MEAN =
      Field.required("mean", Type.NON_NEGATIVE, "the expected number of claims");
  private static final Field SIZE =
      Field.required("size", Type.POSITIVE, "the variance is mean + mean^2 / size");
  private static final Map<String, Type.Group> COUNTS =
      new TreeMap<>(
          Map.of("poisson", Type.Group.of(MEAN), "negative-binomial", Type.Group.of(MEAN, SIZE)));
  private static final Field CLAIM_COUNT =
      Field.optional(
          "claim_count",
          new Type.Variants("count", KIND.name(), () -> COUNTS),
          "the number of claims in a period; by default one");
  private static final Field WAITING_TIME =
      Field.optional(
          "waiting_time",
          Distributions.TYPE,
          "the time between claims; the horizon then counts claims");

  static final List<Field> FIELDS = List.of(CLAIM_COUNT, WAITING_TIME);
  static final Type.Range HORIZON = Type.Range.whole(0, POSITIVE_INFINITY);

  private Periods() {}

  static Arrivals read(Values values, Inputs inputs) {
    values.atMostOne(CLAIM_COUNT, WAITING_TIME);
    if (values.has(WAITING_TIME)) {
      return new Arrivals.Renewal(inputs.law(values, WAITING_TIME));
    }
    if (!values.has(CLAIM_COUNT)) {
      return Arrivals.ONE_CLAIM;
    }
    Values count = values.group(CLAIM_COUNT);
    return new Arrivals.Count(count.number(MEAN), count.numberOr(SIZE, POSITIVE_INFINITY));
  }
}
