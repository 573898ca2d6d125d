package org.ruingrid.sweep.table;

import static java.lang.Double.parseDouble;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.ruingrid.solvers.Method;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.Sweeps;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.stored.Outline;
import org.ruingrid.sweep.tree.BadInputException;

class ExplainTest {
  private static final String BROWNE =
      """
      model: diffusion-investment
      parameters: {surplus_drift: 0.3, surplus_volatility: 1.4, market: {drift: 0.1, volatility: 0.3}, capital: 2}
      """;
  private static final String AXES = "grid: {capital: [1, 2], market.drift: [0.1, 0.2]}\n";
  private static final String EXPLAIN = "explain: true\n";
  private static final List<String> COLUMNS =
      List.of(
          "capital",
          "market.drift",
          "ruin_probability",
          "ruin_probability_error",
          "investment",
          "investment_error",
          "method",
          "error",
          "status",
          "message");

  private static List<Map<String, String>> rows(String sweep) {
    return Sweeps.rows(Sweeps.read(sweep));
  }

  @Test
  void itOnlyChangesHowCellsAreShown() {
    Sweep plain = Sweeps.read(BROWNE + AXES);
    Sweep explained = Sweeps.read(BROWNE + AXES + EXPLAIN);
    assertThat(explained.id()).startsWith(plain.id());
    assertThat(Sweeps.solve(plain).columns())
        .containsExactly(
            "capital",
            "market.drift",
            "ruin_probability",
            "investment",
            "error",
            "status",
            "message");
    assertThat(Sweeps.csv(Sweeps.read(BROWNE + AXES + "explain: false")))
        .isEqualTo(Sweeps.csv(plain));
    assertThat(Sweeps.write(Sweeps.solve(plain).explained(), Format.CSV))
        .isEqualTo(Sweeps.csv(explained).getBytes(UTF_8));
    assertThat(Sweeps.rows(explained).get(3)).containsAllEntriesOf(Sweeps.rows(plain).get(3));
    assertThat(
            Outline.decode(new Outline(Plan.of(explained), new int[0]).encode())
                .plan()
                .sweep()
                .shape()
                .isExplained())
        .isTrue();
    assertThatThrownBy(() -> Sweeps.read(BROWNE + "explain: 1"))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void everyFormatHasTheColumns() throws IOException {
    Table table = Sweeps.solve(Sweeps.read(BROWNE + AXES + EXPLAIN + "table: {rows: [capital]}"));
    String method = Method.CLOSED_FORM.describe();
    JsonNode json = new ObjectMapper().readTree(Sweeps.write(table, Format.JSON)).get(0);
    assertThat(json.fieldNames()).toIterable().isEqualTo(COLUMNS);
    assertThat(json.get("method").asText()).isEqualTo(method);
    assertThat(json.get("ruin_probability_error")).isEqualTo(json.get("error"));
    assertThat(new String(Sweeps.write(table, Format.TABLE), UTF_8))
        .contains("sweep: ruin_probability", "investment_error", method);
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(Sweeps.write(table, Format.XLSX)))) {
      var cells = book.findSheet("Cells").orElseThrow().read();
      assertThat(cells.get(0).stream().map(cell -> cell.getText())).isEqualTo(COLUMNS);
      assertThat(cells.get(1).getCellText(6)).isEqualTo(method);
      assertThat(cells.get(1).getCell(5).asNumber().doubleValue())
          .isEqualTo(json.get("investment_error").asDouble());
    }
  }

  @Test
  void aSummaryHasTheLargestErrorOfItsCells() {
    List<Map<String, String>> cells = rows(BROWNE + EXPLAIN + "grid: {market.drift: [0.1, 0.2]}");
    double largest =
        cells.stream()
            .mapToDouble(cell -> parseDouble(cell.get("investment_error")))
            .max()
            .orElseThrow();
    Map<String, String> row =
        rows(BROWNE + EXPLAIN + AXES + "summary: {over: [market.drift], quantiles: 0.5}").get(1);
    assertThat(parseDouble(row.get("investment_error"))).isEqualTo(largest);
    assertThat(parseDouble(row.get("investment_q50_error"))).isEqualTo(largest);
    assertThat(parseDouble(row.get("investment_sd_error")))
        .isBetween(1.414 * largest, 1.6 * largest);
    assertThat(row)
        .containsEntry("cells", "2")
        .doesNotContainKey("cells_error")
        .containsEntry("method", "closed form (proved)");
  }

  @Test
  void aSummaryNamesEachMethodAndKeepsAnUnknownErrorEmpty() {
    Map<String, String> row =
        rows("""
        model: dynamic-franchise
        parameters: {claims: {distribution: exponential, mean: 1}, max_franchise: 1, capital: 1}
        grid: {loading: [-0.1, 0.5]}
        summary: {over: [loading]}
        """
                + EXPLAIN)
            .get(0);
    assertThat(row)
        .containsEntry("method", "closed form (proved); HJB equation (estimated)")
        .containsEntry("franchise_error", "");
  }

  @Test
  void bestTellsApartWhatTheStoredErrorsDo() {
    String sweep =
        BROWNE
            + "grid: {surplus_drift: [0.3, %s]}\n"
            + "best: {over: [surplus_drift], maximise: investment}";
    // Both differ by less than the tolerance.
    assertThat(rows(sweep.formatted("0.300001")).get(0).get("message")).doesNotContain("as good");
    assertThat(rows(sweep.formatted("0.30000001")).get(0).get("message")).contains("as good");
    assertThat(
            rows(sweep
                        .formatted("1")
                        .replace("investment}", "investment, where: {investment: {at_most: 0}}}\n")
                    + EXPLAIN)
                .get(0))
        .containsEntry("investment_error", "")
        .containsEntry("method", "");
  }

  @Test
  void namesThatGiveAColumnTwiceAreRefused() {
    String lines =
        """
        model: aggregate-loss
        parameters:
          level: 0.9
          lines:
            a: {claims: {distribution: exponential, mean: 1}}
            a_error: {claims: {distribution: exponential, mean: 1}}
        """;
    Table table = Sweeps.solve(Sweeps.read(lines));
    assertThatThrownBy(table::explained).hasMessageContaining("'allocated_a_error' twice");
    assertThatThrownBy(() -> Sweeps.read(lines + EXPLAIN)).hasMessageContaining("twice");
  }

  /** Exponential claims have closed forms for what the solvers find by search. */
  @Test
  void theErrorsOfFurtherOutputsHold() {
    Map<String, String> bounds =
        rows("""
        model: investment-bounds
        parameters: {claims: {distribution: exponential, mean: 1}, premium: 1.1, market: {drift: 0.1, volatility: 0.5}, capital: 1}
        """
                + EXPLAIN)
            .get(0);
    double exponent = (0.08 + Math.sqrt(0.08 * 0.08 + 4 * 1.1 * 0.02)) / 2.2;
    assertHolds(bounds, "upper_exponent", exponent);
    assertHolds(bounds, "investment", 0.4 / exponent);
    for (Map<String, String> row :
        rows(Catalogue.find("optimal-retention").orElseThrow().exampleSweep() + EXPLAIN)) {
      assertHolds(
          row, "retention", Math.min(1, (1 - 1 / 1.3) / parseDouble(row.get("risk_aversion"))));
    }
    Map<String, String> dividends =
        rows("""
        model: optimal-dividends
        parameters: {claims: {distribution: exponential, mean: 0.1}, premium: 0.2, discount_rate: 0.1, capital: 1}
        """
                + EXPLAIN)
            .get(0);
    double r = (-4.5 + Math.sqrt(40.25)) / 2;
    double s = -4.5 - r;
    double barrier = Math.log(s * s * (10 + s) / (r * r * (10 + r))) / (r - s);
    assertHolds(dividends, "top_barrier", barrier);
    assertHolds(dividends, "payout", 1 - barrier);
    Map<String, byte[]> files = Map.of("c.csv", "1\n2\n4\n9\n".getBytes(UTF_8));
    String fit =
        "model: fit\n"
            + "parameters: {claims: {distribution: fitted, file: c.csv, family: exponential}}\n";
    Map<String, String> fitted =
        Sweeps.rows(Sweeps.read((fit + EXPLAIN).getBytes(UTF_8), files)).get(0);
    assertHolds(fitted, "mean", 4);
    assertHolds(fitted, "aic", 2 + 8 * (1 + Math.log(4)));
  }

  private static void assertHolds(Map<String, String> row, String column, double truth) {
    assertThat(parseDouble(row.get(column + "_error")))
        .as("%s in %s", column, row)
        .isBetween(Math.abs(parseDouble(row.get(column)) - truth), 1e-3);
  }
}
