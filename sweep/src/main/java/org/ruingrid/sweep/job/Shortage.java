package org.ruingrid.sweep.job;

import java.time.Duration;
import org.ruingrid.sweep.tree.NumberText;

/** The messages of an {@link Outcome#shortage}. */
public final class Shortage {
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
}
