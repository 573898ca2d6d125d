package org.ruingrid.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.sweep.data.FileSource;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.model.CatalogueJson;
import org.ruingrid.sweep.model.Model;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Everything that the manual and the catalogue show must run. */
class ExamplesTest {
  private static final Path EXAMPLES = Path.of("../examples");
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(SweepSchema.build());

  static List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".yaml"))
          .sorted()
          .toList();
    }
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Path.of("../docs"))) {
      return Stream.concat(
              Stream.of(Path.of("../README.md"), EXAMPLES.resolve("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  /**
   * The sweeps in examples/, those of the models, and every block of the manual that names a model.
   */
  static Stream<String> sweeps() throws IOException {
    List<String> sweeps =
        new ArrayList<>(Catalogue.all().stream().map(Model::exampleSweep).toList());
    for (String file : files()) {
      sweeps.add(Files.readString(EXAMPLES.resolve(file)));
    }
    for (Path page : pages()) {
      Pattern.compile("(?s)```yaml\n(.*?)```")
          .matcher(Files.readString(page))
          .results()
          .map(block -> block.group(1))
          .filter(block -> block.contains("model:"))
          .forEach(sweeps::add);
    }
    return sweeps.stream().distinct();
  }

  private static Sweep read(String text) {
    return Sweep.read(
        SweepSource.of("example.yaml", text.getBytes(UTF_8), List.of(), Limits.DEFAULT),
        FileSource.relativeTo(EXAMPLES, Limits.DEFAULT),
        Limits.DEFAULT);
  }

  private static JsonNode json(String yaml) {
    return new ObjectMapper()
        .valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("sweeps")
  void everyCellIsOkAndTheSchemaAgrees(String sweep) {
    assertThat(Sweeps.column(Sweeps.rows(read(sweep)), "status")).as(sweep).containsOnly("ok");
    assertThat(SCHEMA.validate(json(sweep))).as(sweep).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "  horzion: 3",
        "  claims.mean: -1",
        "grid: {capital: [soon]}",
        "scenarios: [{policy: {limt: 1}}]",
        "tolerance: 2"
      })
  void theSchemaFindsFaults(String addition) {
    assertThat(SCHEMA.validate(json(Sweeps.PLAIN + addition))).isNotEmpty();
  }

  @Test
  void theIndexListsEveryExample() throws IOException {
    assertThat(Examples.all())
        .extracting(Examples.Example::file)
        .containsExactlyInAnyOrderElementsOf(files());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFile(Path page) throws IOException {
    assertThat(
            Pattern.compile("]\\(([^):#]+)(#[^)]*)?\\)")
                .matcher(Files.readString(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1))))
        .allSatisfy(target -> assertThat(target).exists());
  }

  @Test
  void theManualNamesEveryKeyAndColumn() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Path page : pages()) {
      manual.append(Files.readString(page));
    }
    for (JsonNode model : CatalogueJson.models()) {
      for (JsonNode name : model.findValues("name")) {
        assertThat(manual.indexOf(name.asText().replaceFirst(".*\\.", "") + "`"))
            .as("where %s is in the manual", name)
            .isNotNegative();
      }
    }
  }
}
