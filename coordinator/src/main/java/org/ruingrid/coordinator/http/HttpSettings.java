package org.ruingrid.coordinator.http;

import java.util.Optional;
import org.ruingrid.protocol.Keys;
import org.ruingrid.sweep.Limits;

/**
 * How the API is served.
 *
 * @param relays whether a standby passes connections on to the leader
 */
public record HttpSettings(
    int port, Optional<String> token, Optional<Keys> keys, Limits limits, boolean relays) {
  public HttpSettings(int port, Optional<String> token, Optional<Keys> keys, Limits limits) {
    this(port, token, keys, limits, false);
  }

  /** The same, on a port that is known. */
  public HttpSettings at(int knownPort) {
    return new HttpSettings(knownPort, token, keys, limits, relays);
  }

  @Override
  public String toString() {
    return "port " + port;
  }
}
