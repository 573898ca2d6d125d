package org.ruingrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.model.Catalogue;

class CommandTest {
  private static final Path KLONGDEE = Path.of("../examples/klongdee-table-3-1.yaml");

  @TempDir Path folder;

  private Commands.Outcome run(Object... arguments) {
    return Commands.run(Map.of("XDG_CACHE_HOME", folder.toString()), arguments);
  }

  @Test
  void theReadmeShowsWhatItsFirstCommandPrints() throws IOException {
    Commands.Outcome outcome = run("run", KLONGDEE);
    assertThat(outcome.out()).contains("4.31979", "11.9729");
    assertThat(outcome.err()).matches("78 cells in .*; 0 not ok\n");
    assertThat(folder.resolve("ruingrid")).isEmptyDirectory();
    assertThat(Files.readString(Path.of("../README.md")))
        .contains(
            "./ruingrid run examples/klongdee-table-3-1.yaml",
            outcome.out().lines().skip(6).findFirst().orElseThrow());
  }

  @Test
  void explainShowsStoredCellsWithoutSolvingThemAgain() {
    Path store = folder.resolve("store.db");
    assertThat(run("run", KLONGDEE, "--store", store, "--format", "csv").out())
        .doesNotContain("method");
    Commands.Outcome again = run("run", KLONGDEE, "--store", store, "--format", "csv", "--explain");
    assertThat(again.err()).contains("78 of 78 cells are already stored");
    assertThat(again.out()).contains("minimum_capital,minimum_capital_error,", ",method,error,");
  }

