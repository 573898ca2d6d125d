package org.ruingrid.solvers;

/**
 * The question has an answer, but not on the mesh or within the memory that the solver was given.
 */
public final class SolverLimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean isOfMemory;

  public SolverLimitException(String reason) {
    this(reason, false);
  }

  SolverLimitException(String reason, boolean isOfMemory) {
    super(reason);
    this.isOfMemory = isOfMemory;
  }

  /** Whether a larger heap may be all that it takes. */
  public boolean isOfMemory() {
    return isOfMemory;
  }
}
