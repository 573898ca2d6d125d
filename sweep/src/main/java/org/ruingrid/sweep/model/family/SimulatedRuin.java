package org.ruingrid.sweep.model.family;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.book.Book;
import org.ruingrid.solvers.book.View;
import org.ruingrid.solvers.numerics.RankWindow;
import org.ruingrid.solvers.simulation.Statistic;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.parameters.Books;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.schema.Values;

/** Ruin and capital in discrete time, for a book whose loss has to be simulated. */
record SimulatedRuin(Values values, Books books) {
  SimulatedRuin {
    books.checkSimulatedSurplus(DiscreteModels.HORIZON);
    if (values.has(RuinColumns.TARGET)) {
      books.checkPaths(RuinColumns.TARGET, values.number(RuinColumns.TARGET));
    }
  }

  /** Gives each cell the capital that each path needs within its horizon. */
  private void visit(Cells cells, ObjIntConsumer<double[]> visitor) {
    Book book = books.plan().get(0);
    double[] horizons = cells.numbers(DiscreteModels.HORIZON);
    books
        .simulator()
        .deficits(
            book,
            books.netPremium(book, cells.tolerance()).value(),
            books.draws(cells),
            cells.tolerance(),
            Arrays.stream(horizons).distinct().sorted().toArray(),
            (horizon, needed) ->
                IntStream.range(0, cells.size())
                    .filter(cell -> horizons[cell] == horizon)
                    .forEach(cell -> visitor.accept(needed, cell)));
  }

  void probabilities(Cells cells) {
    double premium = Math.abs(books.grossPremium());
    visit(
        cells,
        (needed, cell) ->
            cells.answer(
                cell,
                new Statistic.Share(
                    SimulatedLoss.countAbove(
                        needed, cells.number(Business.CAPITAL, cell) + 1e-12 * premium),
                    needed.length),
                Method.SIMULATION));
  }

  void capitals(Cells cells) {
    Supplier<RuinColumns.Accounts> accounts =
        new Lazy<>(
            () -> {
              Book book = books.plan().get(0);
              double premium = books.netPremium(book, cells.tolerance()).value();
              return new RuinColumns.Accounts(
                  books.grossPremium() - premium,
                  premium - new SimulatedLoss(books, View.NET, cells).mean());
            });
    visit(
        cells,
        (needed, cell) -> {
          double target = cells.number(RuinColumns.TARGET, cell);
          cells.answer(
              cell,
              new Statistic.Quantile(RankWindow.of(needed, target, books.parts()), target, 1, 0),
              Method.SIMULATION);
          RuinColumns.putSimulated(cells, cell, accounts);
        });
  }
}
