package org.ruingrid.sweep.job;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Stops a job in mid-solve, by interrupting its thread, when it is cancelled or one solution takes
 * too long. Someone must call {@link #poll} now and then.
 */
public final class Watch {
  private final Duration limit;
  private @Nullable Thread thread;
  private long startedAt;
  private boolean isCancelled;

  public Watch(Duration limit) {
    this.limit = limit;
  }

  Duration limit() {
    return limit;
  }

  public synchronized void poll() {
    if (thread != null && System.nanoTime() - startedAt > limit.toNanos()) {
      thread.interrupt();
    }
  }

  public synchronized void cancel() {
    isCancelled = true;
    if (thread != null) {
      thread.interrupt();
    }
  }

  /**
   * Runs one solution, and returns false if its time ran out. Throws {@link CancellationException}
   * once the job is cancelled.
   */
  boolean run(Runnable solution) {
    begin();
    try {
      solution.run();
      return true;
    } catch (CancellationException e) {
      checkCancelled();
      return false;
    } finally {
      end();
    }
  }

  private synchronized void begin() {
    checkCancelled();
    thread = Thread.currentThread();
    startedAt = System.nanoTime();
  }

  private synchronized void checkCancelled() {
    if (isCancelled) {
      throw new CancellationException("the job was cancelled");
    }
  }

  private synchronized void end() {
    thread = null;
    // An interrupt that came too late must not hit the next solution.
    Thread.interrupted();
  }
}
