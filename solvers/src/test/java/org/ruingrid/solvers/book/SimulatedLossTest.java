package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ruingrid.solvers.Checks.USUAL;
import static org.ruingrid.solvers.Checks.assertAgree;
import static org.ruingrid.solvers.Checks.assertCovers;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.simulation.Partial;
import org.ruingrid.solvers.simulation.Statistic;

/** A 99.99 % interval must hold on nearly every seed, and yet be narrow. */
class SimulatedLossTest {
  private static final int SEEDS = 60;

  private static List<Estimate> simulate(
      Book book, int seed, int paths, int parts, Function<SimulatedLoss, List<Statistic>> outputs) {
    Simulator simulator = new Simulator(new Prices());
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                new Partial(
                    outputs.apply(
                        simulator.loss(
                            book, View.NET, Draws.part(seed, paths, part, parts), USUAL))))
        .map(part -> Partial.decode(part.encode()))
        .reduce(Partial::plus)
        .orElseThrow()
        .finish();
  }

  /** The sum of two nearly normal lines, by a one-dimensional integral. */
  @Test
  void aNegativeCorrelationKeepsItsInterval() {
    Line line = new Line(Laws.gamma(100, 1e4), ClaimCount.binomial(1, 1), Programme.NONE);
    Dependence copula =
        new Dependence.Copula(List.of(List.of(1.0, -0.9), List.of(-0.9, 1.0)), POSITIVE_INFINITY);
    Book book = new Book(List.of(line, line), Optional.empty(), copula);

    for (int seed = 0; seed < SEEDS; seed++) {
      Estimate found = simulate(book, seed, 10_000, 1, loss -> List.of(loss.tail(2e6))).get(0);

      assertCovers(found, 0.495826944346, 1e-7);
      assertThat(found.error()).isLessThan(0.12);
    }
  }

  /** Opposite uniform amounts add up to 1, so all that a sample shows is the noise of its ranks. */
  @Test
  void linesThatCancelKeepTheirInterval() {
    Line line = new Line(Laws.uniform(0, 1), ClaimCount.binomial(1, 1), Programme.NONE);
    Dependence copula =
        new Dependence.Copula(List.of(List.of(1.0, -1.0), List.of(-1.0, 1.0)), POSITIVE_INFINITY);
    Book book = new Book(List.of(line, line), Optional.empty(), copula);

    for (int seed = 0; seed < SEEDS; seed++) {
      List<Estimate> found =
          simulate(
              book,
              seed,
              5000,
              1,
              loss ->
                  List.of(
                      loss.worst(0.1, 1, false).valueAtRisk(), loss.tail(1.001), loss.deviation()));

      assertCovers(found.get(0), 1, 0);
      assertCovers(found.get(1), 0, 0);
      assertCovers(found.get(2), 0, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.2, 1", "1.2, 4", "2.3, 1"})
  void aHeavyTailHasAnHonestTailValue(double shape, int parts) {
    Law claim = Laws.pareto(shape, 1000);
    ClaimCount count = ClaimCount.poisson(3);
    Loss exact = Loss.of(claim, count);
    Estimate quantile = exact.quantile(0.01, USUAL);
    List<Estimate> expected =
        List.of(
            quantile,
            exact.tailValueAtRisk(quantile, 0.01, USUAL),
            exact.stopLosses(new double[] {5e4}, USUAL).get(0),
            exact.deviation(USUAL));

    for (int seed = 0; seed < SEEDS; seed++) {
      List<Estimate> found =
          simulate(
              Book.of(new Line(claim, count, Programme.NONE)),
              seed,
              40_000,
              parts,
              loss -> {
                SimulatedLoss.Worst worst = loss.worst(0.01, parts, false);
                return List.of(
                    worst.valueAtRisk(),
                    worst.tailValueAtRisk(),
                    loss.stopLoss(5e4),
                    loss.deviation());
              });

      for (int i = 0; i < (shape > 2 ? 4 : 3); i++) {
        assertAgree(found.get(i), expected.get(i));
      }
      assertThat(found.get(1).error()).isLessThan(0.3 * expected.get(1).value());
    }
  }
}
