package org.ruingrid.coordinator.http;

import akka.http.javadsl.model.StatusCode;
import akka.http.javadsl.model.StatusCodes;
import org.ruingrid.sweep.tree.BadInputException;

/** A request that cannot be served, and the status that says so. */
final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  Problem(StatusCode status, String detail) {
    super(detail, null, false, false);
    this.status = status.intValue();
  }

  static Problem noSweep(String id) {
    return new Problem(StatusCodes.NOT_FOUND, "there is no sweep " + BadInputException.quote(id));
  }

  StatusCode status() {
    return StatusCodes.get(status);
  }
}
