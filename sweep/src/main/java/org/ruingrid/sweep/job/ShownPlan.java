package org.ruingrid.sweep.job;

import java.util.stream.IntStream;
import org.ruingrid.sweep.ShownSweep;
import org.ruingrid.sweep.grid.Radix;

/**
 * A sweep that can be shown, with the place of each cell among the results of its jobs. A {@link
 * Plan} gives one, and so does a stored outline; {@link JobRunner} does not take it.
 */
public final class ShownPlan {
  private final ShownSweep sweep;
  private final Layout layout;
  private final Radix groups;
  private final Radix members;

  public ShownPlan(ShownSweep sweep, Layout layout) {
    this.sweep = sweep;
    this.layout = layout;
    members = sweep.grid().radix(layout.shared().stream().mapToInt(Integer::intValue).toArray());
    groups =
        sweep
            .grid()
            .radix(
                IntStream.range(0, sweep.grid().dimensions().size())
                    .filter(d -> !layout.shared().contains(d))
                    .toArray());
  }

  public ShownSweep sweep() {
    return sweep;
  }

  public Layout layout() {
    return layout;
  }

  /** Returns the level of each dimension at a position. */
  int[] levelsAt(long position) {
    int[] levels = new int[sweep.grid().dimensions().size()];
    groups.decode(position / layout.members(), levels);
    members.decode(position % layout.members(), levels);
    return levels;
  }

  public long positionOf(int[] levels) {
    return groups.encode(levels) * layout.members() + members.encode(levels);
  }

  /** Moves on to the next cell of the same group. */
  void nextMember(int[] levels) {
    members.increment(levels);
  }
}
