package org.ruingrid.protocol;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps the values that were used last, up to a number of bytes. The newest stays whatever its
 * size. It is safe for many threads.
 */
public final class BoundedCache<K, V> {
  private record Entry<V>(V value, long bytes) {}

  private final Map<K, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long mostBytes;
  private long bytes;

  public BoundedCache(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  public synchronized Optional<V> get(K key) {
    return Optional.ofNullable(entries.get(key)).map(Entry::value);
  }

  public synchronized void put(K key, V value, long size) {
    remove(key);
    makeRoom(size);
    entries.put(key, new Entry<>(value, size));
    bytes += size;
  }

  /** Drops the oldest values until one of this size would fit. */
  public synchronized void makeRoom(long size) {
    while (!entries.isEmpty() && bytes + size > mostBytes) {
      remove(entries.keySet().iterator().next());
    }
  }

  public synchronized void remove(K key) {
    Entry<V> entry = entries.remove(key);
    if (entry != null) {
      bytes -= entry.bytes();
    }
  }
}
