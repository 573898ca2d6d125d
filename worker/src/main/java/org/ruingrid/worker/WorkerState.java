package org.ruingrid.worker;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.ruingrid.protocol.Monitor;

/** What a worker shows to the node around it. */
public final class WorkerState {
  /** A coordinator that has been silent for this many heartbeats is taken to be gone. */
  private static final int LOST_AFTER = 10;

  private static final int UNREADY_AFTER = 4;

  final AtomicInteger busy = new AtomicInteger();
  final AtomicInteger held = new AtomicInteger();
  final AtomicLong cells = new AtomicLong();
  private final AtomicInteger silence = new AtomicInteger(UNREADY_AFTER);
  private volatile LongConsumer jobTimes = nanos -> {};

  /** Adds this worker's metrics to a node's. */
  public void report(Monitor monitor, int threads) {
    monitor.gauge("ruingrid.threads", "solver threads", () -> threads);
    monitor.gauge("ruingrid.threads.busy", "solver threads at work", busy::get);
    monitor.gauge(
        "ruingrid.jobs.held",
        "jobs that are running, waiting, or solved and not yet stored",
        held::get);
    monitor.counter("ruingrid.cells", "cells solved", cells);
    jobTimes = monitor.jobTimes();
  }

  void solved(long cellCount, long nanos) {
    cells.addAndGet(cellCount);
    jobTimes.accept(nanos);
  }

  void heard() {
    silence.set(0);
  }

  /**
   * Silence is counted in the worker's own beats, so a worker that was itself paused does not blame
   * the coordinator.
   */
  void beat() {
    silence.incrementAndGet();
  }

  void dismissed() {
    silence.set(LOST_AFTER);
  }

  void reset() {
    silence.set(UNREADY_AFTER);
  }

  boolean isConnected() {
    return silence.get() < UNREADY_AFTER;
  }

  boolean isLost() {
    return silence.get() >= LOST_AFTER;
  }
}
