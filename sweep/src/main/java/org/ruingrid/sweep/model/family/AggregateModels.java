package org.ruingrid.sweep.model.family;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Figure;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.Book;
import org.ruingrid.solvers.book.BookLoss;
import org.ruingrid.solvers.book.Loss;
import org.ruingrid.solvers.book.SimulatedLoss;
import org.ruingrid.solvers.book.View;
import org.ruingrid.solvers.simulation.Statistic;
import org.ruingrid.sweep.model.Cells;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Output;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.model.parameters.Books;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;

/** The loss of one period: its quantiles, and its tail. */
public final class AggregateModels {
  private static final Field VIEW =
      Field.withDefault(
              "view",
              Type.Choice.of("net", "gross", "ceded"),
              "net",
              "the loss after reinsurance, before it, or the recoveries")
          .with(Field.Trait.SAME_PATHS);
  private static final Field LEVEL =
      Field.required(
              "level",
              new Type.Range(0, false, 1, false, false),
              "p, the chance that the value at risk is not exceeded")
          .with(Field.Trait.RULED);
  private static final Field AMOUNT =
      Field.required("amount", Type.NON_NEGATIVE, "y, the amount that the loss may exceed");

  private static final Output TAIL_VALUE =
      Output.of("tail_value_at_risk", "the mean loss in the worst 1 - p of the periods");
  private static final Output MEAN = Output.of("mean", "the expected loss");
  private static final Output DEVIATION = Output.of("standard_deviation", "of the loss");
  private static final Output ALLOCATED =
      Output.named(
          "allocated_NAME",
          "each line's part of the tail value at risk (with lines)",
          AggregateModels::allocated);
  private static final Output EXCESS = Output.of("expected_excess", "E max(L - y, 0)");
  private static final Output OCCURRENCE =
      new Output(
          "occurrence_probability",
          "the chance that the largest claim exceeds y (in the gross view)",
          values -> viewOf(values) == View.GROSS ? 1 : 0);

  private static final Tolerance ALLOCATION = new Tolerance(1e-4);

  public static final Model LOSS =
      new Model(
          "aggregate-loss",
          "The value at risk of a period's loss, its tail value and its allocation.",
          Model.fields(Books.fields(), List.of(VIEW, LEVEL)),
          List.of(
              Output.of("value_at_risk", "the least y with P(L <= y) >= p"),
              TAIL_VALUE,
              MEAN,
              DEVIATION,
              ALLOCATED),
          List.of(LEVEL),
          1e-5,
          16,
          """
          parameters:
            claims: {distribution: lognormal, mean: 10, cv: 2}
            claim_count: {distribution: poisson, mean: 60}
            reinsurance: {treaty: excess-of-loss, retention: 40, limit: 60, reinstatements: 1, loading: 0.3}
          grid:
            view: [gross, net, ceded]
            level: [0.9, 0.99, 0.995]
          """,
          AggregateModels::loss);

  public static final Model TAIL =
      new Model(
          "aggregate-tail",
          "The chance that a period's loss exceeds an amount, and by how much.",
          Model.fields(Books.fields(), List.of(VIEW, AMOUNT)),
          List.of(Output.of("exceedance_probability", "P(L > y)"), EXCESS, OCCURRENCE),
          List.of(AMOUNT),
          1e-5,
          16,
          """
          parameters:
            claims: {distribution: pareto, shape: 2.2, scale: 12}
            claim_count: {distribution: poisson, mean: 50}
            view: gross
          grid:
            amount: {from: 400, to: 1600, step: 200}
          """,
          AggregateModels::tail);

  private AggregateModels() {}

  private static View viewOf(Values values) {
    return View.valueOf(values.word(VIEW).toUpperCase(Locale.ROOT));
  }

  private static List<String> allocated(Values values) {
    return Books.partNames(values).stream().map("allocated_"::concat).toList();
  }

