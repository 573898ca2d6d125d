package org.ruingrid.sweep.model.family;

import java.util.List;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.investment.Market;
import org.ruingrid.solvers.investment.MeshSpec;
import org.ruingrid.solvers.investment.Utility;
import org.ruingrid.solvers.investment.UtilityMesh;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.model.parameters.Markets;
import org.ruingrid.sweep.model.parameters.Treaties;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The model {@code investment-utility}. */
public final class UtilityModel {
  static final Field RISK_AVERSION =
      Field.required("risk_aversion", Type.POSITIVE, "alpha, in the utility -exp(-alpha surplus)");
  static final Field HORIZON = Field.required("horizon", Type.NON_NEGATIVE, "the final time");

  private static final Field TIME = Field.withDefault("time", Type.NON_NEGATIVE, 0, "the time now");
  private static final Field SURPLUS_VOLATILITY =
      Field.withDefault(
          "surplus_volatility",
          Type.NON_NEGATIVE,
          0,
          "a Brownian term in the surplus; at constant volatility only");
  private static final Field SCHEME =
      Field.required("scheme", Type.Choice.of("explicit", "crank-nicolson"), "how to step in time");
  private static final Field BOUNDARY =
      Field.withDefault(
          "boundary",
          Type.Choice.of("unit", "free"),
          "unit",
          "xi = 1 at both ends, or no curvature there");
  private static final Field HALF_WIDTH =
      Field.required("half_width", Type.POSITIVE, "the factor runs from minus this to this");
  private static final Field SPACE_STEP =
      Field.required("space_step", Type.POSITIVE, "the step in the factor");
  private static final Field TIME_STEP =
      Field.required("time_step", Type.POSITIVE, "the step in time");
  private static final Field REFINEMENT =
      Field.withDefault(
          "refinement",
          Type.Range.whole(0, 60),
          0,
          "halves the space step so many times, and shrinks the time step to match");
  private static final Field MESH =
      Field.optional(
          "mesh",
          Type.Group.of(SCHEME, BOUNDARY, HALF_WIDTH, SPACE_STEP, TIME_STEP, REFINEMENT),
          "solve on exactly this mesh, and not to the tolerance");

  private static final Output EXPECTED =
      Output.of("expected_utility", "-xi exp(-alpha capital, grown at interest)");
  private static final Output RUIN_EXPONENT =
      Output.of("ruin_exponent", "the exponent of Badaoui's Theorem 4.4");
  private static final Output RUIN_BOUND =
      Output.of("ruin_bound", "its bound on ruin before the horizon, under the best holding");
  private static final Output ORDER =
      Output.given(
          MESH, "observed_order", "the order that this mesh and the two coarser ones show");

  public static final Model MODEL =
      new Model(
          "investment-utility",
          "The holding of stock with the greatest expected exponential utility.",
          Model.fields(
              Business.CONTINUOUS_FIELDS,
              List.of(
                  Markets.MARKET,
                  Markets.FACTOR,
                  Treaties.FIXED,
                  Treaties.PROGRAMME,
                  RISK_AVERSION,
                  HORIZON,
                  TIME,
                  SURPLUS_VOLATILITY,
                  MESH,
                  Business.CAPITAL_OR_ZERO)),
          List.of(
              Output.of("xi", "the factor of the utility that does not depend on the capital"),
              EXPECTED,
              MarketModels.INVESTMENT,
              RUIN_EXPONENT,
              RUIN_BOUND,
              ORDER),
          List.of(Business.CAPITAL_OR_ZERO, Markets.FACTOR),
          1e-5,
          1,
          """
          parameters:
            claims: {distribution: exponential, mean: 0.5}
            claim_rate: 3
            premium: 5
            risk_aversion: 0.02
            horizon: 5
            market: {drift: 0.3, interest: 0.04, reversion: 0.1, level: 1, factor_volatility: 0.3}
          grid:
            factor: {from: -2, to: 2, step: 0.25}
            time: [0, 2, 4]
          """,
          UtilityModel::read);

  private UtilityModel() {}

