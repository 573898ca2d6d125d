package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The metrics, the alert rules and the autoscaler's query, with a real Prometheus. */
class MonitoringIT {
  private static final Path RULES = Path.of("../deploy/monitoring/alerts.yaml").toAbsolutePath();

  @TempDir Path folder;

  @BeforeAll
  static void needPrometheus() {
    Launched.assume(
        Launched.onPath("prometheus").isPresent() && Launched.onPath("promtool").isPresent(),
        "the tests of monitoring need prometheus and promtool");
  }

  @Test
  void theRulesFireWhenTheyShould() throws Exception {
    assertThat(Launched.tool("promtool", "test", "rules", RULES.resolveSibling("alerts-test.yaml")))
        .contains("SUCCESS");
  }

  private static String valueOf(Web prometheus, String query) throws Exception {
    return prometheus
        .json("/api/v1/query?query=" + URLEncoder.encode(query, UTF_8))
        .at("/data/result/0/value/1")
        .asText();
  }

  @Test
  void theQueueCallsForWorkersUntilItIsEmpty() throws Exception {
    String query =
        Files.readAllLines(Path.of("../deploy/keda/scaled-workers.yaml")).stream()
            .filter(line -> line.contains(" query: "))
            .findFirst()
            .orElseThrow()
            .split("query: ")[1]
            .replace("[1m]", "[2s]");
    Site site = Site.in(folder);
    int port = Web.freePort();
    Path config =
        Files.writeString(
            folder.resolve("prometheus.yaml"),
            """
            global: {scrape_interval: 500ms, evaluation_interval: 500ms}
            rule_files: [%s]
            scrape_configs: [{job_name: ruingrid, static_configs: [{targets: ['127.0.0.1:%d']}]}]
            """
                .formatted(RULES, site.managementPort()));
    Process process =
        new ProcessBuilder(
                "prometheus",
                "--config.file=" + config,
                "--storage.tsdb.path=" + folder.resolve("data"),
                "--web.listen-address=127.0.0.1:" + port)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try (Launched coordinator = site.coordinator(Map.of())) {
      Web prometheus = Web.at(port);
      site.management().awaitReady();
      String id = site.api().submit(Site.LONG_SWEEP);
      Web.eventually("a queue").until(() -> valueOf(prometheus, query).equals("90"));
      Web.eventually("an alert")
          .until(() -> valueOf(prometheus, "ALERTS{alertname='RuingridNoWorkers'}").equals("1"));
      assertThat(valueOf(prometheus, "ALERTS{alertname='RuingridCannotWork'}")).isEmpty();
      site.api().send("DELETE", "/api/v1/sweeps/" + id, "");
      Web.eventually("no queue").until(() -> valueOf(prometheus, query).equals("0"));

      Path metrics =
          Files.writeString(folder.resolve("metrics"), site.management().get("/metrics"));
      Launched.tool("sh", "-c", "promtool check metrics <\"$0\"", metrics);
      assertThat(Pattern.compile("ruingrid_\\w+").matcher(Files.readString(RULES)).results())
          .allSatisfy(name -> assertThat(metrics).content().contains("\n" + name.group() + " "));
    } finally {
      process.destroyForcibly().waitFor();
    }
  }
}
