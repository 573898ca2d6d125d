package org.ruingrid.protocol;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A node's life, from its start until it is told to stop. */
public abstract class Service {
  private final CountDownLatch stopRequested = new CountDownLatch(1);

  /** Works until {@link #stop} is called, then drains and returns. */
  public abstract void run();

  public final void stop() {
    stopRequested.countDown();
  }

  protected final boolean isStopping() {
    return stopRequested.getCount() == 0;
  }

  /** Waits a while, and returns false as soon as the node must stop. */
  protected final boolean pause(Duration time) {
    try {
      return !stopRequested.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop();
      return false;
    }
  }
}
