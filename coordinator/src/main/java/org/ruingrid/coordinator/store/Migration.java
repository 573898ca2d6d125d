package org.ruingrid.coordinator.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ruingrid.sweep.job.Bundle;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.stored.Outline;
import org.ruingrid.sweep.stored.Parcel;
import org.slf4j.LoggerFactory;

/**
 * Brings an older store up to date. For format 1, outlines and parcels are first written beside the
 * old tables, which do not change, and the old bundles are kept. One short transaction then raises
 * the format, so a store is at every moment whole in one format or the other. Results are never
 * rewritten: each chunk says which format it has.
 */
record Migration(Database database, Parts parts) {
  private static final int BYTES_PER_READ = 16 << 20;

  void run() {
    int format = database.read(Schema::format).orElseThrow();
    if (format == 1) {
      // Version 0.1.0 may have used the store since a migration was cut short.
      database.write(sql -> sql.update("DELETE FROM ruingrid_outlines"));
    }
    outlineBundles();
    if (format < Store.FORMAT) {
      database.write(sql -> Schema.raise(sql, format));
      LoggerFactory.getLogger(Migration.class).info("the store now has format {}", Store.FORMAT);
    }
  }

  /** A sweep that cannot be read holds up no other, and is tried again at the next start. */
  private void outlineBundles() {
    List<Map.Entry<String, String>> states =
        database.read(
            sql ->
                sql.list(
                    row -> Map.entry(row.getString(1), row.getString(2)),
                    "SELECT id, state FROM ruingrid_sweeps WHERE id IN (SELECT sweep FROM"
                        + " ruingrid_bundles) AND id NOT IN (SELECT sweep FROM ruingrid_outlines)"
                        + " ORDER BY created"));
    for (Map.Entry<String, String> state : states) {
      String id = state.getKey();
      try {
        LoggerFactory.getLogger(Migration.class).info("migrating sweep {}", id);
        outline(id, state.getValue().equals(Summary.State.DONE.word()));
      } catch (StoreException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        LoggerFactory.getLogger(Migration.class)
            .error("cannot migrate sweep {} now: {}", id, e.toString());
      }
    }
  }

  private void outline(String id, boolean isDone) {
    Plan plan = bundle(id).map(Bundle::decode).orElseThrow().open(id);
    byte[] outline = new Outline(plan, isDone ? new int[0] : plan.dearestFirst()).encode();
    Database.Work<?> insert =
        sql -> sql.update("INSERT INTO ruingrid_outlines VALUES (?, ?)", id, outline);
    parts.delete(id);
    if (isDone) {
      database.write(insert);
    } else {
      parts.write(id, out -> Parcel.write(plan, out), insert);
    }
  }

  /** A sweep as format 1 stored it. It is read in steps, since a driver copies what it reads. */
  Optional<byte[]> bundle(String id) {
    return database
        .read(
            sql ->
                sql.first(
                    row -> row.getInt(1),
                    "SELECT length(bytes) FROM ruingrid_bundles WHERE sweep = ?",
                    id))
        .map(
            length -> {
              byte[] whole = new byte[length];
              for (int from = 0; from < length; from += BYTES_PER_READ) {
                int first = from + 1;
                byte[] step =
                    database
                        .read(
                            sql ->
                                sql.first(
                                    row -> row.getBytes(1),
                                    "SELECT substr(bytes, ?, ?) FROM ruingrid_bundles WHERE sweep ="
                                        + " ?",
                                    first,
                                    BYTES_PER_READ,
                                    id))
                        .orElseThrow();
                System.arraycopy(step, 0, whole, from, step.length);
              }
              return whole;
            });
  }
}
