package org.ruingrid.sweep.model.family;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.control.Decision;
import org.ruingrid.solvers.control.DynamicControl;
import org.ruingrid.solvers.control.OptimalDividends;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.model.parameters.Treaties;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The models that choose a franchise, a retention or dividends at every moment. */
public final class ControlModels {
  static final double TOLERANCE = 1e-4;
  static final List<Field> SHARED = List.of(Business.CAPITAL);
  static final Output LEAST_RUIN =
      Output.of("ruin_probability", "the least probability of ultimate ruin");
  static final String RETENTION = "retention";

  /** How well a mesh places a barrier, in mean claims. */
  private static final double BARRIER_IN_CLAIMS = 0.005;

  private static final Field MAX_FRANCHISE =
      Field.required("max_franchise", Type.NON_NEGATIVE, "the largest franchise allowed");
  private static final Field DISCOUNT =
      Field.required("discount_rate", Type.NON_NEGATIVE, "the discount on dividends");
  private static final Output BEST_FRANCHISE =
      Output.of("franchise", "the best franchise at this capital");
  private static final Output TOP_BARRIER =
      Output.of("top_barrier", "all capital above it is paid out");
  private static final Output PAYOUT =
      Output.of("payout", "the dividend that is paid at once at this capital");

  public static final Model FRANCHISE =
      new Model(
          "dynamic-franchise",
          "The franchise, chosen at every moment, that makes ruin least likely.",
          Model.fields(Business.CONTINUOUS_FIELDS, List.of(MAX_FRANCHISE, Business.CAPITAL)),
          List.of(LEAST_RUIN, BEST_FRANCHISE),
          SHARED,
          TOLERANCE,
          1,
          """
          parameters:
            claims: {distribution: exponential, mean: 10}
            loading: 0.1
            max_franchise: 10
          grid:
            capital: {from: 0, to: 30, step: 2}
          """,
          ControlModels::franchise);

  public static final Model REINSURANCE =
      new Model(
          "dynamic-reinsurance",
          "The retention, chosen at every moment, that makes ruin least likely.",
          Model.fields(
              Business.CONTINUOUS_FIELDS, List.of(Treaties.CHOSEN.asRequired(), Business.CAPITAL)),
          List.of(
              LEAST_RUIN,
              Output.of(
                  RETENTION,
                  "the best retention at this capital; infinity is no excess-of-loss cover")),
          SHARED,
          TOLERANCE,
          1,
          """
          parameters:
            claims: {distribution: exponential, mean: 1}
            loading: 0.5
            reinsurance: {loading: 0.7}
          grid:
            capital: {from: 0, to: 5, step: 0.25}
            reinsurance.treaty: [proportional, excess-of-loss]
          """,
          ControlModels::reinsurance);

  public static final Model DIVIDENDS =
      new Model(
          "optimal-dividends",
          "The dividend strategy with the greatest discounted value until ruin.",
          Model.fields(
              Business.CONTINUOUS_FIELDS,
              List.of(Treaties.FIXED, Treaties.PROGRAMME, DISCOUNT, Business.CAPITAL)),
          List.of(
              Output.of("value", "the greatest expected discounted dividends"),
              TOP_BARRIER,
              PAYOUT),
          SHARED,
          TOLERANCE,
          1,
          """
          parameters:
            claims: {distribution: gamma, shape: 2, scale: 1}
            claim_rate: 10
            premium: 21.4
            discount_rate: 0.1
          grid:
            capital: {from: 0, to: 14, step: 1}
          """,
          ControlModels::dividends);

  private ControlModels() {}

  private static Solver franchise(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    double maximum = values.number(MAX_FRANCHISE);
    return cells ->
        put(
            cells,
            DynamicControl.franchise(
                gross.get(), maximum, cells.numbers(Business.CAPITAL), cells.tolerance()),
            BEST_FRANCHISE.name(),
            true,
            Method.HJB_EQUATION,
            ControlModels::fromMesh);
  }

  private static Solver reinsurance(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Reinsurance offer = Treaties.read(values, inputs).offer();
    return cells ->
        put(
            cells,
            DynamicControl.reinsurance(
                gross.get(), offer, cells.numbers(Business.CAPITAL), cells.tolerance()),
            RETENTION,
            offer.treaty() != Treaty.NONE,
            Method.HJB_EQUATION,
            ControlModels::fromMesh);
  }

  /**
   * A best retention or franchise may jump with the capital, and no mesh tells on which side of the
   * jump a capital lies. So its error is not known.
   */
  static Estimate fromMesh(double action) {
    return new Estimate(action, Double.NaN);
  }

  /** A value without error is that of a trivial problem, which needed no method. */
  private static Result result(Estimate value, Method method) {
    return new Result(
        value,
        value.equals(Estimate.exact(0)) || value.equals(Estimate.exact(1))
            ? Method.CLOSED_FORM
            : method);
  }

  /** Fills in each value and action, and says so where the problem is trivial. */
  static void put(
      Cells cells,
      List<Decision> decisions,
      String actionColumn,
      boolean hasChoice,
      Method method,
      DoubleFunction<Estimate> action) {
    for (int i = 0; i < cells.size(); i++) {
      Decision decision = decisions.get(i);
      if (decision.value().value() == POSITIVE_INFINITY) {
        cells.undefined(i, "with no discount, the injections are unbounded");
        continue;
      }
      cells.answer(i, result(decision.value(), method));
      if (decision.value().equals(Estimate.exact(1)) && Double.isNaN(decision.action())) {
        cells.note(i, "there is no net profit, so ruin is certain whatever is chosen");
      } else if (decision.value().equals(Estimate.exact(0))) {
        cells.note(
            i,
            hasChoice && decision.action() == 0 && actionColumn.equals(RETENTION)
                ? "the income pays for full reinsurance, so no risk is left"
                : "there is no risk");
      }
      Formulas.put(
          cells,
          i,
          actionColumn,
          hasChoice ? Figure.of(decision.action()) : Figure.absent("there is no treaty"),
          action);
    }
  }

  private static Solver dividends(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Treaties cover = Treaties.readFixed(values, inputs);
    double discount = values.number(DISCOUNT);
    return cells -> {
      Portfolio net = cover.net(gross.get()).get(0);
      List<OptimalDividends.Payout> payouts =
          OptimalDividends.solve(net, discount, cells.numbers(Business.CAPITAL), cells.tolerance());
      for (int i = 0; i < cells.size(); i++) {
        cells.answer(i, new Result(payouts.get(i).value(), Method.BAND_STRATEGY));
        double barrier = payouts.get(i).topBarrier();
        double error =
            cells.tolerance().isMetBy(payouts.get(i).value())
                ? BARRIER_IN_CLAIMS * net.claim().mean() + TOLERANCE * barrier
                : Double.NaN;
        cells.put(i, TOP_BARRIER.name(), new Estimate(barrier, error));
        // Below the top barrier, the payout may jump at the edge of a band.
        cells.put(
            i,
            PAYOUT.name(),
            new Estimate(
                payouts.get(i).payout(),
                cells.number(Business.CAPITAL, i) > barrier ? error : Double.NaN));
        if (!net.isProfitable()) {
          cells.note(i, "there is no net profit");
        }
      }
    };
  }
}
