package org.ruingrid.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Waits for a sweep on a coordinator to end, through restarts. */
record SweepWait(ApiClient api, Console console) {
  /**
   * How long a waiting client bears with a coordinator that is away: a restart or a takeover takes
   * far less.
   */
  static final Duration PATIENCE = Duration.ofMinutes(10);

  private static final long LONGEST_PAUSE_MILLIS = 500;

  /** Returns the status of the sweep once it is done, or throws if it is cancelled. */
  JsonNode untilDone(String id, ProgressLine progress) throws IOException, InterruptedException {
    JsonNode status = untilEnded(id, progress);
    progress.clear();
    if (!status.path("state").asText().equals("done")) {
      String remarks = status.path("message").asText();
      throw new IOException(
          "the sweep was cancelled; "
              + (remarks.isEmpty() ? "submitting it again resumes it" : remarks));
    }
    return status;
  }

  private JsonNode untilEnded(String id, ProgressLine progress)
      throws IOException, InterruptedException {
    long heardAt = System.nanoTime();
    boolean isAway = false;
    for (long pause = 20; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      try {
        JsonNode status = api.call("GET", ApiClient.sweepPath(id));
        if (!List.of("queued", "running").contains(status.path("state").asText())) {
          return status;
        }
        progress.show(status.path("done").asLong(), status.path("message").asText());
        heardAt = System.nanoTime();
        isAway = false;
      } catch (ApiClient.UnavailableException e) {
        if (System.nanoTime() - heardAt > PATIENCE.toNanos()) {
          throw e;
        }
        if (!isAway) {
          console.error(e.getMessage() + "; still waiting");
        }
        isAway = true;
      }
      Thread.sleep(pause);
    }
  }
}
