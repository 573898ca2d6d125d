package org.ruingrid.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.coordinator.store.StoreLocation;
import org.ruingrid.sweep.tree.BadInputException;

/**
 * The store of one run: the user's own, or a file in the cache that goes once the output is
 * written.
 */
final class Checkpoint implements AutoCloseable {
  /** A killed run's lease on PostgreSQL lasts ten seconds. */
  private static final int LEASE_TRIES = 13;

  private final Store store;
  private final Optional<Path> ownFile;

  private Checkpoint(StoreLocation location, Optional<Path> ownFile) {
    this.ownFile = ownFile;
    store = new Store(location);
    try {
      for (int tries = 1; !store.acquire(); tries++) {
        if (tries == LEASE_TRIES) {
          throw new BadInputException(
              "a coordinator is using the store " + location + "; submit the sweep to it");
        }
        LockSupport.parkNanos(1_000_000_000);
      }
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  static Checkpoint at(StoreLocation location) {
    return new Checkpoint(location, Optional.empty());
  }

  /**
   * A cache that cannot be used, or that the same sweep is using right now, costs only the ability
   * to resume.
   */
  static Checkpoint inCache(String sweepId, Console console) throws IOException {
    try {
      return ofOwn(
          Files.createDirectories(cache(console).resolve("ruingrid")).resolve(sweepId + ".db"));
    } catch (IOException | StoreException e) {
      console.error(
          "this run cannot be resumed, since its checkpoint is not to be had: " + e.getMessage());
      return ofOwn(Files.createTempFile("ruingrid", ".db"));
    }
  }

  private static Checkpoint ofOwn(Path file) {
    return new Checkpoint(StoreLocation.of(file), Optional.of(file));
  }

  private static Path cache(Console console) {
    Path home = Path.of(console.variable("HOME").orElse(System.getProperty("user.home")));
    return console
        .variable("XDG_CACHE_HOME")
        .map(Path::of)
        .orElse(
            home.resolve(
                System.getProperty("os.name").startsWith("Mac") ? "Library/Caches" : ".cache"));
  }

  Store store() {
    return store;
  }

  /**
   * Removes a checkpoint of ruingrid's own. The store is still open, so no other run can have taken
   * it up.
   */
  void discard() throws IOException {
    if (ownFile.isEmpty()) {
      return;
    }
    Files.deleteIfExists(Path.of(ownFile.get() + "-wal"));
    Files.deleteIfExists(ownFile.get());
  }

  @Override
  public void close() {
    store.close();
  }
}