  private static Solver read(Values values, Inputs inputs) {
    Supplier<Portfolio> gross = Business.readContinuous(values, inputs);
    Treaties cover = Treaties.readFixed(values, inputs);
    Market market = Markets.read(values);
    Markets.require(values, market.interest().isFlat(), "a constant interest");
    Markets.require(
        values, Math.abs(market.correlation()) < 1, "a correlation strictly between -1 and 1");
    if (values.number(SURPLUS_VOLATILITY) > 0 && market.factor().isPresent()) {
      throw values.problem(SURPLUS_VOLATILITY, "is offered at constant volatility only");
    }
    double timeLeft = values.number(HORIZON) - values.number(TIME);
    if (timeLeft < 0) {
      throw values.problem(TIME, "must not be later than the horizon");
    }
    Supplier<Utility> problem =
        () ->
            new Utility(
                cover.net(gross.get()).get(0),
                market,
                values.number(RISK_AVERSION),
                timeLeft,
                values.number(SURPLUS_VOLATILITY));
    if (!values.has(MESH)) {
      return cells -> onWholeLine(problem.get(), cells);
    }
    MeshSpec mesh = mesh(values, market);
    return new Solver.Weighed(
        cells -> onMesh(problem.get(), mesh, cells), mesh.cells() * mesh.steps(timeLeft), 0, 0);
  }

  private static MeshSpec mesh(Values parameters, Market market) {
    if (market.factor().isEmpty() || market.correlation() != 0) {
      throw parameters.problem(MESH, "needs a factor market with a correlation of 0");
    }
    Values values = parameters.group(MESH);
    MeshSpec mesh =
        new MeshSpec(
                values.word(SCHEME).equals("explicit")
                    ? MeshSpec.Scheme.EXPLICIT
                    : MeshSpec.Scheme.CRANK_NICOLSON,
                values.word(BOUNDARY).equals("unit")
                    ? MeshSpec.Boundary.UNIT
                    : MeshSpec.Boundary.FREE,
                values.number(HALF_WIDTH),
                values.number(SPACE_STEP),
                values.number(TIME_STEP))
            .refined((int) values.number(REFINEMENT));
    if (mesh.cells() < UtilityMesh.FEWEST_CELLS) {
      throw values.problem(SPACE_STEP, "must leave at least four nodes");
    }
    if (Math.abs(parameters.numberOr(Markets.FACTOR, Markets.level(market))) > mesh.halfWidth()) {
      throw parameters.problem(
          Markets.FACTOR, "lies outside the mesh, which ends at mesh.half_width");
    }
    return mesh;
  }

  private static void onWholeLine(Utility problem, Cells cells) {
    boolean isMeshed = problem.market().factor().isPresent() && problem.timeLeft() > 0;
    List<Utility.Optimum> optima =
        problem.solve(Markets.factors(cells, problem.market()), cells.tolerance());
    Figure exponent = problem.ruinExponent();
    for (int i = 0; i < cells.size(); i++) {
      cells.answer(
          i,
          new Result(optima.get(i).xi(), isMeshed ? Method.FINITE_DIFFERENCES : Method.QUADRATURE));
      putRest(problem, cells, i, optima.get(i), exponent);
    }
  }

  private static void onMesh(Utility problem, MeshSpec mesh, Cells cells) {
    double[] factors = Markets.factors(cells, problem.market());
    List<UtilityMesh.Point> points = UtilityMesh.solve(problem, mesh, factors);
    Figure exponent = problem.ruinExponent();
    for (int i = 0; i < cells.size(); i++) {
      cells.answerAsIs(i, new Result(points.get(i).xi(), Method.FINITE_DIFFERENCES));
      putRest(
          problem,
          cells,
          i,
          new Utility.Optimum(points.get(i).xi(), problem.myopicInvestment(factors[i])),
          exponent);
      cells.put(i, ORDER.name(), points.get(i).observedOrder());
    }
  }

  private static void putRest(
      Utility problem, Cells cells, int cell, Utility.Optimum optimum, Figure exponent) {
    double capital = cells.number(Business.CAPITAL_OR_ZERO, cell);
    Estimate xi = optimum.xi();
    double utility = problem.expectedUtility(xi.value(), capital);
    cells.put(
        cell,
        EXPECTED.name(),
        Formulas.of(utility).widen(-problem.expectedUtility(xi.error(), capital)));
    cells.put(cell, MarketModels.INVESTMENT.name(), investment(problem, optimum.investment()));
    Formulas.put(cells, cell, RUIN_EXPONENT.name(), exponent, Formulas::of);
    Formulas.put(
        cells,
        cell,
        RUIN_BOUND.name(),
        exponent,
        gamma -> Formulas.decay(gamma, Math.max(0, capital)));
  }

  /**
   * The hedge against a correlated factor is a slope on the last mesh, whose error is not known.
   */
  private static Estimate investment(Utility problem, double amount) {
    Market market = problem.market();
    return market.factor().isPresent() && market.correlation() != 0
        ? new Estimate(amount, Double.NaN)
        : Formulas.ofSum(
            amount, market.correlation() * problem.surplusVolatility() / market.volatilityAt(0));
  }
}
