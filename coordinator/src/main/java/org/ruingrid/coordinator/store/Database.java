package org.ruingrid.coordinator.store;

import java.sql.SQLException;
import java.util.Optional;

/**
 * Transactions on a database that admits one writer. Every method throws {@link StoreException} if
 * it cannot do its work.
 */
interface Database extends AutoCloseable {
  @FunctionalInterface
  interface Work<T> {
    T on(Sql sql) throws SQLException;
  }

  /**
   * Tries to become, or to stay, the one writer, and returns whether it is. The first success also
   * runs {@code setUp}.
   */
  boolean acquire(Work<?> setUp);

  /** Runs a transaction that fails unless this is the writer. */
  <T> T write(Work<T> work);

  <T> T read(Work<T> work);

  /** The address of the writer, if that is another process and it has given one. */
  Optional<String> leader();

  String blobType();

  @Override
  void close();
}
