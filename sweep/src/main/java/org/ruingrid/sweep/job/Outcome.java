package org.ruingrid.sweep.job;

import org.jspecify.annotations.Nullable;

/**
 * All that a cell says beside its numbers. Neighbouring cells mostly share one.
 *
 * @param method how it was solved, as a table shows that; empty if it was not, or is not known
 * @param isShortage whether it failed for want of time, memory or workers. That is no fault of the
 *     sweep, so a later try may succeed
 */
public record Outcome(Status status, String message, String method, boolean isShortage) {
  public static Outcome of(Status status, String message) {
    return new Outcome(status, message, "", false);
  }

  public static Outcome shortage(String message) {
    return new Outcome(Status.FAILED, message, "", true);
  }

  public Outcome with(Status otherStatus, String otherMessage) {
    return new Outcome(otherStatus, otherMessage, method, isShortage);
  }

  /** Written out, since millions of cells are compared, and a record's own is slow to start. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Outcome that
            && status == that.status
            && isShortage == that.isShortage
            && message.equals(that.message)
            && method.equals(that.method));
  }

  @Override
  public int hashCode() {
    return 31 * (31 * message.hashCode() + method.hashCode()) + status.code();
  }

  /** Adds to the message. */
  Outcome remark(String text) {
    return with(status, message.isEmpty() ? text : message + "; " + text);
  }
}
