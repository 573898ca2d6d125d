package org.ruingrid.solvers;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Keeps the values that were used last, up to a total size in any unit. The newest stays whatever
 * its size. It is safe for many threads.
 */
public class Cache<K, V> {
  private record Entry<V>(V value, long size) {}

  private final Map<K, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private long held;

  public Cache(long capacity) {
    this.capacity = capacity;
  }

  public synchronized Optional<V> get(K key) {
    Entry<V> entry = entries.get(key);
    return entry == null ? Optional.empty() : Optional.of(entry.value());
  }

  /** Returns the value of a key, which is computed if need be and then has the size 1. */
  public V computeIfAbsent(K key, Function<? super K, ? extends V> source) {
    return computeIfAbsent(key, source, value -> 1);
  }

  /** The source runs outside the lock, and may itself use the cache. */
  public V computeIfAbsent(K key, Function<? super K, ? extends V> source, ToLongFunction<V> size) {
    Optional<V> known = get(key);
    if (known.isPresent()) {
      return known.get();
    }
    V value = source.apply(key);
    put(key, value, size.applyAsLong(value));
    return value;
  }

  public synchronized void put(K key, V value, long size) {
    remove(key);
    makeRoom(size);
    entries.put(key, new Entry<>(value, size));
    held += size;
  }

  /** Drops the oldest values until one of this size would fit. */
  public synchronized void makeRoom(long size) {
    while (!entries.isEmpty() && held + size > capacity) {
      remove(entries.keySet().iterator().next());
    }
  }

  public synchronized void remove(K key) {
    Entry<V> entry = entries.remove(key);
    if (entry != null) {
      held -= entry.size();
    }
  }
}
