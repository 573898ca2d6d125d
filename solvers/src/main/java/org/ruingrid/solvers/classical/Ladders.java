package org.ruingrid.solvers.classical;

import java.util.HashMap;
import java.util.Map;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * Lattices and transforms that do not depend on the premium, kept for the next problem. One thread
 * uses it; it never changes a result.
 */
public final class Ladders {
  /** The natural logarithm of the factor by which damping suppresses what wraps around. */
  static final double DAMPING = 20;

  private static final int MOST_KEPT_CELLS = 1 << 17;

  private record Key(Ladder ladder, double step, int count) {}

  /** A ladder's tail, and its damped transform of twice the length. */
  record Entry(double[] tail, Spectrum transform) {
    double damping() {
      return DAMPING / transform.size();
    }
  }

  private final Map<Key, Entry> entries = new HashMap<>();
  private int cells;

  Entry get(Ladder ladder, double step, int count) {
    Key key = new Key(ladder, step, count);
    Entry entry = entries.get(key);
    if (entry != null) {
      return entry;
    }
    double[] tail = ladder.tail(step, count);
    entry = new Entry(tail, Spectrum.ofDamped(tail, DAMPING / (2 * count), 2 * count));
    if (count <= MOST_KEPT_CELLS / 2) {
      if (cells + count > MOST_KEPT_CELLS) {
        entries.clear();
        cells = 0;
      }
      cells += count;
      entries.put(key, entry);
    }
    return entry;
  }
}
