package org.ruingrid.coordinator;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.ruingrid.protocol.Monitor;

/** What a coordinator shows of its work. It outlives the coordinator's actor systems. */
public final class GridStats {
  /** A worker, as of its last heartbeat. */
  public record WorkerView(
      String id, String address, int threads, int busy, int jobs, long cells) {}

  final AtomicLong cells = new AtomicLong();
  final AtomicLong jobs = new AtomicLong();
  final AtomicLong retries = new AtomicLong();
  final AtomicLong abandoned = new AtomicLong();
  final Map<String, WorkerView> workers = new ConcurrentHashMap<>();
  volatile long waitingJobs;
  volatile long unfinishedJobs;
  volatile double cellsPerSecond;
  volatile LongConsumer jobTimes = nanos -> {};

  public void report(Monitor monitor) {
    monitor.counter("ruingrid.cells", "cells committed", cells);
    monitor.counter("ruingrid.jobs", "jobs committed", jobs);
    monitor.counter(
        "ruingrid.retries",
        "jobs handed out again, because their worker was lost or slow",
        retries);
    monitor.counter(
        "ruingrid.jobs.abandoned",
        "jobs that failed, since they were lost with three workers",
        abandoned);
    monitor.gauge(
        "ruingrid.cells.per.second",
        "cells committed a second, over the last few seconds",
        () -> cellsPerSecond);
    monitor.gauge("ruingrid.queue.jobs", "jobs that wait for a worker", () -> waitingJobs);
    monitor.gauge("ruingrid.jobs.unfinished", "jobs that wait or run", () -> unfinishedJobs);
    monitor.gauge("ruingrid.workers", "workers that are heard from", workers::size);
    monitor.gauge(
        "ruingrid.threads",
        "solver threads of all workers",
        () -> workers.values().stream().mapToInt(WorkerView::threads).sum());
    monitor.gauge(
        "ruingrid.threads.busy",
        "those at work",
        () -> workers.values().stream().mapToInt(WorkerView::busy).sum());
    jobTimes = monitor.jobTimes();
  }

  public List<WorkerView> workers() {
    return workers.values().stream()
        .sorted(Comparator.comparing(WorkerView::address).thenComparing(WorkerView::id))
        .toList();
  }
}
