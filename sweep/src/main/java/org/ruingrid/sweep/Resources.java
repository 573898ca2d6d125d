package org.ruingrid.sweep;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Files that are packed with the classes. */
public final class Resources {
  private Resources() {}

  public static Optional<byte[]> read(String absoluteName) {
    try (InputStream in = Resources.class.getResourceAsStream(absoluteName)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
