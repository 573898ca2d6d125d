package org.ruingrid.solvers;

import java.util.Locale;
import java.util.concurrent.CancellationException;

/** The checks by which a solver stays within its time and memory. */
public final class Budget {
  private static final double MEBIBYTE = 1 << 20;

  private Budget() {}

  /** Throws {@link CancellationException} if the caller was interrupted. Long loops call this. */
  public static void checkpoint() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Refuses, before they are allocated, arrays that would take more than half of the heap. */
  public static void reserveDoubles(double count, String purpose) {
    double needed = count * Double.BYTES;
    double available = Math.min(Runtime.getRuntime().maxMemory() / 2.0, 8.0 * Integer.MAX_VALUE);
    if (!(needed <= available)) {
      throw new SolverLimitException(
          String.format(
              Locale.ROOT,
              "%s needs %.0f MiB of memory, and a solver may use %.0f MiB",
              purpose,
              needed / MEBIBYTE,
              available / MEBIBYTE),
          true);
    }
  }
}
