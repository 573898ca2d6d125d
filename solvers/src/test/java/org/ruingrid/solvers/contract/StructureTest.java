package org.ruingrid.solvers.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureTest {
  private static final Cover.Layer REINSTATED =
      new Cover.Layer(30, 20, AnnualTerms.reinstated(5, 20, List.of(0.5, 1.0)), 0.9, Price.FAIR);

  @ParameterizedTest
  @ValueSource(doubles = {10, 50, 100, 200, 1000})
  void aLoneClaimPassesTheTreatiesInTheirOrder(double claim) {
    Structure structure =
        Structure.of(
            Programme.of(
                List.of(
                    new Cover.StopLoss(66.5, 200, 0.5, Price.FAIR),
                    new Cover.Layer(90, 50.5, Price.FAIR),
                    REINSTATED,
                    new Cover.QuotaShare(0.8, 1, Price.FAIR))));
    double cut = 0.8 * claim;
    double left =
        cut - 0.9 * Math.max(0, Math.min(20, cut - 30) - 5) - Math.max(0, Math.min(50.5, cut - 90));
    left -= 0.5 * Math.max(0, Math.min(200, left - 66.5));

    assertThat(structure.ofLoneClaim(0, Account.RETAINED).at(claim)).isCloseTo(left, within(1e-12));
    assertThat(structure.ofLoneClaim(0, Account.CEDED).at(claim))
        .isCloseTo(claim - left, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"5, 0", "15, -6.5", "35, -17", "1000, -39"})
  void reinstatementsCostTheirPriceProRata(double sum, double effect) {
    assertThat(Account.NET.effect(REINSTATED, 10).at(sum)).isCloseTo(effect, within(1e-12));
  }
}
