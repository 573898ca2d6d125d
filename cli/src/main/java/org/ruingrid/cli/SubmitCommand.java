package org.ruingrid.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.tree.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Send a sweep and its data to a coordinator, and print its id.")
final class SubmitCommand implements Callable<Integer> {
  /**
   * How long a waiting client bears with a coordinator that is away: a restart or a takeover takes
   * far less.
   */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private static final long LONGEST_PAUSE_MILLIS = 500;

  @Option(
      names = "--wait",
      description = "Wait for the table, through restarts of the coordinator.")
  private boolean waits;

  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ServerOptions server = new ServerOptions();
  @Mixin private SweepOptions sweep = new SweepOptions();

  private final Console console;

  SubmitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Plan plan = sweep.load(console);
    if (!waits && output.isGiven()) {
      throw new BadInputException("--output, --format and --all-cells need --wait");
    }
    output.checkFits(plan.sweep(), console);
    OutputFile.Target target = output.open(console, sweep.inputs(plan.sweep()));
    ApiClient api = server.connect(console);
    String id = api.submit(plan.sweep());
    if (!waits) {
      console.print(id + "\n");
      return 0;
    }
    console.err().println("submitted as " + id);
    ProgressLine progress = new ProgressLine(console, plan.layout().cells());
    JsonNode status = awaitEnd(api, id, progress);
    progress.clear();
    if (!status.path("state").asText().equals("done")) {
      String remarks = status.path("message").asText();
      throw new IOException(
          "the sweep was cancelled; "
              + (remarks.isEmpty() ? "submitting it again resumes it" : remarks));
    }
    target.write(new Download(api.table(id, output, false), PATIENCE, console)::writeTo);
    return progress.close(ClientCommands.tallyOf(status));
  }

  private JsonNode awaitEnd(ApiClient api, String id, ProgressLine progress)
      throws IOException, InterruptedException {
    long heardAt = System.nanoTime();
    boolean isAway = false;
    for (long pause = 20; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      try {
        JsonNode status = api.call("GET", ApiClient.sweepPath(id));
        if (!List.of("queued", "running").contains(status.path("state").asText())) {
          return status;
        }
        progress.show(status.path("done").asLong(), status.path("message").asText());
        heardAt = System.nanoTime();
        isAway = false;
      } catch (ApiClient.UnavailableException e) {
        if (System.nanoTime() - heardAt > PATIENCE.toNanos()) {
          throw e;
        }
        if (!isAway) {
          console.error(e.getMessage() + "; still waiting");
        }
        isAway = true;
      }
      Thread.sleep(pause);
    }
  }
}
