package org.ruingrid.coordinator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCode;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.Connection;
import akka.http.javadsl.model.headers.RawHeader;
import akka.http.javadsl.model.headers.RetryAfter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.CompletionException;
import org.ruingrid.coordinator.store.StoreException;
import org.ruingrid.sweep.tree.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds responses. */
final class Responses {
  private static final Logger LOG = LoggerFactory.getLogger(Responses.class);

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
    if (status.equals(StatusCodes.SERVICE_UNAVAILABLE)) {
      // A client that is turned away must not keep a connection from the others.
      return response.addHeader(Connection.create("close")).addHeader(RetryAfter.create(5L));
    }
    return status.equals(StatusCodes.UNAUTHORIZED)
        ? response.addHeader(RawHeader.create("WWW-Authenticate", "Bearer"))
        : response;
  }
}
