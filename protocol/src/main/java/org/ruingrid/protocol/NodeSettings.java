package org.ruingrid.protocol;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ruingrid.sweep.tree.BadInputException;

/**
 * Where a node listens. A port of 0 is any free one.
 *
 * @param advertised the address by which other nodes reach it
 * @param keys for mutual TLS between nodes
 */
public record NodeSettings(
    InetAddress host, InetAddress advertised, int port, int managementPort, Optional<Keys> keys) {
  /**
   * An address as it stands in a URL. Akka compares these as text, so nodes always go by number,
   * not by name.
   */
  public static String literal(InetAddress address) {
    return address instanceof Inet6Address
        ? "[" + address.getHostAddress() + "]"
        : address.getHostAddress();
  }

  /**
   * Refuses a port that is taken, with a plainer message than Akka's. Returns the port, which for 0
   * is one that is free now.
   */
  public int claim(int wanted, String option) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(host, wanted));
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new BadInputException(
          "cannot listen on "
              + literal(host)
              + ":"
              + wanted
              + " ("
              + option
              + "): "
              + e.getMessage());
    }
  }

  Config config(String role) {
    Map<String, Object> values = new HashMap<>();
    values.put("akka.cluster.roles", List.of(role));
    values.put("akka.remote.artery.canonical.hostname", literal(advertised));
    values.put("akka.remote.artery.canonical.port", claim(port, "--port"));
    values.put("akka.remote.artery.bind.hostname", literal(host));
    values.put("akka.management.http.hostname", literal(advertised));
    values.put("akka.management.http.bind-hostname", literal(host));
    values.put("akka.management.http.port", claim(managementPort, "--management-port"));
    keys.ifPresent(
        files -> {
          String engine = "akka.remote.artery.ssl.config-ssl-engine.";
          values.put("akka.remote.artery.transport", "tls-tcp");
          values.put(engine + "key-store", files.keyStore().toString());
          values.put(
              engine + "trust-store", files.trustStore().orElse(files.keyStore()).toString());
          for (String key : List.of("key-store-password", "key-password", "trust-store-password")) {
            values.put(engine + key, files.password());
          }
        });
    return ConfigFactory.parseMap(values);
  }
}
