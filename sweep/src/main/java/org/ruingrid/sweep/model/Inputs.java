package org.ruingrid.sweep.model;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.Node;

/**
 * What neighbouring cells can reuse. One thread at a time uses it, and nothing that it keeps
 * changes a result.
 */
public final class Inputs {
  private static final int MOST_LAWS = 64;

  private final DataFiles data;
  private final IdentityHashMap<Node, Law> laws = new IdentityHashMap<>();
  private final Map<Class<?>, Object> workspaces = new HashMap<>();

  public Inputs(DataFiles data) {
    this.data = data;
  }

  /** The law under a key. Cells share the nodes that no axis changes, and so they share its law. */
  Law law(Values values, Field field) {
    Values distribution = values.group(field);
    if (laws.size() > MOST_LAWS) {
      laws.clear();
    }
    return laws.computeIfAbsent(
        distribution.node(), unused -> Distributions.read(distribution, data));
  }

  /** A solver's cache, one of each class. */
  <T> T workspace(Class<T> type, Supplier<T> creator) {
    return type.cast(workspaces.computeIfAbsent(type, unused -> creator.get()));
  }
}
