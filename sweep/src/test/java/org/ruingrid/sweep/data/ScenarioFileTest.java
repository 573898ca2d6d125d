package org.ruingrid.sweep.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.Sweeps;

class ScenarioFileTest {
  private static Sweep sweep(String scenarios) {
    return Sweeps.read(
        (Sweeps.PLAIN + "scenarios: {file: s.csv}").getBytes(UTF_8),
        Map.of("s.csv", scenarios.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "label,loading,claim_rate,policy.limit\n007,0.125,1500,inf\nbase,,2.5,3\n",
        "Plan for 2025\n\n"
            + "Label;Loading;Claim rate;Policy.Limit\r\n"
            + "007;12,5 %;1.500;Infinity\r\n"
            + ";;;\r\n"
            + "base;;2,5;3"
      })
  void aFileEqualsTheSameScenariosInTheSweep(String file) {
    assertThat(Sweeps.csv(sweep(file)))
        .isEqualTo(
            Sweeps.csv(
                Sweeps.read(
                    Sweeps.PLAIN
                        + """
                        scenarios:
                          - {label: "007", loading: 0.125, claim_rate: 1500, policy.limit: inf}
                          - {label: base, claim_rate: 2.5, policy.limit: 3}
                        """)));
  }

  @Test
  void aFaultNamesTheRowOfTheFile() {
    assertThatThrownBy(() -> sweep("loading,capital\n0.1,1\n0.1,-2\n"))
        .hasMessageStartingWith("s.csv:3: capital must be");
    assertThatThrownBy(() -> sweep("loading,captial\n0.1,1\n"))
        .hasMessageContaining("did you mean 'capital'?");
    assertThatThrownBy(() -> sweep("capital\n1,234\n")).hasMessageContaining("decimal: comma");
  }
}
