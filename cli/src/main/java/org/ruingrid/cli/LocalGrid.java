package org.ruingrid.cli;

import akka.actor.ActorSystem;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.ruingrid.coordinator.Coordinator;
import org.ruingrid.coordinator.GridStats;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.protocol.Daemons;
import org.ruingrid.protocol.LocalSystem;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.worker.Worker;
import org.ruingrid.worker.WorkerState;

/** A coordinator and a worker in this process, with no port open. */
final class LocalGrid implements AutoCloseable {
  private static final AtomicReference<@Nullable CompletableFuture<ActorSystem>> WARM =
      new AtomicReference<>();

  private final ActorSystem system;
  private final Coordinator coordinator;

  /** Starts the slow parts in the background, while the arguments and the sweep are read. */
  static void warmUp() {
    Executor thread = task -> Daemons.named("warm-up").newThread(task).start();
    WARM.set(CompletableFuture.supplyAsync(LocalSystem::start, thread));
    thread.execute(Store::preload);
  }

  LocalGrid(Store store, Plan plan, int threads, Duration cellTime) {
    CompletableFuture<ActorSystem> warm = WARM.getAndSet(null);
    system = warm == null ? LocalSystem.start() : warm.join();
    coordinator = new Coordinator(system, store, new GridStats(), cellTime);
    Worker.spawn(system, coordinator.actor(), threads, new WorkerState(), List.of(plan));
  }

  Coordinator coordinator() {
    return coordinator;
  }

  @Override
  public void close() {
    coordinator.close();
    system.terminate();
  }
}
