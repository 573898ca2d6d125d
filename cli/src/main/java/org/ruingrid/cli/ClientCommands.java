package org.ruingrid.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ruingrid.sweep.job.Tally;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that ask a coordinator about its sweeps. */
final class ClientCommands {
  private ClientCommands() {}

  static Tally tallyOf(JsonNode sweep) {
    return new Tally(
        sweep.path("done").asLong(),
        sweep.path("inexact").asLong(),
        sweep.path("undefined").asLong(),
        sweep.path("failed").asLong());
  }

  private static String describe(JsonNode sweep) {
    Tally tally = tallyOf(sweep);
    String message = sweep.path("message").asText();
    return String.format(
        Locale.ROOT,
        "%s  %-9s  %d of %d cells, %d failed  %s (%s)%s\n",
        sweep.path("id").asText(),
        sweep.path("state").asText(),
        tally.cells(),
        sweep.path("cells").asLong(),
        tally.failed(),
        sweep.path("name").asText(),
        sweep.path("model").asText(),
        message.isEmpty() ? "" : "  " + message);
  }

  /** A command about one sweep. */
  abstract static class OnSweep implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "ID", description = "The id that submit printed.")
    String id = "";

    @Mixin ServerOptions server = new ServerOptions();

    final Console console;

    OnSweep(Console console) {
      this.console = console;
    }

    void warn(JsonNode sweep) {
      sweep.path("warnings").forEach(warning -> console.warn(warning.asText()));
    }

    JsonNode ask(String method, String suffix) throws IOException {
      return server.connect(console).call(method, ApiClient.sweepPath(id) + suffix);
    }
  }

  @Command(description = "List a coordinator's sweeps, the newest first.")
  static final class ListSweeps implements Callable<Integer> {
    @Mixin private ServerOptions server = new ServerOptions();

    private final Console console;

    ListSweeps(Console console) {
      this.console = console;
    }

    @Override
    public Integer call() throws IOException {
      ApiClient api = server.connect(console);
      for (String path = "/api/v1/sweeps"; path != null && path.startsWith("/"); ) {
        JsonNode page = api.call("GET", path);
        for (JsonNode sweep : page.path("sweeps")) {
          console.print(describe(sweep));
        }
        path = page.path("next").textValue();
      }
      return 0;
    }
  }

  @Command(description = "Show how far a sweep has come.")
  static final class ShowStatus extends OnSweep {
    ShowStatus(Console console) {
      super(console);
    }

    @Override
    public Integer call() throws IOException {
      JsonNode sweep = ask("GET", "");
      warn(sweep);
      console.print(describe(sweep));
      return 0;
    }
  }

  @Command(description = "Fetch a sweep's table.")
  static final class Results extends OnSweep {
    /** Long enough for a restart or a takeover. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @Mixin private OutputOptions output = new OutputOptions();

    @Option(names = "--partial", description = "Fetch the finished rows of an unfinished sweep.")
    private boolean isPartial;

    @Option(names = "--wait", description = "Wait until the sweep is done.")
    private boolean waits;

    Results(Console console) {
      super(console);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
      OutputFile.Target target = output.open(console, List.of());
      JsonNode sweep = ask("GET", "");
      warn(sweep);
      if (waits) {
        sweep =
            new SweepWait(server.connect(console), console)
                .untilDone(id, new ProgressLine(console, sweep.path("cells").asLong()));
      }
      if (!isPartial && !sweep.path("state").asText().equals("done")) {
        throw new IOException(
            "the sweep is "
                + sweep.path("state").asText()
                + ", not done; --partial fetches the finished rows");
      }
      ProgressLine progress = new ProgressLine(console, sweep.path("cells").asLong());
      target.write(
          new Download(server.connect(console).table(id, output, isPartial), PATIENCE, console)
              ::writeTo);
      if (!sweep.path("message").asText().isEmpty()) {
        console.err().println(sweep.path("message").asText());
      }
      return progress.close(tallyOf(sweep));
    }
  }

  @Command(description = "Stop a sweep. Submitting it again resumes it.")
  static final class Cancel extends OnSweep {
    Cancel(Console console) {
      super(console);
    }

    @Override
    public Integer call() throws IOException {
      console.print(describe(ask("POST", "/cancel")));
      return 0;
    }
  }

  @Command(description = "Remove a sweep and its results.")
  static final class Delete extends OnSweep {
    Delete(Console console) {
      super(console);
    }

    @Override
    public Integer call() throws IOException {
      ask("DELETE", "");
      console.err().println("deleted " + id);
      return 0;
    }
  }
}
