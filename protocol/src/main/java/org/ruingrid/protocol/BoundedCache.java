package org.ruingrid.protocol;

import org.ruingrid.solvers.Cache;

/** A {@link Cache} whose sizes are bytes, for the modules that do not see the solvers. */
public final class BoundedCache<K, V> extends Cache<K, V> {
  public BoundedCache(long mostBytes) {
    super(mostBytes);
  }
}
