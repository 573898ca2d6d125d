package org.ruingrid.sweep.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.Cache;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.sweep.data.DataFiles;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;

/**
 * What neighbouring cells can reuse. One thread at a time uses it, and nothing that it keeps
 * changes a result.
 */
public final class Inputs {
  private static final int MOST_LAWS = 64;

  public record Remark(Location location, String text) {}

  /** What reading one cell has found: values that look wrong, and keys that had no effect on it. */
  public record Remarks(List<Remark> doubts, List<Remark> idle) {}

  /** A node as a key by its identity, since hashing its whole tree for each cell is slow. */
  private record SameNode(Node node) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof SameNode same && same.node == node;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(node);
    }
  }

  private final DataFiles data;
  private @Nullable Remarks remarks;
  private final Cache<SameNode, Supplier<Law>> laws = new Cache<>(MOST_LAWS);
  private final Map<Class<?>, Object> workspaces = new HashMap<>();

  public Inputs(DataFiles data) {
    this.data = data;
  }

  /** Starts to collect remarks afresh. Without this, as when cells are solved, none are made. */
  public Remarks listen() {
    remarks = new Remarks(new ArrayList<>(), new ArrayList<>());
    return remarks;
  }

  /**
   * Doubts the value of a key; the text, if there is one, continues a sentence that starts with the
   * key.
   */
  public void doubt(Values values, Field field, Supplier<Optional<String>> text) {
    if (remarks != null) {
      List<Remark> doubts = remarks.doubts();
      text.get()
          .ifPresent(
              doubt ->
                  doubts.add(new Remark(values.location(field), values.key(field) + " " + doubt)));
    }
  }

  /** Notes that some keys, where given, have no effect on this cell. */
  public void idle(Values values, String reason, Field... fields) {
    for (Field field : fields) {
      if (remarks != null && values.has(field)) {
        remarks
            .idle()
            .add(
                new Remark(values.location(field), values.key(field) + " has no effect " + reason));
      }
    }
  }

  public DataFiles data() {
    return data;
  }

  /**
   * The law of a distribution's keys. Cells share the nodes that no axis changes, and so they share
   * its law.
   */
  public Supplier<Law> law(Values distribution, Function<Values, Supplier<Law>> reader) {
    return laws.computeIfAbsent(
        new SameNode(distribution.node()), unused -> reader.apply(distribution));
  }

  /** A solver's cache, one of each class. */
  public <T> T workspace(Class<T> type, Supplier<T> creator) {
    return type.cast(workspaces.computeIfAbsent(type, unused -> creator.get()));
  }
}
