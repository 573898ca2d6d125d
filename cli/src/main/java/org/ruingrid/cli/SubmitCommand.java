package org.ruingrid.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.tree.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Send a sweep and its data to a coordinator, and print its id.")
final class SubmitCommand implements Callable<Integer> {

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
    if (output.explains() && !waits) {
      // No table is fetched now, so the stored sweep has to remember it.
      sweep.override("explain=true");
    }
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
    JsonNode status = new SweepWait(api, console).untilDone(id, progress);
    target.write(new Download(api.table(id, output, false), SweepWait.PATIENCE, console)::writeTo);
    return progress.close(ClientCommands.tallyOf(status));
  }
}
