package org.ruingrid.coordinator;

import akka.actor.typed.ActorRef;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ruingrid.coordinator.store.Store;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.protocol.BoundedCache;
import org.ruingrid.protocol.Daemons;
import org.ruingrid.protocol.Piece;
import org.ruingrid.protocol.ToWorker;
import org.slf4j.LoggerFactory;

/** Sends workers the pieces of sweeps from the store, on a thread of its own. */
final class ParcelServer implements AutoCloseable {
  private static final long CACHED_BYTES = 16L << 20;

  /** By the opening, since a sweep that is deleted and submitted again may be written otherwise. */
  private record Key(String sweep, long opening, int part) {}

  private final Store store;
  private final BoundedCache<Key, byte[]> cache = new BoundedCache<>(CACHED_BYTES);
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Daemons.named("parcels"));

  /** Workers ask again every second, and must not pile up behind a slow store. */
  private final Set<List<Object>> asked = ConcurrentHashMap.newKeySet();

  ParcelServer(Store store) {
    this.store = store;
  }

  void serve(Ledger.Opened sweep, int offset, ActorRef<ToWorker> worker) {
    List<Object> request = List.of(sweep.id(), offset, worker);
    if (offset < 0 || offset >= sweep.parcelLength() || !asked.add(request)) {
      return;
    }
    thread.execute(
        () -> {
          try {
            send(sweep, offset, worker);
          } catch (StoreException | OutOfMemoryError e) {
            LoggerFactory.getLogger(ParcelServer.class).debug("the worker will ask again", e);
          } finally {
            asked.remove(request);
          }
        });
  }

  private void send(Ledger.Opened sweep, int offset, ActorRef<ToWorker> worker) {
    Key key = new Key(sweep.id(), sweep.opening(), offset / Store.PART_BYTES);
    cache
        .get(key)
        .or(() -> store.parcelPart(sweep.id(), key.part()))
        .ifPresent(
            part -> {
              cache.put(key, part, part.length);
              byte[] data = Piece.of(part, offset % Store.PART_BYTES).data();
              worker.tell(
                  new ToWorker.SweepPiece(
                      sweep.id(), new Piece(offset, sweep.parcelLength(), data)));
            });
  }

  @Override
  public void close() {
    thread.shutdown();
  }
}
