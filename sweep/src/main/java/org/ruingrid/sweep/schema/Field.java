package org.ruingrid.sweep.schema;

import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;

/** A declared key. It is required, has a default, or may be left out. */
public record Field(
    String name, Type type, String meaning, boolean isRequired, @Nullable Node fallback) {
  public Field asRequired() {
    return required(name, type, meaning);
  }

  public Field asOptional() {
    return new Field(name, type, meaning, false, fallback);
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
