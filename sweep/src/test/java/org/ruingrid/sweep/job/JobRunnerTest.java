package org.ruingrid.sweep.job;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.Sweeps;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.model.Solver;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;

class JobRunnerTest {
  private static final Field CAPITAL = Field.required("capital", Type.ANY, "");
  private static final Field HORIZON = Field.required("horizon", Type.ANY, "");

  /** A sweep of three horizons and three capitals, in one job, solved by the given solver. */
  static Plan planOf(Solver solver) {
    Sweep real = Sweeps.read(Sweeps.PLAIN + "grid: {horizon: [1, 2, 3], capital: [0, 1, 2]}");
    Model model = real.model();
    Model stub =
        new Model(
            "stub",
            "",
            model.parameters(),
            model.outputs(),
            model.shared(),
            1e-5,
            1,
            "",
            (values, inputs) -> solver);
    return Plan.of(
        new Sweep(
            real.id(),
            real.name(),
            real.source(),
            real.data(),
            stub,
            real.tolerance(),
            real.grid(),
            real.outputs(),
            real.shape(),
            0));
  }

  private static String statuses(Chunk chunk) {
    return IntStream.range(0, chunk.size())
        .mapToObj(cell -> chunk.status(cell).word().substring(0, 1))
        .collect(Collectors.joining());
  }

  @Test
  void oneCellsTroubleCostsNoOther() {
    Chunk chunk =
        JobRunner.run(
            planOf(
                cells -> {
                  for (int i = 0; i < cells.size(); i++) {
                    double code = 10 * cells.number(HORIZON, i) + cells.number(CAPITAL, i);
                    if (code == 11) {
                      throw new IllegalStateException("a bug");
                    }
                    if (code == 30) {
                      throw new OutOfMemoryError();
                    }
                    cells.answer(
                        i,
                        new Result(
                            new Estimate(code == 20 ? NaN : 1, code == 22 ? 2e-5 : 1e-5),
                            Method.BRACKET));
                  }
                }),
            0,
            new Watch(Duration.ofHours(1)));
    assertThat(statuses(chunk)).isEqualTo("ofofoifoo");
    assertThat(chunk.message(1)).contains("a bug");
    assertThat(chunk.message(6)).contains("out of memory");
  }

  @Test
  void aLongHorizonTimesOutInMidSolveAndTheShortOnesAreKept() {
    Watch watch = new Watch(Duration.ZERO);
    Chunk chunk =
        JobRunner.run(
            planOf(
                cells -> {
                  for (int i = 0; i < cells.size(); i++) {
                    if (cells.number(HORIZON, i) == 3) {
                      watch.poll();
                    }
                    Budget.checkpoint();
                    cells.answer(i, new Result(Estimate.exact(1), Method.BRACKET));
                  }
                }),
            0,
            watch);
    assertThat(statuses(chunk)).isEqualTo("oooooofff");
    assertThat(chunk.message(8)).contains("timed out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "investment-utility mesh={scheme:\texplicit,half_width:\t2,space_step:\t1e-4,time_step:"
            + "\t1e-9}",
        "investment-ruin horizon=1e12 premium=100",
        "discrete-ruin horizon=1e9 loading=0"
      })
  void aRealSolverStopsWhenItIsCancelled(String arguments) {
    String[] words = arguments.replace(",", ",\t").split(" ");
    Plan plan =
        Plan.of(
            Sweeps.read(
                Catalogue.find(words[0]).orElseThrow().exampleSweep(),
                Arrays.stream(words)
                    .skip(1)
                    .map(word -> word.replace('\t', ' '))
                    .toArray(String[]::new)));
    Watch watch = new Watch(Duration.ofHours(1));
    CompletableFuture.runAsync(
        watch::cancel, CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS));
    assertThatThrownBy(() -> JobRunner.run(plan, 0, watch))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  @Test
  void questionsWithNoAnswerAreUndefinedOneByOne() {
    List<Map<String, String>> rows =
        Sweeps.rows(
            Sweeps.read(
                """
                model: classical-capital
                parameters: {claims: {distribution: pareto, scale: 1}, loading: 0, ruin_target: 0.1}
                grid: {claims.shape: [0.9, 3], horizon: [1, infinity]}
                """));
    assertThat(Sweeps.column(rows, "status"))
        .containsExactly("undefined", "undefined", "ok", "undefined");
    assertThat(rows.get(0).get("message")).contains("infinite mean");
  }

  @Test
  void theFinestMeshStartsFirst() {
    Plan plan =
        Plan.of(
            Sweeps.read(
                Catalogue.find("investment-utility").orElseThrow().exampleSweep(),
                "time=0",
                "mesh={scheme: explicit, half_width: 2, space_step: 0.1, time_step: 0.01}",
                "grid.mesh.refinement=[0, 2, 1]"));
    assertThat(plan.dearestFirst()).containsExactly(1, 2, 0);
  }

  @Test
  void aSimulatedCellIsTheSameInPartsAndInAnySweep() {
    String sweep =
        "model: investment-ruin\n"
            + "parameters: {claims: {distribution: exponential, mean: 1}, premium: 1.1, market:"
            + " {drift: 0, volatility: 1}, horizon: 1, capital: 1, paths: 3000}\n";
    Sweep split = Sweeps.read(sweep + "grid: {paths: [400000, 3000]}");
    assertThat(Layout.of(split).parts()).isEqualTo(4);
    assertThat(Sweeps.rows(split).get(1))
        .containsAllEntriesOf(Sweeps.rows(Sweeps.read(sweep)).get(0));
    assertThat(Layout.of(Sweeps.read(sweep, "paths=1e8")).jobs()).isGreaterThan(500);
  }

  @Test
  void slicesCoverEveryPositionOnce() {
    for (String grid :
        List.of(
            "{capital: {from: 1, to: 40000, step: 1}, loading: [1, 2, 3]}",
            "{loading: {from: 1, to: 1001, step: 1}, capital: [1, 2, 3]}")) {
      Layout layout = Layout.of(Sweeps.read(Sweeps.PLAIN + "grid: " + grid));
      assertThat(layout.start(layout.slices())).isEqualTo(layout.cells());
      for (int slice = 0; slice < layout.slices(); slice++) {
        assertThat(
                List.of(
                    layout.sliceAt(layout.start(slice)),
                    layout.sliceAt(layout.start(slice + 1) - 1)))
            .containsOnly(slice);
      }
    }
  }
}
