package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** Runs the command in this process. */
final class Commands {
  record Outcome(int code, String out, String err) {}

  private Commands() {}

  static Outcome run(Map<String, String> environment, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.execute(
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
            new Console(out, new PrintStream(err, true, UTF_8), environment, false));
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns the standard output of a command that must succeed. */
  static String output(Map<String, String> environment, Object... arguments) {
    Outcome outcome = run(environment, arguments);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome.out();
  }

  /** The undisturbed table of a sweep. */
  static String table(Path sweep, Path cache) {
    return output(
        Map.of("XDG_CACHE_HOME", cache.toString()),
        "run",
        sweep,
        "--threads",
        1,
        "--format",
        "csv");
  }
}
