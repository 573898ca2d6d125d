package org.ruingrid.sweep.job;

import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ruingrid.sweep.tree.NumberText;

/** What a cell can fail for want of. That is no fault of the sweep, so a later try may succeed. */
public final class Shortage {
  /** These texts stand in stored results, those of earlier versions among them. */
  private static final Pattern NAMED =
      Pattern.compile(
          "^timed out after |ran out of memory| MiB of memory, and a solver may use |^\\d+"
              + " workers ");

  private Shortage() {}

  static String ofTime(Duration limit) {
    return "timed out after " + NumberText.of(limit.toMillis() / 1e3) + " s (--cell-seconds)";
  }

  /** Takes who ran out, such as "the solver". */
  public static String ofMemory(String who) {
    return who
        + " ran out of memory, with "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MiB of heap; give Java more, as in JAVA_OPTS=-Xmx4g";
  }

  /** Takes what the last of them reported; empty if none said anything. */
  public static String ofWorkers(int count, String cause) {
    return count
        + (cause.isEmpty()
            ? " workers died or hung while running this job"
            : " workers could not run this job: " + cause);
  }

  /** Whether a cell of the chunk failed for want of memory, time or workers. */
  public static boolean isIn(Chunk chunk) {
    return IntStream.range(0, chunk.size())
        .anyMatch(
            cell ->
                chunk.status(cell) == Status.FAILED && NAMED.matcher(chunk.message(cell)).find());
  }
}
