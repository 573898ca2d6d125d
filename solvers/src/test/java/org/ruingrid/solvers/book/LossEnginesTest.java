package org.ruingrid.solvers.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ruingrid.solvers.Checks.assertAgree;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.engine.Chooser;
import org.ruingrid.solvers.engine.Engine;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.simulation.Partial;
import org.ruingrid.solvers.simulation.Statistic;

/** On random books every engine that accepts a question must agree with each other one. */
class LossEnginesTest {
  private static final Tolerance QUICK = new Tolerance(1e-3);

  private static final List<Engine<Loss, Ask>> NUMERICAL =
      List.of(
          LossEngines.RARE_LAYER,
          LossEngines.PANJER,
          LossEngines.SERIES,
          LossEngines.ENUMERATION,
          LossEngines.ONE_SIDED,
          LossEngines.LATTICE,
          LossEngines.COARSE_BRACKET);

  static IntStream seeds() {
    return RandomLaws.seeds(12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theEnginesAgree(int seed) {
    Loss loss =
        new Decomposition(Problem.of(RandomBooks.of(seed), View.NET), new Prices(), QUICK).lines();
    double round = 11_000 * Math.ceil(loss.mean().value() / 11_000);
    List<Ask> asks =
        List.of(
            new Ask.Tail(round, seed % 2 == 0),
            new Ask.Tail(1.2345 * round, false),
            new Ask.Quantile(0.03, 0),
            new Ask.Layer(round, 2 * round, 0),
            new Ask.Variance(Bend.layer(round, 2 * round)));

    for (Ask ask : asks) {
      List<Result> found = new ArrayList<>(List.of(loss.answer(ask, QUICK)));
      for (Engine<Loss, Ask> engine : NUMERICAL) {
        // The numerical engines leave the ends of a law to the closed forms.
        if (engine.accepts().test(loss, ask) && !ClosedForms.accepts(loss, ask)) {
          found.add(engine.solver().solve(loss, List.of(ask), QUICK).get(0));
        }
      }
      for (Result one : found) {
        for (Result other : found) {
          assertThat(Chooser.reconcile(one, other).dissent())
              .as("%s: %s and %s", ask, one, other)
              .isEmpty();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSimulationAgreesWithThem(int seed) {
    Book book = RandomBooks.of(seed);
    View view = RandomBooks.viewOf(seed);
    BookLoss computed = new BookLoss(book, view, QUICK);
    Loss loss = computed.loss();
    Estimate quantile = loss.quantile(0.05, QUICK);
    Estimate beyond = loss.tailValueAtRisk(quantile, 0.05, QUICK);
    List<Estimate> expected =
        new ArrayList<>(
            List.of(
                quantile,
                beyond,
                loss.mean(),
                loss.deviation(QUICK),
                loss.tails(new double[] {22_000}, QUICK).get(0),
                loss.stopLosses(new double[] {22_000}, QUICK).get(0)));
    expected.addAll(computed.allocate(0.05, quantile, beyond));

    SimulatedLoss simulated =
        new Simulator(new Prices()).loss(book, view, Draws.part(seed, 100_000, 0, 1), QUICK);
    SimulatedLoss.Worst worst = simulated.worst(0.05, 1, true);
    List<Statistic> statistics =
        new ArrayList<>(
            List.of(
                worst.valueAtRisk(),
                worst.tailValueAtRisk(),
                simulated.mean(),
                simulated.deviation(),
                simulated.tail(22_000),
                simulated.stopLoss(22_000)));
    statistics.addAll(worst.allocation());
    List<Estimate> found = new Partial(statistics).finish();

    assertThat(found).hasSameSizeAs(expected);
    for (int i = 0; i < found.size(); i++) {
      assertAgree(found.get(i), computed.withPriceError(expected.get(i)));
    }
  }
}
