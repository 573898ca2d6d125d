package org.ruingrid.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The ports of one coordinator, which it keeps through restarts. */
record Site(Path folder, String host, int httpPort, int port, int managementPort) {
  /** A sweep that keeps a thread busy for some seconds, in 90 jobs of one cell. */
  static final String LONG_SWEEP =
      """
      model: investment-ruin
      parameters:
        claims: {distribution: exponential, mean: 1}
        premium: 1.2
        market: {drift: 0.1, volatility: 0.3}
        strategy: {kind: constant, amount: 2}
        horizon: 50
        paths: 30000
      grid:
        capital: {from: 1, to: 90, step: 1}
      """;

  static Site in(Path folder) {
    return on(folder, "127.0.0.1");
  }

  static Site on(Path folder, String host) {
    return new Site(folder, host, Web.freePort(), Web.freePort(), Web.freePort());
  }

  Web api() {
    return new Web("http://" + host + ":" + httpPort);
  }

  Web management() {
    return new Web("http://" + host + ":" + managementPort);
  }

  String seed() {
    return host + ":" + port;
  }

  Launched coordinator(Map<String, String> environment, Object... more) throws IOException {
    Stream<Object> arguments =
        Stream.of(
            "coordinator",
            "--host",
            host,
            "--http-port",
            httpPort,
            "--port",
            port,
            "--management-port",
            managementPort);
    return new Launched(
        folder,
        List.of(),
        List.of(),
        environment,
        Stream.concat(arguments, Arrays.stream(more)).toArray());
  }

  Launched worker(int ownManagementPort) throws IOException {
    return Launched.start(
        folder, "worker", "--join", seed(), "--threads", 1, "--management-port", ownManagementPort);
  }

  void awaitWorkers(int count) {
    Web.eventually(count + " workers").until(() -> api().json("/api/v1/workers").size() == count);
  }
}
