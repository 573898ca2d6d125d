package org.ruingrid.coordinator.http;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.stream.OverflowStrategy;
import akka.stream.QueueOfferResult;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.SourceQueueWithComplete;
import akka.util.ByteString;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Long responses of one kind, each written by a thread of its own. There is a limit to them, so
 * that other requests always find a connection.
 */
final class Streams {
  private static final int START_SECONDS = 30;

  @FunctionalInterface
  interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String kind;
  private final int limit;
  private final Semaphore free;
  private final Executor executor;

  Streams(String kind, int limit, Executor executor) {
    this.kind = kind;
    this.limit = limit;
    this.executor = executor;
    free = new Semaphore(limit);
  }

  /**
   * Streams what a blocking writer produces, at the client's pace. If the writer fails the
   * connection breaks, so half a table never passes for a whole one; if the client leaves, the
   * writer is interrupted.
   */
  HttpResponse open(String mediaType, Body body) {
    if (!free.tryAcquire()) {
      throw new Problem(
          StatusCodes.SERVICE_UNAVAILABLE,
          "this coordinator serves " + limit + " " + kind + " at a time; try again later");
    }
    CompletableFuture<SourceQueueWithComplete<ByteString>> started = new CompletableFuture<>();
    // The client may have left before the response begins, and then it never does.
    var unused =
        started
            .orTimeout(START_SECONDS, TimeUnit.SECONDS)
            .thenAcceptAsync(queue -> write(body, queue), executor)
            .whenComplete((ended, failure) -> free.release());
    Source<ByteString, ?> source =
        Source.<ByteString>queue(2, OverflowStrategy.backpressure())
            .mapMaterializedValue(
                queue -> {
                  if (!started.complete(queue)) {
                    queue.fail(new IOException("the response began too late"));
                  }
                  return queue;
                });
    return HttpResponse.create()
        .withEntity(HttpEntities.createChunked(ContentTypes.parse(mediaType), source));
  }

  private static void write(Body body, SourceQueueWithComplete<ByteString> queue) {
    FutureTask<Boolean> writing =
        new FutureTask<>(
            () -> {
              try {
                OutputStream out = new BufferedOutputStream(new QueueStream(queue), 1 << 16);
                body.writeTo(out);
                out.flush();
                queue.complete();
              } catch (IOException | RuntimeException | OutOfMemoryError e) {
                queue.fail(e);
              }
            },
            true);
    queue.watchCompletion().whenComplete((done, failure) -> writing.cancel(true));
    writing.run();
  }

  private static final class QueueStream extends OutputStream {
    private final SourceQueueWithComplete<ByteString> queue;

    QueueStream(SourceQueueWithComplete<ByteString> queue) {
      this.queue = queue;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        if (length > 0
            && !queue
                .offer(ByteString.fromArray(bytes, offset, length))
                .toCompletableFuture()
                .get()
                .equals(QueueOfferResult.enqueued())) {
          throw new IOException("the client has gone");
        }
      } catch (InterruptedException | ExecutionException e) {
        throw new IOException("the client has gone", e);
      }
    }
  }
}
