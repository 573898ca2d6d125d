package org.ruingrid.coordinator.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.sqlite.JDBC;
import org.sqlite.SQLiteErrorCode;

/**
 * A SQLite file. Its one connection holds an exclusive lock until the process ends, which keeps a
 * second process out.
 */
final class SqliteDatabase implements Database {
  private static final int PAGE_BYTES = 16_384;
  private static final long WIDEST_MARGIN = 64L << 20;

  private final Path file;
  private final Connection connection;
  private final Sql sql;
  private boolean isSetUp;

  /** The room on the disk that is left to the log, without which nothing could even be deleted. */
  private long margin;

  SqliteDatabase(Path file) {
    this.file = file;
    try {
      // As a URI, so that a question mark in the name is no option.
      connection =
          JDBC.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri(), new Properties());
    } catch (SQLException e) {
      throw unusable(e);
    }
    sql = new Sql(connection);
  }

  @Override
  public synchronized boolean acquire(Work<?> setUp) {
    if (isSetUp) {
      return true;
    }
    try {
      for (String pragma :
          List.of(
              "locking_mode = EXCLUSIVE",
              "page_size = " + PAGE_BYTES,
              "journal_mode = WAL",
              "synchronous = FULL")) {
        execute("PRAGMA " + pragma);
      }
      margin = Math.min(WIDEST_MARGIN, file.toFile().getUsableSpace() / 3);
      execute("PRAGMA wal_autocheckpoint = " + Math.max(1, margin / 4 / PAGE_BYTES));
      transaction(setUp);
    } catch (SQLException e) {
      throw unusable(e);
    }
    isSetUp = true;
    return true;
  }

  @Override
  public synchronized <T> T write(Work<T> work) {
    try {
      keepMargin();
      return transaction(work);
    } catch (SQLException e) {
      throw unavailable(e);
    }
  }

  /**
   * Lets the file grow only as far as leaves the margin. A limit below its size stands for its
   * size.
   */
  private void keepMargin() throws SQLException {
    // A file system that does not tell its size gets no limit.
    if (file.toFile().getTotalSpace() > 0) {
      long room = file.toFile().length() + file.toFile().getUsableSpace() - margin;
      execute(
          "PRAGMA max_page_count = " + Math.max(1, Math.min(Integer.MAX_VALUE, room / PAGE_BYTES)));
    }
  }

  @Override
  public Optional<String> leader() {
    return Optional.empty();
  }

  @Override
  public synchronized <T> T read(Work<T> work) {
    try {
      return work.on(sql);
    } catch (SQLException e) {
      throw unavailable(e);
    }
  }

  /**
   * By hand, because a full disk rolls back on its own, and the driver then loses track of its
   * transaction.
   */
  private <T> T transaction(Work<T> work) throws SQLException {
    execute("BEGIN EXCLUSIVE");
    try {
      T result = work.on(sql);
      execute("COMMIT");
      return result;
    } catch (SQLException | RuntimeException | OutOfMemoryError e) {
      try {
        execute("ROLLBACK");
      } catch (SQLException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw e;
    }
  }

  private void execute(String text) throws SQLException {
    sql.visit(row -> {}, text);
  }

  private StoreException unusable(SQLException e) {
    String cause =
        e.getErrorCode() == SQLiteErrorCode.SQLITE_BUSY.code
            ? "another process is using it"
            : e.getMessage();
    return new StoreException(
        StoreException.Kind.UNUSABLE, "cannot open the store " + file + ": " + cause);
  }

  private StoreException unavailable(SQLException e) {
    String cause =
        e.getErrorCode() == SQLiteErrorCode.SQLITE_FULL.code ? "its disk is full" : e.getMessage();
    return new StoreException(
        StoreException.Kind.UNAVAILABLE, "the store " + file + " is not available: " + cause);
  }

  @Override
  public String blobType() {
    return "BLOB";
  }

  @Override
  public synchronized void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw unavailable(e);
    }
  }
}
