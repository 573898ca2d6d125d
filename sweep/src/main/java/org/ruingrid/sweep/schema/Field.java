package org.ruingrid.sweep.schema;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;

/** A declared key. It is required, has a default, or may be left out. */
public record Field(
    String name,
    Type type,
    String meaning,
    boolean isRequired,
    @Nullable Node fallback,
    Set<Trait> traits) {
  /** What the runner, which knows no model, must know of a key. */
  public enum Trait {
    /** A shared key with which the time of a solution grows, such as a horizon. */
    COSTLY,
    /** A shared key of which a model may accept only an interval, depending on other keys. */
    RULED,
    /** Cells that differ in it alone, or in what lies under it, simulate the same claims. */
    SAME_PATHS
  }

  public Field(
      String name, Type type, String meaning, boolean isRequired, @Nullable Node fallback) {
    this(name, type, meaning, isRequired, fallback, Set.of());
  }

  public Field with(Trait... given) {
    return new Field(name, type, meaning, isRequired, fallback, Set.of(given));
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public Field asRequired() {
    return new Field(name, type, meaning, true, null, traits);
  }

  public Field asOptional() {
    return new Field(name, type, meaning, false, fallback, traits);
  }

  public static Field required(String name, Type type, String meaning) {
    return new Field(name, type, meaning, true, null);
  }

  public static Field optional(String name, Type type, String meaning) {
    return new Field(name, type, meaning, false, null);
  }

  public static Field withDefault(String name, Type type, double fallback, String meaning) {
    return new Field(name, type, meaning, false, new Node.Numeral(fallback, Location.NOWHERE));
  }

  public static Field withDefault(String name, Type type, String fallback, String meaning) {
    return new Field(name, type, meaning, false, new Node.Text(fallback, Location.NOWHERE));
  }
}
