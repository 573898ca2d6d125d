package org.ruingrid.cli;

import java.util.concurrent.locks.LockSupport;
import org.ruingrid.sweep.job.Tally;

/** Shows progress: a bar that redraws itself in a terminal, and a line now and then in a log. */
final class ProgressLine {
  private static final int BAR_WIDTH = 30;
  private static final double QUIET_SECONDS = 0.7;
  private static final double LOG_SECONDS = 10;

  private final Console console;
  private final long cells;
  private final long startedAt = System.nanoTime();
  private long doneAtStart = -1;
  private double loggedAt;
  private boolean isDrawn;

  ProgressLine(Console console, long cells) {
    this.console = console;
    this.cells = cells;
  }

  /** Shows the cells done so far; {@code problem} is why the sweep is paused, or empty. */
  void show(long done, String problem) {
    if (doneAtStart < 0) {
      doneAtStart = done;
    }
    double seconds = seconds();
    if (console.isTerminal() ? seconds < QUIET_SECONDS : seconds < loggedAt + LOG_SECONDS) {
      return;
    }
    String left =
        done > doneAtStart
            ? ", " + duration(seconds * (cells - done) / (done - doneAtStart)) + " left"
            : "";
    String text =
        100 * done / cells
            + "%  "
            + done
            + " of "
            + cells
            + " cells"
            + (problem.isEmpty() ? left : ", paused");
    if (console.isTerminal()) {
      int filled = (int) (BAR_WIDTH * done / cells);
      console
          .err()
          .print(
              "\r[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + text + "\033[K");
      isDrawn = true;
    } else {
      console.err().println(text + (problem.isEmpty() ? "" : " (" + problem + ")"));
      loggedAt = seconds;
    }
  }

  void clear() {
    if (!isDrawn) {
      return;
    }
    console.err().print("\r\033[K");
    // The launcher pipes standard error, so give the erasure time to arrive before the table does.
    LockSupport.parkNanos(20_000_000);
  }

  /** Prints the closing line, and returns the exit code. */
  int close(Tally tally) {
    String others =
        tally.notOk() == 0
            ? ""
            : " ("
                + tally.inexact()
                + " inexact, "
                + tally.undefined()
                + " undefined, "
                + tally.failed()
                + " failed)";
    console
        .err()
        .println(
            tally.cells()
                + (tally.cells() == 1 ? " cell in " : " cells in ")
                + duration(seconds())
                + "; "
                + tally.notOk()
                + " not ok"
                + others);
    return tally.failed() > 0 ? Main.FAILED : 0;
  }

  private double seconds() {
    return (System.nanoTime() - startedAt) / 1e9;
  }

  static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (seconds < 10) {
      return Math.round(seconds * 10) / 10.0 + " s";
    }
    return whole < 120
        ? whole + " s"
        : whole < 7200 ? whole / 60 + " min" : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }
}
