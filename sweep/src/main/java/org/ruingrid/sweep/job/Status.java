package org.ruingrid.sweep.job;

import java.util.Locale;

/** How a cell ended. Stored results hold the position, so new ones go last. */
public enum Status {
  OK,
  INEXACT,
  UNDEFINED,
  FAILED;

  private static final Status[] ALL = values();

  private final String word = name().toLowerCase(Locale.ROOT);

  public static Status of(int code) {
    return ALL[code];
  }

  @SuppressWarnings("EnumOrdinal") // The order is part of the stored format.
  public int code() {
    return ordinal();
  }

  /** Whether a cell that ended so has a main output. */
  public boolean hasAnswer() {
    return this == OK || this == INEXACT;
  }

  public String word() {
    return word;
  }
}
