package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.ruingrid.coordinator.store.StoreLocation;
import org.slf4j.LoggerFactory;

/**
 * A command's surroundings. Results go to {@code out}; progress and messages go to {@code err}.
 *
 * @param ownsProcess whether the command may handle the process's signals
 */
record Console(
    OutputStream out, PrintStream err, Map<String, String> environment, boolean ownsProcess) {
  /** Options that say what to do with one sweep, and so have no variable. */
  private static final Set<String> UNSETTABLE =
      Set.of(
          "--help",
          "--version",
          "--set",
          "--output",
          "--format",
          "--plot",
          "--wait",
          "--partial",
          "--all-cells",
          "--data");

  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  /** The variable behind an option: RUINGRID_HTTP_PORT for --http-port. */
  @Nullable String setting(String option) {
    return UNSETTABLE.contains(option)
        ? null
        : variable("RUINGRID_" + option.substring(2).toUpperCase(Locale.ROOT).replace('-', '_'))
            .orElse(null);
  }

  Optional<String> token() {
    return variable("RUINGRID_TOKEN").map(String::strip);
  }

  StoreLocation store(String address) {
    return new StoreLocation(address, variable("RUINGRID_STORE_PASSWORD"));
  }

  boolean isTerminal() {
    return ownsProcess && Boolean.getBoolean("ruingrid.terminal");
  }

  void print(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
    out.flush();
  }

  void warn(String message) {
    err.println("warning: " + message);
  }

  void error(String message) {
    err.println("ruingrid: " + message);
  }

  /**
   * Runs an action on SIGINT, SIGTERM or SIGHUP, and then ends the process with the code that it
   * returns. A shutdown hook would not do: it cannot tell a signal from an exit after a fatal
   * error.
   */
  void onSignal(IntSupplier action) {
    if (!ownsProcess) {
      return;
    }
    for (String name : List.of("INT", "TERM", "HUP")) {
      try {
        sun.misc.Signal.handle(
            new sun.misc.Signal(name), signal -> Runtime.getRuntime().halt(action.getAsInt()));
      } catch (IllegalArgumentException e) {
        LoggerFactory.getLogger(Console.class).debug("this system has no signal {}", name, e);
      }
    }
  }

  @Override
  public String toString() {
    return "console";
  }
}
