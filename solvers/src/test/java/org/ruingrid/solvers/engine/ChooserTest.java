package org.ruingrid.solvers.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ruingrid.solvers.Checks.USUAL;
import static org.ruingrid.solvers.Checks.assertCovers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.SolverLimitException;

class ChooserTest {
  private final List<String> calls = new ArrayList<>();

  /** An engine that takes every question, and answers each alike. */
  private Engine<String, Integer> engine(Method method, double value, double error) {
    return Engine.of(
        method,
        (problem, question) -> true,
        (problem, questions, tolerance) -> {
          calls.add(method.word() + questions);
          return Collections.nCopies(questions.size(), new Estimate(value, error));
        });
  }

  private static List<Result> solve(List<Engine<String, Integer>> engines, Integer... questions) {
    return new Chooser<>(engines)
        .solve(
            "",
            List.of(questions),
            USUAL,
            (question, found) -> USUAL.isSettledBy(found.estimate()));
  }

  @Test
  void onlyOpenQuestionsGoOn() {
    List<Result> found =
        solve(
            List.of(
                engine(Method.CLOSED_FORM, 1, 0).where((problem, question) -> question == 2),
                engine(Method.BRACKET, 1, 1e-9)),
            1,
            2,
            3);

    assertThat(found)
        .extracting(Result::method)
        .containsExactly(Method.BRACKET, Method.CLOSED_FORM, Method.BRACKET);
    assertThat(calls).containsExactly("closed form[2]", "bracket[1, 3]");
  }

  @Test
  void anEngineThatStandsTwiceIsAskedOnce() {
    Engine<String, Integer> weak = engine(Method.BRACKET, 1, 0.1);

    Result found =
        solve(
                List.of(
                    weak.where((problem, question) -> true),
                    engine(Method.FOURIER_SERIES, 1.05, 0.01),
                    weak),
                1)
            .get(0);

    assertThat(found).isEqualTo(new Result(new Estimate(1.05, 0.01), Method.FOURIER_SERIES));
    assertThat(calls).hasSize(2);
  }

  @Test
  void methodsThatDisagreeAreBothSpanned() {
    Result found =
        solve(List.of(engine(Method.BRACKET, 1, 0.01), engine(Method.FOURIER_SERIES, 1.5, 1e-9)), 1)
            .get(0);

    assertThat(found.dissent()).contains(Method.BRACKET);
    assertThat(found.describe()).isEqualTo("Fourier series against bracket (estimated)");
    assertCovers(found.estimate(), 0.99, 1e-15);
    assertCovers(found.estimate(), 1.5 + 1e-9, 0);
  }

  @Test
  void whatNoEngineAcceptsIsNotComputed() {
    List<Engine<String, Integer>> engines =
        List.of(engine(Method.BRACKET, 1, 0).where((problem, question) -> false));

    assertThatThrownBy(() -> solve(engines, 1)).isInstanceOf(SolverLimitException.class);
  }
}
