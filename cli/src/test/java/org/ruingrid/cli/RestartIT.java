package org.ruingrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.sweep.Version;

/**
 * Restarts that take minutes and gigabytes. bench/faults runs them, and builds version 0.1.0 for
 * them.
 */
@EnabledIfSystemProperty(named = "ruingrid.released", matches = ".+")
class RestartIT {
  @TempDir Path folder;

  private final List<Launched> nodes = new ArrayList<>();

  @AfterEach
  void stopAll() {
    nodes.forEach(Launched::close);
    nodes.clear();
  }

  private void start(String jar, String heap, Object... arguments) throws IOException {
    nodes.add(
        new Launched(
            Path.of(jar).toAbsolutePath(),
            folder,
            List.of(),
            List.of("-Xmx" + heap),
            Map.of(),
            arguments));
  }

  private void startCoordinator(String jar, String heap, Site site, String store)
      throws IOException {
    start(
        jar,
        heap,
        "coordinator",
        "--store",
        store,
        "--http-port",
        site.httpPort(),
        "--port",
        site.port(),
        "--management-port",
        site.managementPort());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUpgradeInMidSweepFinishesItUnderItsId(boolean isPostgres) throws Exception {
    String released = System.getProperty("ruingrid.released");
    Site site = Site.in(folder);
    try (EmbeddedPostgres postgres = isPostgres ? EmbeddedPostgres.start() : null) {
      String store = isPostgres ? postgres.getJdbcUrl("postgres", "postgres") : "store.db";
      startCoordinator(released, "512m", site, store);
      start(released, "512m", "worker", "--join", site.seed(), "--threads", 1);
      site.awaitWorkers(1);
      String id = site.api().submit(Site.LONG_SWEEP);
      Web.eventually("progress").until(() -> site.api().done(id) > 5);
      String before = site.api().get("/api/v1/sweeps/" + id + "/results?partial=true");
      stopAll();

      startCoordinator("target/ruingrid.jar", "512m", site, store);
      nodes.add(site.worker(Web.freePort()));
      String table = site.api().table(id);
      String remark = "solved by ruingrid " + Version.CURRENT + " in a sweep of 0.1.0";
      assertThat(table.lines())
          .containsAll(before.lines().toList())
          .anyMatch(row -> row.endsWith(remark));
      assertThat(table.replace(remark, ""))
          .isEqualTo(
              Commands.table(
                  Files.writeString(folder.resolve("long.yaml"), Site.LONG_SWEEP), folder));
      assertThat(site.api().sweep(id).path("versions")).hasSize(2);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPairResumesASweepOfAFileOf200Megabytes(boolean isUpgrade) throws Exception {
    Path sweep = StrainIT.sweepOfClaims(folder, 22_600_000, 0);
    assertThat(Files.size(folder.resolve("claims.csv"))).isGreaterThan(200_000_000);
    List<Site> pair = List.of(Site.in(folder), Site.in(folder));
    try (EmbeddedPostgres postgres = EmbeddedPostgres.start()) {
      String store = postgres.getJdbcUrl("postgres", "postgres");
      String heap = isUpgrade ? "4g" : "1500m";
      startCoordinator(
          isUpgrade ? System.getProperty("ruingrid.released") : "target/ruingrid.jar",
          heap,
          pair.get(0),
          store);
      pair.get(0).management().awaitReady();
      String id =
          Commands.output(Map.of(), "submit", sweep, "--server", pair.get(0).api().base()).strip();
      stopAll();

      for (Site site : pair) {
        startCoordinator("target/ruingrid.jar", heap, site, store);
      }
      start(
          "target/ruingrid.jar",
          "1500m",
          "worker",
          "--join",
          pair.get(0).seed() + "," + pair.get(1).seed());
      Web.eventually("a leader")
          .until(
              () ->
                  pair.get(0).management().status("/ready") == 200
                      || pair.get(1).management().status("/ready") == 200);
      Site leader = pair.get(pair.get(0).management().status("/ready") == 200 ? 0 : 1);
      // At a capital of 0, ruin has the probability 1 / (1 + loading).
      assertThat(leader.api().table(id)).contains("0.8,");
      for (Launched node : nodes) {
        assertThat(node.log()).doesNotContain("taken over");
      }
    }
  }
}
