package org.ruingrid.sweep.model.parameters;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The distributions that a sweep can name. */
public final class Distributions {
  static final Field TAG = Field.required("distribution", Type.NAME, "the family");

  private static final Type NUMBERS = new Type.ListOf(Type.ANY);
  private static final Field MEAN = Field.required("mean", Type.POSITIVE, "the mean");
  private static final Field SD =
      Field.optional("sd", Type.POSITIVE, "the standard deviation, with mean");
  private static final Field CV =
      Field.optional("cv", Type.POSITIVE, "the standard deviation over the mean, with mean");
  private static final Field RATE = Field.optional("rate", Type.POSITIVE, "one over the scale");
  private static final Field SHAPE = Field.required("shape", Type.POSITIVE, "the shape");
  private static final Field XI =
      Field.required("shape", Type.ANY, "the shape; the tail is heavy above 0");
  private static final Field SHAPE1 = Field.required("shape1", Type.POSITIVE, "the first shape");
  private static final Field SHAPE2 = Field.required("shape2", Type.POSITIVE, "the second shape");
  private static final Field SCALE = Field.required("scale", Type.POSITIVE, "the scale");
  private static final Field MEANLOG =
      Field.required("meanlog", Type.ANY, "the mean of the logarithm");
  private static final Field SDLOG =
      Field.required("sdlog", Type.POSITIVE, "the standard deviation of the logarithm");
  private static final Field MIN = Field.required("min", Type.NON_NEGATIVE, "the least value");
  private static final Field MODE =
      Field.required("mode", Type.NON_NEGATIVE, "the likeliest value");
  private static final Field MAX = Field.required("max", Type.POSITIVE, "the largest value");
  private static final Field MIN_OR_ZERO =
      Field.withDefault("min", Type.NON_NEGATIVE, 0, MIN.meaning());
  private static final Field MAX_OR_ONE = Field.withDefault("max", Type.POSITIVE, 1, MAX.meaning());
  private static final Field INITIAL =
      Field.required(
          "initial",
          new Type.ListOf(Type.PROBABILITY),
          "the probability of starting in each phase");
  private static final Field GENERATOR =
      Field.required("generator", new Type.ListOf(NUMBERS), "the rates between the phases");
  private static final Field VALUES =
      Field.required("values", new Type.ListOf(Type.NON_NEGATIVE), "the possible values");
  private static final Field PROBABILITIES =
      Field.required("probabilities", new Type.ListOf(Type.PROBABILITY), "their probabilities");
  private static final Field WEIGHT =
      Field.required("weight", Type.PROBABILITY, "the probability of this component");
  private static final Field COMPONENTS =
      Field.required(
          "components",
          new Type.ListOf(new Type.Variants("component", TAG.name(), () -> Distributions.WEIGHTED)),
          "distributions, each with a weight");
  private static final Field ABOVE =
      Field.optional("above", Type.NON_NEGATIVE, "conditions the law on exceeding this");
  private static final Field BELOW =
      Field.withDefault(
          "below",
          Type.POSITIVE.orInfinity(),
          POSITIVE_INFINITY,
          "conditions the law on not exceeding this");
  private static final Field TIMES =
      Field.withDefault("times", Type.POSITIVE, 1, "then multiplies it");

  /**
   * Conditioning on less than this share of the amounts that are left would lose too many digits.
   */
  private static final double LEAST_SHARE = 1e-6;

