package org.ruingrid.coordinator;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.ruingrid.sweep.job.Layout;
import org.ruingrid.sweep.job.Tally;

/**
 * The stored jobs of one sweep, and the cells that they complete. A cell that is split over jobs
 * counts once all of them are in.
 */
final class Progress {
  private record Partial(int parts, Tally worst) {}

  private final Layout layout;
  private final BitSet done = new BitSet();
  private final Map<Integer, Partial> partials = new HashMap<>();
  private Tally tally = Tally.NONE;

  Progress(Layout layout) {
    this.layout = layout;
  }

  /** Adds a job, unless it is already counted. */
  void add(int job, Tally its) {
    if (done.get(job)) {
      return;
    }
    done.set(job);
    int slice = job / layout.parts();
    Partial sum =
        partials.merge(
            slice,
            new Partial(1, its),
            (a, b) -> new Partial(a.parts() + 1, a.worst().worse(b.worst())));
    if (sum.parts() == layout.parts()) {
      partials.remove(slice);
      tally = tally.plus(sum.worst());
    }
  }

  Layout layout() {
    return layout;
  }

  BitSet done() {
    return (BitSet) done.clone();
  }

  Tally tally() {
    return tally;
  }
}
