package org.ruingrid.cli;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.ruingrid.protocol.Keys;
import org.ruingrid.protocol.NodeSettings;
import org.ruingrid.protocol.Service;
import org.ruingrid.sweep.tree.BadInputException;
import picocli.CommandLine.Option;

/** The options that both kinds of node take. */
final class NodeOptions {
  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Listen here (default: 127.0.0.1).")
  private String host = "127.0.0.1";

  @Option(
      names = "--advertised-host",
      paramLabel = "ADDRESS",
      description = "The address by which other nodes reach this one, if it is not --host.")
  private @Nullable String advertisedHost;

  @Option(
      names = "--node-keystore",
      paramLabel = "FILE",
      description =
          "A PKCS12 key for mutual TLS between nodes; its password is RUINGRID_TLS_PASSWORD.")
  private @Nullable Path keyStore;

  @Option(
      names = "--node-truststore",
      paramLabel = "FILE",
      description = "The PKCS12 certificates that this node trusts (default: its keystore).")
  private @Nullable Path trustStore;

  @Option(
      names = "--insecure",
      description = "Listen beyond loopback even without a token and TLS.")
  private boolean isInsecure;

  @Option(
      names = "--drain-seconds",
      paramLabel = "S",
      description = "How long running jobs may take to finish on SIGTERM (default: 20).")
  private int drainSeconds = 20;

  Duration drainTime() {
    Options.checkRange("--drain-seconds", drainSeconds, 0, 86_400);
    return Duration.ofSeconds(drainSeconds);
  }

  /**
   * Returns where to listen. {@code lacking} names the protections, besides TLS between nodes, that
   * this node needs and does not have.
   */
  NodeSettings settings(int port, int managementPort, List<String> lacking, Console console) {
    Options.checkRange("--port", port, 0, 65_535);
    Options.checkRange("--management-port", managementPort, 0, 65_535);
    List<String> missing = new ArrayList<>(lacking);
    if (keyStore == null) {
      missing.add("--node-keystore");
    }
    InetAddress address = resolve(host, "--host");
    if (!address.isLoopbackAddress() && !missing.isEmpty() && !isInsecure) {
      throw new BadInputException(
          "refusing to listen on "
              + host
              + " without "
              + String.join(", ", missing)
              + "; on a network that you trust, add --insecure");
    }
    if (keyStore == null && trustStore != null) {
      throw new BadInputException("--node-truststore needs --node-keystore");
    }
    return new NodeSettings(
        address,
        advertised(address),
        port,
        managementPort,
        keys(keyStore, Optional.ofNullable(trustStore), console));
  }

  private InetAddress advertised(InetAddress listening) {
    if (advertisedHost != null) {
      return resolve(advertisedHost, "--advertised-host");
    }
    try {
      return listening.isAnyLocalAddress() ? InetAddress.getLocalHost() : listening;
    } catch (UnknownHostException e) {
      throw new BadInputException("this machine's name has no address; give --advertised-host");
    }
  }

  static Optional<Keys> keys(@Nullable Path keyStore, Optional<Path> trustStore, Console console) {
    Optional<Keys> keys =
        Optional.ofNullable(keyStore)
            .map(
                file ->
                    new Keys(
                        file, trustStore, console.variable("RUINGRID_TLS_PASSWORD").orElse("")));
    keys.ifPresent(Keys::context);
    return keys;
  }

  private static InetAddress resolve(String name, String option) {
    try {
      return InetAddress.getByName(name);
    } catch (UnknownHostException e) {
      throw new BadInputException(
          "cannot resolve " + BadInputException.quote(name) + " (" + option + ")");
    }
  }

  /** Runs a node until a signal has drained it. */
  static int serve(Service node, Console console) {
    CompletableFuture<Integer> ended = new CompletableFuture<>();
    console.onSignal(
        () -> {
          node.stop();
          return ended.join();
        });
    try {
      node.run();
      ended.complete(0);
      return 0;
    } finally {
      ended.complete(Main.FAILED);
    }
  }
}
