package org.ruingrid.solvers.book;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Price;

/**
 * Lines of business, each with its programme.
 *
 * @param stopLoss covers the sum of the claims that their treaties leave
 */
public record Book(List<Line> lines, Optional<Cover.StopLoss> stopLoss, Dependence dependence) {
  public Book {
    lines = List.copyOf(lines);
    stopLoss = stopLoss.filter(cover -> cover.retention() < Double.POSITIVE_INFINITY);
    Require.that(!lines.isEmpty(), "a book needs a line");
    Require.that(
        !(dependence instanceof Dependence.Copula copula)
            || copula.correlation().size() == lines.size(),
        "the correlation matrix must have a row for each line");
  }

  public static Book of(Line line) {
    return new Book(List.of(line), Optional.empty(), Dependence.NONE);
  }

  /** Why the loss has to be simulated; empty if it can be computed. */
  public Optional<String> whySimulated(View view) {
    return Decomposition.obstacle(Problem.of(this, view));
  }

  /**
   * Whether the expected recovery of every stop-loss can be computed; or else, that of each whose
   * price needs it.
   */
  public boolean canValueStopLosses(boolean onlyIfLoaded) {
    Problem problem = Problem.of(this, View.NET);
    return problem.onPeriods().stream()
        .filter(stop -> !onlyIfLoaded || stop.cover().price() instanceof Price.Loading)
        .allMatch(stop -> Decomposition.obstacle(problem.seenBy(stop)).isEmpty());
  }

  /**
   * Returns the chance that the largest claim of a period exceeds an amount; empty under a copula.
   */
  public OptionalDouble occurrenceProbability(double amount) {
    Problem problem = Problem.of(this, View.GROSS);
    return problem.copula().isPresent()
        ? OptionalDouble.empty()
        : OptionalDouble.of(problem.sources().occurrenceProbability(amount));
  }
}
