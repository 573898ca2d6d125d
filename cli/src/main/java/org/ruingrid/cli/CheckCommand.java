package org.ruingrid.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.ruingrid.sweep.job.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Validate a sweep, show how its files were understood, and count its cells and jobs.")
final class CheckCommand implements Callable<Integer> {
  @Mixin private SweepOptions sweep = new SweepOptions();

  private final Console console;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Plan plan = sweep.load(console);
    plan.sweep().data().details().forEach(console.err()::println);
    console.print(
        plan.sweep().name()
            + " ("
            + plan.sweep().model().name()
            + "): "
            + count(plan.layout().cells(), "cell")
            + " in "
            + count(plan.layout().jobs(), "job")
            + "\n");
    return 0;
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
