package org.ruingrid.sweep.model.parameters;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.NoAnswerException;
import org.ruingrid.solvers.fit.Family;
import org.ruingrid.solvers.fit.Fit;
import org.ruingrid.solvers.fit.Observations;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.sweep.data.ClaimRows;
import org.ruingrid.sweep.data.ClaimsOptions;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.data.FileOptions;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeText;

/**
 * The claims of a file as a sweep uses them: drawn anew, brought to the prices of one year, and
 * fitted.
 */
public final class ClaimHistory {
  static final String EMPIRICAL = "empirical";
  public static final String FITTED = "fitted";

  public static final Field FAMILY =
      Field.required(
          "family",
          new Type.Choice(Arrays.stream(Family.values()).map(Family::word).toList()),
          "the law to fit");
  private static final Field INFLATION =
      Field.optional(
          "inflation",
          new Type.Range(-1, false, Double.POSITIVE_INFINITY, false, false),
          "the yearly rise in the amounts");
  private static final Field TO_YEAR =
      Field.optional(
          "to_year",
          new Type.Range(1800, true, 2200, true, false),
          "the year to whose prices the amounts are brought");
  private static final Field RESAMPLE =
      Field.withDefault(
          "resample", Type.Range.whole(0, 9e15), 0, "k > 0 draws the rows anew, with replacement");
  private static final Field TAIL_FROM =
      Field.optional(
          "tail_from",
          Type.NON_NEGATIVE.orInfinity(),
          "claims above it follow a fitted generalized Pareto law");
  private static final Field THRESHOLD =
      Field.optional(
          "threshold",
          Type.NON_NEGATIVE,
          "only amounts above it are used, and the law is conditional on that");
  private static final Field CENSORED_AT =
      Field.optional(
          "censored_at",
          Type.POSITIVE.orInfinity(),
          "amounts at or above it are known only to reach it");

  private static final List<Field> COMMON =
      Model.fields(ClaimsOptions.FIELDS, List.of(INFLATION, TO_YEAR, RESAMPLE));
  static final List<Field> EMPIRICAL_FIELDS = Model.fields(COMMON, List.of(TAIL_FROM));
  public static final List<Field> FITTED_FIELDS =
      Model.fields(List.of(FAMILY), COMMON, List.of(THRESHOLD, CENSORED_AT));
  private static final Set<String> KEYS =
      Model.fields(FITTED_FIELDS, List.of(TAIL_FROM)).stream()
          .map(Field::name)
          .collect(Collectors.toUnmodifiableSet());

  /** Whole weights that add up to more than this are not drawn one by one. */
  private static final double MOST_DRAWS = 1e8;

  /** A fit, or why there is none. */
  private record Outcome(@Nullable Fit fit, String obstacle) {}

  private final Values values;
  private final DataFiles data;
  private final ClaimRows rows;

  /** Reads the file, and checks the keys. */
  public ClaimHistory(Values values, Inputs inputs) {
    this.values = values;
    data = inputs.data();
    if (values.has(INFLATION) && !(values.has(TO_YEAR) && values.has(ClaimsOptions.YEAR_COLUMN))) {
      throw values.problem(INFLATION, "needs year_column and to_year");
    }
    if (!values.has(INFLATION)) {
      values.refuse("needs inflation", TO_YEAR);
    }
    if (!values.has(INFLATION)
        && values.numberOr(CENSORED_AT, Double.POSITIVE_INFINITY)
            <= values.numberOr(THRESHOLD, 0)) {
      throw values.problem(CENSORED_AT, "must be more than the threshold");
    }
    rows = data.rows(values);
  }

  static boolean isFromFile(Values values) {
    return values.has(FileOptions.FILE);
  }

  static boolean isDeferred(Values values) {
    return isFromFile(values)
        && (values.has(FAMILY) || values.has(TAIL_FROM) || values.number(RESAMPLE) > 0);
  }

  public static Family familyOf(Values values) {
    return Arrays.stream(Family.values())
        .filter(family -> family.word().equals(values.word(FAMILY)))
        .findFirst()
        .orElseThrow();
  }

  private String name() {
    Map<String, Node> entries = new TreeMap<>(values.node().entries());
    entries.keySet().retainAll(KEYS);
    StringBuilder name =
        new StringBuilder(ClaimsOptions.spelling(new Node.Mapping(entries, Location.NOWHERE)));
    NodeText.appendCanonical(new Node.Mapping(entries, Location.NOWHERE), name);
    return name.toString();
  }

