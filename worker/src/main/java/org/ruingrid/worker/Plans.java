package org.ruingrid.worker;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import org.ruingrid.protocol.Piece;
import org.ruingrid.protocol.ToWorker;
import org.ruingrid.sweep.Bundle;
import org.ruingrid.sweep.job.Plan;

/**
 * The sweeps that a worker knows. Each is fetched once, a piece at a time, and parsed by the first
 * solver thread that needs it.
 */
final class Plans {
  private static final int KEPT = 8;

  private static final class Download {
    final Piece.Assembly assembly = new Piece.Assembly();
    boolean hasMoved = true;
  }

  private final Map<String, FutureTask<Plan>> known = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<String, Download> downloads = new HashMap<>();
  private final BiConsumer<String, Integer> fetch;

  /** Takes the way to ask for the piece of a sweep at an offset. */
  Plans(List<Plan> atHand, BiConsumer<String, Integer> fetch) {
    this.fetch = fetch;
    for (Plan plan : atHand) {
      known.put(plan.sweep().id(), new FutureTask<>(() -> plan));
    }
  }

  /** Returns the sweep if it is here, and else sees that it is fetched. */
  Optional<FutureTask<Plan>> find(String sweep) {
    if (!known.containsKey(sweep) && downloads.putIfAbsent(sweep, new Download()) == null) {
      fetch.accept(sweep, 0);
    }
    return Optional.ofNullable(known.get(sweep));
  }

  /** Returns whether the piece completes its sweep. */
  boolean add(ToWorker.SweepPiece message) {
    Download download = downloads.get(message.sweep());
    if (download == null || message.piece().offset() != download.assembly.filled()) {
      return false;
    }
    download.hasMoved = true;
    Optional<byte[]> whole = download.assembly.add(message.piece());
    if (whole.isEmpty()) {
      fetch.accept(message.sweep(), download.assembly.filled());
      return false;
    }
    downloads.remove(message.sweep());
    known.put(message.sweep(), new FutureTask<>(() -> Bundle.decode(whole.get()).open()));
    if (known.size() > KEPT) {
      known.remove(known.keySet().iterator().next());
    }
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
  }
}
