package org.ruingrid.solvers;

/** The question has no answer, such as a loading on claims with an infinite mean. */
public final class NoAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NoAnswerException(String reason) {
    super(reason, null, false, false);
  }
}