  /** One less the level as it was written: 0.005 and not 0.00500000000000000444. */
  private static double exceedance(double level) {
    return BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).doubleValue();
  }

  private static Solver loss(Values values, Inputs inputs) {
    Books books = Books.read(values, inputs);
    View view = viewOf(values);
    List<String> parts = allocated(values);
    if (books.isSimulated(view)) {
      books.checkPaths(LEVEL, exceedance(values.number(LEVEL)));
      return books.simulation(cells -> simulateLoss(books.simulate(view, cells), parts, cells));
    }
    return cells -> {
      Tolerance tolerance = cells.tolerance();
      BookLoss book = new BookLoss(books.plan().get(0), view, tolerance, books.prices());
      Loss loss = book.loss();
      Estimate mean = book.withPriceError(loss.mean());
      Estimate deviation = book.withPriceError(loss.deviation(tolerance));
      for (int i = 0; i < cells.size(); i++) {
        double exceedance = exceedance(cells.number(LEVEL, i));
        Result found = loss.solveCapital(exceedance, 0, tolerance);
        Estimate quantile = found.estimate();
        Estimate beyond = loss.tailValueAtRisk(quantile, exceedance, tolerance);
        cells.answer(i, found.map(book::withPriceError));
        cells.put(i, TAIL_VALUE.name(), book.withPriceError(beyond), tolerance);
        cells.put(i, MEAN.name(), mean, tolerance);
        cells.put(i, DEVIATION.name(), deviation, tolerance);
        List<Estimate> shares =
            parts.isEmpty() ? List.of() : book.allocate(exceedance, quantile, beyond);
        for (int part = 0; part < shares.size(); part++) {
          // A stop-loss has what is left of the whole, so it is owed no more than the whole is.
          double spared =
              part < books.lineCount()
                  ? 0
                  : ALLOCATION.relative() * (beyond.value() + Math.abs(shares.get(part).value()));
          cells.put(i, parts.get(part), shares.get(part), ALLOCATION, spared);
        }
      }
    };
  }

  private static void simulateLoss(SimulatedLoss loss, List<String> parts, Cells cells) {
    Statistic deviation = loss.deviation();
    for (int i = 0; i < cells.size(); i++) {
      SimulatedLoss.Worst worst =
          loss.worst(exceedance(cells.number(LEVEL, i)), cells.parts(), !parts.isEmpty());
      cells.answer(i, worst.valueAtRisk(), loss.method());
      cells.put(i, TAIL_VALUE.name(), worst.tailValueAtRisk());
      cells.put(i, MEAN.name(), loss.mean());
      cells.put(i, DEVIATION.name(), deviation);
      for (int part = 0; part < worst.allocation().size(); part++) {
        cells.put(i, parts.get(part), worst.allocation().get(part));
      }
      if (!parts.isEmpty() && worst.allocation().isEmpty()) {
        cells.note(i, "an infinite tail value has no allocation");
      }
    }
  }

  private static Solver tail(Values values, Inputs inputs) {
    Books books = Books.read(values, inputs);
    View view = viewOf(values);
    if (books.isSimulated(view)) {
      return books.simulation(
          cells -> {
            SimulatedLoss loss = books.simulate(view, cells);
            for (int i = 0; i < cells.size(); i++) {
              cells.answer(i, loss.tail(cells.number(AMOUNT, i)), loss.method());
              cells.put(i, EXCESS.name(), loss.stopLoss(cells.number(AMOUNT, i)));
              if (view == View.GROSS) {
                cells.put(i, OCCURRENCE.name(), Figure.absent("a copula joins sums, not claims"));
              }
            }
          });
    }
    return cells -> {
      Book book = books.plan().get(0);
      BookLoss priced = new BookLoss(book, view, cells.tolerance(), books.prices());
      Loss loss = priced.loss();
      double[] amounts = cells.numbers(AMOUNT);
      List<Result> tails = loss.solveTails(amounts, cells.tolerance());
      List<Estimate> excesses = loss.stopLosses(amounts, cells.tolerance());
      for (int i = 0; i < cells.size(); i++) {
        cells.answer(i, tails.get(i));
        Estimate excess =
            excesses.get(i).widen(priced.priceError() * tails.get(i).estimate().value());

        // Far out, an excess is owed no more than the absolute tolerance of its chance allows.
        cells.put(i, EXCESS.name(), excess, cells.tolerance(), Tolerance.ABSOLUTE * amounts[i]);
        if (view == View.GROSS) {
          cells.put(
              i,
              OCCURRENCE.name(),
              Formulas.of(book.occurrenceProbability(amounts[i]).orElseThrow()));
        }
      }
    };
  }
}
