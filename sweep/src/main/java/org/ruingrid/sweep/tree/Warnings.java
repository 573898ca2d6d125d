package org.ruingrid.sweep.tree;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what is legal in a user's input, and probably not meant. */
public final class Warnings {
  private static final int MOST = 50;

  private final Set<String> lines = new LinkedHashSet<>();
  private final boolean isLenient;

  private Warnings(boolean isLenient) {
    this.isLenient = isLenient;
  }

  public static Warnings strict() {
    return new Warnings(false);
  }

  /** For a sweep that an earlier version accepted, which must not be refused now. */
  public static Warnings lenient() {
    return new Warnings(true);
  }

  public synchronized void add(Location location, String doubt) {
    if (lines.size() < MOST) {
      lines.add(location.file().isEmpty() ? doubt : location + ": " + doubt);
    } else {
      lines.add("there are more warnings than these " + MOST);
    }
  }

  /** Throws for a fault that 0.1.0 let through; a lenient collector only notes it. */
  public void refuse(Location location, String fault) {
    if (!isLenient) {
      throw new BadInputException(location, fault);
    }
    add(location, fault);
  }

  public synchronized List<String> lines() {
    return List.copyOf(lines);
  }
}
