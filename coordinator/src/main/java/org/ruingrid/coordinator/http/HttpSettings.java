package org.ruingrid.coordinator.http;

import java.util.Optional;
import org.ruingrid.protocol.Keys;
import org.ruingrid.sweep.Limits;

/** How the API is served. */
public record HttpSettings(int port, Optional<String> token, Optional<Keys> keys, Limits limits) {
  @Override
  public String toString() {
    return "port " + port;
  }
}
