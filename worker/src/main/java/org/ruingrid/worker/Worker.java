package org.ruingrid.worker;

import akka.actor.ActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.ruingrid.protocol.Daemons;
import org.ruingrid.protocol.JobId;
import org.ruingrid.protocol.Piece;
import org.ruingrid.protocol.ToCoordinator;
import org.ruingrid.protocol.ToWorker;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.job.Chunk;
import org.ruingrid.sweep.job.JobRunner;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.Shortage;
import org.ruingrid.sweep.job.Tally;
import org.ruingrid.sweep.job.Watch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Pulls jobs from a coordinator and keeps a pool of threads busy with them. */
public final class Worker extends AbstractBehavior<Worker.Command> {
  public sealed interface Command {}

  /** Finish the running jobs, return the rest, and stop. */
  private record Drain() implements Command {}

  private record Heard(ToWorker message) implements Command {}

  private record Solved(Task task, byte[] packed, Tally tally, long nanos) implements Command {}

  private record Broke(Task task, Throwable cause) implements Command {}

  private enum Clock implements Command {
    BEAT,
    POLL
  }

  /** A running worker. */
  public record Handle(ActorRef<Command> actor, CompletableFuture<Void> stopped) {
    /** Gives the running jobs some time to finish; those that do not are returned without blame. */
    public void drain(Duration time) {
      actor.tell(new Drain());
      stopped.copy().completeOnTimeout(null, time.toMillis(), TimeUnit.MILLISECONDS).join();
      actor.tell(new Drain());
      stopped.copy().completeOnTimeout(null, 1, TimeUnit.SECONDS).join();
    }
  }

  private static final class Task {
    final JobId id;
    final Watch watch;
    final AtomicBoolean isTaken = new AtomicBoolean();
    boolean isQueued;
    @Nullable Solved solved;
    int beatsSinceSent;

    Task(JobId id, Watch watch) {
      this.id = id;
      this.watch = watch;
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final int RESEND_AFTER_BEATS = 5;
  private static final int LONGEST_CAUSE = 1000;

  /**
   * Short jobs are prefetched to cover this much time; long ones are not, so that they do not wait
   * here while another worker idles.
   */
  private static final double PREFETCH_NANOS = 5e7;

  private static final double LONG_JOB_NANOS = 2e9;
  private static final int MOST_JOBS_PER_THREAD = 256;
  private static final int MOST_JOBS = 4096;

  private final String id =
      Long.toHexString(new SplittableRandom().nextLong() ^ ProcessHandle.current().pid());
  private final ActorRef<ToCoordinator> coordinator;
  private final ActorRef<ToWorker> inbox;
  private final WorkerState state;
  private final int threads;
  private final ExecutorService pool;
  private final Plans plans;
  private final Map<JobId, Task> tasks = new LinkedHashMap<>();
  private final CompletableFuture<Void> stopped;
  private double typicalNanos = LONG_JOB_NANOS;
  private int announcedCapacity;
  private long lastPulse;
  private boolean isDraining;

  /**
   * Starts a worker.
   *
   * @param atHand sweeps that it need not fetch, since they were read in this process
   */
  public static Handle spawn(
      ActorSystem system,
      ActorRef<ToCoordinator> coordinator,
      int threads,
      WorkerState state,
      List<Plan> atHand) {
    CompletableFuture<Void> stopped = new CompletableFuture<>();
    Behavior<Command> behavior =
        Behaviors.setup(
            context ->
                Behaviors.withTimers(
                    timers -> {
                      timers.startTimerWithFixedDelay(Clock.BEAT, Duration.ofSeconds(1));
                      timers.startTimerWithFixedDelay(Clock.POLL, Duration.ofMillis(200));
                      return new Worker(context, coordinator, threads, state, atHand, stopped);
                    }));
    return new Handle(Adapter.spawnAnonymous(system, behavior), stopped);
  }

  private Worker(
      ActorContext<Command> context,
      ActorRef<ToCoordinator> coordinator,
      int threads,
      WorkerState state,
      List<Plan> atHand,
      CompletableFuture<Void> stopped) {
    super(context);
    this.coordinator = coordinator;
    this.threads = threads;
    this.state = state;
    this.stopped = stopped;
    inbox = context.messageAdapter(ToWorker.class, Heard::new);
    pool = Executors.newFixedThreadPool(threads, Daemons.named("solver"));
    plans =
        new Plans(
            atHand,
            Runtime.getRuntime().maxMemory() / 4,
            (sweep, offset) -> coordinator.tell(new ToCoordinator.Fetch(id, sweep, offset)));
    sendHeartbeat();
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::handle)
        .onSignal(
            PostStop.class,
            signal -> {
              tasks.values().forEach(task -> task.watch.cancel());
              pool.shutdownNow();
              stopped.complete(null);
              return this;
            })
        .build();
  }

  private Behavior<Command> handle(Command command) {
    boolean isOutOfTime = isDraining && command instanceof Drain;
    if (command instanceof Heard heard) {
      onHeard(heard.message());
    } else if (command instanceof Solved solved) {
      onSolved(solved);
    } else if (command instanceof Broke broke) {
      onBroke(broke);
    } else if (command instanceof Drain) {
      onDrain();
    } else if (command == Clock.BEAT) {
      onBeat();
    } else {
      tasks.values().forEach(task -> task.watch.poll());
    }
    state.held.set(tasks.size());
    if (!isOutOfTime && !(isDraining && tasks.isEmpty())) {
      return this;
    }
    coordinator.tell(new ToCoordinator.Goodbye(id));
    return Behaviors.stopped();
  }