  private record Kind(String name, List<Field> fields, Function<Values, Law> reader) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("exponential", optional(MEAN, RATE), v -> Laws.exponential(scale(v, MEAN))),
          new Kind(
              "gamma",
              optional(SHAPE, SCALE, RATE, MEAN, SD, CV),
              v ->
                  byMoments(v, SHAPE, SCALE, RATE)
                      ? Laws.gamma(1 / (cv(v) * cv(v)), v.number(MEAN) * cv(v) * cv(v))
                      : Laws.gamma(v.number(SHAPE), scale(v, SCALE))),
          new Kind("lognormal", optional(MEANLOG, SDLOG, MEAN, SD, CV), Distributions::lognormal),
          new Kind(
              "weibull",
              optional(SHAPE, SCALE, MEAN, SD, CV),
              v ->
                  byMoments(v, SHAPE, SCALE)
                      ? Laws.weibullWithMoments(v.number(MEAN), cv(v))
                      : Laws.weibull(v.number(SHAPE), v.number(SCALE))),
          ofTwo("pareto", SHAPE, SCALE, Laws::pareto),
          ofTwo("single-pareto", SHAPE, MIN, Laws::singlePareto),
          new Kind(
              "generalized-pareto",
              List.of(XI, SCALE, MIN_OR_ZERO),
              v -> Laws.generalizedPareto(v.number(XI), v.number(SCALE), v.number(MIN_OR_ZERO))),
          new Kind(
              "burr",
              List.of(SHAPE1, SHAPE2, SCALE),
              v -> Laws.burr(v.number(SHAPE1), v.number(SHAPE2), v.number(SCALE))),
          ofTwo("loglogistic", SHAPE, SCALE, (shape, scale) -> Laws.burr(1, shape, scale)),
          new Kind(
              "inverse-gaussian",
              Model.fields(List.of(MEAN), optional(SHAPE, SD, CV)),
              v ->
                  Laws.inverseGaussian(
                      v.number(MEAN),
                      (v.has(SD) || v.has(CV)) && byMoments(v, SHAPE)
                          ? v.number(MEAN) / (cv(v) * cv(v))
                          : v.number(SHAPE))),
          ofTwo("uniform", MIN, MAX, Laws::uniform),
          new Kind(
              "beta",
              List.of(SHAPE1, SHAPE2, MIN_OR_ZERO, MAX_OR_ONE),
              v ->
                  Laws.beta(
                      v.number(SHAPE1),
                      v.number(SHAPE2),
                      v.number(MIN_OR_ZERO),
                      v.number(MAX_OR_ONE))),
          new Kind(
              "pert",
              List.of(MIN, MODE, MAX),
              v -> Laws.pert(v.number(MIN), v.number(MODE), v.number(MAX))),
          new Kind(
              "phase-type",
              List.of(INITIAL, GENERATOR),
              v -> Laws.phaseType(v.numbers(INITIAL), v.matrix(GENERATOR))),
          new Kind(
              "discrete",
              List.of(VALUES, PROBABILITIES),
              v -> Laws.discrete(v.numbers(VALUES), v.numbers(PROBABILITIES))));

  private static final Map<String, Type.Group> PLAIN = groups(List.of(ABOVE, BELOW, TIMES));
  private static final Map<String, Type.Group> WEIGHTED =
      groups(List.of(ABOVE, BELOW, TIMES, WEIGHT));

  public static final Type TYPE = new Type.Variants("distribution", TAG.name(), () -> PLAIN);

  private Distributions() {}

  /** Keys of which the reader wants one spelling or another. */
  private static List<Field> optional(Field... fields) {
    return Arrays.stream(fields).map(Field::asOptional).toList();
  }

  private static Kind ofTwo(
      String name, Field first, Field second, BiFunction<Double, Double, Law> factory) {
    return new Kind(
        name,
        List.of(first, second),
        values -> factory.apply(values.number(first), values.number(second)));
  }

  private static Map<String, Type.Group> groups(List<Field> extra) {
    Map<String, Type.Group> groups = new LinkedHashMap<>();
    for (Kind kind : KINDS) {
      groups.put(kind.name(), new Type.Group(Model.fields(kind.fields(), extra)));
    }
    groups.put("mixture", new Type.Group(Model.fields(List.of(COMPONENTS), extra)));
    groups.put(
        ClaimHistory.EMPIRICAL, new Type.Group(Model.fields(ClaimHistory.EMPIRICAL_FIELDS, extra)));
    groups.put(
        ClaimHistory.FITTED, new Type.Group(Model.fields(ClaimHistory.FITTED_FIELDS, extra)));
    return Collections.unmodifiableMap(groups);
  }

  private static double scale(Values values, Field scale) {
    values.atMostOne(scale, RATE);
    return values.has(RATE) ? 1 / values.number(RATE) : values.number(scale);
  }

  /** Whether a law is given by its moments, and then not by its own keys too. */
  private static boolean byMoments(Values values, Field... own) {
    Optional<Field> moment = Stream.of(SD, CV, MEAN).filter(values::has).findFirst();
    moment.ifPresent(given -> Arrays.stream(own).forEach(key -> values.atMostOne(given, key)));
    return moment.isPresent();
  }

  private static double cv(Values values) {
    values.exactlyOne(SD, CV);
    return values.has(CV) ? values.number(CV) : values.number(SD) / values.number(MEAN);
  }

  private static Law lognormal(Values values) {
    if (!byMoments(values, MEANLOG, SDLOG)) {
      return Laws.lognormal(values.number(MEANLOG), values.number(SDLOG));
    }
    double variance = Math.log1p(cv(values) * cv(values));
    return Laws.lognormal(Math.log(values.number(MEAN)) - variance / 2, Math.sqrt(variance));
  }

  /**
   * Checks the law under a key. A fit or a resample waits for the solver: it takes time, and may
   * have no answer.
   */
  public static Supplier<Law> read(Values parameters, Field field, Inputs inputs) {
    return inputs.law(
        parameters.requiredGroup(field),
        values -> {
          Supplier<Law> law = new Lazy<>(read(values, inputs));
          if (!isDeferred(values)) {
            values.build(law);
          }
          return law;
        });
  }

  static boolean isDeferred(Values values) {
    return values.has(COMPONENTS)
        ? values.groups(COMPONENTS).stream().anyMatch(Distributions::isDeferred)
        : ClaimHistory.isDeferred(values);
  }

  /** Whether the law is changed after it has been made. */
  public static boolean isAdjusted(Values values) {
    return values.has(ABOVE) || values.has(BELOW) || values.has(TIMES);
  }

  private static Supplier<Law> read(Values values, Inputs inputs) {
    String name = values.word(TAG);
    Supplier<Law> plain;
    if (name.equals("mixture")) {
      List<Values> components = values.groups(COMPONENTS);
      List<Supplier<Law>> laws =
          components.stream().map(component -> read(component, inputs)).toList();
      double[] weights =
          values.build(
              () ->
                  Require.probabilities(
                      "the weights",
                      components.stream()
                          .mapToDouble(component -> component.number(WEIGHT))
                          .toArray()));
      plain = () -> Laws.mixture(laws.stream().map(Supplier::get).toList(), weights);
    } else if (ClaimHistory.isFromFile(values)) {
      plain = new ClaimHistory(values, inputs)::law;
    } else {
      Law law =
          values.build(
              () ->
                  KINDS.stream()
                      .filter(each -> each.name().equals(name))
                      .findFirst()
                      .orElseThrow()
                      .reader()
                      .apply(values));
      plain = () -> law;
    }
    if (values.numberOr(ABOVE, 0) >= values.number(BELOW)) {
      throw values.problem(BELOW, "must be more than " + values.key(ABOVE));
    }
    return () -> adjusted(plain.get(), values);
  }

  private static Law adjusted(Law plain, Values values) {
    double above = values.numberOr(ABOVE, -1);
    Law law =
        values.has(ABOVE) || values.has(BELOW)
            ? Laws.between(plain, above, values.number(BELOW))
            : plain;
    Require.that(
        !values.has(BELOW)
            || plain.atoms().isComplete()
            || Laws.chanceBetween(plain, above, values.number(BELOW))
                >= LEAST_SHARE * Laws.chanceBetween(plain, above, POSITIVE_INFINITY),
        "the law has almost no amounts between above and below");
    return values.number(TIMES) == 1 ? law : law.times(values.number(TIMES));
  }
}
