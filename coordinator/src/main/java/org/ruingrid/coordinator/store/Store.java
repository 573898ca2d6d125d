package org.ruingrid.coordinator.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.ruingrid.protocol.JobId;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.Tally;
import org.ruingrid.sweep.stored.Outline;
import org.ruingrid.sweep.stored.Parcel;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Sweeps and their results, a chunk for each job. Every method throws {@link StoreException} if it
 * cannot do its work.
 */
public final class Store implements AutoCloseable {
  /**
   * Raise this with any change to the tables, or to the bytes of an outline, a parcel or a chunk,
   * and extend {@link Migration}.
   */
  static final int FORMAT = 3;

  /** The size of each part of a parcel but the last. */
  public static final int PART_BYTES = Parts.SIZE;

  private static final String SUMMARY = "SELECT * FROM ruingrid_sweeps ";

  /** The packed results of one job. */
  public record Result(JobId job, Tally tally, byte[] packed) {}

  private final Database database;

  private final Parts parts;
  private final Migration migration;
  private boolean isUpToDate;

  public Store(StoreLocation location) {
    this(location, "");
  }

  /** Also takes the address by which a standby can reach this writer's API. */
  public Store(StoreLocation location, String address) {
    database = location.connect(address);
    parts = new Parts(database);
    migration = new Migration(database, parts);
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
   * Tries to become, or to stay, the one writer; false while another leads. The first success also
   * migrates an older format.
   */
  public synchronized boolean acquire() {
    if (!database.acquire(sql -> Schema.setUp(sql, database.blobType()))) {
      return false;
    }
    if (!isUpToDate) {
      database
          .read(
              sql ->
                  sql.list(
                      row -> row.getString(1),
                      "SELECT sweep FROM ruingrid_parts UNION SELECT sweep FROM ruingrid_outlines"
                          + " UNION SELECT sweep FROM ruingrid_bundles EXCEPT SELECT id FROM"
                          + " ruingrid_sweeps"))
          .forEach(this::purge);
      migration.run();
      isUpToDate = true;
    }
    return true;
  }

  /** The address that the present writer has given, if that is another process. */
  public Optional<String> leader() {
    return database.leader();
  }

  /**
   * Stores a new sweep, with its outline and its parcel.
   *
   * @param order the jobs as they should start; empty if that does not matter
   */
  public void insert(Summary sweep, Plan plan, int[] order) {
    byte[] bytes = new Outline(plan, order).encode();
    insert(
        sweep,
        out -> Parcel.write(plan, out),
        sql -> sql.update("INSERT INTO ruingrid_outlines VALUES (?, ?)", sweep.id(), bytes));
  }

  /**
   * Stores a sweep as a {@link org.ruingrid.sweep.job.Bundle}. It gets its outline at the next
   * start.
   */
  public void insert(Summary sweep, byte[] bundle) {
    database.write(
        sql ->
            insertSummary(sql, sweep)
                + sql.update("INSERT INTO ruingrid_bundles VALUES (?, ?)", sweep.id(), bundle));
  }

  private void insert(Summary sweep, Parts.Content parcel, Database.Work<Integer> outline) {
    purge(sweep.id());
    try {
      parts.write(sweep.id(), parcel, sql -> insertSummary(sql, sweep) + outline.on(sql));
    } catch (RuntimeException | OutOfMemoryError e) {
      try {
        purge(sweep.id());
      } catch (StoreException leftForTheNextStart) {
        e.addSuppressed(leftForTheNextStart);
      }
      throw e;
    }
  }

  private static int insertSummary(Sql sql, Summary sweep) throws SQLException {
    return sql.update(
        "INSERT INTO ruingrid_sweeps VALUES (?, ?, ?, ?, ?, 0, 0, 0, 0, ?, '')",
        sweep.id(),
        sweep.name(),
        sweep.model(),
        sweep.state().word(),
        sweep.cells(),
        sweep.created());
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
            update(sql, sweep);
          }
          return sweeps.size();
        });
  }

  /** Sets a sweep back, and forgets the results of the jobs that it will run again. */
  public void reopen(Summary sweep, Collection<Integer> jobs) {
    database.write(
        sql -> {
          sql.updateAll(
              "DELETE FROM ruingrid_chunks WHERE sweep = ? AND job = ?",
              jobs.stream().map(job -> new Object[] {sweep.id(), job}).toList());
          return update(sql, sweep);
        });
  }

  private static int update(Sql sql, Summary sweep) throws SQLException {
    Tally tally = sweep.tally();
    return sql.update(
        "UPDATE ruingrid_sweeps SET state = ?, done = ?, inexact = ?, undefined = ?, failed = ?,"
            + " versions = ? WHERE id = ?",
        sweep.state().word(),
        tally.cells(),
        tally.inexact(),
        tally.undefined(),
        tally.failed(),
        String.join(" ", sweep.versions()),
        sweep.id());
  }

  /** Returns whether the sweep was there. */
  public boolean delete(String id) {
    boolean wasThere = withdraw(id);
    purge(id);
    return wasThere;
  }

  /** The quick half of deleting: the sweep is gone, and its bytes wait for {@link #purge}. */
  public boolean withdraw(String id) {
    return database.write(sql -> sql.update("DELETE FROM ruingrid_sweeps WHERE id = ?", id) > 0);
  }

  /**
   * Removes what is left of a sweep that is not listed, in steps that a full disk has room for. The
   * chunks go first, so that the rest shows a purge that was cut short.
   */
  public void purge(String id) {
    boolean hasRemains =
        database
            .read(
                sql ->
                    sql.first(
                        row -> true,
                        "SELECT sweep FROM ruingrid_parts WHERE sweep = ? UNION SELECT sweep FROM"
                            + " ruingrid_outlines WHERE sweep = ? UNION SELECT sweep FROM"
                            + " ruingrid_bundles WHERE sweep = ? EXCEPT SELECT id FROM"
                            + " ruingrid_sweeps WHERE id = ?",
                        id,
                        id,
                        id,
                        id))
            .isPresent();
    if (!hasRemains) {
      return;
    }
    int deleted;
    do {
      deleted =
          database.write(
              sql ->
                  sql.update(
                      "DELETE FROM ruingrid_chunks WHERE sweep = ? AND job IN (SELECT job FROM"
                          + " ruingrid_chunks WHERE sweep = ? LIMIT 256)",
                      id,
                      id));
    } while (deleted > 0);
    parts.delete(id);
    database.write(
        sql ->
            sql.update("DELETE FROM ruingrid_bundles WHERE sweep = ?", id)
                + sql.update("DELETE FROM ruingrid_outlines WHERE sweep = ?", id));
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

  /** A finished sweep with the same cells as another, which it shows in another way. */
  public Optional<Summary> twinOf(String id) {
    return database.read(
        sql ->
            sql.first(
                Store::summaryOf,
                SUMMARY
                    + "WHERE state = 'done' AND failed = 0 AND substr(id, 1, "
                    + Sweep.CELLS_ID_LENGTH
                    + ") = ?",
                id.substring(0, Math.min(id.length(), Sweep.CELLS_ID_LENGTH))));
  }

  /** Gives a new sweep the results of its twin, in steps that are short beside the lease. */
  public void adopt(Summary sweep, Summary twin, int jobs) {
    for (int first = 0; first < jobs; first += 256) {
      int from = first;
      database.write(
          sql ->
              sql.update(
                  "INSERT INTO ruingrid_chunks SELECT ?, job, done, inexact, undefined, failed,"
                      + " bytes FROM ruingrid_chunks WHERE sweep = ? AND job >= ? AND job < ?",
                  sweep.id(),
                  twin.id(),
                  from,
                  from + 256));
    }
    commit(
        List.of(), List.of(sweep.with(Summary.State.DONE, twin.tally()).solvedBy(Version.CURRENT)));
  }

  public List<Summary> unfinished() {
    return database.read(
        sql ->
            sql.list(
                Store::summaryOf,
                SUMMARY + "WHERE state IN ('queued', 'running') ORDER BY created"));
  }

  /** The source and the files of a sweep that was stored in format 1. */
  public Optional<byte[]> bundle(String id) {
    return migration.bundle(id);
  }

  /** What {@link Outline#decode} opens. */
  public Optional<byte[]> outline(String id) {
    return database.read(
        sql ->
            sql.first(
                row -> row.getBytes(1),
                "SELECT bytes FROM ruingrid_outlines JOIN ruingrid_sweeps ON id = sweep WHERE sweep"
                    + " = ?",
                id));
  }

  /** What {@link Parcel#open} opens. */
  public Optional<byte[]> parcel(String id) {
    return parts.whole(id);
  }

  /** 0 if the sweep has no parcel. */
  public int parcelLength(String id) {
    return parts.length(id);
  }

  public Optional<byte[]> parcelPart(String id, int part) {
    return parts.read(id, part);
  }

  public List<Integer> failedJobs(String id) {
    return database.read(
        sql ->
            sql.list(
                row -> row.getInt(1),
                "SELECT job FROM ruingrid_chunks WHERE sweep = ? AND failed > 0",
                id));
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
        row.getLong("created"),
        Arrays.stream(row.getString("versions").split(" ", -1))
            .filter(version -> !version.isEmpty())
            .toList());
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
