package org.ruingrid.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceTest {
  static List<Path> sweeps() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/reference"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("sweeps")
  void theTableMatchesAndItsErrorsHold(Path sweep) throws IOException {
    List<Map<String, String>> table = Sweeps.rows(Sweep.load(sweep, List.of(), Limits.DEFAULT));
    assertThat(Sweeps.column(table, "status")).containsOnly("ok");
    for (Map<String, String> want :
        Sweeps.parseCsv(
            Files.readString(Path.of(sweep.toString().replace(".yaml", ".expected.csv"))))) {
      Map<String, String> row = table.get(Integer.parseInt(want.get("row")) - 1);
      String found = row.get(want.get("column"));
      if (want.get("expected").isEmpty()) {
        assertThat(found).as("%s", want).isEmpty();
        continue;
      }
      double distance =
          Math.abs(Double.parseDouble(found) - Double.parseDouble(want.get("expected")));
      assertThat(distance)
          .as("%s in %s", want, row)
          .isLessThanOrEqualTo(Double.parseDouble(want.get("tolerance")));
      if (!want.get("uncertainty").isEmpty()) {
        assertThat(distance)
            .as("%s in %s", want, row)
            .isLessThanOrEqualTo(
                Double.parseDouble(row.get("error")) + Double.parseDouble(want.get("uncertainty")));
      }
    }
  }
}
