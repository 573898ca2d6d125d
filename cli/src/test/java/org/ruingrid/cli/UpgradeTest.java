package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.ActorSystem;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ruingrid.coordinator.Coordinator;
import org.ruingrid.coordinator.GridStats;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.coordinator.store.StoreLocation;
import org.ruingrid.coordinator.store.Summary;
import org.ruingrid.protocol.LocalSystem;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.Tally;
import org.ruingrid.sweep.table.Format;
import org.ruingrid.worker.Worker;
import org.ruingrid.worker.WorkerState;

/** Stores that versions 0.1.0 and 0.2.0 wrote. */
class UpgradeTest {
  private static final Path FIXTURES = Path.of("src/test/resources/format-1");
  private static final Path MISREAD = FIXTURES.resolve("misread");
  private static final Path SECOND = Path.of("src/test/resources/format-2");
  private static final String REMARK =
      "solved by ruingrid " + Version.CURRENT + " in a sweep of 0.1.0";

  @TempDir Path folder;

  private final ActorSystem system = LocalSystem.start();

  @AfterEach
  void stop() {
    system.terminate();
  }

  private StoreLocation copyOf(Path fixtures) throws IOException {
    return StoreLocation.of(Files.copy(fixtures.resolve("store.db"), folder.resolve("store.db")));
  }

