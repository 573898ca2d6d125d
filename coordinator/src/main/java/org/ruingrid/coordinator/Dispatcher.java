package org.ruingrid.coordinator;

import static java.util.Objects.requireNonNull;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ruingrid.coordinator.schedule.Scheduler;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.protocol.JobId;
import org.ruingrid.protocol.Piece;
import org.ruingrid.protocol.ToCoordinator;
import org.ruingrid.protocol.ToWorker;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.job.Chunk;
import org.ruingrid.sweep.job.Layout;
import org.ruingrid.sweep.job.Outcome;
import org.ruingrid.sweep.job.Shortage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The coordinator's actor. It talks to the workers, asks the {@link Scheduler} what to tell them,
 * and passes their results to the {@link Ledger}.
 */
final class Dispatcher extends AbstractBehavior<Object> implements Scheduler.Orders {
  /** The messages of its own process; the rest are {@link ToCoordinator}. */
  sealed interface Local {}

  record Open(Ledger.Opened sweep) implements Local {}

  record Committed(List<JobId> jobs) implements Local {}

  record Close(String sweep) implements Local {}

  /** Sends the workers away, so that they look for the next coordinator at once. */
  record Stop() implements Local {}

  private record Tick() implements Local {}

  private static final class Link {
    final ActorRef<ToWorker> actor;
    Piece.Assembly assembly = new Piece.Assembly();
    @Nullable JobId assembling;
    long cells;

