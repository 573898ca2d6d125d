package org.ruingrid.sweep.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruingrid.sweep.Sweeps;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.chart.Chart;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.tree.NumberText;

class FormatsTest {
  private static final String HOSTILE = "=HYPERLINK(\"x\"),<b>&amp;\u001b[2J";

  private static Table labelled() {
    return Sweeps.solve(
        Sweeps.read(
            Sweeps.PLAIN
                + "grid: {policy: [{label: \"=HYPERLINK(\\\"x\\\"),<b>&amp;\\e[2J\"}], horizon:"
                + " [inf], loading: [-0.5, 1]}\n"
                + "table: {rows: [policy], columns: [loading]}"));
  }

  /** The shared axis first, last and in between; the largest block goes through a file. */
  @ParameterizedTest
  @CsvSource({
    "capital loading claims.mean, 3",
    "loading claims.mean capital, 20000",
    "loading capital claims.mean, 3",
    "capital claims.mean loading, 100000"
  })
  void rowsComeInTheOrderOfTheFileWhereverTheSharedAxisStands(String order, int capitals)
      throws IOException {
    Map<String, String> axes =
        Map.of(
            "capital",
            "{from: 1, to: " + capitals + ", step: 1}",
            "loading",
            "[1, 2, 3]",
            "claims.mean",
            "[10000, 20000]");
    List<String> keys = List.of(order.split(" "));
    Table table =
        Sweeps.solve(
            Sweeps.read(
                Sweeps.PLAIN
                    + keys.stream()
                        .map(key -> key + ": " + axes.get(key))
                        .collect(Collectors.joining(", ", "grid: {", "}"))));
    long[] count = {0};
    table.scan(
        row -> {
          double loading = row.level(keys.indexOf("loading")) + 1;
          double expected =
              Math.exp(
                      -loading
                          / (1 + loading)
                          * (row.level(keys.indexOf("capital")) + 1)
                          / (1e4 * (row.level(keys.indexOf("claims.mean")) + 1)))
                  / (1 + loading);
          if (table.grid().radix().encode(row.levels) == count[0]
              && Math.abs(row.value(0) - expected) < 1e-12) {
            count[0]++;
          }
        });
    assertThat(count[0]).isEqualTo(6L * capitals);
  }

  @Test
  void aLabelStaysTextInEveryFormat() throws Exception {
    Map<String, String> csv =
        Sweeps.parseCsv(new String(Sweeps.write(labelled(), Format.CSV), UTF_8)).get(0);
    assertThat(csv)
        .containsEntry("policy", "'" + HOSTILE)
        .containsEntry("loading", "-0.5")
        .containsEntry("horizon", "infinity");
    JsonNode json = new ObjectMapper().readTree(Sweeps.write(labelled(), Format.JSON)).get(0);
    assertThat(json.get("policy").asText()).isEqualTo(HOSTILE);
    assertThat(json.get("loading").doubleValue()).isEqualTo(-0.5);
    assertThat(json.get("adjustment_coefficient").isNull()).isTrue();
    assertThat(new String(Sweeps.write(labelled(), Format.TABLE), UTF_8))
        .contains("<b>&amp;")
        .doesNotContain("\u001b");
    for (Chart.Kind kind : Chart.Kind.values()) {
      var svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(
                  new ByteArrayInputStream(
                      new Chart(kind, true, true, 900)
                          .svg(Chart.pivotOf(labelled()))
                          .getBytes(UTF_8)));
      assertThat(svg.getDocumentElement().getTextContent()).contains("<b>&amp;");
      assertThat(svg.getElementsByTagName("b").getLength()).isZero();
    }
  }

  @Test
  void aWorkbookHoldsThePivotTheCellsAndTheAudit() throws IOException {
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(Sweeps.write(labelled(), Format.XLSX)))) {
      assertThat(workbook.getSheets().map(sheet -> sheet.getName()))
          .containsExactly("Pivot", "Cells", "Sweep");
      var pivotRow = workbook.getFirstSheet().read().get(3);
      assertThat(pivotRow.getCell(0).getFormula()).isNull();
      assertThat(pivotRow.getCell(0).asString()).startsWith("=HYPERLINK");
      assertThat(pivotRow.getCell(2).asNumber().doubleValue())
          .isCloseTo(Math.exp(-0.5) / 2, within(1e-12));
      assertThat(workbook.findSheet("Cells").orElseThrow().read()).hasSize(3);
      assertThat(
              workbook.findSheet("Sweep").orElseThrow().read().stream()
                  .flatMap(row -> row.stream())
                  .map(cell -> cell.getText()))
          .contains(Version.CURRENT, "model: classical-ruin");
    }
    assertThatThrownBy(() -> Format.XLSX.checkFits(1 << 20))
        .hasMessageContaining("use csv or json");
  }

  @Test
  void aChartMarksTheCellsThatAreNotOk() {
    Table table =
        Sweeps.solve(
            Sweeps.read(
                Catalogue.find("classical-capital").orElseThrow().exampleSweep(),
                "horizon=inf",
                "grid.loading=[0, 0.1, 0.2]"));
    for (Chart.Kind kind : Chart.Kind.values()) {
      assertThat(new Chart(kind, false, false, 600).svg(Chart.pivotOf(table)))
          .contains("2 cells are not ok", "no capital is enough");
    }
  }

  @Test
  void numbersHaveTwelveCorrectDigitsAndErrorsRoundUp() {
    assertThat(
            DoubleStream.of(
                    0.1 + 0.2,
                    -0.0,
                    1e-4,
                    9.99999999999951e-5,
                    123456789012.4,
                    1e12,
                    1e100,
                    -2.5e-7,
                    Double.MAX_VALUE)
                .mapToObj(NumberText::of))
        .containsExactly(
            "0.3",
            "0",
            "0.0001",
            "0.0001",
            "123456789012",
            "1e+12",
            "1e+100",
            "-2.5e-07",
            "1.79769313486e+308");
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 100_000; i++) {
      double value =
          Math.pow(10, i % 2 == 0 ? random.nextDouble(-280, 280) : random.nextDouble(-6, 13));
      assertThat(Math.abs(Double.parseDouble(NumberText.of(value)) / value - 1))
          .isLessThan(5.01e-12);
      assertThat(NumberText.roundUp(value) / value).isBetween(1 - 1e-9, 1.1);
    }
  }
}
