package org.ruingrid.sweep.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ruingrid.sweep.Sweeps;

/** With exponential claims of mean 1, ruin without capital has the chance 1 / (1 + loading). */
class ReductionTest {
  private static final String RUIN =
      """
      model: classical-ruin
      parameters: {claims: {distribution: exponential, mean: 1}, capital: 0}
      """;

  private static Map<String, String> only(String rest) {
    List<Map<String, String>> rows =
        Sweeps.rows(Sweeps.read(rest.startsWith("model") ? rest : RUIN + rest));
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  @Test
  void aSummaryHasTheMomentsAndQuantilesOfR() {
    Map<String, String> row =
        only(
            "grid: {loading: [0.25, 1, 3, 9]}\n"
                + "summary: {over: [loading], quantiles: [0.05, 0.5, 0.995]}");

    assertThat(row)
        .containsEntry("cells", "4")
        .containsEntry("status", "ok")
        .doesNotContainKey("loading");
    Map.of(
            "",
            0.4125,
            "_sd",
            Math.sqrt(0.281875 / 3),
            "_q05",
            0.1225,
            "_q50",
            0.375,
            "_q995",
            0.7955)
        .forEach(
            (suffix, value) ->
                assertThat(Double.valueOf(row.get("ruin_probability" + suffix)))
                    .isCloseTo(value, withinPercentage(1e-7)));
  }

  @Test
  void theBestRowMeetsItsBoundsAndSaysWhenItIsAtAnEdge() {
    String best =
        "grid: {loading: [0.25, 1, 3, 9]}\nbest: {over: [loading], minimise: ruin_probability%s}";

    assertThat(only(best.formatted("")))
        .containsEntry("loading", "9")
        .containsEntry("message", "the best lies at the edge of loading");
    assertThat(only(best.formatted(", where: {ruin_probability: {at_least: 0.2}}")))
        .containsEntry("loading", "3")
        .containsEntry("message", "");
    assertThat(only(best.formatted(", where: {ruin_probability: {at_least: 0.9}}")))
        .containsEntry("loading", "")
        .containsEntry("status", "undefined")
        .containsEntry("message", "no cell meets ruin_probability >= 0.9");
  }

  @Test
  void aTieIsNamed() {
    assertThat(
            only("grid: {loading: [1], claim_rate: [1, 2]}\n"
                    + "best: {over: [claim_rate], minimise: ruin_probability}")
                .get("message"))
        .contains("another cell is as good within error");
  }

  @Test
  void neitherPassesOverACellWithoutAnAnswer() {
    String capital =
        """
        model: classical-capital
        parameters: {claims: {distribution: exponential, mean: 1}, ruin_target: 0.01}
        grid: {loading: [-0.1, 0.2, 0.3]}
        """;
    Map<String, String> summary = only(capital + "summary: {over: [loading]}");

    assertThat(summary).containsEntry("cells", "2").containsEntry("status", "inexact");
    assertThat(summary.get("message")).contains("of 3 cells, 1 undefined");
    assertThat(only(capital + "best: {over: [loading], minimise: minimum_capital}").get("message"))
        .contains("of 3 cells, 1 undefined");
  }
}
