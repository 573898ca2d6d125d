package org.ruingrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded faults on real JVMs under full load. bench/faults runs it, inside a network namespace of
 * its own, where the partitions can reach nothing else.
 */
@EnabledIfSystemProperty(named = "ruingrid.faults", matches = "\\d+-\\d+")
class FaultIT {
  private static final String NEAR = "192.0.2.1";
  private static final String FAR = "192.0.2.2";
  private static final int FAULTS_PER_SEED = 3;

  private enum Fault {
    KILL_WORKER,
    KILL_ALL_WORKERS,
    KILL_COORDINATOR,
    STOP_WORKER,
    STOP_COORDINATOR,
    PARTITION,
    RESTART_DATABASE
  }

  @TempDir static Path shared;
  private static String expected;

  @TempDir Path folder;

  private final String namespace = "ruingrid-" + UUID.randomUUID();
  private final List<String> sweeps = new ArrayList<>();
  private final Map<String, Long> committed = new HashMap<>();
  private final Launched[] workers = new Launched[2];
  private final int databasePort = Web.freePort();
  private Site site;
  private Launched coordinator;
  private EmbeddedPostgres database;
  private long committedBeforeRestart;

  static IntStream seeds() {
    String[] range = System.getProperty("ruingrid.faults").split("-");
    return IntStream.rangeClosed(Integer.parseInt(range[0]), Integer.parseInt(range[1]));
  }

  @BeforeAll
  static void solveUndisturbed() throws Exception {
    assertThat(Launched.tool("ip", "route", "show", "table", "all", "type", "unicast"))
        .as("the routes of this namespace; start this test by bench/faults")
        .isEmpty();
    expected =
        Commands.table(Files.writeString(shared.resolve("long.yaml"), Site.LONG_SWEEP), shared);
  }

  @BeforeEach
  void connectTwoHosts() throws Exception {
    ip("netns add " + namespace);
    ip("link add near type veth peer name far netns " + namespace);
    ip("address add " + NEAR + "/24 dev near");
    ip("-n " + namespace + " address add " + FAR + "/24 dev far");
    ip("link set near up");
    for (String link : List.of("far", "lo")) {
      ip("-n " + namespace + " link set " + link + " up");
    }
    site = Site.on(folder, NEAR);
  }

  @AfterEach
  void stopEverything() throws Exception {
    Stream.of(workers[0], workers[1], coordinator)
        .filter(Objects::nonNull)
        .forEach(Launched::close);
    if (database != null) {
      database.close();
    }
    ip("link delete near");
    ip("netns delete " + namespace);
  }

  private static void ip(String arguments) throws Exception {
    Launched.tool((Object[]) ("ip " + arguments).split(" "));
  }

  private void startDatabase() throws IOException {
    database =
        EmbeddedPostgres.builder()
            .setPort(databasePort)
            .setDataDirectory(folder.resolve("database"))
            .setCleanDataDirectory(false)
            .setServerConfig("synchronous_commit", "on")
            .start();
  }

  private void startCoordinator() throws IOException {
    committedBeforeRestart = committed.values().stream().mapToLong(Long::longValue).sum();
    coordinator =
        site.coordinator(
            database == null
                ? Map.of()
                : Map.of("RUINGRID_STORE", database.getJdbcUrl("postgres", "postgres")),
            "--insecure");
  }

  /** The second worker lives on the far host. */
  private void startWorker(int index) throws IOException {
    workers[index] =
        new Launched(
            folder,
            index == 0 ? List.of() : List.of("ip", "netns", "exec", namespace),
            List.of(),
            Map.of(),
            "worker",
            "--join",
            site.seed(),
            "--host",
            index == 0 ? NEAR : FAR,
            "--insecure",
            "--threads",
            1);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyTableEqualsTheUndisturbedOne(int seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    // The first fault goes round, so that a few consecutive seeds cover every kind.
    List<Fault> faults =
        IntStream.range(0, FAULTS_PER_SEED)
            .mapToObj(
                i ->
                    Fault.values()[
                        i == 0
                            ? seed % Fault.values().length
                            : random.nextInt(Fault.values().length)])
            .toList();
    if (faults.contains(Fault.RESTART_DATABASE) || random.nextInt(4) == 0) {
      startDatabase();
    }
    System.out.println(
        "seed " + seed + " on " + (database == null ? "SQLite" : "PostgreSQL") + ": " + faults);
    startCoordinator();
    startWorker(0);
    startWorker(1);
    for (Fault fault : faults) {
      awaitFullLoad();
      inject(fault, random);
    }
    site.awaitWorkers(2);
    for (String id : sweeps) {
      assertThat(site.api().table(id)).isEqualTo(expected);
    }
    assertThat(site.management().metric("ruingrid_job_seconds_count"))
        .as("the jobs that the last coordinator took in")
        .isLessThanOrEqualTo(90.0 * sweeps.size() - committedBeforeRestart);
  }

  /**
   * Waits until results are coming in from a full crew, and checks that no committed cell was lost.
   */
  private void awaitFullLoad() {
    site.awaitWorkers(2);
    String id =
        Web.eventually("a new sweep")
            .until(
                () -> site.api().submit(Site.LONG_SWEEP + "name: n" + sweeps.size()), text -> true);
    sweeps.add(id);
    Web.eventually("results").until(() -> site.api().done(id) > 5);
    for (String sweep : sweeps) {
      long done = Web.eventually("a status").until(() -> site.api().done(sweep), count -> true);
      assertThat(done).isGreaterThanOrEqualTo(committed.getOrDefault(sweep, 0L));
      committed.put(sweep, done);
    }
  }

  private void inject(Fault fault, SplittableRandom random) throws Exception {
    int index = random.nextInt(2);
    // Some outages end before they are noticed, and some after.
    long outage = random.nextLong(1000, 15_000);
    switch (fault) {
      case KILL_WORKER -> {
        workers[index].close();
        startWorker(index);
      }
      case KILL_ALL_WORKERS -> {
        Arrays.stream(workers).forEach(Launched::close);
        Thread.sleep(outage);
        startWorker(0);
        startWorker(1);
      }
      case KILL_COORDINATOR -> {
        coordinator.close();
        startCoordinator();
      }
      case STOP_WORKER, STOP_COORDINATOR -> {
        Launched victim = fault == Fault.STOP_WORKER ? workers[index] : coordinator;
        victim.signal("STOP");
        Thread.sleep(outage);
        victim.signal("CONT");
      }
      case PARTITION -> {
        ip("-n " + namespace + " link set far down");
        Thread.sleep(outage);
        ip("-n " + namespace + " link set far up");
      }
      case RESTART_DATABASE -> {
        database.close();
        Thread.sleep(outage);
        startDatabase();
      }
    }
  }
}
