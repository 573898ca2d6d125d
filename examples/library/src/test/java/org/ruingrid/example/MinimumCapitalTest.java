package org.ruingrid.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.ruingrid.solvers.Estimate;

class MinimumCapitalTest {
  /** The value and its uncertainty are those of the reference case general-capital. */
  @Test
  void theExampleMatchesTheReferenceWithNoVectorModule() {
    Estimate capital = MinimumCapital.solve();
    assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isEmpty();
    assertThat(capital.value()).isCloseTo(4.66709856328, within(capital.error() + 3.3e-6));
  }

  @Test
  void theManualShowsThisCode() throws IOException {
    String shown =
        Files.readString(Path.of("../../docs/library.md"))
            .replaceFirst("(?s).*```java\n(.*?)```.*", "$1");
    assertThat(Files.readString(Path.of("src/main/java/org/ruingrid/example/MinimumCapital.java")))
        .containsIgnoringWhitespaces(shown);
  }
}
