package org.ruingrid.protocol;

import java.time.Duration;
import java.util.List;

/** What a coordinator says. */
public sealed interface ToWorker {
  record Grant(List<JobId> jobs, Duration cellTime) implements ToWorker {}

  /** The jobs are stored or no longer wanted: stop them and forget them. */
  record Release(List<JobId> jobs) implements ToWorker {}

  record SweepPiece(String sweep, Piece piece) implements ToWorker {}

  /** The answer to a heartbeat. */
  record Pulse(long number) implements ToWorker {}

  /** This coordinator will give the worker no work. */
  record Dismissal(String reason) implements ToWorker {}
}
