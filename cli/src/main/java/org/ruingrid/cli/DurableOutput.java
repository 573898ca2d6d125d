package org.ruingrid.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.ruingrid.protocol.Daemons;

/** A new file that goes to the disk while it is written, so that little is left to wait for. */
final class DurableOutput extends FileOutputStream {
  private static final int STRIDE = 16 << 20;

  private CompletableFuture<?> syncing = CompletableFuture.completedFuture(null);
  private long unsynced;

  DurableOutput(Path file) throws IOException {
    super(file.toFile());
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    super.write(bytes, offset, length);
    unsynced += length;
    if (unsynced > STRIDE && syncing.isDone()) {
      unsynced = 0;
      syncing =
          syncing.thenRunAsync(this::force, task -> Daemons.named("sync").newThread(task).start());
    }
  }

  private void force() {
    try {
      getChannel().force(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns once all is on the disk. A system may report a failure only once, so none is dropped.
   */
  void sync() throws IOException {
    try {
      syncing.thenRun(this::force).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof UncheckedIOException failure
          ? failure.getCause()
          : new IOException(e);
    }
  }
}
