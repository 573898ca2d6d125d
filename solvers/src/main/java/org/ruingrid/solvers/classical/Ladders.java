package org.ruingrid.solvers.classical;

import org.ruingrid.solvers.Cache;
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

  private final Cache<Key, Entry> entries = new Cache<>(MOST_KEPT_CELLS);

  Entry get(Ladder ladder, double step, int count) {
    Key key = new Key(ladder, step, count);
    // A lattice that would push out most of the others is not kept.
    return count > MOST_KEPT_CELLS / 2
        ? compute(key)
        : entries.computeIfAbsent(key, Ladders::compute, unused -> count);
  }

  private static Entry compute(Key key) {
    double[] tail = key.ladder().tail(key.step(), key.count());
    int size = 2 * key.count();
    return new Entry(tail, Spectrum.ofDamped(tail, DAMPING / size, size));
  }
}
