package org.ruingrid.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32;

/**
 * Fetches a table through restarts and pauses of the coordinator. What has been written cannot be
 * taken back from a pipe, so each new try skips it, and checks that it is the same.
 */
final class Download {
  /** Opens the table afresh. */
  @FunctionalInterface
  interface Source {
    InputStream open(Duration longestSilence) throws IOException;
  }

  private static final Duration FIRST_SILENCE = Duration.ofSeconds(10);

  /** A very large table is silent while it is sorted, so each try waits three times as long. */
  private static final int MOST_SILENCES = 4;

  private static final long PAUSE_NANOS = 500_000_000;

  private final Source source;
  private final Duration patience;
  private final Console console;
  private final CRC32 checksum = new CRC32();
  private final byte[] buffer = new byte[1 << 16];
  private long written;

  /** Takes how long to bear with a coordinator that is away. */
  Download(Source source, Duration patience, Console console) {
    this.source = source;
    this.patience = patience;
    this.console = console;
  }

  void writeTo(OutputStream out) throws IOException {
    long movedAt = System.nanoTime();
    long reported = -1;
    int silences = 0;
    while (true) {
      long before = written;
      try (InputStream in = source.open(FIRST_SILENCE.multipliedBy((long) Math.pow(3, silences)))) {
        skipWritten(in);
        copy(in, out);
        return;
      } catch (ApiClient.UnavailableException e) {
        boolean isSilence = e instanceof TimedBody.SilenceException;
        silences = (written > before ? 0 : silences) + (isSilence ? 1 : 0);
        if (written > before || isSilence) {
          movedAt = System.nanoTime();
        }
        if (silences == MOST_SILENCES || System.nanoTime() - movedAt > patience.toNanos()) {
          throw e;
        }
        if (reported != written) {
          console.error(e.getMessage() + "; trying again");
          reported = written;
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  private void skipWritten(InputStream in) throws IOException {
    CRC32 again = new CRC32();
    long left = written;
    for (int read = 0; left > 0 && read >= 0; ) {
      read = in.read(buffer, 0, (int) Math.min(left, buffer.length));
      again.update(buffer, 0, Math.max(0, read));
      left -= Math.max(0, read);
    }
    if (left > 0 || again.getValue() != checksum.getValue()) {
      throw new IOException("the table changed while it was being fetched; fetch it again");
    }
  }

  private void copy(InputStream in, OutputStream out) throws IOException {
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      out.write(buffer, 0, read);
      checksum.update(buffer, 0, read);
      written += read;
    }
    out.flush();
  }
}
