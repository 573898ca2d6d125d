package org.ruingrid.coordinator.store;

import java.sql.SQLException;
import java.util.Optional;

/** The tables of a store, in each of its formats. */
final class Schema {
  private static final String TALLY =
      "done BIGINT NOT NULL, inexact BIGINT NOT NULL, undefined BIGINT NOT NULL, failed BIGINT NOT"
          + " NULL";

  private Schema() {}

  /**
   * Makes the tables that are missing. A store of format 1 gains empty ones, and stays of format 1
   * until {@link #raise}.
   */
  static int setUp(Sql sql, String blobType) throws SQLException {
    sql.update("CREATE TABLE IF NOT EXISTS ruingrid_format (version INTEGER NOT NULL)");
    Optional<Integer> format = format(sql);
    if (format.orElse(0) > Store.FORMAT) {
      throw new StoreException(
          StoreException.Kind.UNUSABLE,
          "the store has format "
              + format.get()
              + ", and this ruingrid reads up to "
              + Store.FORMAT
              + "; use a newer one");
    }
    String bytes = "bytes " + blobType + " NOT NULL";
    sql.update(
        "CREATE TABLE IF NOT EXISTS ruingrid_outlines (sweep TEXT PRIMARY KEY, " + bytes + ")");
    sql.update(
        "CREATE TABLE IF NOT EXISTS ruingrid_parts (sweep TEXT NOT NULL, part INTEGER NOT NULL, "
            + bytes
            + ", PRIMARY KEY (sweep, part))");
    if (format.isPresent()) {
      return format.get();
    }
    sql.update(
        "CREATE TABLE ruingrid_sweeps (id TEXT PRIMARY KEY, name TEXT NOT NULL, model TEXT NOT"
            + " NULL, state TEXT NOT NULL, cells BIGINT NOT NULL, "
            + TALLY
            + ", created BIGINT NOT NULL, versions TEXT NOT NULL)");
    sql.update("CREATE TABLE ruingrid_bundles (sweep TEXT PRIMARY KEY, " + bytes + ")");
    sql.update(
        "CREATE TABLE ruingrid_chunks (sweep TEXT NOT NULL, job INTEGER NOT NULL, "
            + TALLY
            + ", "
            + bytes
            + ", PRIMARY KEY (sweep, job))");
    sql.update("INSERT INTO ruingrid_format VALUES (?)", Store.FORMAT);
    return Store.FORMAT;
  }

  static Optional<Integer> format(Sql sql) throws SQLException {
    return sql.first(row -> row.getInt(1), "SELECT version FROM ruingrid_format");
  }

  /** The one step of a migration that an older ruingrid can see. */
  static int raise(Sql sql, int from) throws SQLException {
    if (from == 1) {
      sql.update("ALTER TABLE ruingrid_sweeps ADD COLUMN versions TEXT NOT NULL DEFAULT ''");
      // No other version wrote format 1.
      sql.update(
          "UPDATE ruingrid_sweeps SET versions = '0.1.0' WHERE EXISTS (SELECT 1 FROM"
              + " ruingrid_chunks WHERE sweep = id)");
    }
    return sql.update("UPDATE ruingrid_format SET version = ?", Store.FORMAT);
  }
}
