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

  /** The tally of some cells, from those of two of their parts: the worse part decides. */
  public Tally worse(Tally other) {
    long mostFailed = Math.max(failed, other.failed);
    long mostUndefined = Math.min(cells - mostFailed, Math.max(undefined, other.undefined));
    return new Tally(
        cells,
        Math.min(cells - mostFailed - mostUndefined, Math.max(inexact, other.inexact)),
        mostUndefined,
        mostFailed);
  }

  public long notOk() {
    return inexact + undefined + failed;
  }
}
