package org.ruingrid.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.stored.Outline;

class WarningsTest {
  private static final String BOOK =
      "model: classical-ruin\n"
          + "parameters: {claims: {distribution: exponential, mean: 1}, loading: 0.1}\n";

  private static List<String> capitals(String levels) {
    return Sweeps.column(
        Sweeps.rows(Sweeps.read(BOOK + "grid: {capital: " + levels + "}")), "capital");
  }

  @Test
  void spellingsWithOneMeaningAreTaken() {
    assertThat(capitals("[1,2,3]")).containsExactly("1", "2", "3");
    assertThat(capitals("[7%, 1_000.5, 12.5 %]")).containsExactly("0.07", "1000.5", "0.125");
    assertThat(
            Sweeps.column(
                Sweeps.rows(Sweeps.read(Sweeps.PLAIN + "scenarios: [{label: 10%}]")), "label"))
        .containsExactly("10%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          [500,000, 1,000,000]        # write 500000
          [0,1, 0,2]                  # write 0.1
          [1,500, 2,500]              # 1500 or 1.500
          [0,5, 1, 1,5]               # write 0.5
          {from: 0, to: 2,5, step: 1} # write 2.5
          """)
  void aCommaInsideANumberIsRefused(String levels, String advice) {
    assertThatThrownBy(() -> capitals(levels))
        .hasMessageContaining("comma")
        .hasMessageContaining(advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          grid: {capital: [1,500]}                                 # for one number write 1500
          grid: {capital: [1, 1.0]}                                # more than once
          grid: {capital: [250.000]}                               # for thousands write 250000
          grid: {capital: [1], loading: [0.2]}                     # loading has no effect: the axis loading
          scenarios: [{capital: 1, loading: 10}]                   # loading 10 means 1000 %; for 10 % write 0.1
          scenarios: [{capital: 1, claims.mean: 2}]                # claims.mean has no effect: every scenario
          scenarios: [{capital: 1, reinsurance: {treaty: none, retention: 2}}] # reinsurance.retention has no effect
          """)
  void aProbableSlipRunsWithAWarningThatIsStored(String more, String warning) {
    Sweep sweep = Sweeps.read(BOOK + more);
    assertThat(sweep.warnings()).anyMatch(each -> each.contains(warning));
    assertThat(
            Outline.decode(new Outline(Plan.of(sweep), new int[0]).encode())
                .plan()
                .sweep()
                .warnings())
        .isEqualTo(sweep.warnings());
  }

  @Test
  void anOptionWinsInsideTheLevelsOfAnAxis() {
    Sweep sweep =
        Sweeps.read(
            "model: classical-ruin\n"
                + "parameters: {loading: 0.2, capital: 10}\n"
                + "grid: {claims: [{distribution: exponential, mean: 1}]}",
            "claims.mean=5");
    assertThat(Double.parseDouble(Sweeps.rows(sweep).get(0).get("ruin_probability")))
        .isCloseTo(Math.exp(-10.0 / 30) / 1.2, within(1e-6));
    assertThat(sweep.warnings()).isEmpty();
  }

  @Test
  void scenariosFromRAreReadAndTheirTotalIsNot() {
    Function<String, Sweep> read =
        file ->
            Sweeps.read(
                (Sweeps.PLAIN + "scenarios: {file: s.csv}").getBytes(UTF_8),
                Map.of("s.csv", file.getBytes(UTF_8)));
    assertThat(
            Sweeps.column(
                Sweeps.rows(read.apply("\"\",\"loading\"\n\"1\",0.2\n\"2\",NA\n")), "loading"))
        .containsExactly("0.2", "0.25");
    assertThatThrownBy(() -> read.apply("label,loading\nLow,0.1\nHigh,0.2\nTotal,0.3\n"))
        .hasMessageContaining("row 4 looks like a total");
  }
}
