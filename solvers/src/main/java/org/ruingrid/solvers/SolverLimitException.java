package org.ruingrid.solvers;

/**
 * The question has an answer, but not on the mesh or within the memory that the solver was given.
 */
public final class SolverLimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SolverLimitException(String reason) {
    super(reason);
  }
}
