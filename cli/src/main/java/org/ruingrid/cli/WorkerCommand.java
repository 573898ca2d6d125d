package org.ruingrid.cli;

import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.worker.Contact;
import org.ruingrid.worker.WorkerNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Join a coordinator and solve its jobs.",
    footer = "%nEach option is also a variable: RUINGRID_JOIN for --join.")
final class WorkerCommand implements Callable<Integer> {
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?");

  @Option(
      names = "--join",
      paramLabel = "HOST:PORT[,HOST:PORT]",
      description = "The coordinator, and its standby.")
  private @Nullable String join;

  @Option(
      names = "--discover",
      paramLabel = "NAME[:PORT]",
      description = "Or a DNS name of the coordinators, and their management port (default: 8558).")
  private @Nullable String discover;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Solver threads (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port for the cluster (default: a free one).")
  private int port;

  @Option(
      names = "--management-port",
      paramLabel = "N",
      description = "The port of the probes and metrics (default: a free one).")
  private int managementPort;

  @Mixin private NodeOptions node = new NodeOptions();

  private final Console console;

  WorkerCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Options.checkRange("--threads", threads, 1, Options.MOST_THREADS);
    return NodeOptions.serve(
        new WorkerNode(
            node.settings(port, managementPort, List.of(), console),
            contact(),
            threads,
            node.drainTime()),
        console);
  }

  private Contact contact() {
    if (join != null && discover == null) {
      return new Contact.Seeds(
          Arrays.stream(join.split(",", -1)).map(seed -> address(seed, "--join", 25_520)).toList());
    }
    if (discover != null && join == null) {
      return new Contact.Discovery(address(discover, "--discover", 8558));
    }
    throw new BadInputException("give either --join HOST:PORT or --discover NAME");
  }

  private static InetSocketAddress address(String text, String option, int usualPort) {
    Matcher parts = HOST_AND_PORT.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          option + " wants HOST:PORT, not " + BadInputException.quote(text));
    }
    int number = parts.group(2) == null ? usualPort : Integer.parseInt(parts.group(2));
    Options.checkRange("the port of " + option, number, 1, 65_535);
    return InetSocketAddress.createUnresolved(parts.group(1), number);
  }
}
