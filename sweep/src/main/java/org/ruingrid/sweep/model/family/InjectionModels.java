package org.ruingrid.sweep.model.family;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.control.Decision;
import org.ruingrid.solvers.control.DiffusionInjections;
import org.ruingrid.solvers.control.Injections;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.model.parameters.Treaties;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The two models of capital injections. */
public final class InjectionModels {
  private static final Field INTEREST =
      Field.withDefault("interest", Type.NON_NEGATIVE, 0, "the interest on the surplus");
  private static final Field DISCOUNT =
      Field.withDefault("discount_rate", Type.NON_NEGATIVE, 0, "the discount on injections");
  private static final List<Field> FIELDS =
      Model.fields(
          Business.CONTINUOUS_FIELDS,
          List.of(
              Treaties.FIXED_OR_CHOSEN, Treaties.PROGRAMME, INTEREST, DISCOUNT, Business.CAPITAL));
  private static final Output VALUE =
      Output.of("value", "the least expected discounted injections");
  private static final Output RETENTION =
      Output.of(ControlModels.RETENTION, "the best retention at this capital, or the one given");
  private static final Output SAFE =
      Output.of("safe_capital", "from here on, interest pays for full reinsurance");
  private static final Output THRESHOLD =
      Output.of("reinsurance_threshold", "below it, no reinsurance is bought");

  private static final String EXAMPLE =
      """
      parameters:
        claims: {distribution: exponential, mean: 1}
        loading: 0.3
        interest: 0.03
        discount_rate: 0.04
        reinsurance: {treaty: proportional, loading: 0.5}
      grid:
        capital: {from: 0, to: 7, step: 0.5}
      """;

  public static final Model DIFFUSION =
      new Model(
          "injections-diffusion",
          "The least discounted capital injections, in the diffusion approximation.",
          FIELDS,
          List.of(VALUE, RETENTION, SAFE, THRESHOLD),
          ControlModels.SHARED,
          1e-5,
          64,
          EXAMPLE,
          InjectionModels::diffusion);

  public static final Model CLASSICAL =
      new Model(
          "injections-classical",
          "The least discounted capital injections, with Poisson claims.",
          FIELDS,
          List.of(VALUE, RETENTION),
          ControlModels.SHARED,
          ControlModels.TOLERANCE,
          1,
          EXAMPLE,
          InjectionModels::classical);

  private InjectionModels() {}

  private static Injections.Rates rates(Values values) {
    return new Injections.Rates(values.number(INTEREST), values.number(DISCOUNT));
  }

  private static Solver classical(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Treaties cover = Treaties.read(values, inputs);
    Injections.Rates rates = rates(values);
    return cells -> {
      double[] capitals = cells.numbers(Business.CAPITAL);
      List<Decision> decisions =
          cover.retention().isEmpty()
              ? Injections.optimal(gross.get(), cover.offer(), rates, capitals, cells.tolerance())
              : Injections.fixed(cover.net(gross.get()).get(0), rates, capitals, cells.tolerance())
                  .stream()
                  .map(fixed -> new Decision(fixed.value(), cover.retention().getAsDouble(), 0))
                  .toList();
      ControlModels.put(
          cells,
          decisions,
          RETENTION.name(),
          cover.offer().treaty() != Treaty.NONE,
          cover.retention().isEmpty() ? Method.POLICY_ITERATION : Method.FINITE_DIFFERENCES,
          cover.retention().isEmpty() ? ControlModels::fromMesh : Estimate::exact);
    };
  }

  private static Solver diffusion(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Treaties cover = Treaties.read(values, inputs);
    if (cover.offer().treaty() == Treaty.EXCESS_OF_LOSS || cover.offer().defaultProbability() > 0) {
      throw values.problem(
          Treaties.FIXED_OR_CHOSEN,
          "must be proportional and never default in this model; injections-classical takes any"
              + " treaty");
    }
    Injections.Rates rates = rates(values);
    OptionalDouble fixed = cover.retention();
    boolean hasTreaty = cover.offer().treaty() != Treaty.NONE;
    return cells -> {
      DiffusionInjections problem =
          new DiffusionInjections(cover.basis(gross.get()), cover.offer(), rates);
      List<Decision> decisions =
          Arrays.stream(cells.numbers(Business.CAPITAL))
              .mapToObj(
                  x ->
                      fixed.isPresent()
                          ? new Decision(
                              problem.fixed(fixed.getAsDouble(), x), fixed.getAsDouble(), 0)
                          : new Decision(problem.optimal(x), problem.retention(x), 0))
              .toList();
      ControlModels.put(
          cells,
          decisions,
          RETENTION.name(),
          hasTreaty,
          Method.TAYLOR_SERIES,
          fixed.isPresent() ? Estimate::exact : share -> Formulas.ofSum(share, 1));
      for (int i = 0; i < cells.size() && hasTreaty; i++) {
        cells.put(i, SAFE.name(), Formulas.of(problem.safeCapital()));
        Formulas.put(
            cells,
            i,
            THRESHOLD.name(),
            fixed.isPresent()
                ? Figure.absent("the retention is fixed")
                : Figure.of(problem.threshold()),
            threshold ->
                Formulas.ofSum(threshold, rates.interest() == 0 ? 0 : problem.safeCapital()));
      }
    };
  }
}
