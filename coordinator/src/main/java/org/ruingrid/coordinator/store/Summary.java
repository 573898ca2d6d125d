package org.ruingrid.coordinator.store;

import java.util.Locale;
import org.ruingrid.sweep.job.Tally;

/**
 * How far a sweep has come.
 *
 * @param tally the cells whose results are committed
 * @param created the time of its acceptance, in milliseconds since 1970
 */
public record Summary(
    String id, String name, String model, State state, long cells, Tally tally, long created) {
  public enum State {
    QUEUED,
    RUNNING,
    DONE,
    CANCELLED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean isOpen() {
      return this == QUEUED || this == RUNNING;
    }
  }

  public Summary with(State newState, Tally newTally) {
    return new Summary(id, name, model, newState, cells, newTally, created);
  }
}
