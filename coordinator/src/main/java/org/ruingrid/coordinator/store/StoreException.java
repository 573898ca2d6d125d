package org.ruingrid.coordinator.store;

/** The store cannot do what was asked. The message holds no secret. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public enum Kind {
    /** It may pass: a full disk, a lost connection. */
    UNAVAILABLE,
    /** Another coordinator has taken the store over. */
    DEPOSED,
    /** It will not pass: a wrong password, a file that is no store, a newer format. */
    UNUSABLE
  }

  private final Kind kind;

  StoreException(Kind kind, String message) {
    super(Secrets.masked(message));
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
