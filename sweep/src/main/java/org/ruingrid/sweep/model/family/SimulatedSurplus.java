package org.ruingrid.sweep.model.family;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.book.SimulatedRuin;
import org.ruingrid.solvers.book.View;
import org.ruingrid.solvers.simulation.Statistic;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.parameters.Books;
import org.ruingrid.sweep.model.parameters.Business;
import org.ruingrid.sweep.schema.Values;

/** Ruin and capital in discrete time, for a book whose loss has to be simulated. */
record SimulatedSurplus(Values values, Books books) {
  SimulatedSurplus {
    books.checkSimulatedSurplus(DiscreteModels.HORIZON);
    if (values.has(RuinColumns.TARGET)) {
      books.checkPaths(RuinColumns.TARGET, values.number(RuinColumns.TARGET));
    }
  }

  private Estimate premium(Cells cells) {
    return books.netPremium(books.plan().get(0), cells.tolerance());
  }

  /** Gives each cell the paths up to its horizon. */
  private void visit(Cells cells, ObjIntConsumer<SimulatedRuin> visitor) {
    double[] horizons = cells.numbers(DiscreteModels.HORIZON);
    books
        .simulator()
        .ruin(
            books.plan().get(0),
            premium(cells),
            books.draws(cells),
            cells.tolerance(),
            Arrays.stream(horizons).distinct().sorted().toArray(),
            (horizon, ruin) ->
                IntStream.range(0, cells.size())
                    .filter(cell -> horizons[cell] == horizon)
                    .forEach(cell -> visitor.accept(ruin, cell)));
  }

  void probabilities(Cells cells) {
    visit(
        cells,
        (ruin, cell) ->
            cells.answer(
                cell, ruin.probability(cells.number(Business.CAPITAL, cell)), ruin.method()));
  }

  void capitals(Cells cells) {
    Estimate premium = premium(cells);
    Estimate ceded = Estimate.exact(books.grossPremium()).plus(-1, premium);
    Supplier<Statistic> profit = new Lazy<>(() -> books.simulate(View.NET, cells).profit(premium));
    visit(
        cells,
        (ruin, cell) -> {
          cells.answer(
              cell,
              ruin.capital(cells.number(RuinColumns.TARGET, cell), cells.parts()),
              ruin.method());
          RuinColumns.putSimulated(cells, cell, ceded, profit);
        });
  }
}
