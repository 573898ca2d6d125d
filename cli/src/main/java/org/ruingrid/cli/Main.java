package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Supplier;
import org.ruingrid.coordinator.store.Secrets;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.tree.BadInputException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The entry point: it picks the command, and turns every failure into a message and an exit code.
 */
@Command(
    name = "ruingrid",
    description =
        "Solvency calculations as sweeps: ruin, capital and optimal control, each figure with its"
            + " error.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionText.class,
    sortOptions = false)
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show stack traces and the libraries' logs.")
  private boolean verbose;

  private Main() {}

  static final class VersionText implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ruingrid " + Version.CURRENT};
    }
  }

  public static void main(String[] args) {
    String command = args.length == 0 ? "" : args[0];
    configureLogging(List.of(args).contains("--verbose"), command.equals("run"));
    if (command.equals("run")) {
      // Threads that race to start SLF4J make it print a notice of its own.
      LoggerFactory.getILoggerFactory();
      LocalGrid.warmUp();
    }
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.setErr(err);
    Thread.setDefaultUncaughtExceptionHandler((thread, problem) -> die(thread, problem, err));
    // Halting waits for no library's hooks; every command has flushed and closed what it wrote.
    Runtime.getRuntime()
        .halt(
            execute(
                args,
                new Console(new FileOutputStream(FileDescriptor.out), err, System.getenv(), true)));
  }

  /** A process that has lost a thread to an error would limp on, and its supervisor never know. */
  private static void die(Thread thread, Throwable problem, PrintStream err) {
    try {
      err.println("ruingrid: " + thread.getName() + " died of " + problem);
    } finally {
      if (problem instanceof Error) {
        Runtime.getRuntime().halt(FAILED);
      }
    }
  }

  private static void configureLogging(boolean isVerbose, boolean isRun) {
    String prefix = "org.slf4j.simpleLogger.";
    Properties properties = System.getProperties();
    properties.putIfAbsent(prefix + "defaultLogLevel", isVerbose ? "info" : "off");
    properties.putIfAbsent(prefix + "log.org.ruingrid", isRun && !isVerbose ? "warn" : "info");
    properties.putIfAbsent(prefix + "log.akka.actor", "error");
  }

  static int execute(String[] args, Console console) {
    Main main = new Main();
    CommandLine line = main.commandLine(args.length == 0 ? "" : args[0], console);
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      return main.report(e, console);
    }
  }

  private CommandLine commandLine(String wanted, Console console) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand(console));
    commands.put("check", () -> new CheckCommand(console));
    commands.put("models", () -> new HelpCommands.Models(console));
    commands.put("coordinator", () -> new CoordinatorCommand(console));
    commands.put("worker", () -> new WorkerCommand(console));
    commands.put("submit", () -> new SubmitCommand(console));
    commands.put("list", () -> new ClientCommands.ListSweeps(console));
    commands.put("status", () -> new ClientCommands.ShowStatus(console));
    commands.put("results", () -> new ClientCommands.Results(console));
    commands.put("cancel", () -> new ClientCommands.Cancel(console));
    commands.put("delete", () -> new ClientCommands.Delete(console));
    commands.put("schema", () -> new HelpCommands.Schema(console));
    commands.put("completion", () -> new HelpCommands.Completion(console));
    // Reading a command's annotations takes time, so only the wanted one is read, where one will
    // do.
    if (commands.containsKey(wanted) && !wanted.equals("completion")) {
      commands.keySet().retainAll(Set.of(wanted));
    }
    CommandLine line = new CommandLine(this);
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    return line.setOut(new PrintWriter(console.out(), true, UTF_8))
        .setErr(new PrintWriter(console.err(), true, UTF_8))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setDefaultValueProvider(
            argument ->
                argument instanceof CommandLine.Model.OptionSpec option
                    ? console.setting(option.longestName())
                    : null)
        .setParameterExceptionHandler((problem, args) -> usageError(problem, console))
        .setExecutionExceptionHandler((problem, command, parsed) -> report(problem, console));
  }

  private static int usageError(CommandLine.ParameterException problem, Console console) {
    console.error(Secrets.masked(String.valueOf(problem.getMessage())));
    CommandLine.UnmatchedArgumentException.printSuggestions(problem, console.err());
    console
        .err()
        .println("Try '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private int report(Throwable problem, Console console) {
    if (verbose) {
      problem.printStackTrace(console.err());
    }
    boolean isBadInput =
        problem instanceof BadInputException
            || (problem instanceof StoreException store
                && store.kind() == StoreException.Kind.UNUSABLE);
    boolean isExplained =
        isBadInput || problem instanceof StoreException || problem instanceof IOException;
    console.error(
        problem instanceof OutOfMemoryError
            ? "out of memory; give Java more, as in JAVA_OPTS=-Xmx4g"
            : isExplained
                ? String.valueOf(problem.getMessage())
                : problem + " (--verbose shows where)");
    return isBadInput ? BAD_INPUT : FAILED;
  }
}