    Link(ActorRef<ToWorker> actor) {
      this.actor = actor;
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  private final Scheduler scheduler = new Scheduler(this);
  private final Map<String, Link> links = new HashMap<>();
  private final Map<String, Ledger.Opened> sweeps = new HashMap<>();

  /** What a worker last said of a job that it could not run. */
  private final Map<JobId, String> troubles = new HashMap<>();

  private final Ledger ledger;
  private final ParcelServer parcels;
  private final GridStats stats;
  private final Duration cellTime;
  private long cellsAtLastTick;

  static Behavior<Object> create(
      Ledger ledger, ParcelServer parcels, GridStats stats, Duration cellTime) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Tick(), Duration.ofSeconds(1));
                  return new Dispatcher(context, ledger, parcels, stats, cellTime);
                }));
  }

  private Dispatcher(
      ActorContext<Object> context,
      Ledger ledger,
      ParcelServer parcels,
      GridStats stats,
      Duration cellTime) {
    super(context);
    this.ledger = ledger;
    this.parcels = parcels;
    this.stats = stats;
    this.cellTime = cellTime;
    stats.workers.clear();
    cellsAtLastTick = stats.cells.get();
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(ToCoordinator.class, this::onWorker)
        .onMessage(Local.class, this::onLocal)
        .build();
  }

  private Behavior<Object> onLocal(Local message) {
    if (message instanceof Open open) {
      Ledger.Opened sweep = open.sweep();
      sweeps.put(sweep.id(), sweep);
      scheduler.open(sweep.id(), sweep.layout().jobs(), sweep.done(), sweep.order());
    } else if (message instanceof Committed committed) {
      scheduler.committed(committed.jobs());
      committed.jobs().forEach(troubles::remove);
    } else if (message instanceof Close close) {
      scheduler.close(close.sweep());
      sweeps.remove(close.sweep());
      troubles.keySet().removeIf(job -> job.sweep().equals(close.sweep()));
    } else if (message instanceof Tick) {
      scheduler.tick();
      long cells = stats.cells.get();
      stats.cellsPerSecond =
          Math.floor(100 * (0.7 * stats.cellsPerSecond + 0.3 * (cells - cellsAtLastTick))) / 100;
      cellsAtLastTick = cells;
    } else {
      links
          .values()
          .forEach(link -> link.actor.tell(new ToWorker.Dismissal("the coordinator is stopping")));
      parcels.close();
      stats.waitingJobs = 0;
      stats.unfinishedJobs = 0;
      return Behaviors.stopped();
    }
    stats.waitingJobs = scheduler.waitingJobs();
    stats.unfinishedJobs = stats.waitingJobs + scheduler.jobsInFlight();
    return this;
  }

  private Behavior<Object> onWorker(ToCoordinator message) {
    Link link = links.get(message.worker());
    if (message instanceof ToCoordinator.Heartbeat beat) {
      onHeartbeat(beat);
    } else if (message instanceof ToCoordinator.Goodbye) {
      scheduler.remove(message.worker(), false);
    } else if (link != null && message instanceof ToCoordinator.Result result) {
      onResult(link, result);
    } else if (link != null && message instanceof ToCoordinator.Fetch fetch) {
      Optional.ofNullable(sweeps.get(fetch.sweep()))
          .ifPresent(sweep -> parcels.serve(sweep, fetch.offset(), link.actor));
    } else if (message instanceof ToCoordinator.Trouble trouble
        && scheduler.awaits(trouble.job())) {
      troubles.put(trouble.job(), trouble.cause());
    }
    return this;
  }

  private void onHeartbeat(ToCoordinator.Heartbeat beat) {
    if (!beat.version().equals(Version.CURRENT)) {
      beat.replyTo()
          .tell(
              new ToWorker.Dismissal(
                  "the coordinator has version "
                      + Version.CURRENT
                      + ", and its results would differ from those of "
                      + beat.version()));
      return;
    }
    Address address = beat.replyTo().path().address();
    String place =
        address.hasGlobalScope() ? address.host().get() + ":" + address.port().get() : "local";
    Link link =
        links.computeIfAbsent(
            beat.worker(),
            worker -> {
              LOG.info("worker {} joined from {} with {} threads", worker, place, beat.threads());
              return new Link(beat.replyTo());
            });
    link.actor.tell(
        new ToWorker.Pulse(
            scheduler.heartbeat(
                beat.worker(), beat.threads(), beat.capacity(), beat.lastPulse(), beat.held())));
    stats.workers.put(
        beat.worker(),
        new GridStats.WorkerView(
            beat.worker(),
            place,
            beat.threads(),
            beat.busy(),
            scheduler.jobsHeldBy(beat.worker()),
            link.cells));
  }

  private void onResult(Link link, ToCoordinator.Result result) {
    if (result.piece().offset() == 0) {
      link.assembling = scheduler.awaits(result.job()) && ledger.hasRoom() ? result.job() : null;
    }
    if (!result.job().equals(link.assembling)) {
      return;
    }
    link.assembly
        .add(result.piece())
        .ifPresent(
            packed -> {
              link.assembly = new Piece.Assembly();
              if (scheduler.awaits(result.job())) {
                scheduler.received(result.job());
                ledger.add(new Store.Result(result.job(), result.tally(), packed));
                link.cells += result.tally().cells();
                stats.jobTimes.accept(result.nanos());
              }
            });
  }

  @Override
  public void grant(String worker, List<JobId> jobs) {
    for (JobId job : jobs) {
      ledger.markRunning(job.sweep());
    }
    requireNonNull(links.get(worker)).actor.tell(new ToWorker.Grant(jobs, cellTime));
  }

  @Override
  public void release(String worker, List<JobId> jobs) {
    requireNonNull(links.get(worker)).actor.tell(new ToWorker.Release(jobs));
  }

  @Override
  public void retry(JobId job) {
    stats.retries.incrementAndGet();
  }

  @Override
  public void giveUp(JobId job) {
    LOG.warn(
        "job {} of sweep {} has failed: it was lost with {} workers",
        job.job(),
        job.sweep(),
        Scheduler.MOST_LOSSES);
    stats.abandoned.incrementAndGet();
    Layout layout = requireNonNull(sweeps.get(job.sweep())).layout();
    Chunk failed =
        new Chunk(
            layout.outputs().size(),
            layout.sizeOf(job.job() / layout.parts()),
            Outcome.shortage(
                Shortage.ofWorkers(Scheduler.MOST_LOSSES, troubles.getOrDefault(job, ""))));
    ledger.add(new Store.Result(job, failed.tally(), failed.encode()));
  }

  @Override
  public void lost(String worker) {
    LOG.info("worker {} is gone", worker);
    links.remove(worker);
    stats.workers.remove(worker);
  }
}
