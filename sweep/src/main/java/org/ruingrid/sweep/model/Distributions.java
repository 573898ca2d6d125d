package org.ruingrid.sweep.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.sweep.data.ClaimsOptions;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The distributions that a sweep can name. */
final class Distributions {
  private static final Type NUMBERS = new Type.ListOf(Type.ANY);
  private static final Field TAG = Field.required("distribution", Type.NAME, "the family");
  private static final Field MEAN = Field.required("mean", Type.POSITIVE, "the mean");
  private static final Field SHAPE = Field.required("shape", Type.POSITIVE, "the shape");
  private static final Field SCALE = Field.required("scale", Type.POSITIVE, "the scale");
  private static final Field MEANLOG =
      Field.required("meanlog", Type.ANY, "the mean of the logarithm");
  private static final Field SDLOG =
      Field.required("sdlog", Type.POSITIVE, "the standard deviation of the logarithm");
  private static final Field MIN = Field.required("min", Type.NON_NEGATIVE, "the least value");
  private static final Field MAX = Field.required("max", Type.POSITIVE, "the largest value");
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

  private record Family(
      String name, List<Field> fields, BiFunction<Values, DataFiles, Law> reader) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family("exponential", List.of(MEAN), (v, data) -> Laws.exponential(v.number(MEAN))),
          ofTwo("gamma", SHAPE, SCALE, Laws::gamma),
          ofTwo("lognormal", MEANLOG, SDLOG, Laws::lognormal),
          ofTwo("weibull", SHAPE, SCALE, Laws::weibull),
          ofTwo("pareto", SHAPE, SCALE, Laws::pareto),
          ofTwo("single-pareto", SHAPE, MIN, Laws::singlePareto),
          ofTwo("uniform", MIN, MAX, Laws::uniform),
          new Family(
              "phase-type",
              List.of(INITIAL, GENERATOR),
              (v, data) -> Laws.phaseType(v.numbers(INITIAL), v.matrix(GENERATOR))),
          new Family(
              "discrete",
              List.of(VALUES, PROBABILITIES),
              (v, data) -> Laws.discrete(v.numbers(VALUES), v.numbers(PROBABILITIES))),
          new Family("mixture", List.of(COMPONENTS), Distributions::mixture),
          new Family("empirical", ClaimsOptions.FIELDS, (v, data) -> data.claims(v)));

  private static final Map<String, Type.Group> PLAIN = groups(List.of());
  private static final Map<String, Type.Group> WEIGHTED = groups(List.of(WEIGHT));

  static final Type TYPE = new Type.Variants("distribution", TAG.name(), () -> PLAIN);

  private Distributions() {}

  private static Family ofTwo(
      String name, Field first, Field second, BiFunction<Double, Double, Law> factory) {
    return new Family(
        name,
        List.of(first, second),
        (values, data) -> factory.apply(values.number(first), values.number(second)));
  }

  private static Map<String, Type.Group> groups(List<Field> extra) {
    Map<String, Type.Group> groups = new LinkedHashMap<>();
    for (Family family : FAMILIES) {
      groups.put(family.name(), new Type.Group(Model.fields(family.fields(), extra)));
    }
    return Collections.unmodifiableMap(groups);
  }

  static Law read(Values values, DataFiles data) {
    String name = values.word(TAG);
    Family family =
        FAMILIES.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
    return values.build(() -> family.reader().apply(values, data));
  }

  private static Law mixture(Values values, DataFiles data) {
    List<Values> components = values.groups(COMPONENTS);
    return Laws.mixture(
        components.stream().map(component -> read(component, data)).toList(),
        components.stream().mapToDouble(component -> component.number(WEIGHT)).toArray());
  }
}
