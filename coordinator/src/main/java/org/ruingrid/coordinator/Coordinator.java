package org.ruingrid.coordinator;

import akka.actor.ActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.coordinator.store.Summary;
import org.ruingrid.protocol.BoundedCache;
import org.ruingrid.protocol.JobId;
import org.ruingrid.protocol.ToCoordinator;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.job.Bundle;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.ShownPlan;
import org.ruingrid.sweep.stored.Outline;
import org.ruingrid.sweep.stored.Parcel;
import org.ruingrid.sweep.table.Table;

/**
 * A running coordinator, as the command and the API use it. Its methods block, and throw {@link
 * StoreException} while the store is away.
 */
public final class Coordinator implements AutoCloseable {
  /** How much larger an outline is in memory than in the store, roughly. */
  private static final int SWELLING = 12;

  private final Store store;
  private final GridStats stats;
  private final Ledger ledger;
  private final ActorRef<Object> dispatcher;
  private final Admissions admissions;
  private final ParcelServer parcels;
  private final BoundedCache<String, ShownPlan> plans =
      new BoundedCache<>(Runtime.getRuntime().maxMemory() / 16);

  /** Starts on a store that the caller has acquired, and that the caller closes. */
  public Coordinator(ActorSystem system, Store store, GridStats stats, Duration cellTime) {
    this.store = store;
    this.stats = stats;
    ledger = new Ledger(store, new Relay(), stats);
    admissions = new Admissions(store, ledger);
    parcels = new ParcelServer(store);
    dispatcher =
        Adapter.spawn(
            system, Dispatcher.create(ledger, parcels, stats, cellTime), ToCoordinator.NAME);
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
    admissions.resumeAll();
  }

  /**
   * Returns once the sweep is stored, and says whether it was new. A cancelled one resumes, and
   * cells that failed for want of memory, time or workers are tried again.
   */
  public boolean submit(Plan plan) {
    return admissions.submit(plan);
  }

  public Optional<Summary> summary(String id) {
    return ledger.openSummary(id).or(() -> store.summary(id).map(this::asItStands));
  }

  /** A sweep that cannot go on shows as cancelled, so that nobody waits for it. */
  private Summary asItStands(Summary stored) {
    return admissions.obstacle(stored.id()).isPresent()
        ? stored.with(Summary.State.CANCELLED, stored.tally())
        : stored;
  }

  /** What a user should know of a sweep besides its counts; empty if nothing. */
  public String remarks(Summary summary) {
    return Stream.of(
            admissions.obstacle(summary.id()),
            problem().filter(paused -> summary.state().isOpen()),
            Optional.of(summary.versions())
                .filter(versions -> versions.size() > 1)
                .map(versions -> "solved by ruingrid " + String.join(" and ", versions)))
        .flatMap(Optional::stream)
        .collect(Collectors.joining("; "));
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
        .map(stored -> ledger.openSummary(stored.id()).orElseGet(() -> asItStands(stored)))
        .toList();
  }

  public Optional<Summary> cancel(String id) {
    return admissions.cancel(id);
  }

  public boolean delete(String id) {
    try {
      return admissions.delete(id);
    } finally {
      plans.remove(id);
    }
  }

  /**
   * The results so far. Reading a finished sweep fails, rather than skip rows, if it is deleted
   * meanwhile.
   */
  public Optional<Table> table(String id) {
    Optional<Summary> summary = summary(id);
    if (summary.isEmpty()) {
      return Optional.empty();
    }
    boolean isWhole = summary.get().state() == Summary.State.DONE;
    // More may be solved while an unfinished sweep is being read.
    Summary atTheEnd =
        summary.get().state().isOpen() ? summary.get().solvedBy(Version.CURRENT) : summary.get();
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
                    },
                    atTheEnd.versions()));
  }

  /** The sweep as its outline describes it; empty if it has none. */
  public Optional<ShownSweep> outlined(String id) {
    return outlinedPlan(id).map(ShownPlan::sweep);
  }

  /** The sweep with its parameters and the claims of its files. */
  public Optional<Sweep> withData(String id) {
    return store.parcel(id).map(Parcel::open).map(Plan::sweep);
  }

  private Optional<ShownPlan> outlinedPlan(String id) {
    return plans
        .get(id)
        .or(
            () ->
                store
                    .outline(id)
                    .map(bytes -> remember(id, Outline.decode(bytes).plan(), bytes.length)));
  }

  private Optional<ShownPlan> plan(String id) {
    // A sweep that could not be migrated may yet open, say when more memory is free.
    return outlinedPlan(id)
        .or(() -> store.bundle(id).map(bytes -> Bundle.decode(bytes).open(id).shown()));
  }

  private ShownPlan remember(String id, ShownPlan plan, long storedBytes) {
    plans.put(id, plan, SWELLING * storedBytes);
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
