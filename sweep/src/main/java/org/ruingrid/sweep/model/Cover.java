package org.ruingrid.sweep.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.NumberText;

/** The parameter {@code reinsurance}: the treaty on offer, and the retentions given, if any. */
record Cover(Reinsurance offer, List<Double> retentions) {
  private static final Type.Range AMOUNT = Type.NON_NEGATIVE.orInfinity();
  private static final Field TREATY =
      Field.required(
          "treaty",
          Type.Choice.of("proportional", "excess-of-loss", "none"),
          "keep bY, keep min(Y, b), or keep all");
  private static final Field RETENTION = Field.optional("retention", AMOUNT, "b");
  private static final Field PLAN =
      Field.optional(
          "plan", new Type.ListOf(AMOUNT), "a retention for each period; the last repeats");
  private static final Field LOADING =
      Field.optional("loading", Type.Range.atLeast(-1), "the reinsurer's loading");
  private static final Field DEFAULT =
      Field.withDefault(
          "default_probability",
          Type.PROBABILITY,
          0,
          "the chance that the reinsurer does not pay a claim");

  static final Field FIXED =
      field("the treaty and its retention", TREATY, RETENTION, LOADING, DEFAULT);
  static final Field PLANNED =
      field("the treaty, and its retention or plan", TREATY, RETENTION, PLAN, LOADING, DEFAULT);
  static final Field FIXED_OR_CHOSEN =
      field(
          "the treaty; without a retention the best one is found",
          TREATY,
          RETENTION,
          LOADING,
          DEFAULT);
  static final Field CHOSEN =
      field("the treaty whose retention is chosen at every moment", TREATY, LOADING, DEFAULT);

  private static Field field(String meaning, Field... keys) {
    return Field.optional("reinsurance", Type.Group.of(keys), meaning);
  }

  /** Reads a treaty whose retention the model may choose. */
  static Cover read(Values parameters, Inputs inputs) {
    Values values = parameters.group(FIXED);
    if (!parameters.has(FIXED) || values.word(TREATY).equals("none")) {
      inputs.idle(values, "with treaty: none", RETENTION, PLAN, LOADING, DEFAULT);
      return new Cover(Reinsurance.NONE, List.of(1.0));
    }
    Treaty treaty =
        values.word(TREATY).equals("proportional") ? Treaty.PROPORTIONAL : Treaty.EXCESS_OF_LOSS;
    values.atMostOne(RETENTION, PLAN);
    List<Double> retentions =
        values.has(PLAN)
            ? Arrays.stream(values.numbers(PLAN)).boxed().toList()
            : values.has(RETENTION) ? List.of(values.number(RETENTION)) : List.of();
    for (double retention : retentions) {
      if (retention > treaty.fullRetention()) {
        throw values.problem(
            values.has(PLAN) ? PLAN : RETENTION,
            "must be at most 1 in a proportional treaty, not " + NumberText.of(retention));
      }
    }
    return new Cover(
        new Reinsurance(treaty, values.number(LOADING), values.number(DEFAULT)), retentions);
  }

  /** Reads a treaty that needs its retention. */
  static Cover readFixed(Values parameters, Inputs inputs) {
    Cover cover = read(parameters, inputs);
    if (cover.retentions.isEmpty()) {
      throw parameters.group(FIXED).problem("the key 'reinsurance.retention' is missing");
    }
    return cover;
  }

  OptionalDouble retention() {
    return retentions.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(retentions.get(0));
  }

  /** The net business of each period of the plan. */
  List<Portfolio> net(Portfolio gross) {
    List<Portfolio> periods = new ArrayList<>();
    for (int i = 0; i < retentions.size(); i++) {
      periods.add(
          i > 0 && retentions.get(i).equals(retentions.get(i - 1))
              ? periods.get(i - 1)
              : offer.net(gross, retentions.get(i)));
    }
    return periods;
  }
}