  /**
   * How often each row counts. Whole weights are numbers of claims, and those are what a resample
   * draws.
   */
  private double[] weights() {
    double[] own =
        rows.weights().length > 0
            ? rows.weights()
            : Arrays.stream(rows.counts()).asDoubleStream().toArray();
    if (values.number(RESAMPLE) == 0) {
      return own;
    }
    double total = Matrices.sum(own);
    boolean areCounts =
        total <= MOST_DRAWS && Arrays.stream(own).allMatch(weight -> weight == Math.rint(weight));
    SplittableRandom seeds = new SplittableRandom((long) values.number(RESAMPLE));
    var row =
        GuideTableDiscreteSampler.of(
            new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong()),
            areCounts ? own : Matrices.filled(own.length, 1));
    double[] drawn = new double[own.length];
    for (long left = areCounts ? (long) total : own.length; left > 0; left--) {
      int index = row.sample();
      drawn[index] += areCounts ? 1 : own[index];
    }
    return drawn;
  }

  /** A policy limit applies in the prices of the claim's own year. */
  private double amount(int row) {
    double amount =
        Math.min(rows.amounts()[row], values.numberOr(CENSORED_AT, Double.POSITIVE_INFINITY));
    if (!values.has(INFLATION)) {
      return amount;
    }
    double years = values.number(TO_YEAR) - rows.years()[row];
    double inflated = amount * Math.pow(1 + values.number(INFLATION), years);
    // Each year adds the rounding of the rate. An amount must still tie with a retention.
    return Decimals.tidy(inflated, inflated * (1 + Math.abs(years) / 2));
  }

  private double[] amounts() {
    return values.has(INFLATION) || values.has(CENSORED_AT)
        ? IntStream.range(0, rows.amounts().length).mapToDouble(this::amount).toArray()
        : rows.amounts();
  }

  private int[] used(double[] amounts, double[] weights) {
    double threshold = values.numberOr(THRESHOLD, -1);
    int[] used = new int[amounts.length];
    int count = 0;
    for (int row = 0; row < amounts.length; row++) {
      if (weights[row] > 0 && amounts[row] > threshold) {
        used[count++] = row;
      }
    }
    return Arrays.copyOf(used, count);
  }

  private Observations observations() {
    double[] amounts = amounts();
    double[] weights = weights();
    int[] used = used(amounts, weights);
    double limit = values.numberOr(CENSORED_AT, Double.POSITIVE_INFINITY);

    double[] usedAmounts = new double[used.length];
    double[] usedWeights = new double[used.length];
    BitSet censored = new BitSet();
    for (int i = 0; i < used.length; i++) {
      usedAmounts[i] = amounts[used[i]];
      usedWeights[i] = weights[used[i]];
      censored.set(i, rows.amounts()[used[i]] >= limit);
    }
    return new Observations(
        usedAmounts,
        usedWeights,
        censored,
        values.has(THRESHOLD)
            ? OptionalDouble.of(values.number(THRESHOLD))
            : OptionalDouble.empty());
  }

  public Fit fit() {
    return fit(familyOf(values), this::observations, "");
  }

  private Fit fit(Family family, Supplier<Observations> observations, String context) {
    Outcome outcome =
        data.derived(
            name(),
            Outcome.class,
            () -> {
              try {
                return new Outcome(Fit.of(family, observations.get()), "");
              } catch (NoAnswerException e) {
                return new Outcome(null, context + e.getMessage());
              }
            });
    if (outcome.fit() == null) {
      throw new NoAnswerException(outcome.obstacle());
    }
    return outcome.fit();
  }

  Law law() {
    if (values.has(FAMILY)) {
      return fit().law();
    }
    if (!isDeferred(values) && !values.has(INFLATION)) {
      return data.claims(values);
    }
    Observations all = observations();
    if (all.amounts().length == 0) {
      throw new NoAnswerException("this resample has no row with a weight");
    }
    double from = values.numberOr(TAIL_FROM, Double.POSITIVE_INFINITY);
    return from == Double.POSITIVE_INFINITY
        ? all.empirical(from)
        : all.withTail(
            fit(Family.GENERALIZED_PARETO, () -> all.above(from), "the tail cannot be fitted: "));
  }

  double totalWeight() {
    return observations().count();
  }

  /**
   * Poisson, or negative binomial by moments, for the numbers of claims in each year from the first
   * to the last.
   */
  ClaimCount fittedCount() {
    double[] weights = weights();
    NavigableMap<Double, Double> byYear = new TreeMap<>();
    Arrays.stream(used(amounts(), weights))
        .forEach(row -> byYear.merge(rows.years()[row], weights[row], Double::sum));
    if (byYear.isEmpty()) {
      throw new NoAnswerException("no claim lies above the threshold, so no count can be fitted");
    }
    double[] counts =
        DoubleStream.iterate(byYear.firstKey(), year -> year <= byYear.lastKey(), year -> year + 1)
            .map(year -> byYear.getOrDefault(year, 0.0))
            .toArray();
    double mean = Matrices.sum(counts) / counts.length;
    double variance =
        Arrays.stream(counts).map(count -> (count - mean) * (count - mean)).sum()
            / (counts.length - 1);
    return variance > mean * (1 + 1e-12)
        ? new ClaimCount(mean, mean * mean / (variance - mean))
        : ClaimCount.poisson(mean);
  }
}
