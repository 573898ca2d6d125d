package org.ruingrid.coordinator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.coordinator.store.Summary;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.job.Bundle;
import org.ruingrid.sweep.job.Chunk;
import org.ruingrid.sweep.job.Layout;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.Shortage;
import org.ruingrid.sweep.job.Tally;
import org.ruingrid.sweep.job.old.OldChunk;
import org.ruingrid.sweep.stored.Outline;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Opens and closes the ledger's accounts: sweeps are submitted, resumed, cancelled and deleted
 * here, one at a time. That can be slow, so it never holds the lock under which results are stored.
 */
final class Admissions {
  private static final Logger LOG = LoggerFactory.getLogger(Admissions.class);

  private final Store store;
  private final Ledger ledger;

  /**
   * Why an unfinished sweep could not be resumed. It is not stored, so the next start tries again.
   */
  private final Map<String, String> obstacles = new ConcurrentHashMap<>();

  Admissions(Store store, Ledger ledger) {
    this.store = store;
    this.ledger = ledger;
  }

  /** Stores a new sweep or takes up a stored one, and returns whether it was new. */
  synchronized boolean submit(Plan plan) {
    Sweep sweep = plan.sweep();
    if (ledger.openSummary(sweep.id()).isPresent()) {
      return false;
    }
    Optional<Summary> stored = store.summary(sweep.id());
    if (stored.isEmpty()) {
      Summary summary =
          new Summary(
              sweep.id(),
              sweep.name(),
              sweep.model().name(),
              Summary.State.QUEUED,
              plan.layout().cells(),
              Tally.NONE,
              System.currentTimeMillis());
      int[] order = plan.dearestFirst();
      store.insert(summary, plan, order);
      Optional<Summary> twin =
          store
              .twinOf(sweep.id())
              .filter(
                  other ->
                      store
                          .outline(other.id())
                          .map(Outline::decode)
                          .filter(its -> its.plan().layout().equals(plan.layout()))
                          .isPresent());
      if (twin.isPresent()) {
        store.adopt(summary, twin.get(), plan.layout().jobs());
        return true;
      }
      ledger.open(summary, new Progress(plan.layout()), order, store.parcelLength(sweep.id()));
      return true;
    }
    Set<Integer> retried = jobsToRetry(stored.get());
    if (stored.get().state() != Summary.State.DONE || !retried.isEmpty()) {
      resume(stored.get(), retried);
    }
    return false;
  }

  private Set<Integer> jobsToRetry(Summary summary) {
    return store.failedJobs(summary.id()).stream()
        .filter(
            job ->
                store
                    .chunk(summary.id(), job)
                    .filter(
                        bytes ->
                            OldChunk.isOne(bytes)
                                ? OldChunk.decode(bytes).hasShortage()
                                : Chunk.decode(bytes).hasShortage())
                    .isPresent())
        .collect(Collectors.toSet());
  }

  /**
   * Takes up every sweep that the last coordinator left unfinished. One that cannot be read does
   * not hold up the others.
   */
  synchronized void resumeAll() {
    for (Summary summary : store.unfinished()) {
      try {
        resume(summary, Set.of());
        LOG.info(
            "resumed sweep {} at {} of {} cells",
            summary.id(),
            summary.tally().cells(),
            summary.cells());
      } catch (StoreException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        String cause =
            e instanceof OutOfMemoryError
                ? Shortage.ofMemory("the coordinator")
                : String.valueOf(e.getMessage());
        LOG.error("cannot resume sweep {}: {}", summary.id(), cause);
        obstacles.put(summary.id(), "cannot go on: " + cause);
      }
    }
  }

  private void resume(Summary summary, Set<Integer> retried) {
    Outline outline =
        store
            .outline(summary.id())
            .map(Outline::decode)
            .orElseThrow(() -> unmigrated(summary.id()));
    int parcelLength = store.parcelLength(summary.id());
    if (parcelLength == 0) {
      throw new IllegalStateException("its parameters are missing from the store");
    }
    Layout layout = outline.plan().layout();
    Set<Integer> forgotten = new HashSet<>(retried);
    forgotten.addAll(strandedParts(summary.id(), layout, retried));
    Progress progress = new Progress(layout);
    store.replay(
        summary.id(),
        (job, tally) -> {
          if (!forgotten.contains(job)) {
            progress.add(job, tally);
          }
        });
    Summary open =
        summary.with(
            summary.state().isOpen() ? summary.state() : Summary.State.QUEUED, progress.tally());
    store.reopen(open, forgotten);
    obstacles.remove(summary.id());
    ledger.open(open, progress, outline.order(), parcelLength);
  }

  /**
   * The stored jobs of the slices that an older format has left unfinished. Their parts do not
   * merge with today's, so such a slice is solved again whole.
   */
  private List<Integer> strandedParts(String id, Layout layout, Set<Integer> retried) {
    if (layout.parts() == 1) {
      return List.of();
    }
    BitSet kept = new BitSet();
    store.replay(id, (job, tally) -> kept.set(job, !retried.contains(job)));
    List<Integer> stranded = new ArrayList<>();
    for (int job = kept.nextSetBit(0); job >= 0; ) {
      int start = job - job % layout.parts();
      int end = start + layout.parts();
      BitSet slice = kept.get(start, end);
      if (slice.cardinality() < layout.parts()
          && store.chunk(id, job).filter(OldChunk::isOne).isPresent()) {
        slice.stream().forEach(part -> stranded.add(start + part));
      }
      job = kept.nextSetBit(end);
    }
    return stranded;
  }

  /** Reads a sweep of format 1 once more, to learn what keeps it from being migrated. */
  private RuntimeException unmigrated(String id) {
    store.bundle(id).map(Bundle::decode).ifPresent(Bundle::open);
    return new IllegalStateException("it was not migrated; start the coordinator again");
  }

  Optional<String> obstacle(String id) {
    return Optional.ofNullable(obstacles.get(id));
  }

  synchronized Optional<Summary> cancel(String id) {
    Optional<Summary> cancelled = ledger.cancel(id);
    obstacles.remove(id);
    return cancelled;
  }

  synchronized boolean delete(String id) {
    boolean wasThere = ledger.withdraw(id);
    obstacles.remove(id);
    store.purge(id);
    return wasThere;
  }
}
