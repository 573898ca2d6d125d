package org.ruingrid.worker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import org.ruingrid.protocol.BoundedCache;
import org.ruingrid.protocol.Piece;
import org.ruingrid.protocol.ToWorker;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.stored.Parcel;

/**
 * The sweeps that a worker knows. Each is fetched once, a piece at a time, and opened by the first
 * solver thread that needs it.
 */
final class Plans {
  /** What a sweep keeps in memory for each byte of its parcel, besides what gives way by itself. */
  private static final int SWELLING = 2;

  /** Covers the parameters of a small sweep, which swell far more. */
  private static final int OVERHEAD = 1 << 20;

  private static final class Download {
    final Piece.Assembly assembly = new Piece.Assembly();
    boolean hasMoved = true;
  }

  /** These cannot be had more cheaply again, and their owner keeps them anyway. */
  private final Map<String, FutureTask<Plan>> atHand = new HashMap<>();

  private final BoundedCache<String, FutureTask<Plan>> known;
  private final Map<String, Download> downloads = new HashMap<>();
  private final BiConsumer<String, Integer> fetch;

  /**
   * Takes the bytes that fetched sweeps may keep, and the way to ask for the piece of one at an
   * offset.
   */
  Plans(List<Plan> plans, long mostBytes, BiConsumer<String, Integer> fetch) {
    this.fetch = fetch;
    known = new BoundedCache<>(mostBytes);
    for (Plan plan : plans) {
      atHand.put(plan.sweep().id(), new FutureTask<>(() -> plan));
    }
  }

  /** Returns the sweep if it is here, and else sees that it is fetched. */
  Optional<FutureTask<Plan>> find(String sweep) {
    Optional<FutureTask<Plan>> plan =
        Optional.ofNullable(atHand.get(sweep)).or(() -> known.get(sweep));
    if (plan.isEmpty() && downloads.putIfAbsent(sweep, new Download()) == null) {
      fetch.accept(sweep, 0);
    }
    return plan;
  }

  /** Returns whether the piece completes its sweep. */
  boolean add(ToWorker.SweepPiece message) {
    Download download = downloads.get(message.sweep());
    if (download == null || message.piece().offset() != download.assembly.filled()) {
      return false;
    }
    download.hasMoved = true;
    long size = OVERHEAD + (long) SWELLING * message.piece().total();
    known.makeRoom(size);
    Optional<byte[]> whole = download.assembly.add(message.piece());
    if (whole.isEmpty()) {
      fetch.accept(message.sweep(), download.assembly.filled());
      return false;
    }
    downloads.remove(message.sweep());
    // A task lets go of its callable, and so of the bytes, once it has run.
    known.put(message.sweep(), new FutureTask<>(() -> Parcel.open(whole.get())), size);
    return true;
  }

  /** Asks again where a message was lost, and gives up the sweeps that no job waits for. */
  void retry(Set<String> wanted) {
    downloads.keySet().retainAll(wanted);
    downloads.forEach(
        (sweep, download) -> {
          if (!download.hasMoved) {
            fetch.accept(sweep, download.assembly.filled());
          }
          download.hasMoved = false;
        });
  }

  void forget(String sweep) {
    known.remove(sweep);
    downloads.remove(sweep);
  }
}
