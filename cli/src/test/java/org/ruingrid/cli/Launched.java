package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;

/** A real JVM that runs the packaged command, with its output in a log. */
final class Launched implements AutoCloseable {
  private static final Path JAR = Path.of("target/ruingrid.jar").toAbsolutePath();

  private final Process process;
  private final Path log;

  /** Starts the command; {@code wrapper} goes before java, and {@code jvmOptions} after it. */
  Launched(
      Path folder,
      List<String> wrapper,
      List<String> jvmOptions,
      Map<String, String> environment,
      Object... arguments)
      throws IOException {
    this(JAR, folder, wrapper, jvmOptions, environment, arguments);
  }

  /** Starts another build of the command. */
  Launched(
      Path jar,
      Path folder,
      List<String> wrapper,
      List<String> jvmOptions,
      Map<String, String> environment,
      Object... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-modules=jdk.incubator.vector",
            "-XX:+UseSerialGC",
            "-Xmx512m",
            "-Djava.io.tmpdir=" + folder));
    command.addAll(jvmOptions);
    command.addAll(List.of("-jar", jar.toString()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    log =
        Files.createTempFile(
            Files.createDirectories(Path.of("target/logs")), arguments[0].toString(), ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("RUINGRID_"));
    builder.environment().put("XDG_CACHE_HOME", folder.toString());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  static Launched start(Path folder, Object... arguments) throws IOException {
    return new Launched(folder, List.of(), List.of(), Map.of(), arguments);
  }

  /** Runs any program to its end, and returns its output if it succeeds. */
  static String tool(Object... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s: %s", List.of(command), output).isZero();
    return output;
  }

  static Optional<Path> onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Skips a test that lacks a tool, and says so. */
  static void assume(boolean isPresent, String need) {
    if (!isPresent) {
      System.err.println("SKIPPED: " + need);
    }
    Assumptions.assumeTrue(isPresent, need);
  }

  long pid() {
    return process.pid();
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  void signal(String name) throws IOException, InterruptedException {
    tool("sh", "-c", "kill -" + name + " " + process.pid());
  }

  int exitCode() throws IOException, InterruptedException {
    assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ends; its log is %s", log).isTrue();
    return process.exitValue();
  }

  /** kill -9. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
