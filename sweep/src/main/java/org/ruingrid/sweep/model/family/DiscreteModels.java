package org.ruingrid.sweep.model.family;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.Book;
import org.ruingrid.solvers.book.BookLoss;
import org.ruingrid.solvers.book.View;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.discrete.Arrivals;
import org.ruingrid.solvers.discrete.BookRuin;
import org.ruingrid.solvers.discrete.DiscreteRuin;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.Books;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.model.parameters.Periods;
import org.ruingrid.sweep.model.parameters.Treaties;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Values;

/** Ruin and minimum capital in discrete time. */
public final class DiscreteModels {
  static final Field HORIZON =
      Field.required("horizon", Periods.HORIZON, "the number of periods")
          .with(Field.Trait.COSTLY, Field.Trait.RULED);
  private static final List<Field> COMMON =
      Model.fields(
          Books.withLines(
              Model.fields(
                  Business.FIELDS, Periods.FIELDS, List.of(Treaties.PLANNED, Treaties.PROGRAMME))),
          List.of(HORIZON));

  public static final Model RUIN =
      new Model(
          "discrete-ruin",
          "The probability of ruin within a number of periods.",
          Model.fields(COMMON, List.of(Business.CAPITAL)),
          List.of(RuinColumns.PROBABILITY, RuinColumns.COEFFICIENT, RuinColumns.BOUND),
          List.of(Business.CAPITAL, HORIZON),
          1e-5,
          16,
          """
          parameters:
            claims: {distribution: gamma, shape: 2, scale: 0.5}
            loading: 0.2
          grid:
            capital: {from: 0, to: 10, step: 1}
            horizon: [1, 10, infinity]
          """,
          DiscreteModels::ruin);

  public static final Model CAPITAL =
      new Model(
          "discrete-capital",
          "The least capital that keeps ruin within a number of periods below a target.",
          Model.fields(COMMON, RuinColumns.CAPITAL_FIELDS),
          RuinColumns.CAPITAL_OUTPUTS,
          List.of(RuinColumns.TARGET, HORIZON, RuinColumns.AVAILABLE, RuinColumns.COST),
          1e-5,
          16,
          """
          parameters:
            claims: {distribution: lognormal, meanlog: 0, sdlog: 1}
            claim_count: {distribution: poisson, mean: 100}
            loading: 0.1
            reinsurance: {treaty: excess-of-loss, loading: 0.25}
            ruin_target: 0.005
          grid:
            reinsurance.retention: [2, 5, 10, 20, 50]
            horizon: [1, 3]
          """,
          DiscreteModels::capital);

  private DiscreteModels() {}

  /** A surplus that is ready to be asked. */
  private record Surplus(
      Figure coefficient,
      BiFunction<List<Question>, Tolerance, List<Result>> solver,
      Supplier<RuinColumns.Accounts> accounts) {}

  private static Solver ruin(Values values, Inputs inputs) {
    return read(
        values,
        inputs,
        SimulatedSurplus::probabilities,
        (surplus, cells) -> {
          List<Result> answers =
              surplus
                  .solver()
                  .apply(RuinColumns.probabilityQuestions(cells, HORIZON), cells.tolerance());
          for (int i = 0; i < cells.size(); i++) {
            RuinColumns.putProbability(cells, i, answers.get(i), surplus.coefficient());
          }
        });
  }

  private static Solver capital(Values values, Inputs inputs) {
    return read(
        values,
        inputs,
        SimulatedSurplus::capitals,
        (surplus, cells) ->
            RuinColumns.solveCapitals(
                cells, HORIZON, surplus.coefficient(), surplus.solver(), surplus.accounts()));
  }

  private static Solver read(
      Values values,
      Inputs inputs,
      BiConsumer<SimulatedSurplus, Cells> simulated,
      BiConsumer<Surplus, Cells> computed) {
    if (!values.has(Books.LINES) && Treaties.isPerClaim(values)) {
      Books.checkSingle(values, inputs);
      Business business = Business.read(values, inputs);
      Supplier<Arrivals> arrivals = Periods.read(values, inputs);
      Treaties cover = Treaties.readFixed(values, inputs);
      business.doubtPremium(values, inputs, () -> arrivals.get().claimRate());
      return cells -> {
        Portfolio gross = business.gross(arrivals.get().claimRate());
        List<Portfolio> net = cover.net(gross);
        DiscreteRuin ruin = new DiscreteRuin(net, arrivals.get());
        computed.accept(
            new Surplus(
                ruin.adjustmentCoefficient(),
                ruin::solve,
                () -> RuinColumns.Accounts.of(gross, net.get(0))),
            cells);
      };
    }
    Books books = Books.readPriced(values, inputs);
    if (books.isSimulated(View.NET)) {
      SimulatedSurplus ruin = new SimulatedSurplus(values, books);
      return books.simulation(cells -> simulated.accept(ruin, cells));
    }
    return cells -> computed.accept(surplusOf(books, cells.tolerance()), cells);
  }

  private static Surplus surplusOf(Books books, Tolerance tolerance) {
    List<BookRuin.Period> periods = new ArrayList<>();
    for (Book book : books.plan()) {
      BookLoss net = new BookLoss(book, View.NET, tolerance, books.prices());
      periods.add(
          new BookRuin.Period(
              net.loss(), books.netPremium(book, tolerance).widen(net.priceError())));
    }
    BookRuin.Period first = periods.get(0);
    Supplier<RuinColumns.Accounts> accounts =
        () ->
            new RuinColumns.Accounts(
                Estimate.exact(books.grossPremium()).plus(-1, first.premium()),
                first.premium().plus(-1, first.loss().mean()));
    BookRuin ruin = new BookRuin(periods);
    return new Surplus(ruin.adjustmentCoefficient(), ruin::solve, accounts);
  }
}
