package org.ruingrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real clusters of separate JVMs. */
class ClusterIT {
  @TempDir static Path shared;
  private static String expected;

  @TempDir Path folder;

  @BeforeAll
  static void solveUndisturbed() throws IOException {
    expected =
        Commands.table(Files.writeString(shared.resolve("long.yaml"), Site.LONG_SWEEP), shared);
  }

  @Test
  void aWorkerKilledInMidSweepChangesNoByteAndSigtermDrainsTheRest() throws Exception {
    Site site = Site.in(folder);
    int victimPort = Web.freePort();
    int survivorPort = Web.freePort();
    try (Launched coordinator = site.coordinator(Map.of());
        Launched survivor = site.worker(survivorPort);
        Launched victim = site.worker(victimPort)) {
      site.awaitWorkers(2);
      Web.at(survivorPort).awaitReady();
      assertThat(site.management().json("/cluster/members").path("members")).hasSize(3);
      String id = site.api().submit(Site.LONG_SWEEP);
      Web.eventually("the victim is at work")
          .until(() -> Web.at(victimPort).metric("ruingrid_cells_total") > 1);
      victim.signal("KILL");
      assertThat(site.api().done(id)).isLessThan(90);
      assertThat(site.api().table(id)).isEqualTo(expected);
      assertThat(site.management().metric("ruingrid_retries_total")).isPositive();
      Web.eventually("the victim is removed")
          .until(() -> site.management().json("/cluster/members").path("members").size() == 2);

      String second = site.api().submit(Site.LONG_SWEEP + "name: second");
      Web.eventually("progress").until(() -> site.api().done(second) > 0);
      double solved = Web.at(survivorPort).metric("ruingrid_cells_total");
      survivor.signal("TERM");
      assertThat(survivor.exitCode()).isZero();
      assertThat(site.management().metric("ruingrid_cells_total")).isGreaterThanOrEqualTo(solved);
      assertThat(site.api().json("/api/v1/workers")).isEmpty();
      coordinator.signal("TERM");
      assertThat(coordinator.exitCode()).isZero();
    }
  }

  @Test
  @Tag("long")
  void aBootstrapHasTheSameBytesOnAClusterThatLosesAWorker() throws Exception {
    Path claims =
        Files.copy(Path.of("../examples/synthetic-claims.csv"), folder.resolve("claims.csv"));
    Path sweep =
        Files.writeString(
            folder.resolve("bootstrap.yaml"),
            """
            model: aggregate-loss
            parameters:
              claims: {distribution: fitted, family: lognormal, file: %s, column: Amount}
              claim_count: {distribution: poisson, mean: 120}
              level: 0.995
            grid:
              claims.resample: {from: 1, to: 3000, step: 1}
            summary: {over: [claims.resample], quantiles: [0.05, 0.95]}
            """
                .formatted(claims.getFileName()));
    Site site = Site.in(folder);
    int victimPort = Web.freePort();
    try (Launched coordinator = site.coordinator(Map.of());
        Launched survivor = site.worker(Web.freePort());
        Launched victim = site.worker(victimPort)) {
      site.awaitWorkers(2);
      String id =
          Commands.run(
                  Map.of(),
                  "submit",
                  sweep,
                  "--server",
                  "http://" + site.host() + ":" + site.httpPort())
              .out()
              .strip();
      Web.eventually("the victim is at work")
          .until(() -> Web.at(victimPort).metric("ruingrid_cells_total") > 1);
      victim.signal("KILL");
      assertThat(site.api().done(id)).isLessThan(3000);
      assertThat(site.api().table(id))
          .isEqualTo(Commands.table(sweep, folder))
          .contains(",3000,", ",ok,");
    }
  }

  @Test
  @Tag("long")
  void aStandbyTakesOverFromAHungCoordinatorWhichThenStandsBy() throws Exception {
    Site first = Site.in(folder);
    Site second = Site.in(folder);
    try (EmbeddedPostgres postgres = EmbeddedPostgres.start()) {
      Map<String, String> store =
          Map.of(
              "RUINGRID_STORE", postgres.getJdbcUrl("postgres", "postgres") + "&password=hunter2");
      try (Launched leader = first.coordinator(store);
          Launched worker =
              Launched.start(
                  folder,
                  "worker",
                  "--join",
                  first.seed() + ",localhost:" + second.port(),
                  "--threads",
                  1)) {
        first.management().awaitReady();
        try (Launched standby = second.coordinator(store)) {
          Web.eventually("a standby").until(() -> standby.log().contains("standing by"));
          assertThat(
                  List.of(
                      second.management().status("/alive"), second.api().status("/api/v1/sweeps")))
              .containsExactly(200, 503);
          assertThat(second.management().status("/ready")).isNotEqualTo(200);
          String id = first.api().submit(Site.LONG_SWEEP);
          long before =
              Web.eventually("progress").until(() -> first.api().done(id), done -> done > 5);
          leader.signal("STOP");
          long stoppedAt = System.nanoTime();
          second.management().awaitReady();
          System.out.printf("takeover in %.1f s%n", (System.nanoTime() - stoppedAt) / 1e9);
          leader.signal("CONT");
          assertThat(second.api().table(id)).isEqualTo(expected);
          assertThat(second.management().metric("ruingrid_job_seconds_count"))
              .isLessThanOrEqualTo(90.0 - before);
          Web.eventually("the old leader stands by")
              .until(() -> leader.log().contains("standing by"));
          assertThat(leader.log() + standby.log() + worker.log()).doesNotContain("hunter2");
        }
      }
    }
  }

  /**
   * A limit on the size of files stands in for a full disk, since it needs no privilege and can be
   * lifted.
   */
  @Test
  @Tag("long")
  void aStoreThatCannotGrowPausesTheSweepUntilItCan() throws Exception {
    Launched.assume(
        Launched.onPath("prlimit").isPresent(), "the test of a full disk needs prlimit");
    Site site = Site.in(folder);
    try (Launched coordinator = site.coordinator(Map.of(), "--threads", 2)) {
      site.management().awaitReady();
      String id = site.api().submit(Site.LONG_SWEEP);
      Launched.tool("prlimit", "--pid", coordinator.pid(), "--fsize=100000:");
      Web.eventually("a pause")
          .until(
              () -> site.api().sweep(id).path("message").asText().startsWith("paused: the store"));
      assertThat(site.management().status("/ready")).isNotEqualTo(200);
      assertThat(site.api().done(id)).isLessThan(90);
      Launched.tool("prlimit", "--pid", coordinator.pid(), "--fsize=unlimited:");
      assertThat(site.api().table(id)).isEqualTo(expected);
    }
  }
}
