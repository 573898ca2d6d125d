package org.ruingrid.cli;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.awaitility.core.ConditionFactory;

/** Plain HTTP to a node that a test has started. */
record Web(String base) {
  static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(2))
          .build();
  private static final Set<Integer> GIVEN_OUT = ConcurrentHashMap.newKeySet();

  /**
   * A port below the range of outgoing connections, so that it stays free while its node restarts.
   */
  static int freePort() {
    while (true) {
      int port = 10_000 + new SplittableRandom().nextInt(15_000);
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        if (GIVEN_OUT.add(port)) {
          return socket.getLocalPort();
        }
      } catch (IOException taken) {
        GIVEN_OUT.add(port);
      }
    }
  }

  static Web at(int port) {
    return new Web("http://127.0.0.1:" + port);
  }

  static ConditionFactory eventually(String what) {
    return await(what)
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(100))
        .ignoreExceptionsInstanceOf(IOException.class);
  }

  HttpResponse<String> send(String method, String path, String body, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(Duration.ofSeconds(20))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    return CLIENT.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  int status(String path) throws IOException, InterruptedException {
    return send("GET", path, "").statusCode();
  }

  /** The body of a successful GET. */
  String get(String path) throws IOException, InterruptedException {
    HttpResponse<String> response = send("GET", path, "");
    if (response.statusCode() != 200) {
      throw new IOException(path + ": " + response.body());
    }
    return response.body();
  }

  JsonNode json(String path) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(get(path));
  }

  String submit(String sweep) throws IOException, InterruptedException {
    HttpResponse<String> response = send("POST", "/api/v1/sweeps", sweep);
    if (response.statusCode() / 100 != 2) {
      throw new IOException(response.body());
    }
    return new ObjectMapper().readTree(response.body()).path("id").asText();
  }

  JsonNode sweep(String id) throws IOException, InterruptedException {
    return json("/api/v1/sweeps/" + id);
  }

  long done(String id) throws IOException, InterruptedException {
    return sweep(id).path("done").asLong();
  }

  /** Waits for a sweep, and returns its CSV. */
  String table(String id) {
    return eventually("the table of " + id)
        .until(() -> get("/api/v1/sweeps/" + id + "/results"), text -> true);
  }

  void awaitReady() {
    eventually(base + " is ready").until(() -> status("/ready") == 200);
  }

  double metric(String name) throws IOException, InterruptedException {
    return get("/metrics")
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .findFirst()
        .orElseThrow();
  }
}