  private static void execute(StoreLocation location, String... statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection(location.address());
        Statement statement = connection.createStatement()) {
      for (String text : statements) {
        statement.execute(text);
      }
    }
  }

  private void open(StoreLocation location, ThrowingConsumer<Coordinator> test) {
    try (Store store = new Store(location)) {
      assertThat(store.acquire()).isTrue();
      try (Coordinator coordinator =
          new Coordinator(system, store, new GridStats(), Duration.ofHours(1))) {
        coordinator.resumeAll();
        Worker.spawn(system, coordinator.actor(), 1, new WorkerState(), List.of());
        test.accept(coordinator);
      }
    }
  }

  private static String csv(Coordinator coordinator, Summary sweep) throws IOException {
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    Format.CSV.write(coordinator.table(sweep.id()).orElseThrow(), csv);
    return csv.toString(UTF_8);
  }

  private static Summary ended(Coordinator coordinator, String name) {
    String id =
        coordinator.page(0, 100).stream()
            .filter(sweep -> sweep.name().equals(name))
            .findFirst()
            .orElseThrow()
            .id();
    return coordinator.await(id, Web.PATIENCE).orElseThrow();
  }

  private void assertTablesAreUnchanged(StoreLocation location) {
    open(
        location,
        coordinator ->
            assertThat(coordinator.page(0, 100))
                .hasSize(MISREAD.toFile().list((unused, name) -> name.endsWith(".csv")).length)
                .allSatisfy(
                    sweep -> {
                      assertThat(csv(coordinator, sweep))
                          .isEqualTo(Files.readString(MISREAD.resolve(sweep.name() + ".csv")));
                      assertThat(sweep.versions()).containsExactly("0.1.0");
                    }));
  }

  private void assertMigrates(StoreLocation location) throws SQLException {
    assertTablesAreUnchanged(location);
    // With the sources gone, any attempt to parse one would show.
    execute(location, "DELETE FROM ruingrid_bundles");
    assertTablesAreUnchanged(location);
  }

  @Test
  void tablesOfSweepsThatAreNowReadOtherwiseStayTheSameOnSqlite() throws Exception {
    assertMigrates(copyOf(MISREAD));
  }

  @Test
  void andOnPostgresql() throws Exception {
    onPostgresql(MISREAD, this::assertMigrates);
  }

  private void onPostgresql(Path fixtures, ThrowingConsumer<StoreLocation> test) throws Exception {
    try (EmbeddedPostgres postgres = EmbeddedPostgres.start();
        Connection to = postgres.getPostgresDatabase().getConnection();
        Connection from = DriverManager.getConnection(copyOf(fixtures).address());
        ResultSet tables =
            from.createStatement()
                .executeQuery("SELECT name, sql FROM sqlite_master WHERE type = 'table'")) {
      while (tables.next()) {
        to.createStatement().execute(tables.getString("sql").replace("BLOB", "BYTEA"));
        copyRows(tables.getString("name"), from, to);
      }
      test.accept(new StoreLocation(postgres.getJdbcUrl("postgres", "postgres"), Optional.empty()));
    }
  }

  private static void copyRows(String table, Connection from, Connection to) throws SQLException {
    try (ResultSet rows = from.createStatement().executeQuery("SELECT * FROM " + table)) {
      int width = rows.getMetaData().getColumnCount();
      PreparedStatement insert =
          to.prepareStatement(
              "INSERT INTO " + table + " VALUES (?" + ", ?".repeat(width - 1) + ")");
      while (rows.next()) {
        for (int column = 1; column <= width; column++) {
          insert.setObject(column, rows.getObject(column));
        }
        insert.execute();
      }
    }
  }

  @Test
  void aMigrationThatBreaksLeavesFormatOneAndIsTakenUpAgain() throws Exception {
    StoreLocation location = copyOf(MISREAD);
    execute(
        location,
        "CREATE TRIGGER crash BEFORE UPDATE ON ruingrid_format BEGIN SELECT RAISE(ABORT, 'power"
            + " cut'); END");
    try (Store store = new Store(location)) {
      assertThatThrownBy(store::acquire).hasMessageContaining("power cut");
    }
    assertThatThrownBy(() -> execute(location, "SELECT versions FROM ruingrid_sweeps"))
        .hasMessageContaining("no such column");
    execute(location, "DROP TRIGGER crash");
    assertMigrates(location);
  }

  @Test
  void aHalfDoneSweepFinishesUnderItsIdAndSaysWhoSolvedWhat() throws Exception {
    open(
        copyOf(FIXTURES),
        coordinator -> {
          for (String name : List.of("claims", "simulation")) {
            assertThat(csv(coordinator, ended(coordinator, name)))
                .isEqualTo(Files.readString(FIXTURES.resolve(name + ".csv")));
          }
          Summary half = ended(coordinator, "half-done");
          assertThat(half.state()).isEqualTo(Summary.State.DONE);
          assertThat(coordinator.remarks(half))
              .isEqualTo("solved by ruingrid 0.1.0 and " + Version.CURRENT);
          String table = csv(coordinator, half);
          assertThat(table.lines().skip(1))
              .anyMatch(row -> row.endsWith(REMARK))
              .anyMatch(row -> row.endsWith(",ok,"));
          assertThat(table.replace(REMARK, ""))
              .isEqualTo(Files.readString(FIXTURES.resolve("half-done.csv")));
        });
  }

  private static List<String> explained(Coordinator coordinator, Summary sweep) throws IOException {
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    Format.CSV.write(coordinator.table(sweep.id()).orElseThrow().explained(), csv);
    return csv.toString(UTF_8).lines().toList();
  }

  /** Holds each row to the one that today's version gives for the sweep's file. */
  private void assertIsSolvedAfresh(String name, List<String> rows) {
    List<String> fresh = Commands.table(SECOND.resolve(name + ".yaml"), folder).lines().toList();
    assertThat(rows)
        .isNotEmpty()
        .allMatch(row -> row.contains("in a sweep of 0.2.0"))
        .map(row -> row.replaceFirst("; solved by ruingrid .* of 0\\.2\\.0", "").replace("\"", ""))
        .isSubsetOf(fresh.stream().map(row -> row.replace("\"", "")).toList());
  }

  private void assertSecondFormatOpens(StoreLocation location) throws SQLException {
    open(
        location,
        coordinator -> {
          assertThat(coordinator.page(0, 100))
              .filteredOn(sweep -> !sweep.name().equals("half-done"))
              .hasSize(8)
              .allSatisfy(
                  sweep ->
                      assertThat(csv(coordinator, sweep))
                          .isEqualTo(Files.readString(SECOND.resolve(sweep.name() + ".csv"))));
          assertThat(explained(coordinator, ended(coordinator, "simulated-tail")).get(3))
              .startsWith("net,100,0.2389,0.0045,20.9529696306,,,,,0.0045,ok,");
          Summary half = ended(coordinator, "half-done");
          assertThat(half.state()).isEqualTo(Summary.State.DONE);
          assertThat(half.tally()).isEqualTo(new Tally(3, 0, 0, 0));
          List<String> rows = csv(coordinator, half).lines().toList();
          assertThat(rows.subList(0, 2))
              .isEqualTo(Files.readAllLines(SECOND.resolve("half-done.csv")).subList(0, 2));
          assertIsSolvedAfresh("half-done", rows.subList(2, 4));
        });
    // An older version refuses a store by this number.
    try (Connection connection = DriverManager.getConnection(location.address());
        ResultSet format =
            connection.createStatement().executeQuery("SELECT version FROM ruingrid_format")) {
      assertThat(format.next()).isTrue();
      assertThat(format.getInt(1)).isGreaterThan(2);
    }
  }

  @Test
  void formatTwoKeepsItsTablesAndFinishesItsSimulationOnSqlite() throws Exception {
    assertSecondFormatOpens(copyOf(SECOND));
  }

  @Test
  void formatTwoDoesSoOnPostgresql() throws Exception {
    onPostgresql(SECOND, this::assertSecondFormatOpens);
  }

  @Test
  void aCancelledOrRetriedSimulationMergesNoOldPartWithANewOne() throws Exception {
    StoreLocation location = copyOf(SECOND);
    execute(location, "UPDATE ruingrid_sweeps SET state = 'cancelled' WHERE state = 'running'");
    open(
        location,
        coordinator -> {
          assertThat(csv(coordinator, ended(coordinator, "half-done")).lines()).hasSize(2);
          for (String name : List.of("half-done", "timed-out")) {
            String id = ended(coordinator, name).id();
            coordinator.submit(Plan.of(coordinator.withData(id).orElseThrow()));
            List<String> rows = csv(coordinator, ended(coordinator, name)).lines().toList();
            assertIsSolvedAfresh(name, rows.subList(name.equals("half-done") ? 2 : 1, rows.size()));
          }
        });
  }

  @Test
  void anUnfinishedSweepKeepsItsOldReading() throws Exception {
    StoreLocation location = copyOf(MISREAD);
    execute(
        location,
        "DELETE FROM ruingrid_chunks",
        "UPDATE ruingrid_sweeps SET state = 'queued', done = 0");
    open(
        location,
        coordinator -> {
          for (String name :
              List.of("thousands-in-a-list", "total-scenario", "column-by-position", "short-row")) {
            assertThat(csv(coordinator, ended(coordinator, name)).replace(REMARK, ""))
                .isEqualTo(Files.readString(MISREAD.resolve(name + ".csv")));
          }
        });
  }

  @Test
  void aSweepThatCannotGoOnSaysWhyAndKeepsItsResults() throws Exception {
    StoreLocation location = copyOf(FIXTURES);
    try (Store store = new Store(location)) {
      assertThat(store.acquire()).isTrue();
    }
    execute(location, "DELETE FROM ruingrid_parts");
    open(
        location,
        coordinator -> {
          Summary half = ended(coordinator, "half-done");
          assertThat(half.state()).isEqualTo(Summary.State.CANCELLED);
          assertThat(coordinator.remarks(half))
              .startsWith("cannot go on: its parameters are missing");
          assertThat(csv(coordinator, half).lines())
              .hasSize((int) half.tally().cells() + 1)
              .isSubsetOf(Files.readAllLines(FIXTURES.resolve("half-done.csv")));
        });
  }
}
