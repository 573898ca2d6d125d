package org.ruingrid.sweep.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value in a sweep file. The value under a key carries the line of that key. */
public sealed interface Node {
  Location location();

  Node at(Location other);

  /** A number, perhaps infinite, with its spelling. */
  record Numeral(double value, String text, Location location) implements Node {
    public Numeral(double value, Location location) {
      this(value, "", location);
    }

    @Override
    public Node at(Location other) {
      return new Numeral(value, text, other);
    }
  }

  record Text(String value, Location location) implements Node {
    @Override
    public Node at(Location other) {
      return new Text(value, other);
    }
  }

  record Sequence(List<Node> items, Location location) implements Node {
    @Override
    public Node at(Location other) {
      return new Sequence(items, other);
    }
  }

  /** Keys are in lower case, and in the order of the file. */
  record Mapping(Map<String, Node> entries, Location location) implements Node {
    public static Mapping empty(Location location) {
      return new Mapping(Map.of(), location);
    }

    @Override
    public Node at(Location other) {
      return new Mapping(entries, other);
    }

    public @Nullable Node get(String key) {
      return entries.get(key);
    }

    /** Follows a dotted key. */
    public @Nullable Node find(String dottedKey) {
      int dot = dottedKey.indexOf('.');
      if (dot < 0) {
        return get(dottedKey);
      }
      return get(dottedKey.substring(0, dot)) instanceof Mapping inner
          ? inner.find(dottedKey.substring(dot + 1))
          : null;
    }

    /** Returns a copy with one entry replaced; the key is taken as it stands. */
    public Mapping put(String key, Node value) {
      Map<String, Node> copy = new LinkedHashMap<>(entries);
      copy.put(key, value);
      return new Mapping(copy, location);
    }

    /** Returns a copy in which a dotted key has the given value, and all else is shared. */
    public Mapping with(String dottedKey, Node value) {
      int dot = dottedKey.indexOf('.');
      if (dot < 0) {
        return put(dottedKey, value);
      }
      String head = dottedKey.substring(0, dot);
      if (entries.getOrDefault(head, empty(value.location())) instanceof Mapping inner) {
        return put(head, inner.with(dottedKey.substring(dot + 1), value));
      }
      throw new BadInputException(
          value.location(),
          BadInputException.quote(dottedKey) + " reaches into " + head + ", which has no keys");
    }

    /**
     * Overlays the dotted keys of {@code other}: whole objects first, so that the keys into them
     * survive.
     */
    public Mapping overlaidBy(Mapping other) {
      Mapping result = this;
      List<Map.Entry<String, Node>> changes = new ArrayList<>(other.entries.entrySet());
      if (changes.size() > 1) {
        changes.sort(Comparator.comparingInt(change -> change.getKey().length()));
      }
      for (Map.Entry<String, Node> change : changes) {
        result = result.with(change.getKey(), change.getValue());
      }
      return result;
    }
  }
}
