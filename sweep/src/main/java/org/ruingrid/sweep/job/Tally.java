package org.ruingrid.sweep.job;

/** A count of cells, and of those among them that are not ok. */
public record Tally(long cells, long inexact, long undefined, long failed) {
  public static final Tally NONE = new Tally(0, 0, 0, 0);

  public Tally plus(Tally other) {
    return new Tally(
        cells + other.cells,
        inexact + other.inexact,
        undefined + other.undefined,
        failed + other.failed);
  }

  /** The tally of one cell, from those of two of its parts: the worse part decides. */
  public Tally worse(Tally other) {
    return other.failed > failed || (failed == 0 && other.undefined > undefined) ? other : this;
  }

  public long notOk() {
    return inexact + undefined + failed;
  }
}
