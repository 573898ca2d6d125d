package org.ruingrid.coordinator;

import akka.actor.ActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.coordinator.store.Summary;
import org.ruingrid.protocol.JobId;
import org.ruingrid.protocol.ToCoordinator;
import org.ruingrid.sweep.Bundle;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.table.Table;

/**
 * A running coordinator, as the command and the API use it. Its methods block, and throw {@link
 * StoreException} while the store is away.
 */
public final class Coordinator implements AutoCloseable {
  private static final int KEPT_PLANS = 4;

  private final Store store;
  private final GridStats stats;
  private final Ledger ledger;
  private final ActorRef<Object> dispatcher;
  private final Map<String, Plan> plans = new LinkedHashMap<>(16, 0.75f, true);

  /** Starts on a store that the caller has acquired, and that the caller closes. */
  public Coordinator(ActorSystem system, Store store, GridStats stats, Duration cellTime) {
    this.store = store;
    this.stats = stats;
    ledger = new Ledger(store, new Relay(), stats);
    dispatcher =
        Adapter.spawn(system, Dispatcher.create(ledger, stats, cellTime), ToCoordinator.NAME);
    ledger.start();
  }

  private final class Relay implements Ledger.Listener {
    @Override
    public void opened(Ledger.Opened sweep) {
      dispatcher.tell(new Dispatcher.Open(sweep));
    }

    @Override
    public void committed(List<JobId> jobs) {
      dispatcher.tell(new Dispatcher.Committed(jobs));
    }

    @Override
    public void closed(String id) {
      dispatcher.tell(new Dispatcher.Close(id));
    }
  }

  /** Where workers report. */
  public ActorRef<ToCoordinator> actor() {
    return dispatcher.narrow();
  }

  /** Takes up the sweeps that the store holds unfinished. */
  public void resumeAll() {
    ledger.resumeAll();
  }

  /** Returns once the sweep is stored, and says whether it was new. A cancelled one resumes. */
  public boolean submit(Plan plan) {
    boolean isNew = ledger.submit(plan);
    if (isNew) {
      remember(plan.sweep().id(), plan);
    }
    return isNew;
  }

  public Optional<Summary> summary(String id) {
    return ledger.openSummary(id).or(() -> store.summary(id));
  }

  /** Waits until a sweep ends, or until the time is up, and returns how it stands. */
  public Optional<Summary> await(String id, Duration time) {
    ledger
        .ending(id)
        .ifPresent(
            ending ->
                ending
                    .thenAccept(ended -> {})
                    .completeOnTimeout(null, time.toMillis(), TimeUnit.MILLISECONDS)
                    .join());
    return summary(id);
  }

  /** The newest sweeps first. */
  public List<Summary> page(long offset, int limit) {
    return store.page(offset, limit).stream()
        .map(stored -> ledger.openSummary(stored.id()).orElse(stored))
        .toList();
  }

  public Optional<Summary> cancel(String id) {
    return ledger.cancel(id);
  }

  public boolean delete(String id) {
    synchronized (plans) {
      plans.remove(id);
    }
    return ledger.delete(id);
  }

  /**
   * The results so far. Reading a finished sweep fails, rather than skip rows, if it is deleted
   * meanwhile.
   */
  public Optional<Table> table(String id) {
    boolean isWhole =
        summary(id).filter(summary -> summary.state() == Summary.State.DONE).isPresent();
    return plan(id)
        .map(
            plan ->
                new Table(
                    plan,
                    job -> {
                      Optional<byte[]> chunk = store.chunk(id, job);
                      if (isWhole && chunk.isEmpty()) {
                        throw new IllegalStateException(
                            "the results of job "
                                + job
                                + " of sweep "
                                + id
                                + " are gone from the store");
                      }
                      return chunk;
                    }));
  }

  private Optional<Plan> plan(String id) {
    synchronized (plans) {
      if (plans.containsKey(id)) {
        return Optional.of(plans.get(id));
      }
    }
    return store.bundle(id).map(bundle -> remember(id, Bundle.decode(bundle).open()));
  }

  private Plan remember(String id, Plan plan) {
    synchronized (plans) {
      plans.put(id, plan);
      if (plans.size() > KEPT_PLANS) {
        plans.remove(plans.keySet().iterator().next());
      }
    }
    return plan;
  }

  public List<GridStats.WorkerView> workers() {
    return stats.workers();
  }

  /** Why the sweeps are paused, if they are. */
  public Optional<String> problem() {
    return ledger.problem().map(e -> "paused: " + e.getMessage());
  }

  public boolean isDeposed() {
    return ledger.problem().filter(e -> e.kind() == StoreException.Kind.DEPOSED).isPresent();
  }

  @Override
  public void close() {
    dispatcher.tell(new Dispatcher.Stop());
    ledger.close();
  }
}
