package org.ruingrid.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ruingrid.coordinator.http.HttpSettings;
import org.ruingrid.coordinator.node.CoordinatorNode;
import org.ruingrid.protocol.NodeSettings;
import org.ruingrid.worker.Worker;
import org.ruingrid.worker.WorkerState;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Accept sweeps over HTTP, hand their jobs to workers, and serve the page.",
    footer =
        "%nEach option is also a variable: RUINGRID_HTTP_PORT for --http-port. RUINGRID_TOKEN"
            + " protects the API.")
final class CoordinatorCommand implements Callable<Integer> {
  @Option(
      names = "--store",
      paramLabel = "PATH|JDBC-URL",
      description =
          "A SQLite file (default: ruingrid.db), or a PostgreSQL database, whose password may be"
              + " RUINGRID_STORE_PASSWORD.")
  private String store = "ruingrid.db";

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "The port of the API and the page (default: 8080).")
  private int httpPort = 8080;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port that workers join (default: 25520).")
  private int port = 25_520;

  @Option(
      names = "--management-port",
      paramLabel = "N",
      description = "The port of the probes and metrics (default: 8558).")
  private int managementPort = 8558;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Solver threads of its own (default: 0).")
  private int threads;

  @Option(
      names = "--http-keystore",
      paramLabel = "FILE",
      description = "A PKCS12 key for HTTPS; its password is RUINGRID_TLS_PASSWORD.")
  private @Nullable Path httpKeyStore;

  @Option(
      names = "--relay",
      description = "As a standby, pass connections to the API on to the leader.")
  private boolean relays;

  @Mixin private NodeOptions node = new NodeOptions();
  @Mixin private LimitOptions limits = new LimitOptions();

  private final Console console;

  CoordinatorCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Options.checkRange("--http-port", httpPort, 0, 65_535);
    Options.checkRange("--threads", threads, 0, Options.MOST_THREADS);
    List<String> lacking = new ArrayList<>();
    if (console.token().isEmpty()) {
      lacking.add("RUINGRID_TOKEN");
    }
    if (httpKeyStore == null) {
      lacking.add("--http-keystore");
    }
    NodeSettings settings = node.settings(port, managementPort, lacking, console);
    HttpSettings http =
        new HttpSettings(
            httpPort,
            console.token(),
            NodeOptions.keys(httpKeyStore, Optional.empty(), console),
            limits.limits(),
            relays);
    Duration drainTime = node.drainTime();
    return NodeOptions.serve(
        new CoordinatorNode(
            settings,
            http,
            console.store(store),
            (system, coordinator) -> {
              if (threads == 0) {
                return () -> {};
              }
              Worker.Handle worker =
                  Worker.spawn(system, coordinator, threads, new WorkerState(), List.of());
              return () -> worker.drain(drainTime);
            }),
        console);
  }
}
