package org.ruingrid.coordinator.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.ruingrid.protocol.JobId;
import org.ruingrid.sweep.job.Tally;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Sweeps and their results, a chunk for each job. Every method throws {@link StoreException} if it
 * cannot do its work.
 */
public final class Store implements AutoCloseable {
  /**
   * Raise this with any change to the tables, or to the bytes of a bundle or a chunk, and migrate
   * the older ones in {@link #setUp}.
   */
  static final int FORMAT = 1;

  private static final String SUMMARY =
      "SELECT id, name, model, state, cells, done, inexact, undefined, failed, created FROM"
          + " ruingrid_sweeps ";

  /** The packed results of one job. */
  public record Result(JobId job, Tally tally, byte[] packed) {}

  private final Database database;

  public Store(StoreLocation location) {
    database = location.connect();
  }

  /** Loads SQLite's native library, so that a caller can overlap that with other work. */
  public static void preload() {
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception e) {
      LoggerFactory.getLogger(Store.class).debug("opening the store will report this", e);
    }
  }

  /**
   * Tries to become, or to stay, the one writer. On PostgreSQL it must be called every few seconds,
   * and is false while another leads.
   */
  public boolean acquire() {
    return database.acquire(this::setUp);
  }

  private int setUp(Sql sql) throws SQLException {
    sql.update("CREATE TABLE IF NOT EXISTS ruingrid_format (version INTEGER NOT NULL)");
    Optional<Integer> version =
        sql.first(row -> row.getInt(1), "SELECT version FROM ruingrid_format");
    if (version.orElse(FORMAT) > FORMAT) {
      throw new StoreException(
          StoreException.Kind.UNUSABLE,
          "the store has format "
              + version.get()
              + ", and this ruingrid reads up to "
              + FORMAT
              + "; use a newer one");
    }
    if (version.isPresent()) {
      return version.get();
    }
    String tally =
        "done BIGINT NOT NULL, inexact BIGINT NOT NULL, undefined BIGINT NOT NULL, failed BIGINT"
            + " NOT NULL";
    String bytes = "bytes " + database.blobType() + " NOT NULL";
    sql.update(
        "CREATE TABLE ruingrid_sweeps (id TEXT PRIMARY KEY, name TEXT NOT NULL, model TEXT NOT"
            + " NULL, state TEXT NOT NULL, cells BIGINT NOT NULL, "
            + tally
            + ", created BIGINT NOT NULL)");
    sql.update("CREATE TABLE ruingrid_bundles (sweep TEXT PRIMARY KEY, " + bytes + ")");
    sql.update(
        "CREATE TABLE ruingrid_chunks (sweep TEXT NOT NULL, job INTEGER NOT NULL, "
            + tally
            + ", "
            + bytes
            + ", PRIMARY KEY (sweep, job))");
    sql.update("INSERT INTO ruingrid_format VALUES (?)", FORMAT);
    return FORMAT;
  }

  public void insert(Summary sweep, byte[] bundle) {
    database.write(
        sql ->
            sql.update(
                    "INSERT INTO ruingrid_sweeps VALUES (?, ?, ?, ?, ?, 0, 0, 0, 0, ?)",
                    sweep.id(),
                    sweep.name(),
                    sweep.model(),
                    sweep.state().word(),
                    sweep.cells(),
                    sweep.created())
                + sql.update("INSERT INTO ruingrid_bundles VALUES (?, ?)", sweep.id(), bundle));
  }

  /**
   * Commits results together with the progress that they make. Storing a result again changes
   * nothing.
   */
  public void commit(List<Result> results, Collection<Summary> sweeps) {
    List<Object[]> chunks = new ArrayList<>();
    for (Result result : results) {
      Tally tally = result.tally();
      chunks.add(
          new Object[] {
            result.job().sweep(),
            result.job().job(),
            tally.cells(),
            tally.inexact(),
            tally.undefined(),
            tally.failed(),
            result.packed()
          });
    }
    database.write(
        sql -> {
          sql.updateAll(
              "INSERT INTO ruingrid_chunks VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
              chunks);
          for (Summary sweep : sweeps) {
            Tally tally = sweep.tally();
            sql.update(
                "UPDATE ruingrid_sweeps SET state = ?, done = ?, inexact = ?, undefined = ?, failed"
                    + " = ? WHERE id = ?",
                sweep.state().word(),
                tally.cells(),
                tally.inexact(),
                tally.undefined(),
                tally.failed(),
                sweep.id());
          }
          return sweeps.size();
        });
  }

  /** Returns whether the sweep was there. */
  public boolean delete(String id) {
    return database.write(
        sql -> {
          sql.update("DELETE FROM ruingrid_chunks WHERE sweep = ?", id);
          sql.update("DELETE FROM ruingrid_bundles WHERE sweep = ?", id);
          return sql.update("DELETE FROM ruingrid_sweeps WHERE id = ?", id) > 0;
        });
  }

  public Optional<Summary> summary(String id) {
    return database.read(sql -> sql.first(Store::summaryOf, SUMMARY + "WHERE id = ?", id));
  }

  /** The newest first. */
  public List<Summary> page(long offset, int limit) {
    return database.read(
        sql ->
            sql.list(
                Store::summaryOf,
                SUMMARY + "ORDER BY created DESC, id LIMIT ? OFFSET ?",
                limit,
                offset));
  }

  public List<Summary> unfinished() {
    return database.read(
        sql ->
            sql.list(
                Store::summaryOf,
                SUMMARY + "WHERE state IN ('queued', 'running') ORDER BY created"));
  }

  public Optional<byte[]> bundle(String id) {
    return database.read(
        sql ->
            sql.first(
                row -> row.getBytes(1), "SELECT bytes FROM ruingrid_bundles WHERE sweep = ?", id));
  }

  public Optional<byte[]> chunk(String id, int job) {
    return database.read(
        sql ->
            sql.first(
                row -> row.getBytes(1),
                "SELECT bytes FROM ruingrid_chunks WHERE sweep = ? AND job = ?",
                id,
                job));
  }

  /** Reports each stored job of a sweep, with its tally. */
  public void replay(String id, BiConsumer<Integer, Tally> visitor) {
    database.read(
        sql -> {
          sql.visit(
              row -> visitor.accept(row.getInt("job"), tallyOf(row)),
              "SELECT job, done, inexact, undefined, failed FROM ruingrid_chunks WHERE sweep = ?",
              id);
          return id;
        });
  }

  private static Summary summaryOf(ResultSet row) throws SQLException {
    return new Summary(
        row.getString("id"),
        row.getString("name"),
        row.getString("model"),
        Summary.State.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
        row.getLong("cells"),
        tallyOf(row),
        row.getLong("created"));
  }

  private static Tally tallyOf(ResultSet row) throws SQLException {
    return new Tally(
        row.getLong("done"),
        row.getLong("inexact"),
        row.getLong("undefined"),
        row.getLong("failed"));
  }

  @Override
  public void close() {
    database.close();
  }
}
