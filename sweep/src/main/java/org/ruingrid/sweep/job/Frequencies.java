package org.ruingrid.sweep.job;

/** Joins the parts of cells that only count, in place. {@link PartSum} joins parts of any kind. */
public final class Frequencies {
  private Frequencies() {}

  /** Adds a part to the sum so far. A part that is not ok decides the cell. */
  public static void add(Chunk sum, Chunk part) {
    new PartSum(sum.width() - 1, sum).add(part);
  }

  /** Turns the counts into a probability and its error. */
  public static void finish(Chunk sum) {
    Chunk done = new PartSum(sum.width() - 1, sum).finish();
    for (int cell = 0; cell < sum.size(); cell++) {
      sum.setValue(0, cell, done.value(0, cell));
      sum.setValue(sum.width() - 1, cell, done.value(sum.width() - 1, cell));
    }
  }
}