  @Test
  void everyCommandOfTheTutorialPrintsWhatItShows() throws IOException {
    String tutorial = Files.readString(Path.of("../docs/tutorial.md"));
    Files.copy(Path.of("../examples/synthetic-claims.csv"), folder.resolve("synthetic-claims.csv"));
    var transcripts =
        Pattern.compile(
                "(?s)(?:```yaml\n([^`]*)```\\s*)?```console\n\\$ ./ruingrid ([^\n]*)\n(.*?)```")
            .matcher(tutorial)
            .results()
            .toList();
    assertThat(transcripts).hasSizeGreaterThan(4);
    for (var transcript : transcripts) {
      Object[] arguments =
          Arrays.stream(transcript.group(2).split(" "))
              .map(word -> word.matches(".*\\.(yaml|svg|xlsx)") ? folder.resolve(word) : word)
              .toArray();
      if (transcript.group(1) != null) {
        Files.writeString(
            (Path) arguments[1],
            transcript.group(1),
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
      Commands.Outcome outcome = run(arguments);
      assertThat(outcome.code()).as(outcome.err()).isZero();
      assertThat((outcome.err() + outcome.out()).lines())
          .containsAll(transcript.group(3).lines().toList());
    }
  }

  @Test
  void scenariosMayGiveAnObjectWholeOrByItsKeys() throws IOException {
    Path sweep =
        Files.writeString(
            folder.resolve("mixed.yaml"),
            """
            model: classical-ruin
            parameters: {claims: {distribution: exponential, mean: 1}, loading: 0.25, capital: 0}
            scenarios:
              - {reinsurance.treaty: none}
              - reinsurance: {label: quota, treaty: proportional, loading: 0.25}
                grid: {reinsurance.retention: [0.5]}
            """);

    assertThat(Commands.table(sweep, folder))
        .contains("\nnone,none,,0.8,", "\nproportional,quota,0.5,0.8,");
  }

  @Test
  void anotherReductionOfStoredCellsEqualsAFreshOne() throws IOException {
    String cells =
        """
        model: classical-ruin
        parameters: {claims: {distribution: exponential, mean: 1}, capital: 0}
        grid: {loading: [0.25, 1, 3]}
        """;
    Path sweep = Files.writeString(folder.resolve("twin.yaml"), cells);
    Path store = folder.resolve("twin.db");
    Path table = folder.resolve("twin.csv");
    run("run", sweep, "--store", store, "--output", table);

    Files.writeString(sweep, cells + "summary: {over: [loading], quantiles: [0.5]}");
    run("run", sweep, "--store", store, "--output", table);

    assertThat(table).content().contains(",0.5,").isEqualTo(Commands.table(sweep, folder));
  }

  @Test
  void theExtensionPicksTheFormatAndThreadsChangeNoByte() throws IOException {
    Path sweep = Path.of("../examples/solvency-capital.yaml");
    for (String name : List.of("t.csv", "t.json", "t.xlsx")) {
      assertThat(
              run(
                      "run",
                      sweep,
                      "--threads",
                      5,
                      "--output",
                      folder.resolve(name),
                      "--plot",
                      folder.resolve("t.svg"))
                  .err())
          .contains("600 claims");
    }
    assertThat(folder.resolve("t.csv")).hasContent(Commands.table(sweep, folder));
    assertThat(new ObjectMapper().readTree(folder.resolve("t.json").toFile())).hasSize(60);
    assertThat(Files.readAllBytes(folder.resolve("t.xlsx"))).startsWith('P', 'K');
    assertThat(Files.readString(folder.resolve("t.svg"))).startsWith("<svg");
  }

  @Test
  void aFailedCellMakesTheExitCodeOneAndKeepsTheTable() {
    Commands.Outcome outcome =
        run(
            "run",
            "../examples/badaoui-example-4-2.yaml",
            "--set",
            "scenarios=[{label: x}]",
            "--set",
            "mesh={scheme: explicit, half_width: 2, space_step: 0.04}",
            "--set",
            "grid.mesh.time_step=[0.001, 0.5]",
            "--format",
            "csv");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).contains(",ok,", "largest stable time step");
    assertThat(outcome.err()).contains("27 not ok (0 inexact, 0 undefined, 27 failed)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "run absent.yaml | cannot read absent.yaml: no such file",
        "run SWEEP --threads 0 | --threads must be from 1",
        "run SWEEP --output no/such/t.csv | there is no folder",
        "run SWEEP --output t.pdf | cannot tell the format",
        "run SWEEP --output SWEEP --format csv | the sweep reads that file",
        "run SWEEP --plot t.png | must end in .svg",
        "run SWEEP --store no/such/s.db | cannot open the store",
        "run SWEEP --store jdbc:mysql://x?password=hunter2 | jdbc:postgresql://",
        "run SWEEP --max-cells 77 | more than the limit of 77",
        "run SWEEP --stor=jdbc:x?password=hunter2 | Unknown option",
        "rnu SWEEP | Try 'ruingrid --help'",
        "models discrete-capitol | did you mean 'discrete-capital'",
        "worker | give either --join",
        "worker --join a:b | wants HOST:PORT",
        "worker --join 127.0.0.1:1 --host 0.0.0.0 | without --node-keystore",
        "coordinator --host 0.0.0.0 | without RUINGRID_TOKEN, --http-keystore, --node-keystore",
        "coordinator --http-keystore absent.p12 | cannot open the key store",
        "submit SWEEP --output t.csv | need --wait",
        "status ../x | is not the id of a sweep"
      })
  void badInputExitsWithTwoAndNamesTheCause(String command, String message) {
    Commands.Outcome outcome =
        run((Object[]) command.replace("SWEEP", KLONGDEE.toString()).split(" "));
    assertThat(outcome.err()).contains(message).doesNotContain("\tat ", "hunter2");
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
  }

  @Test
  void aVariableSetsAnOption() {
    assertThat(
            Commands.run(Map.of("RUINGRID_HOST", "0.0.0.0", "RUINGRID_TOKEN", "t"), "coordinator")
                .err())
        .contains("on 0.0.0.0 without --http-keystore");
  }

  @Test
  void theCommandDescribesItself() {
    assertThat(run("check", KLONGDEE).out()).contains("78 cells in 2 jobs");
    assertThat(run("models").out().lines()).hasSameSizeAs(Catalogue.names());
    assertThat(run("models", "discrete-capital").out())
        .contains(
            "reinsurance.default_probability",
            "default 0",
            "minimum_capital",
            "model: discrete-capital");
    assertThat(run("completion").out()).contains("--management-port", "discrete-capital");
    assertThat(run("--version").out()).isEqualTo("ruingrid " + Version.CURRENT + "\n");
  }
}
