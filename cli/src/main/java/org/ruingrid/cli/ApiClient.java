package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Flow;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.tree.BadInputException;

/**
 * The coordinator's API, for the client commands. A refusal of the request becomes a {@link
 * BadInputException}.
 */
final class ApiClient {
  /** The coordinator is away, or cannot serve just now; asking again may work. */
  static class UnavailableException extends IOException {
    private static final long serialVersionUID = 1L;

    UnavailableException(String message) {
      super(message);
    }
  }

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration ANSWER_TIME = Duration.ofSeconds(30);
  private static final Duration UPLOAD_TIME = Duration.ofMinutes(10);

  private final String server;
  private final Optional<String> token;
  private final HttpClient http;

  ApiClient(String server, Optional<String> token, Optional<SSLContext> trust) {
    this.server = server;
    this.token = token;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10));
    http = trust.map(builder::sslContext).orElse(builder).build();
  }

  static String sweepPath(String id) {
    if (!id.matches("[\\w-]+")) {
      throw new BadInputException(BadInputException.quote(id) + " is not the id of a sweep");
    }
    return "/api/v1/sweeps/" + id;
  }

  JsonNode call(String method, String path) throws IOException {
    return json(request(path).method(method, HttpRequest.BodyPublishers.noBody()));
  }

  /** Sends a sweep with its data, and returns its id. */
  String submit(Sweep sweep) throws IOException {
    String boundary = UUID.randomUUID().toString();
    List<byte[]> body = new ArrayList<>();
    String fileName = sweep.source().fileName();
    addPart(
        body,
        boundary,
        "sweep",
        fileName.substring(fileName.lastIndexOf('/') + 1),
        sweep.source().text().getBytes(UTF_8));
    for (String override : sweep.source().overrides()) {
      addPart(body, boundary, "set", "set", override.getBytes(UTF_8));
    }
    sweep.data().files().forEach((name, bytes) -> addPart(body, boundary, "data", name, bytes));
    body.add(("--" + boundary + "--\r\n").getBytes(UTF_8));
    return json(request("/api/v1/sweeps")
            .timeout(UPLOAD_TIME)
            .header("Content-Type", "multipart/form-data; boundary=" + boundary)
            .POST(HttpRequest.BodyPublishers.ofByteArrays(body)))
        .path("id")
        .asText();
  }

  /** The name goes in RFC 5987's encoding, which any character survives. */
  private static void addPart(
      List<byte[]> body, String boundary, String field, String fileName, byte[] content) {
    String encoded = URLEncoder.encode(fileName, UTF_8).replace("+", "%20").replace("*", "%2A");
    body.add(
        ("--"
                + boundary
                + "\r\nContent-Disposition: form-data; name=\""
                + field
                + "\"; filename*=UTF-8''"
                + encoded
                + "\r\n\r\n")
            .getBytes(UTF_8));
    body.add(content);
    body.add("\r\n".getBytes(UTF_8));
  }

  /** The table of a sweep, to be opened as often as it takes. */
  Download.Source table(String id, OutputOptions output, boolean isPartial) {
    String path =
        sweepPath(id)
            + "/results?format="
            + output.format().name().toLowerCase(Locale.ROOT)
            + (output.hasAllCells() ? "&cells=all" : "")
            + (output.explains() ? "&explain=true" : "")
            + "&partial="
            + isPartial;
    return longestSilence -> send(request(path), longestSilence);
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder builder =
        HttpRequest.newBuilder(URI.create(server + path)).timeout(ANSWER_TIME);
    return token.map(value -> builder.header("Authorization", "Bearer " + value)).orElse(builder);
  }

  private JsonNode json(HttpRequest.Builder request) throws IOException {
    try (InputStream in = send(request, ANSWER_TIME)) {
      return JSON.readTree(in.readAllBytes());
    } catch (JsonProcessingException e) {
      throw new IOException(server + " does not answer like a ruingrid coordinator", e);
    }
  }

  private InputStream send(HttpRequest.Builder request, Duration longestSilence)
      throws IOException {
    HttpResponse<Flow.Publisher<List<ByteBuffer>>> response;
    try {
      response = http.send(request.build(), HttpResponse.BodyHandlers.ofPublisher());
    } catch (SSLException e) {
      if (!isRefusal(e)) {
        throw new UnavailableException("the connection to " + server + " broke: " + e.getMessage());
      }
      throw new IOException(
          "TLS with "
              + server
              + " failed (--ca-cert names the certificate to trust): "
              + e.getMessage(),
          e);
    } catch (IOException e) {
      throw new UnavailableException(
          "cannot reach a coordinator at "
              + server
              + (e.getMessage() == null ? "" : ": " + e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
    TimedBody body = new TimedBody(longestSilence);
    response.body().subscribe(body);
    int status = response.statusCode();
    if (status / 100 == 2) {
      return body;
    }
    try (InputStream in = body) {
      boolean isProblem =
          response
              .headers()
              .firstValue("Content-Type")
              .orElse("")
              .startsWith("application/problem+json");
      String detail =
          isProblem ? JSON.readTree(in).path("detail").asText() : server + " answered " + status;
      if (status > 501) {
        throw new UnavailableException(detail);
      }
      if (status / 100 == 4 && status != 409) {
        throw new BadInputException(detail);
      }
      throw new IOException(detail);
    }
  }

  /** A handshake also fails if the other side just goes away, as it does in a restart. */
  private static boolean isRefusal(SSLException problem) {
    return !(problem.getCause() instanceof IOException)
        && !String.valueOf(problem.getMessage()).matches("(?is).*(terminated|closed|reset).*");
  }
}
