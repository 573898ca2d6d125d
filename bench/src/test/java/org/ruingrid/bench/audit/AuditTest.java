package org.ruingrid.bench.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The first round of the audit, which draws from every source of problems. */
class AuditTest {
  static IntStream firstRound() {
    return IntStream.concat(
        IntStream.range(0, Problems.roundLength()),
        IntStream.range(0, Problems.BOOKS.size()).map(i -> Problems.FIRST_BOOK + i));
  }

  /** Round claims whose kinks fall inside a cell, where all meshes may share one bias. */
  static IntStream kinksBetweenNodes() {
    return IntStream.of(881, 6886, 7766, 9234, 9885);
  }

  /** Very many claims beside another line, and a tail at an atom of a layer placed in part. */
  static IntStream crowdsAndShares() {
    return IntStream.of(10017, 10226, 10267, 10291, 10841, 10950);
  }

  @ParameterizedTest
  @MethodSource({"firstRound", "kinksBetweenNodes", "crowdsAndShares"})
  void theFigureIsOkAndItsErrorHolds(int number) {
    Verdict verdict = Verdict.of(number);
    assertThat(verdict.holds() && verdict.isOk()).as("%s", verdict).isTrue();
  }
}