  private void onHeard(ToWorker message) {
    state.heard();
    if (message instanceof ToWorker.Grant grant) {
      for (JobId job : isDraining ? List.<JobId>of() : grant.jobs()) {
        enqueue(tasks.computeIfAbsent(job, unused -> new Task(job, new Watch(grant.cellTime()))));
      }
    } else if (message instanceof ToWorker.Release release) {
      for (JobId job : release.jobs()) {
        Optional.ofNullable(tasks.remove(job)).ifPresent(task -> task.watch.cancel());
      }
    } else if (message instanceof ToWorker.SweepPiece piece) {
      onPiece(piece);
    } else if (message instanceof ToWorker.Pulse pulse) {
      lastPulse = pulse.number();
    } else {
      LOG.info("dismissed: {}", ((ToWorker.Dismissal) message).reason());
      state.dismissed();
    }
  }

  private void onPiece(ToWorker.SweepPiece piece) {
    List<Task> waiting =
        tasks.values().stream()
            .filter(task -> !task.isQueued && task.id.sweep().equals(piece.sweep()))
            .toList();
    try {
      if (plans.add(piece)) {
        waiting.forEach(this::enqueue);
      }
    } catch (OutOfMemoryError e) {
      plans.forget(piece.sweep());
      waiting.forEach(task -> onBroke(new Broke(task, e)));
    }
  }

  private void enqueue(Task task) {
    if (task.isQueued) {
      return;
    }
    ActorRef<Command> self = getContext().getSelf();
    plans
        .find(task.id.sweep())
        .ifPresent(
            plan -> {
              task.isQueued = true;
              pool.execute(
                  () -> {
                    if (task.isTaken.compareAndSet(false, true)) {
                      self.tell(solve(task, plan, state));
                    }
                  });
            });
  }

  /** Runs on a solver thread. */
  private static Command solve(Task task, FutureTask<Plan> plan, WorkerState state) {
    state.busy.incrementAndGet();
    try {
      plan.run();
      Plan parsed = plan.get();
      long start = System.nanoTime();
      Chunk chunk = JobRunner.run(parsed, task.id.job(), task.watch);
      return new Solved(task, chunk.encode(), chunk.tally(), System.nanoTime() - start);
    } catch (ExecutionException e) {
      return new Broke(task, Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
      return new Broke(task, e);
    } finally {
      state.busy.decrementAndGet();
    }
  }

  private void onSolved(Solved solved) {
    if (!solved.task().equals(tasks.get(solved.task().id))) {
      return;
    }
    solved.task().solved = solved;
    send(solved);
    state.solved(solved.tally().cells(), solved.nanos());
    // One slow job ends the prefetching at once; quick ones earn it back in a few steps.
    typicalNanos = Math.max((double) solved.nanos(), 0.7 * typicalNanos);
    if (capacity() >= 2 * announcedCapacity || 2 * capacity() <= announcedCapacity) {
      sendHeartbeat();
    }
  }

  /** The next heartbeat shows the job as lost, and the coordinator counts that against it. */
  private void onBroke(Broke broke) {
    if (!tasks.remove(broke.task().id, broke.task())) {
      return;
    }
    String cause =
        broke.cause() instanceof OutOfMemoryError
            ? Shortage.ofMemory("a worker")
            : broke.cause().toString();
    LOG.warn(
        "cannot run job {} of sweep {}: {}", broke.task().id.job(), broke.task().id.sweep(), cause);
    coordinator.tell(
        new ToCoordinator.Trouble(
            id, broke.task().id, cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE))));
    plans.forget(broke.task().id.sweep());
  }

  private void onDrain() {
    isDraining = true;
    tasks.values().removeIf(task -> task.isTaken.compareAndSet(false, true));
    sendHeartbeat();
  }

  private void onBeat() {
    state.beat();
    Set<String> waiting = new HashSet<>();
    for (Task task : tasks.values()) {
      if (!task.isQueued) {
        waiting.add(task.id.sweep());
      }
      if (task.solved != null && ++task.beatsSinceSent >= RESEND_AFTER_BEATS) {
        send(task.solved);
      }
    }
    plans.retry(waiting);
    sendHeartbeat();
  }

  private void send(Solved solved) {
    solved.task().beatsSinceSent = 0;
    for (int offset = 0; offset < solved.packed().length; ) {
      Piece piece = Piece.of(solved.packed(), offset);
      coordinator.tell(
          new ToCoordinator.Result(id, solved.task().id, solved.tally(), solved.nanos(), piece));
      offset = piece.end();
    }
  }

  private int capacity() {
    int perThread =
        typicalNanos >= LONG_JOB_NANOS
            ? 1
            : (int) Math.min(MOST_JOBS_PER_THREAD, 2 + PREFETCH_NANOS / typicalNanos);
    return isDraining ? 0 : Math.max(threads, Math.min(MOST_JOBS, threads * perThread));
  }

  private void sendHeartbeat() {
    announcedCapacity = capacity();
    coordinator.tell(
        new ToCoordinator.Heartbeat(
            id,
            inbox,
            Version.CURRENT,
            threads,
            state.busy.get(),
            announcedCapacity,
            lastPulse,
            List.copyOf(tasks.keySet())));
  }
}
