package org.ruingrid.coordinator.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Optional;

/**
 * The parcels of sweeps, cut into rows of a mebibyte. No transaction is long, and nobody holds a
 * whole parcel, however large the data.
 */
record Parts(Database database) {
  static final int SIZE = 1 << 20;

  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a parcel. Its last part is committed together with what makes it count. */
  void write(String id, Content content, Database.Work<?> conclusion) {
    Cutter cutter = new Cutter(database, id);
    try {
      content.writeTo(cutter);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    database.write(
        sql -> {
          conclusion.on(sql);
          return cutter.insert(sql);
        });
  }

  private static final class Cutter extends OutputStream {
    private final Database database;
    private final String id;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private int part;

    Cutter(Database database, String id) {
      this.database = database;
      this.id = id;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      for (int taken = 0; taken < length; ) {
        if (pending.size() == SIZE) {
          database.write(this::insert);
          pending.reset();
          part++;
        }
        int step = Math.min(length - taken, SIZE - pending.size());
        pending.write(bytes, offset + taken, step);
        taken += step;
      }
    }

    int insert(Sql sql) throws SQLException {
      return sql.update(
          "INSERT INTO ruingrid_parts VALUES (?, ?, ?)", id, part, pending.toByteArray());
    }
  }

  Optional<byte[]> read(String id, int part) {
    return database.read(
        sql ->
            sql.first(
                row -> row.getBytes(1),
                "SELECT bytes FROM ruingrid_parts WHERE sweep = ? AND part = ?",
                id,
                part));
  }

  /** The length of a parcel; 0 if there is none. */
  int length(String id) {
    return database.read(
        sql ->
            sql.first(
                    row -> row.getInt(1),
                    "SELECT sum(length(bytes)) FROM ruingrid_parts WHERE sweep = ?",
                    id)
                .orElse(0));
  }

  Optional<byte[]> whole(String id) {
    byte[] whole = new byte[length(id)];
    for (int from = 0; from < whole.length; from += SIZE) {
      Optional<byte[]> part = read(id, from / SIZE);
      if (part.isEmpty()) {
        return Optional.empty();
      }
      System.arraycopy(part.get(), 0, whole, from, part.get().length);
    }
    return whole.length == 0 ? Optional.empty() : Optional.of(whole);
  }

  void delete(String id) {
    int deleted;
    do {
      deleted =
          database.write(
              sql ->
                  sql.update(
                      "DELETE FROM ruingrid_parts WHERE sweep = ? AND part IN (SELECT part FROM"
                          + " ruingrid_parts WHERE sweep = ? LIMIT 64)",
                      id,
                      id));
    } while (deleted > 0);
  }
}
