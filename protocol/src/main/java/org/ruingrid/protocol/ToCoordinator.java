package org.ruingrid.protocol;

import akka.actor.typed.ActorRef;
import java.util.List;
import org.ruingrid.sweep.job.Tally;

/** What a worker says. */
public sealed interface ToCoordinator {
  /** The name of the coordinator's actor, and the role of its node. */
  String NAME = "coordinator";

  /** Names one life of one worker. */
  String worker();

  /**
   * Pulls work, and states all that the worker holds, so that any lost message is made good.
   *
   * @param capacity how many jobs it wants to hold, running or waiting; 0 while it drains
   * @param lastPulse the last pulse that it saw; every grant before that has reached it, or never
   *     will
   */
  record Heartbeat(
      String worker,
      ActorRef<ToWorker> replyTo,
      String version,
      int threads,
      int busy,
      int capacity,
      long lastPulse,
      List<JobId> held)
      implements ToCoordinator {}

  /**
   * A piece of a job's packed results. The worker sends them again until it is released from the
   * job.
   */
  record Result(String worker, JobId job, Tally tally, long nanos, Piece piece)
      implements ToCoordinator {}

  /** Asks for a piece of a sweep and its data. */
  record Fetch(String worker, String sweep, int offset) implements ToCoordinator {}

  /** Says why the worker has dropped a job, which its next heartbeat will show as lost. */
  record Trouble(String worker, JobId job, String cause) implements ToCoordinator {}

  /** The worker leaves of its own will, so its jobs are not to blame. */
  record Goodbye(String worker) implements ToCoordinator {}
}
