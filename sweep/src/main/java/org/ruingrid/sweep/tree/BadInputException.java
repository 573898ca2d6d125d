package org.ruingrid.sweep.tree;

/** A fault in what the user wrote. The message names the place and the cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Location location;

  public BadInputException(Location location, String problem) {
    super(location.file().isEmpty() ? problem : location + ": " + problem);
    this.location = location;
  }

  public BadInputException(String problem) {
    this(Location.NOWHERE, problem);
  }

  public Location location() {
    return location;
  }

  /** Quotes a user's text for a message, shortened and on one line. */
  public static String quote(String text) {
    return "'"
        + (text.length() > 60 ? text.substring(0, 57) + "..." : text).replaceAll("\\p{Cc}", " ")
        + "'";
  }
}
