package org.ruingrid.cli;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ruingrid.sweep.SweepSchema;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.model.ModelHelp;
import org.ruingrid.sweep.schema.Spelling;
import org.ruingrid.sweep.tree.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that describe ruingrid itself. */
final class HelpCommands {
  private HelpCommands() {}

  static final class ModelNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalogue.names().iterator();
    }
  }

  @Command(
      description = "List the models, or show one with its parameters, outputs and an example.")
  static final class Models implements Callable<Integer> {
    @Parameters(
        arity = "0..1",
        paramLabel = "NAME",
        completionCandidates = ModelNames.class,
        description = "A model.")
    private String name = "";

    private final Console console;

    Models(Console console) {
      this.console = console;
    }

    @Override
    public Integer call() throws IOException {
      console.print(
          name.isEmpty()
              ? ModelHelp.overview()
              : ModelHelp.of(
                  Catalogue.find(name.toLowerCase(Locale.ROOT))
                      .orElseThrow(
                          () ->
                              new BadInputException(
                                  "unknown model "
                                      + BadInputException.quote(name)
                                      + Spelling.advice(name, Catalogue.names())))));
      return 0;
    }
  }

  @Command(description = "Print the JSON Schema of a sweep file, for an editor.")
  static final class Schema implements Callable<Integer> {
    private final Console console;

    Schema(Console console) {
      this.console = console;
    }

    @Override
    public Integer call() throws IOException {
      console.print(SweepSchema.build().toPrettyString() + "\n");
      return 0;
    }
  }

  @Command(
      description = "Print a completion script for bash and zsh: source <(ruingrid completion)")
  static final class Completion implements Callable<Integer> {
    @Parameters(
        arity = "0..1",
        paramLabel = "SHELL",
        description = "bash or zsh; one script serves both.")
    private String shell = "bash";

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    private final Console console;

    Completion(Console console) {
      this.console = console;
    }

    @Override
    public Integer call() throws IOException {
      if (!List.of("bash", "zsh").contains(shell)) {
        throw new BadInputException(
            "there is completion for bash and zsh, not for " + BadInputException.quote(shell));
      }
      console.print(picocli.AutoComplete.bash("ruingrid", spec.root().commandLine()));
      return 0;
    }
  }
}
