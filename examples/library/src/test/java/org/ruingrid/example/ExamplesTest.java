package org.ruingrid.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ruingrid.solvers.Estimate;

class ExamplesTest {
  /** The value and its uncertainty are those of the reference case general-capital. */
  @Test
  void theExampleMatchesTheReferenceWithNoVectorModule() {
    Estimate capital = MinimumCapital.solve();
    assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isEmpty();
    assertThat(capital.value()).isCloseTo(4.66709856328, within(capital.error() + 3.3e-6));
  }

  /** NumPy's transform of the claims gives 9,102,147.30 on a step of 50, and .27 on one of 25. */
  @Test
  void theYearlyLossMatchesAFineLattice() {
    Estimate loss = YearlyLoss.solve();
    assertThat(loss.value()).isCloseTo(9_102_147.25, within(loss.error() + 0.1));
  }

  /** The paper on GEMAct prints 4.319350 for this layer. */
  @Test
  void theLayerHasItsPublishedPrice() {
    assertThat(LayerPrice.solve().value()).isCloseTo(4.31935, within(1e-4));
  }

  @Test
  void theManualShowsThisCode() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.list(Path.of("src/main/java/org/ruingrid/example"))) {
      for (Path file : files.toList()) {
        sources.append(Files.readString(file));
      }
    }
    assertThat(
            Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Path.of("../../docs/library.md")))
                .results())
        .isNotEmpty()
        .allSatisfy(shown -> assertThat(sources).containsIgnoringWhitespaces(shown.group(1)));
  }
}
