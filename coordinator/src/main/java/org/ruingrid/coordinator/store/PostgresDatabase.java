package org.ruingrid.coordinator.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.postgresql.Driver;
import org.ruingrid.protocol.Daemons;
import org.slf4j.LoggerFactory;

/**
 * A PostgreSQL database. The writer holds a lease, timed by the server's clock, and every write
 * renews it in its own transaction or fails. A thread with a connection of its own renews it too,
 * so that no slow work can let it lapse.
 */
final class PostgresDatabase implements Database {
  private static final String NEW_EXPIRY = "clock_timestamp() + interval '10 seconds'";

  /**
   * Held in a field, since the logging framework forgets the level of a logger that nobody refers
   * to.
   */
  private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

  private static final int RENEW_SECONDS = 2;

  /** Names this life of the process, and then gives its address. */
  private final String holder;

  private final ScheduledExecutorService keeper =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("lease"));
  private final HikariDataSource keeperPool;
  private final String name;
  private final HikariDataSource pool;
  private volatile boolean hasLed;

  PostgresDatabase(String url, Optional<String> password, String address) {
    holder = UUID.randomUUID() + " " + address;
    // The driver logs a URL that it cannot parse, password and all.
    DRIVER_LOG.setLevel(Level.OFF);
    name = url.split("\\?", 2)[0];
    if (Driver.parseURL(url, null) == null || name.contains("@")) {
      throw new StoreException(
          StoreException.Kind.UNUSABLE,
          "the store's URL must look like jdbc:postgresql://HOST:PORT/DATABASE?user=NAME");
    }
    pool = poolOf(url, password, 6);
    keeperPool = poolOf(url, password, 1);
  }

  private static HikariDataSource poolOf(String url, Optional<String> password, int size) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    password.ifPresent(config::setPassword);
    config.setMaximumPoolSize(size);
    config.setMinimumIdle(0);
    config.setConnectionTimeout(3000);
    config.setValidationTimeout(1000);
    config.setInitializationFailTimeout(-1);
    config.setAutoCommit(false);
    config.addDataSourceProperty("socketTimeout", "60");
    // A writer that hangs inside a transaction must not keep the lease's row locked.
    config.setConnectionInitSql("SET idle_in_transaction_session_timeout = '10s'");
    config.setIsolateInternalQueries(true);
    return new HikariDataSource(config);
  }

  /**
   * Once it has lost the lease, a writer never has it again: another has written since, and what it
   * remembers is stale.
   */
  @Override
  public boolean acquire(Work<?> setUp) {
    if (hasLed) {
      return transaction(this::renew);
    }
    hasLed =
        transaction(
            sql -> {
              // Two coordinators that start together must not both create the tables.
              sql.visit(row -> {}, "SELECT pg_advisory_xact_lock(hashtext('ruingrid'))");
              sql.update(
                  "CREATE TABLE IF NOT EXISTS ruingrid_lease (id INTEGER PRIMARY KEY, holder TEXT"
                      + " NOT NULL, expires TIMESTAMPTZ NOT NULL)");
              boolean isTaken =
                  sql.update(
                          "INSERT INTO ruingrid_lease VALUES (1, ?, "
                              + NEW_EXPIRY
                              + ") ON CONFLICT (id) DO UPDATE SET holder = excluded.holder, expires"
                              + " = excluded.expires WHERE ruingrid_lease.expires <"
                              + " clock_timestamp() OR ruingrid_lease.holder = excluded.holder",
                          holder)
                      == 1;
              if (isTaken) {
                setUp.on(sql);
              }
              return isTaken;
            });
    if (hasLed) {
      var unused =
          keeper.scheduleWithFixedDelay(
              this::keepLease, RENEW_SECONDS, RENEW_SECONDS, TimeUnit.SECONDS);
    }
    return hasLed;
  }

  private void keepLease() {
    try {
      transaction(keeperPool, this::renew);
    } catch (StoreException | OutOfMemoryError e) {
      LoggerFactory.getLogger(PostgresDatabase.class).debug("the next write will report this", e);
    }
  }

  @Override
  public Optional<String> leader() {
    return read(sql ->
            sql.first(
                row -> row.getString(1),
                "SELECT holder FROM ruingrid_lease WHERE holder <> ? AND expires >"
                    + " clock_timestamp()",
                holder))
        .filter(other -> other.contains(" "))
        .map(other -> other.substring(other.indexOf(' ') + 1))
        .filter(address -> !address.isEmpty());
  }

  private boolean renew(Sql sql) throws SQLException {
    return sql.update(
            "UPDATE ruingrid_lease SET expires = " + NEW_EXPIRY + " WHERE holder = ?", holder)
        == 1;
  }

  @Override
  public <T> T write(Work<T> work) {
    return transaction(
        sql -> {
          // The row stays locked until the commit, so no takeover can come between this check and
          // the write.
          if (!renew(sql)) {
            throw new StoreException(
                StoreException.Kind.DEPOSED,
                "another coordinator has taken over the store " + name);
          }
          long start = System.nanoTime();
          T result = work.on(sql);
          // The keeper waits for the row meanwhile, and so may a standby.
          if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(RENEW_SECONDS)) {
            renew(sql);
          }
          return result;
        });
  }

  @Override
  public <T> T read(Work<T> work) {
    return transaction(work);
  }

  private <T> T transaction(Work<T> work) {
    return transaction(pool, work);
  }

  /** The pool rolls back what was not committed. */
  private <T> T transaction(HikariDataSource connections, Work<T> work) {
    try (Connection connection = connections.getConnection()) {
      T result = work.on(new Sql(connection));
      connection.commit();
      return result;
    } catch (SQLException e) {
      SQLException cause = e.getCause() instanceof SQLException inner ? inner : e;
      // The classes of a refused login, a missing database and a missing privilege.
      boolean isLasting = !hasLed && String.valueOf(cause.getSQLState()).matches("(28|3D|42).*");
      throw new StoreException(
          isLasting ? StoreException.Kind.UNUSABLE : StoreException.Kind.UNAVAILABLE,
          "the store " + name + " is not available: " + cause.getMessage());
    }
  }

  @Override
  public String blobType() {
    return "BYTEA";
  }

  @Override
  public void close() {
    keeper.shutdownNow();
    try {
      if (hasLed) {
        transaction(
            sql ->
                sql.update(
                    "UPDATE ruingrid_lease SET holder = '', expires = '-infinity' WHERE holder = ?",
                    holder));
      }
    } catch (StoreException e) {
      LoggerFactory.getLogger(PostgresDatabase.class)
          .warn("the lease is left to expire: {}", e.getMessage());
    } finally {
      pool.close();
      keeperPool.close();
    }
  }
}
