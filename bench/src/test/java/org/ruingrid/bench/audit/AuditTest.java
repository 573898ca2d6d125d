package org.ruingrid.bench.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A sample of the audit, which draws from every source of problems. */
class AuditTest {
  static IntStream sample() {
    return Problems.sample(55);
  }

  @ParameterizedTest
  @MethodSource("sample")
  void theFiguresAreOkAndTheirErrorsHold(int number) {
    assertPasses(Verdict.of(number));
  }

  /** Round claims whose kinks fall inside a cell, where all meshes may share one bias. */
  static Stream<Arguments> kinksBetweenNodes() {
    return Stream.of(
        seeded(881, ClassicalProblems::perturbed),
        seeded(6886, ControlProblems::franchise),
        seeded(7766, DiscreteProblems::fileYears),
        seeded(9234, ClassicalProblems::fileHorizon),
        seeded(9885, ClassicalProblems::fileHorizon));
  }

  private static Arguments seeded(int seed, Function<Draw, Problem> source) {
    return arguments(seed, source);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("kinksBetweenNodes")
  void problemsThatOnceFailedPass(int seed, Function<Draw, Problem> source) {
    assertPasses(Verdict.of(seed, source.apply(new Draw(seed))));
  }

  private static void assertPasses(Verdict verdict) {
    assertThat(verdict.holds() && verdict.isOk()).as("%s", verdict).isTrue();
  }
}
