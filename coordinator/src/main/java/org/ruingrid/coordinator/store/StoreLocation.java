package org.ruingrid.coordinator.store;

import java.nio.file.Path;
import java.util.Optional;

/** A SQLite file or a PostgreSQL URL, with the password for the latter if it is not in the URL. */
public record StoreLocation(String address, Optional<String> password) {
  private static final String SQLITE = "jdbc:sqlite:";

  public static StoreLocation of(Path file) {
    return new StoreLocation(SQLITE + file, Optional.empty());
  }

  Database connect(String ownAddress) {
    if (address.startsWith("jdbc:postgresql:")) {
      return new PostgresDatabase(address, password, ownAddress);
    }
    if (!address.startsWith(SQLITE) && address.matches("(jdbc:|\\w+://).*")) {
      throw new StoreException(
          StoreException.Kind.UNUSABLE,
          "a store is a file, or a URL that starts with jdbc:postgresql://");
    }
    return new SqliteDatabase(
        Path.of(address.startsWith(SQLITE) ? address.substring(SQLITE.length()) : address));
  }

  @Override
  public String toString() {
    return Secrets.masked(address);
  }
}
