package org.ruingrid.coordinator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ruingrid.protocol.JobId;
import org.ruingrid.sweep.job.Tally;

class StoreTest {
  private static final Summary SWEEP =
      new Summary("s", "Robert'); DROP TABLE", "m", Summary.State.QUEUED, 4, Tally.NONE, 1);
  private static final Store.Result RESULT =
      new Store.Result(new JobId("s", 1), new Tally(2, 1, 0, 0), new byte[] {7});

  @TempDir Path folder;

  private static Store acquired(StoreLocation location) {
    Store store = new Store(location);
    assertThat(store.acquire()).isTrue();
    return store;
  }

  private static void keepsWhatWasCommitted(StoreLocation location) {
    Summary running = SWEEP.with(Summary.State.RUNNING, RESULT.tally());
    try (Store store = acquired(location)) {
      store.insert(SWEEP, new byte[] {1, 2});
      store.commit(
          List.of(RESULT, new Store.Result(RESULT.job(), RESULT.tally(), new byte[] {8})),
          List.of(running));
    }
    try (Store store = acquired(location)) {
      assertThat(store.unfinished()).containsExactly(running);
      assertThat(store.chunk("s", 1).orElseThrow()).containsExactly(7);
      Map<Integer, Tally> replayed = new HashMap<>();
      store.replay("s", replayed::put);
      assertThat(replayed).isEqualTo(Map.of(1, RESULT.tally()));
      assertThat(store.delete("s")).isTrue();
      assertThat(List.of(store.bundle("s"), store.chunk("s", 1), store.summary("s")))
          .allMatch(Optional::isEmpty);
    }
  }

  @Test
  void sqliteKeepsWhatWasCommittedUnderAnyFileName() {
    keepsWhatWasCommitted(StoreLocation.of(folder.resolve("a b?c=1#%20.db")));
    assertThat(folder.resolve("a b?c=1#%20.db")).exists();
  }

  @Test
  void sqliteRefusesASecondUserANewerFormatAndAForeignFile() throws Exception {
    StoreLocation location = StoreLocation.of(folder.resolve("store.db"));
    try (Store first = acquired(location);
        Store second = new Store(location)) {
      assertThatThrownBy(second::acquire).hasMessageContaining("another process is using it");
      first.insert(SWEEP, new byte[1]);
    }
    try (Connection connection = DriverManager.getConnection(location.address())) {
      new Sql(connection).update("UPDATE ruingrid_format SET version = ?", Store.FORMAT + 1);
    }
    Path text =
        Files.writeString(folder.resolve("notes.txt"), "not a database, but somebody's notes");
    try (Store newer = new Store(location);
        Store foreign = new Store(StoreLocation.of(text))) {
      assertThatThrownBy(newer::acquire).hasMessageContaining("use a newer one");
      assertThatThrownBy(foreign::acquire).hasMessageContaining("not a database");
    }
    assertThat(text).hasContent("not a database, but somebody's notes");
  }

  @Test
  void postgresKeepsWhatWasCommittedAndFencesADeposedWriter() throws Exception {
    try (EmbeddedPostgres postgres = EmbeddedPostgres.start()) {
      StoreLocation location =
          new StoreLocation(postgres.getJdbcUrl("postgres", "postgres"), Optional.empty());
      keepsWhatWasCommitted(location);
      try (Store first = acquired(location);
          Store standby = new Store(location);
          Connection connection = postgres.getPostgresDatabase().getConnection()) {
        assertThat(standby.acquire()).isFalse();
        new Sql(connection)
            .update("UPDATE ruingrid_lease SET expires = now() - interval '1 second'");
        assertThat(standby.acquire()).isTrue();
        assertThatThrownBy(() -> first.insert(SWEEP, new byte[1]))
            .isInstanceOfSatisfying(
                StoreException.class,
                e -> assertThat(e.kind()).isEqualTo(StoreException.Kind.DEPOSED));
        assertThat(first.acquire()).isFalse();
        assertThat(standby.page(0, 10)).isEmpty();
      }
      try (Store missing =
          new Store(
              new StoreLocation(
                  postgres.getJdbcUrl("postgres", "absent") + "&password=hunter2",
                  Optional.empty()))) {
        assertThatThrownBy(missing::acquire)
            .hasMessageContaining("absent")
            .hasMessageNotContaining("hunter2");
      }
    }
  }

  @Test
  void theLeaseIsKeptWhileItsHolderWritesNothingAndNamesItsAddress() throws Exception {
    try (EmbeddedPostgres postgres = EmbeddedPostgres.start();
        Connection connection = postgres.getPostgresDatabase().getConnection()) {
      StoreLocation location =
          new StoreLocation(postgres.getJdbcUrl("postgres", "postgres"), Optional.empty());
      try (Store busy = new Store(location, "192.0.2.1:8080");
          Store standby = new Store(location)) {
        assertThat(busy.acquire()).isTrue();
        new Sql(connection).update("UPDATE ruingrid_lease SET expires = now()");
        await().atMost(Duration.ofMinutes(1)).until(() -> standby.leader().isPresent());
        assertThat(standby.acquire()).isFalse();
        assertThat(standby.leader()).hasValue("192.0.2.1:8080");
      }
    }
  }

  @Test
  void aParcelOfManyPartsComesBackWholeAndAnUnlistedOneIsPurged() {
    StoreLocation location = StoreLocation.of(folder.resolve("store.db"));
    byte[] parcel = new byte[2 * Parts.SIZE + 5];
    new SplittableRandom(1).nextBytes(parcel);
    try (Database database = location.connect("")) {
      database.acquire(sql -> Schema.setUp(sql, "BLOB"));
      new Parts(database).write("s", out -> out.write(parcel), sql -> 0);
      assertThat(new Parts(database).whole("s").orElseThrow()).isEqualTo(parcel);
    }
    try (Store store = acquired(location)) {
      assertThat(store.parcelLength("s")).isZero();
    }
  }

  @Test
  void aPasswordInAUrlIsMasked() {
    assertThat(Secrets.masked("jdbc:postgresql://me:p@ss@db/x?user=me&sslpassword=a&password=b"))
        .isEqualTo("jdbc:postgresql://***@db/x?user=me&sslpassword=***&password=***");
  }
}
