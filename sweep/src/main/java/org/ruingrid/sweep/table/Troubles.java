package org.ruingrid.sweep.table;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ruingrid.sweep.job.Status;

/** Counts the cells that are not ok among those that make one row of a reduced table. */
final class Troubles {
  private final Map<Status, Long> counts = new EnumMap<>(Status.class);
  private Status worst = Status.OK;
  private String example = "";

  void add(Row row) {
    if (row.status != Status.OK) {
      counts.merge(row.status, 1L, Long::sum);
    }
    if (row.status.code() > worst.code()) {
      worst = row.status;
      example = row.message;
    }
  }

  Status worst() {
    return worst;
  }

  /** Says what went wrong among so many cells, if anything did. */
  Optional<String> describe(long cells) {
    String kinds =
        counts.entrySet().stream()
            .map(
                count ->
                    count.getValue()
                        + " "
                        + count.getKey().word()
                        + (count.getKey() == Status.INEXACT ? "" : " and left out"))
            .collect(Collectors.joining(", "));
    return counts.isEmpty()
        ? Optional.empty()
        : Optional.of("of " + cells + " cells, " + kinds + " (" + example + ")");
  }
}
