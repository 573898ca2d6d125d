package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.ruingrid.solvers.Cache;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Account;
import org.ruingrid.solvers.contract.Placement;
import org.ruingrid.solvers.contract.Placement.OnPeriod;
import org.ruingrid.solvers.law.Bend;

/**
 * Simulates the losses of books, whatever their treaties. It remembers their claims and the effect
 * of each layer on them, so a neighbouring programme costs a few additions a period. Nothing that
 * it remembers changes a result. One thread uses it.
 */
public final class Simulator {
  private static final long MOST_DOUBLES =
      Math.min(12 << 20, Runtime.getRuntime().maxMemory() / 128);

  /**
   * The losses of many periods. The arrays may be shared, and are good until the next call.
   *
   * @param parts the loss of each line, and then that of the book's stop-loss if it has one
   */
  public record Sample(double[] total, List<double[]> parts) {}

  private record Ranks(Dependence.Copula copula, Draws draws) {}

  private final Prices prices;
  private final Cache<Object, Object> remembered = new Cache<>(MOST_DOUBLES);
  private final SimulatedLine.Workspace workspace = new SimulatedLine.Workspace();

  public Simulator(Prices prices) {
    this.prices = prices;
  }

  /** What one part of a simulation says of a period's loss. It is good until the next call. */
  public SimulatedLoss loss(Book book, View view, Draws draws, Tolerance tolerance) {
    return new SimulatedLoss(this, Problem.of(book, view), draws, tolerance);
  }

  public Sample losses(Book book, View view, Draws draws, Tolerance tolerance) {
    Paths paths = paths(Problem.of(book, view), draws, tolerance);
    return new Sample(paths.amounts(), paths.parts());
  }

  /**
   * For each of some ascending horizons, passes on the capital that each path needs to survive it.
   */
  public void deficits(
      Book book,
      double premium,
      Draws draws,
      Tolerance tolerance,
      double[] horizons,
      BiConsumer<Double, double[]> visitor) {
    ruin(
        book,
        Estimate.exact(premium),
        draws,
        tolerance,
        horizons,
        (horizon, ruin) -> visitor.accept(horizon, ruin.deficits()));
  }

  /** For each of some ascending horizons, passes on what one part of a simulation says of ruin. */
  public void ruin(
      Book book,
      Estimate premium,
      Draws draws,
      Tolerance tolerance,
      double[] horizons,
      BiConsumer<Double, SimulatedRuin> visitor) {
    Problem problem = Problem.of(book, View.NET);
    SimulatedRuin ruin =
        new SimulatedRuin(problem, premium.widen(priceError(problem, tolerance)), draws.paths());
    int period = 0;
    for (double horizon : horizons) {
      for (; period < horizon; period++) {
        ruin.add(paths(problem, draws.at(period), tolerance));
      }
      visitor.accept(horizon, ruin);
    }
  }

  /** Whether a moment of the loss, of order 1 or 2, is infinite: no sample can show that. */
  public static boolean lacksMoment(Book book, View view, int order) {
    return Problem.of(book, view).lacksMoment(order);
  }

  Prices prices() {
    return prices;
  }

  /** How far the errors of computed prices can move the account of a period. */
  double priceError(Problem problem, Tolerance tolerance) {
    double error = 0;
    for (Placement placement : problem.structure().placements()) {
      if (placement instanceof Placement.OnClaims layer
          && problem.account().needsPremiumOf(layer.cover())) {
        error +=
            prices.premium(problem.sources(), layer, tolerance).error()
                * layer.cover().additionalPremium().at(POSITIVE_INFINITY);
      }
    }
    return error;
  }

  /** Returns what is remembered under a key, whose class decides that of the value. */
  <T> T recall(Object key, Class<T> type, Supplier<T> source, ToLongFunction<T> doubles) {
    return type.cast(
        remembered.computeIfAbsent(
            key, unused -> source.get(), value -> doubles.applyAsLong(type.cast(value))));
  }

  /** The claims of a line, with at least those above a threshold listed. */
  Years years(Years.Key key, double threshold) {
    if (remembered.get(key).orElse(key) instanceof Years known && known.threshold() <= threshold) {
      return known;
    }
    Years drawn = Years.draw(key, threshold);
    remembered.put(key, drawn, drawn.doubles());
    return drawn;
  }

  Paths paths(Problem problem, Draws draws, Tolerance tolerance) {
    Account account = problem.account();
    Optional<OnPeriod> beside = problem.structure().besideLines();
    List<SimulatedLine> lines = new ArrayList<>();
    List<double[]> own = new ArrayList<>();
    List<double[]> retained = new ArrayList<>();
    for (int index : problem.lines()) {
      SimulatedLine line = new SimulatedLine(this, workspace, problem, index, draws, tolerance);
      lines.add(line);
      own.add(
          line.sum(
              account,
              problem.lines().size() == 1
                  ? workspace.scratch(draws.paths())
                  : new double[draws.paths()]));
      if (beside.isPresent() && account != Account.GROSS) {
        retained.add(line.sum(Account.RETAINED, new double[draws.paths()]));
      }
    }
    Optional<Bend> effect = beside.map(stop -> account.effect(stop.cover(), 0));
    if (problem.copula().isEmpty()) {
      return Paths.of(
          lines, Collections.nCopies(lines.size(), Reordering.NONE), own, retained, effect);
    }
    Dependence.Copula copula = problem.copula().get();
    int[][] ranks =
        recall(
            new Ranks(copula, draws),
            int[][].class,
            () -> Reordering.draw(copula, draws),
            all -> (long) draws.paths() * all.length);
    List<Reordering> whole = new ArrayList<>();
    List<Reordering> bySection = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      int[] order =
          Reordering.ascending(
              account == Account.NET
                  ? own.get(i)
                  : lines.get(i).sum(Account.NET, new double[draws.paths()]));
      whole.add(Reordering.of(order, ranks[i], 1));
      bySection.add(Reordering.of(order, ranks[i], Paths.SECTIONS));
    }
    return Paths.of(lines, whole, own, retained, effect)
        .beside(Paths.of(lines, bySection, own, retained, effect));
  }
}
