package org.ruingrid.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.tree.BadInputException;

class SweepReaderTest {
  private static List<String> levels(String axis) {
    return Sweeps.column(
        Sweeps.rows(Sweeps.read(Sweeps.PLAIN + "grid: {capital: " + axis + "}")), "capital");
  }

  @Test
  void rangesAreExactDecimals() {
    assertThat(levels("{from: 0.1, to: 0.3, step: 0.1}")).containsExactly("0.1", "0.2", "0.3");
    assertThat(levels("{from: 1, to: 0, step: -0.4}")).containsExactly("1", "0.6", "0.2");
    assertThat(levels("{from: 0, to: 1, count: 4}"))
        .containsExactly("0", "0.333333333333", "0.666666666667", "1");
    assertThat(levels("{from: 1e-5, to: 1e3, count: 3, spacing: log}"))
        .containsExactly("1e-05", "0.1", "1000");
  }

  @Test
  void scenariosVarySlowestAndAWholeLevelReplacesWhatADottedKeyChanges() {
    List<Map<String, String>> rows =
        Sweeps.rows(
            Sweeps.read(
                Sweeps.PLAIN
                    + """
                    scenarios:
                      - {loading: 1}
                      - {horizon: .inf}
                    grid:
                      claims.scale: [1, 2]
                      claims: [{distribution: gamma, shape: 1}, {distribution: weibull, shape: 1, label: same}]
                    """));
    assertThat(rows.get(0).keySet())
        .startsWith("loading", "horizon", "claims.scale", "claims", "ruin_probability")
        .endsWith("error", "status", "message");
    assertThat(Sweeps.column(rows, "loading"))
        .containsExactly("1", "1", "1", "1", "0.25", "0.25", "0.25", "0.25");
    assertThat(Sweeps.column(rows, "claims"))
        .startsWith("gamma(shape=1)", "same", "gamma(shape=1)");
    assertThat(Sweeps.column(rows, "adjustment_coefficient"))
        .containsExactly("0.5", "0.5", "0.25", "0.25", "0.2", "0.2", "0.1", "0.1");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("  horzion: 3", "sweep.yaml:6: unknown key 'horzion'; did you mean 'horizon'?"),
        arguments(
            "  capital: 2",
            "sweep.yaml:6: the key 'capital' is repeated; it first stands on line 5"),
        arguments(
            "  horizon: soon",
            "sweep.yaml:6: horizon must be a number >= 0, or infinity, not the text 'soon'"),
        arguments("  horizon: 0,5", "write a decimal point"),
        arguments("  horizon: .nan", "horizon must be a number"),
        arguments("  premium: 2", "loading cannot stand beside premium"),
        arguments(
            "  policy: {deductible: 1, franchise: 1}",
            "sweep.yaml:6: policy: give a deductible or a franchise, not both"),
        arguments("  reinsurance: {treaty: proportionl}", "did you mean 'proportional'?"),
        arguments(
            "  reinsurance: {treaty: proportional, loading: 0.3}",
            "'reinsurance.retention' is missing"),
        arguments(
            "  reinsurance: {treaty: proportional, loading: 0.3, retention: 2}",
            "must be at most 1"),
        arguments("  loading.x: 1", "reaches into loading"),
        arguments("grdi: {}", "sweep.yaml:6: unknown key 'grdi'; did you mean 'grid'?"),
        arguments("tolerance: 0", "sweep.yaml:6: tolerance must be a number > 0"),
        arguments(
            "grid:\n  claims.mean:\n    - 1\n    - -1",
            "sweep.yaml:9: claims.mean must be a number > 0, not -1"),
        arguments(
            "grid: {capital: {from: 5, to: -1, step: -1}}",
            "capital must be a number >= 0, not -1"),
        arguments("grid: {capital: {from: 0, to: 1, step: 0}}", "never leads from 0 to 1"),
        arguments("grid: {capital: []}", "not an empty list"),
        arguments(
            "grid: {horizon: [inf, 3], surplus_volatility: [0, 1]}",
            "for the infinite horizon only"),
        arguments(
            "grid: {capital: {from: 0, to: 1, count: 100000}, loading: {from: 0, to: 1, count:"
                + " 10001}}",
            "more than the limit of 1000000000"),
        arguments("grid: {capital: {from: 0, to: 1, step: 1e-300}}", "--max-cells"),
        arguments(
            "grid: {capital: [1]}\ntable: {rows: [captial]}",
            "sweep.yaml:7: unknown table.rows 'captial'; did you mean 'capital'?"),
        arguments("scenarios: [{capital: 1}]\ngrid: {capital: [2]}", "the scenarios set it too"),
        arguments("scenarios: {file: /etc/hostname}", "was not attached"),
        arguments("grid: {capital: [1, 2}", "sweep.yaml:6: not valid YAML"),
        arguments("---\nmodel: x", "a second YAML document"),
        arguments("name: " + "[".repeat(100_000), "nested deeper than the limit of 32"),
        arguments("name: &a [*a]", "has no finished anchor"),
        arguments("name: [&a 1" + ", *a".repeat(101) + "]", "limit of 100 YAML aliases"),
        arguments(
            "name: [&a0 [1, 1]"
                + IntStream.range(0, 25)
                    .mapToObj(i -> ", &a" + (i + 1) + " [*a" + i + ", *a" + i + "]")
                    .collect(Collectors.joining())
                + "]",
            "expand to more than a million"),
        arguments("#".repeat(5 << 20), "larger than the limit of 4 MiB"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultIsNamedWithItsPlace(String addition, String message) {
    assertThatThrownBy(() -> Sweeps.read(Sweeps.PLAIN + addition))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aBillionCellsAreNeverBuilt() {
    Plan plan =
        Plan.of(
            Sweeps.read(
                Sweeps.PLAIN
                    + "grid: {capital: {from: 1, to: 100000, step: 1}, loading: {from: 0.0001, to:"
                    + " 1, step: 0.0001}}"));
    assertThat(plan.layout().cells()).isEqualTo(1_000_000_000L);
    assertThat(plan.levelsAt(999_999_999L)).containsExactly(99_999, 9999);
  }

  @Test
  void anOverrideWinsWhereverItsKeyIsSet() {
    String sweep = Sweeps.PLAIN + "scenarios: [{loading: 9}]\ngrid: {capital: [1, 2]}";
    assertThat(
            Sweeps.rows(
                Sweeps.read(
                    sweep,
                    "loading=1",
                    "capital=0",
                    "claims.mean=5",
                    "tolerance=1e-3",
                    "grid.horizon=[inf]")))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("ruin_probability", "0.5")
                    .containsEntry("adjustment_coefficient", "0.1")
                    .containsEntry("horizon", "infinity"));
    assertThatThrownBy(() -> Sweeps.read(sweep, "loadng=1"))
        .hasMessageContaining("--set 'loadng=1': unknown key");
  }

  @Test
  void theIdFollowsTheMeaningAndTheData() {
    String id = Sweeps.read(Sweeps.PLAIN).id();
    assertThat(
            Sweeps.read(
                    "{\n"
                        + "\t\"parameters\": {\"capital\": 1.0, \"claims.mean\": 1,"
                        + " \"claims.distribution\": \"exponential\", \"loading\": 25e-2},\n"
                        + "\t\"model\": \"classical-ruin\"}")
                .id())
        .isEqualTo(id);
    assertThat(Sweeps.read(Sweeps.PLAIN, "capital=2").id()).isNotEqualTo(id);
    Function<String, String> withData =
        data ->
            Sweeps.read(
                    Sweeps.PLAIN.getBytes(UTF_8),
                    Map.of("a.csv", data.getBytes(UTF_8)),
                    "claims={distribution: empirical, file: a.csv}")
                .id();
    assertThat(withData.apply("1\n2")).isNotEqualTo(withData.apply("1\n3"));
  }

  @Test
  void encodingsLineEndsAndLetterCaseChangeNothing() {
    String text = Sweeps.PLAIN + "grid: {policy: [{label: Größe}]}\n";
    String expected = Sweeps.csv(Sweeps.read(text));
    List<byte[]> variants =
        List.of(
            ("\uFEFF" + text).getBytes(UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            text.getBytes(StandardCharsets.UTF_16LE),
            text.getBytes(Charset.forName("windows-1252")),
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.replace("\n", "\r").getBytes(UTF_8),
            text.replace(' ', '\u00A0').getBytes(UTF_8),
            text.toUpperCase(Locale.ROOT).replace("GRÖSSE", "Größe").getBytes(UTF_8));
    for (byte[] variant : variants) {
      assertThat(Sweeps.csv(Sweeps.read(variant, Map.of()))).isEqualTo(expected);
    }
  }

  @Test
  void aDamagedSweepIsReadOrRefusedButNeverCrashes() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> pieces =
        List.of(
            "{", "}", "[", "]", ":", ",", "-", "\n", " ", "*a", "&a ", "0", "-1", "1e400", "inf",
            ".", "\"", "\\", "!!", "? ", "null", "{}", "[]", "\u0000", "1e-320", "1e308");
    List<Model> models = Catalogue.all();
    int refused = 0;
    for (int trial = 0; trial < 6000; trial++) {
      StringBuilder text = new StringBuilder(models.get(trial % models.size()).exampleSweep());
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            Math.min(text.length(), at + random.nextInt(4)),
            pieces.get(random.nextInt(pieces.size())));
      }
      Throwable thrown = catchThrowable(() -> Plan.of(Sweeps.read(text.toString())));
      if (thrown != null) {
        assertThat(thrown)
            .as("%s", text)
            .isInstanceOf(BadInputException.class)
            .hasMessageStartingWith("sweep.yaml");
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 5999);
  }
}
