package org.ruingrid.coordinator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCode;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import akka.stream.OverflowStrategy;
import akka.stream.QueueOfferResult;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.SourceQueueWithComplete;
import akka.util.ByteString;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.sweep.tree.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds responses. */
final class Responses {
  private static final Logger LOG = LoggerFactory.getLogger(Responses.class);

  @FunctionalInterface
  interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  private Responses() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static HttpResponse json(JsonNode body) {
    return bytes("application/json", (body + "\n").getBytes(UTF_8));
  }

  static HttpResponse bytes(String mediaType, byte[] body) {
    return HttpResponse.create().withEntity(ContentTypes.parse(mediaType), body);
  }

  /** Turns any failure into RFC 9457's problem details. */
  static HttpResponse problem(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    StatusCode status =
        cause instanceof Problem problem
            ? problem.status()
            : cause instanceof BadInputException
                ? StatusCodes.BAD_REQUEST
                : cause instanceof StoreException || cause instanceof OutOfMemoryError
                    ? StatusCodes.SERVICE_UNAVAILABLE
                    : StatusCodes.INTERNAL_SERVER_ERROR;
    boolean isUnexpected = status.equals(StatusCodes.INTERNAL_SERVER_ERROR);
    if (isUnexpected) {
      LOG.error("a request failed", cause);
    }
    ObjectNode body =
        object()
            .put("type", "about:blank")
            .put("title", status.reason())
            .put("status", status.intValue())
            .put(
                "detail",
                isUnexpected
                    ? "the coordinator's log has the cause"
                    : cause instanceof OutOfMemoryError
                        ? "the coordinator has too little memory for this request"
                        : cause.getMessage());
    if (cause instanceof BadInputException bad && !bad.location().file().isEmpty()) {
      body.put("file", bad.location().file()).put("line", bad.location().line());
    }
    HttpResponse response =
        bytes("application/problem+json", (body + "\n").getBytes(UTF_8)).withStatus(status);
    return status.equals(StatusCodes.UNAUTHORIZED)
        ? response.addHeader(RawHeader.create("WWW-Authenticate", "Bearer"))
        : response;
  }

  /**
   * Streams what a blocking writer produces, at the client's pace. If the writer fails the
   * connection breaks, so half a table never passes for a whole one.
   */
  static HttpResponse streamed(String mediaType, Executor executor, Body body) {
    Source<ByteString, ?> source =
        Source.<ByteString>queue(2, OverflowStrategy.backpressure())
            .mapMaterializedValue(
                queue -> {
                  executor.execute(
                      () -> {
                        try (OutputStream out =
                            new BufferedOutputStream(new QueueStream(queue), 1 << 16)) {
                          body.writeTo(out);
                          out.flush();
                          queue.complete();
                        } catch (IOException | RuntimeException | OutOfMemoryError e) {
                          queue.fail(e);
                        }
                      });
                  return queue;
                });
    return HttpResponse.create()
        .withEntity(HttpEntities.createChunked(ContentTypes.parse(mediaType), source));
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
      if (length > 0
          && !queue
              .offer(ByteString.fromArray(bytes, offset, length))
              .toCompletableFuture()
              .join()
              .equals(QueueOfferResult.enqueued())) {
        throw new IOException("the client has gone");
      }
    }
  }
}
