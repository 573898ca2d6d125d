package org.ruingrid.coordinator;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.coordinator.store.Summary;
import org.ruingrid.protocol.Daemons;
import org.ruingrid.protocol.JobId;
import org.ruingrid.sweep.Version;
import org.ruingrid.sweep.job.Layout;
import org.ruingrid.sweep.job.Tally;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The only writer of results. Results are committed in groups, on a thread of its own, and tried
 * again for as long as the store is away.
 *
 * <p>Its listener hears of every change in the order in which the store saw it.
 */
final class Ledger implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);
  private static final long MOST_WAITING_BYTES = 48L << 20;
  private static final Duration RETRY = Duration.ofSeconds(1);

  /**
   * An unfinished sweep, as the dispatcher needs it.
   *
   * @param opening tells this time that it was opened from every other
   */
  record Opened(
      String id, long opening, Layout layout, int parcelLength, BitSet done, int[] order) {}

  interface Listener {
    void opened(Opened sweep);

    void committed(List<JobId> jobs);

    void closed(String id);
  }

  private record Account(
      Progress progress, AtomicReference<Summary> summary, CompletableFuture<Summary> ended) {
    Summary current() {
      return requireNonNull(summary.get());
    }
  }

  private final Store store;
  private final Listener listener;
  private final GridStats stats;
  private final Map<String, Account> accounts = new ConcurrentHashMap<>();
  private final BlockingQueue<Store.Result> waiting = new LinkedBlockingQueue<>();
  private final AtomicLong waitingBytes = new AtomicLong();
  private final Thread writer = Daemons.named("ledger").newThread(this::writeUntilClosed);
  private volatile @Nullable StoreException problem;
  private long openings;

  Ledger(Store store, Listener listener, GridStats stats) {
    this.store = store;
    this.listener = listener;
    this.stats = stats;
  }

  void start() {
    writer.start();
  }

  /** Starts to take results for a sweep that the store holds unfinished. */
  synchronized void open(Summary summary, Progress progress, int[] order, int parcelLength) {
    accounts.put(
        summary.id(),
        new Account(progress, new AtomicReference<>(summary), new CompletableFuture<>()));
    listener.opened(
        new Opened(
            summary.id(), ++openings, progress.layout(), parcelLength, progress.done(), order));
  }

  /** Stops an unfinished sweep and keeps its results so far. */
  synchronized Optional<Summary> cancel(String id) {
    Optional<Summary> summary =
        store
            .summary(id)
            .map(
                stored ->
                    stored.state().isOpen()
                        ? stored.with(Summary.State.CANCELLED, stored.tally())
                        : stored);
    if (summary.isPresent()) {
      store.commit(List.of(), List.of(summary.get()));
      end(summary.get());
    }
    return summary;
  }

  synchronized boolean withdraw(String id) {
    boolean wasThere = store.withdraw(id);
    openSummary(id)
        .ifPresent(summary -> end(summary.with(Summary.State.CANCELLED, summary.tally())));
    return wasThere;
  }

  private void end(Summary summary) {
    Account account = accounts.remove(summary.id());
    if (account != null) {
      listener.closed(summary.id());
      account.ended().complete(summary);
    }
  }

  /** The committed progress of an unfinished sweep, known even while the store is away. */
  Optional<Summary> openSummary(String id) {
    return Optional.ofNullable(accounts.get(id)).map(Account::current);
  }

  Optional<CompletableFuture<Summary>> ending(String id) {
    return Optional.ofNullable(accounts.get(id)).map(account -> account.ended().copy());
  }

  void markRunning(String id) {
    Account account = accounts.get(id);
    if (account != null) {
      account
          .summary()
          .updateAndGet(
              summary ->
                  summary.state() == Summary.State.QUEUED
                      ? summary.with(Summary.State.RUNNING, summary.tally())
                      : summary);
    }
  }

  /**
   * Whether memory allows more results to wait. One that is turned away comes again from its
   * worker.
   */
  boolean hasRoom() {
    return waitingBytes.get() < MOST_WAITING_BYTES;
  }

  void add(Store.Result result) {
    waitingBytes.addAndGet(result.packed().length);
    waiting.add(result);
  }

  /** Why results cannot be stored right now. */
  Optional<StoreException> problem() {
    return Optional.ofNullable(problem);
  }

  private void writeUntilClosed() {
    List<Store.Result> batch = new ArrayList<>();
    try {
      while (problem().filter(e -> e.kind() == StoreException.Kind.DEPOSED).isEmpty()) {
        if (problem != null) {
          Thread.sleep(RETRY.toMillis());
        } else {
          Optional.ofNullable(waiting.poll(RETRY.toMillis(), TimeUnit.MILLISECONDS))
              .ifPresent(batch::add);
        }
        waiting.drainTo(batch);
        tryCommit(batch);
      }
    } catch (InterruptedException closed) {
      waiting.drainTo(batch);
      if (!batch.isEmpty() && problem == null) {
        tryCommit(batch);
      }
    }
  }

  /** An empty batch is committed too: that shows whether the store is there, and still ours. */
  private void tryCommit(List<Store.Result> batch) {
    try {
      commit(batch);
      for (Store.Result result : batch) {
        waitingBytes.addAndGet(-result.packed().length);
      }
      batch.clear();
      if (problem != null) {
        LOG.warn("the store is back; the sweeps go on");
      }
      problem = null;
    } catch (StoreException e) {
      if (problem == null || e.kind() == StoreException.Kind.DEPOSED) {
        LOG.warn("paused: {}", e.getMessage());
      }
      problem = e;
    } catch (OutOfMemoryError e) {
      LOG.warn("out of memory while storing results; trying again");
    }
  }

  private synchronized void commit(List<Store.Result> batch) {
    List<Store.Result> wanted = new ArrayList<>();
    List<JobId> jobs = new ArrayList<>();
    IdentityHashMap<Account, Summary> changed = new IdentityHashMap<>();
    for (Store.Result result : batch) {
      Account account = accounts.get(result.job().sweep());
      if (account == null) {
        continue;
      }
      wanted.add(result);
      jobs.add(result.job());
      account.progress().add(result.job().job(), result.tally());
      Tally tally = account.progress().tally();
      changed.put(
          account,
          account
              .current()
              .solvedBy(Version.CURRENT)
              .with(
                  tally.cells() == account.current().cells()
                      ? Summary.State.DONE
                      : Summary.State.RUNNING,
                  tally));
    }
    store.commit(wanted, changed.values());
    if (!jobs.isEmpty()) {
      listener.committed(jobs);
    }
    stats.jobs.addAndGet(jobs.size());
    changed.forEach(
        (account, summary) -> {
          stats.cells.addAndGet(summary.tally().cells() - account.current().tally().cells());
          account.summary().set(summary);
          if (summary.state() == Summary.State.DONE) {
            end(summary);
          }
        });
  }

  /** Commits what is waiting, and stops. */
  @Override
  public void close() {
    writer.interrupt();
    try {
      writer.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
