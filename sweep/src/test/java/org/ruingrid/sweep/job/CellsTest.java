package org.ruingrid.sweep.job;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.simulation.Statistic;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.tree.ErrorCode;
import org.ruingrid.sweep.tree.NumberText;

/** What a solver reports, as it comes back from the store. */
class CellsTest {
  private static final String SECOND = "survival_probability";
  private static final Result HALF = new Result(Estimate.exact(0.5), Method.BRACKET);

  private static Chunk stored(Plan plan) {
    return Chunk.decode(JobRunner.run(plan, 0, new Watch(Duration.ofHours(1))).encode());
  }

  private static Chunk stored(Solver solver) {
    return stored(JobRunnerTest.planOf(solver));
  }

  @Test
  void aDissentIsInexactHoweverSmallTheError() {
    Result result =
        new Result(Estimate.exact(1), Method.FOURIER_SERIES, Optional.of(Method.BRACKET));
    Outcome outcome = stored(cells -> cells.answerAsIs(0, result)).outcome(0);
    assertThat(outcome.status()).isEqualTo(Status.INEXACT);
    assertThat(outcome.message()).contains("Fourier series", "bracket");
    assertThat(outcome.method()).isEqualTo(result.describe());
  }

  @Test
  void anErrorIsStoredWholeRoundedUpAndNeverInvented() {
    Tolerance owed = new Tolerance(1e-5);
    Chunk chunk =
        stored(
            cells -> {
              for (int i = 0; i < cells.size(); i++) {
                cells.answer(i, HALF);
              }
              cells.put(0, SECOND, new Estimate(2, 0.01234));
              cells.put(1, SECOND, new Estimate(2, NaN));
              cells.put(2, SECOND, 2);
              cells.put(3, SECOND, new Estimate(POSITIVE_INFINITY, NaN));
              cells.put(4, SECOND, Estimate.exact(1.0 / 3));
              cells.put(5, SECOND, new Estimate(2, 0.01234), owed, 0.02);
              cells.put(6, SECOND, new Estimate(2, 0.01234), owed);
            });
    String[] errors = {"0.013", "", "", "0", "2e-12", "0.013", "0.013"};
    for (int i = 0; i < errors.length; i++) {
      assertThat(NumberText.of(chunk.error(1, i))).isEqualTo(errors[i]);
      assertThat(chunk.status(i)).isEqualTo(i == 6 ? Status.INEXACT : Status.OK);
    }
    assertThat(Chunk.decodeWithMainError(chunk.encode()).error(1, 0)).isNaN();
  }

  @Test
  void twoBytesHoldAnyRoundedError() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100_000; i++) {
      double error = Math.pow(10, i < 600 ? i - 300 : random.nextDouble(-320, 307.9));
      double kept = ErrorCode.error(ErrorCode.of(error));
      assertThat(kept >= error * (1 - 1e-9) && kept <= Math.max(1.11 * error, 1.01e-290))
          .as("%s", error)
          .isTrue();
      assertThat(NumberText.of(ErrorCode.error(ErrorCode.of(kept)))).isEqualTo(NumberText.of(kept));
    }
  }

  @Test
  void aPartOfASimulationHasNoNumbersUntilItIsFinished() {
    Plan whole =
        JobRunnerTest.planOf(
            new Solver.Divisible(
                cells -> {
                  cells.answer(0, new Statistic.Share(30, 100), Method.SIMULATION);
                  cells.put(0, SECOND, new Statistic.OverMain(3));
                  cells.answer(
                      1,
                      new Statistic.Known(new Estimate(1, POSITIVE_INFINITY)),
                      Method.SIMULATION);
                },
                0,
                200));
    Plan halved = PartsTest.inParts(whole, 2);
    assertThat(stored(halved).value(0, 0)).isNaN();
    PartSum sum = new PartSum(stored(halved));
    sum.add(stored(halved));
    Chunk chunk = sum.finish();
    assertThat(chunk.value(0, 0)).isEqualTo(0.3);
    assertThat(chunk.value(1, 0)).isEqualTo(10);
    assertThat(chunk.value(2, 0)).isNaN();
    assertThat(chunk.error(0, 0)).isLessThan(stored(whole).error(0, 0));
    assertThat(chunk.status(1)).isEqualTo(Status.INEXACT);
  }

  @Test
  void aShortageIsToldByItsKindAndNotByItsWords() {
    assertThat(stored(cells -> Budget.reserveDoubles(1e18, "it")).hasShortage()).isTrue();
    Solver misleading =
        cells -> {
          throw new SolverLimitException("the mesh ran out of memory");
        };
    assertThat(stored(misleading).hasShortage()).isFalse();
  }
}
