package org.ruingrid.coordinator.store;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ruingrid.sweep.job.Tally;

/**
 * How far a sweep has come.
 *
 * @param tally the cells whose results are committed
 * @param created the time of its acceptance, in milliseconds since 1970
 * @param versions those of ruingrid that have solved a part of it, the oldest first
 */
public record Summary(
    String id,
    String name,
    String model,
    State state,
    long cells,
    Tally tally,
    long created,
    List<String> versions) {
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

  /** A sweep of which nothing is solved yet. */
  public Summary(
      String id, String name, String model, State state, long cells, Tally tally, long created) {
    this(id, name, model, state, cells, tally, created, List.of());
  }

  public Summary with(State newState, Tally newTally) {
    return new Summary(id, name, model, newState, cells, newTally, created, versions);
  }

  public Summary solvedBy(String version) {
    return new Summary(
        id,
        name,
        model,
        state,
        cells,
        tally,
        created,
        Stream.concat(versions.stream(), Stream.of(version)).distinct().toList());
  }
}
