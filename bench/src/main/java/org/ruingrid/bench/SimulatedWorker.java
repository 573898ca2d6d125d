package org.ruingrid.bench;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.ruingrid.protocol.JobId;
import org.ruingrid.protocol.Piece;
import org.ruingrid.protocol.ToCoordinator;
import org.ruingrid.protocol.ToWorker;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.job.Chunk;

/**
 * Speaks a worker's protocol, but waits instead of solving. It holds one job, so every delay of the
 * coordinator is idle time.
 */
final class SimulatedWorker {
  /**
   * What all simulated workers share; {@code busyNanos} adds up the time of their finished jobs.
   */
  record Work(
      ActorRef<ToCoordinator> coordinator,
      Duration jobTime,
      Chunk result,
      byte[] packed,
      LongAdder busyNanos) {}

  private record Beat() {}

  private record Finished(JobId job, long startedAt) {}

  private final String name;
  private final Work work;
  private final ActorRef<ToWorker> inbox;
  private final TimerScheduler<Object> timers;
  private final Set<JobId> held = new HashSet<>();
  private long lastPulse;

  static Behavior<Object> create(Work work) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers ->
                    Behaviors.receiveMessage(new SimulatedWorker(context, timers, work)::on)));
  }

  private SimulatedWorker(ActorContext<Object> context, TimerScheduler<Object> timers, Work work) {
    this.work = work;
    this.timers = timers;
    name = context.getSelf().path().name();
    inbox = context.getSelf().narrow();
    timers.startTimerWithFixedDelay(new Beat(), Duration.ofSeconds(1));
  }

  private Behavior<Object> on(Object message) {
    if (message instanceof Beat) {
      work.coordinator()
          .tell(
              new ToCoordinator.Heartbeat(
                  name, inbox, Version.CURRENT, 1, held.size(), 1, lastPulse, List.copyOf(held)));
    } else if (message instanceof ToWorker.Pulse pulse) {
      lastPulse = pulse.number();
    } else if (message instanceof ToWorker.Grant grant) {
      held.addAll(grant.jobs());
      grant
          .jobs()
          .forEach(
              job ->
                  timers.startSingleTimer(
                      job, new Finished(job, System.nanoTime()), work.jobTime()));
    } else if (message instanceof ToWorker.Release release) {
      release.jobs().forEach(held::remove);
      release.jobs().forEach(timers::cancel);
    } else if (message instanceof Finished finished) {
      // A timer that fires late is not work.
      work.busyNanos().add(work.jobTime().toNanos());
      long nanos = System.nanoTime() - finished.startedAt();
      work.coordinator()
          .tell(
              new ToCoordinator.Result(
                  name, finished.job(), work.result().tally(), nanos, Piece.of(work.packed(), 0)));
    }
    return Behaviors.same();
  }
}
