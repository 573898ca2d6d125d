package org.ruingrid.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The body of a response, whose reads give up on a server that has fallen silent. */
final class TimedBody extends InputStream implements Flow.Subscriber<List<ByteBuffer>> {
  /** The server has sent nothing for too long. */
  static final class SilenceException extends ApiClient.UnavailableException {
    private static final long serialVersionUID = 1L;

    SilenceException(Duration silence) {
      super("the coordinator has sent nothing for " + silence.toSeconds() + " s");
    }
  }

  private sealed interface Signal {}

  private record Data(List<ByteBuffer> buffers) implements Signal {}

  private record Broken(Throwable cause) implements Signal {}

  private record End() implements Signal {}

  private final BlockingQueue<Signal> signals = new LinkedBlockingQueue<>();
  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
  private final Deque<ByteBuffer> unread = new ArrayDeque<>();
  private final Duration longestSilence;
  private boolean hasEnded;

  TimedBody(Duration longestSilence) {
    this.longestSilence = longestSilence;
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    subscription.complete(given);
    given.request(4);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    signals.add(new Data(buffers));
  }

  @Override
  public void onError(Throwable cause) {
    signals.add(new Broken(cause));
  }

  @Override
  public void onComplete() {
    signals.add(new End());
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    while (unread.isEmpty() && !hasEnded) {
      awaitSignal();
    }
    if (unread.isEmpty()) {
      return -1;
    }
    int taken = Math.min(length, unread.getFirst().remaining());
    if (!unread.getFirst().get(bytes, offset, taken).hasRemaining()) {
      unread.removeFirst();
    }
    return taken;
  }

  private void awaitSignal() throws IOException {
    Signal signal;
    try {
      signal = signals.poll(longestSilence.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
    if (signal == null) {
      throw new SilenceException(longestSilence);
    } else if (signal instanceof Broken broken) {
      throw new ApiClient.UnavailableException(
          "the coordinator's answer broke off: " + broken.cause().getMessage());
    } else if (signal instanceof Data data) {
      data.buffers().stream().filter(ByteBuffer::hasRemaining).forEach(unread::add);
      subscription.join().request(1);
    } else {
      hasEnded = true;
    }
  }

  @Override
  public void close() {
    var unused = subscription.thenAccept(Flow.Subscription::cancel);
  }
}
