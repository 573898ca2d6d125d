package org.ruingrid.solvers.book;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.contract.AnnualTerms;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Price;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.loss.ClaimCount;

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

  /** Whether the common shock acts on a line. */
  boolean isShocked(Line line) {
    return dependence instanceof Dependence.CommonShock shock
        && shock.variance() > 0
        && line.count().isPoisson();
  }

  /** The count of some Poisson claims under the common shock. */
  ClaimCount shocked(double mean) {
    return new ClaimCount(
        mean,
        dependence instanceof Dependence.CommonShock shock
            ? 1 / shock.variance()
            : Double.POSITIVE_INFINITY);
  }

  /** The law of a line's count by itself. */
  ClaimCount countOf(Line line) {
    return isShocked(line) ? shocked(line.count().mean()) : line.count();
  }

  /** Why the loss has to be simulated; empty if it can be computed. */
  public Optional<String> whySimulated(View view) {
    if (dependence instanceof Dependence.Copula && lines.size() > 1) {
      return Optional.of("a copula");
    }
    if (view == View.GROSS) {
      return Optional.empty();
    }
    List<Programme> shocked = lines.stream().filter(this::isShocked).map(Line::programme).toList();
    if (lines.stream().anyMatch(line -> line.programme().annualLayers().size() > 1)) {
      return Optional.of("several layers with annual terms");
    }
    if (shocked.size() > 1
        && (shocked.stream().mapToInt(programme -> programme.annualLayers().size()).sum() > 1
            || shocked.stream().anyMatch(programme -> programme.stopLoss().isPresent()))) {
      return Optional.of(
          "a common shock on several layers with annual terms, or on a line's own stop-loss");
    }
    for (Line line : lines) {
      Programme programme = line.programme();
      boolean isStopped = stopLoss.isPresent() || programme.stopLoss().isPresent();
      if (view == View.NET
          && isStopped
          && programme.layers().stream().anyMatch(layer -> layer.terms().hasPaidReinstatements())) {
        return Optional.of("a stop-loss beside paid reinstatements");
      }
      if (view == View.CEDED
          && (stopLoss.isPresent()
              ? !programme.equals(Programme.NONE)
              : isStopped && !programme.layers().isEmpty())) {
        return Optional.of("the ceded loss of a stop-loss beside other treaties");
      }
    }
    return Optional.empty();
  }

  /** The same book with free reinstatements, whose net loss is what a stop-loss sees. */
  Book withoutReinstatementPremiums() {
    return new Book(
        lines.stream()
            .map(
                line -> {
                  Programme old = line.programme();
                  List<Cover.Layer> free =
                      old.layers().stream()
                          .map(
                              layer ->
                                  new Cover.Layer(
                                      layer.retention(),
                                      layer.limit(),
                                      new AnnualTerms(
                                          layer.terms().deductible(),
                                          layer.terms().limit(),
                                          List.of()),
                                      layer.share(),
                                      layer.price()))
                          .toList();
                  return new Line(
                      line.claim(),
                      line.count(),
                      new Programme(old.quotas(), free, old.stopLoss(), old.defaultProbability()));
                })
            .toList(),
        stopLoss,
        dependence);
  }

  /** The claims that a line's own stop-loss sees. */
  Book beforeStopLossOf(Line line) {
    Programme old = line.programme();
    return of(new Line(
            line.claim(),
            countOf(line),
            new Programme(old.quotas(), old.layers(), Optional.empty(), old.defaultProbability())))
        .withoutReinstatementPremiums();
  }

  /** The claims that the book's stop-loss sees. */
  Book beforeStopLoss() {
    return new Book(lines, Optional.empty(), dependence).withoutReinstatementPremiums();
  }

  /**
   * Whether the expected recovery of every stop-loss can be computed; or else, that of each whose
   * price needs it.
   */
  public boolean canValueStopLosses(boolean onlyIfLoaded) {
    Predicate<Cover.StopLoss> matters =
        cover -> !onlyIfLoaded || cover.price() instanceof Price.Loading;
    return (stopLoss.filter(matters).isEmpty() || beforeStopLoss().whySimulated(View.NET).isEmpty())
        && lines.stream()
            .allMatch(
                line ->
                    line.programme().stopLoss().filter(matters).isEmpty()
                        || beforeStopLossOf(line).whySimulated(View.NET).isEmpty());
  }

  /**
   * Returns the chance that the largest claim of a period exceeds an amount; empty under a copula.
   */
  public OptionalDouble occurrenceProbability(double amount) {
    if (dependence instanceof Dependence.Copula && lines.size() > 1) {
      return OptionalDouble.empty();
    }
    double shockedRate = 0;
    double logNone = 0;
    for (Line line : lines) {
      double chance = line.claim().survival(amount * (1 + 1e-13));
      shockedRate += isShocked(line) ? line.count().mean() * chance : 0;
      logNone += isShocked(line) ? 0 : line.count().logPgf(-chance);
    }
    return OptionalDouble.of(0.0 - Math.expm1(logNone + shocked(shockedRate).logPgf(-1)));
  }
}
