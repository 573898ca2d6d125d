package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ruingrid.sweep.model.Catalogue;

/** The HTTP API and the client commands, against one real coordinator. */
class ApiIT {
  private static final String SMALL =
      "model: classical-ruin\n"
          + "parameters: {claims: {distribution: exponential, mean: 1}, loading: 1}\n"
          + "grid: {capital: [0, 1]}\n";
  private static final String ENDLESS = Site.LONG_SWEEP.replace("to: 90", "to: 100000");

  @TempDir static Path folder;
  private static Site site;
  private static Launched coordinator;
  private static Web api;
  private static Map<String, String> client;

  @BeforeAll
  static void start() throws IOException {
    site = Site.in(folder);
    coordinator =
        site.coordinator(Map.of("RUINGRID_THREADS", "1", "RUINGRID_MAX_DATA_BYTES", "1048576"));
    api = site.api();
    client = Map.of("RUINGRID_SERVER", api.base());
    site.management().awaitReady();
  }

  @AfterAll
  static void stop() {
    coordinator.close();
  }

  private static void assertProblem(HttpResponse<String> response, int status, String detail)
      throws IOException {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
    assertThat(new ObjectMapper().readTree(response.body()).path("detail").asText())
        .contains(detail);
  }

  @Test
  void aSweepIsStoredOnceFollowedAndDeleted() throws Exception {
    assertThat(api.send("POST", "/api/v1/sweeps", SMALL).statusCode()).isEqualTo(201);
    assertThat(api.send("POST", "/api/v1/sweeps", "# again\n" + SMALL).statusCode()).isEqualTo(200);
    String id = api.submit(SMALL);
    assertThat(
            api.get("/api/v1/sweeps/" + id + "/events")
                .strip()
                .lines()
                .reduce((a, b) -> b)
                .orElseThrow())
        .startsWith("data: ")
        .contains("\"state\":\"done\"");
    assertThat(
            api.json("/api/v1/sweeps/" + id + "/results?format=json")
                .get(0)
                .path("ruin_probability")
                .asDouble())
        .isEqualTo(0.5);
    assertThat(Commands.output(client, "list")).contains(id + "  done");
    assertThat(Commands.output(client, "results", id, "--format", "csv")).isEqualTo(api.table(id));
    Commands.output(client, "delete", id);
    assertProblem(api.send("GET", "/api/v1/sweeps/" + id, ""), 404, "there is no sweep");
    assertThat(Commands.run(client, "status", id).code()).isEqualTo(2);
  }

  @Test
  void aTableIsExplainedOnRequestOrAsItWasSubmitted() throws Exception {
    Path sweep = Files.writeString(folder.resolve("explained.yaml"), SMALL);
    String table =
        Commands.output(client, "submit", sweep, "--wait", "--explain", "--format", "csv");
    assertThat(table).contains("ruin_probability_error", ",method,error,");
    String id = Commands.output(client, "submit", sweep).strip();
    assertThat(api.table(id)).doesNotContain("method");
    assertThat(api.get("/api/v1/sweeps/" + id + "/results?explain=true")).isEqualTo(table);
    assertThat(Commands.output(client, "results", id, "--explain", "--format", "csv"))
        .isEqualTo(table);
    assertThat(api.table(Commands.output(client, "submit", sweep, "--explain").strip()))
        .isEqualTo(table);
    assertThat(api.get("/api/v1/sweeps/" + id + "/pivot?explain=true")).contains("value_error");
    assertThat(api.get("/api/v1/openapi.json")).contains("\"explain\"");
  }

  @Test
  void aSmallSweepPassesALargeOneWhichCanBeCancelledAndResumed() throws Exception {
    String large = api.submit(ENDLESS);
    Web.eventually("progress").until(() -> api.done(large) > 0);
    assertThat(api.table(api.submit(SMALL + "name: passer"))).hasLineCount(3);
    assertProblem(api.send("GET", "/api/v1/sweeps/" + large + "/results", ""), 409, "running");
    assertThat(Commands.output(client, "cancel", large)).contains("cancelled");
    long done = api.done(large);
    assertThat(api.get("/api/v1/sweeps/" + large + "/results?partial=true"))
        .hasLineCount((int) done + 1);
    JsonNode page = api.json("/api/v1/sweeps?limit=1");
    assertThat(api.json(page.path("next").asText()).path("sweeps").get(0).path("id").asText())
        .isNotEqualTo(page.path("sweeps").get(0).path("id").asText());
    assertThat(api.send("POST", "/api/v1/sweeps", ENDLESS).statusCode()).isEqualTo(200);
    Web.eventually("more progress").until(() -> api.done(large) > done);
    assertThat(api.send("DELETE", "/api/v1/sweeps/" + large, "").statusCode()).isEqualTo(204);
  }

  @Test
  void dataTravelsWithItsSweepUnderAnyName() throws Exception {
    Files.copy(
        Path.of("../examples/synthetic-claims.csv"),
        Files.createDirectories(folder.resolve("in put")).resolve("a\"b;%.csv"));
    Path sweep =
        Files.writeString(
            Files.createDirectories(folder.resolve("sweeps")).resolve("s.yaml"),
            Files.readString(Path.of("../examples/solvency-capital.yaml"))
                .replace("synthetic-claims.csv", "'../in put/a\"b;%.csv'"));
    assertThat(
            Commands.output(
                client, "submit", sweep, "--set", "loading=0.15", "--wait", "--format", "csv"))
        .isEqualTo(Commands.table(sweep, folder));
  }

  @Test
  void theServerOpensNoPathThatASweepNames() throws Exception {
    Path present = Files.writeString(folder.resolve("present.csv"), "1\n2\n");
    for (Object name : List.of(present, present.getFileName())) {
      assertProblem(
          api.send(
              "POST",
              "/api/v1/sweeps",
              SMALL.replace("exponential, mean: 1", "empirical, file: " + name)),
          400,
          "was not attached");
    }
  }

  @Test
  void badRequestsGetProblems() throws Exception {
    assertProblem(
        api.send("POST", "/api/v1/sweeps", SMALL + "tolerence: 1"),
        400,
        "sweep.yaml:4: unknown key 'tolerence'");
    assertProblem(
        api.send(
            "POST",
            "/api/v1/sweeps",
            "--b\r\nnonsense",
            "Content-Type",
            "multipart/form-data; boundary=b"),
        400,
        "multipart");
    assertProblem(api.send("PUT", "/api/v1/sweeps", ""), 405, "POST and GET");
    assertProblem(api.send("GET", "/api/v1/sweeps?limit=0", ""), 400, "limit");
    assertProblem(
        api.send("GET", "/api/v1/examples/..%2Fsweep%2Fversion.txt", ""),
        404,
        "nothing at this path");
    assertProblem(api.send("POST", "/api/v1/sweeps", "#".repeat(5 << 20)), 413, "4 MiB");
    String form =
        "--b\r\nContent-Disposition: form-data; name=\"data\"; filename=\"d.csv\"\r\n\r\n"
            + "1\n".repeat(4 << 20)
            + "\r\n--b--\r\n";
    assertProblem(
        api.send("POST", "/api/v1/sweeps", form, "Content-Type", "multipart/form-data; boundary=b"),
        413,
        "1 MiB");
  }

  @Test
  void otherSitesCannotDriveIt() throws Exception {
    assertProblem(
        api.send("POST", "/api/v1/sweeps", SMALL, "Origin", "http://elsewhere.example"),
        403,
        "other web sites");
    assertProblem(
        api.send("GET", "/api/v1/sweeps", "", "Sec-Fetch-Site", "same-site"),
        403,
        "other web sites");
    assertThat(api.send("POST", "/api/v1/check", SMALL, "Origin", api.base()).statusCode())
        .isEqualTo(200);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), site.httpPort())) {
      socket
          .getOutputStream()
          .write(
              "GET /api/v1/sweeps HTTP/1.1\r\nHost: rebound.example\r\nConnection: close\r\n\r\n"
                  .getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void itDescribesItselfAndManagementIsReadOnly() throws Exception {
    assertThat(api.json("/api/v1/models")).hasSameSizeAs(Catalogue.names());
    assertThat(site.management().get("/metrics"))
        .contains(
            "ruingrid_cells_per_second",
            "ruingrid_queue_jobs",
            "ruingrid_retries_total",
            "ruingrid_threads_busy",
            "ruingrid_job_seconds_bucket");
    assertThat(
            site.management()
                .send("DELETE", "/cluster/members/ruingrid@" + site.seed(), "")
                .statusCode())
        .isGreaterThanOrEqualTo(400);
    String manual = Files.readString(Path.of("../docs/http.md"));
    assertThat(api.json("/api/v1/openapi.json").path("paths").fieldNames())
        .toIterable()
        .contains("/api/v1/sweeps/{id}/results")
        .allSatisfy(path -> assertThat(manual).contains(path.substring("/api/v1".length())));
  }

  @Test
  void aSecondCoordinatorIsKeptOffTheStoreAndOffThePorts() throws Exception {
    try (Launched sameStore = Site.in(folder).coordinator(Map.of());
        Launched samePorts = site.coordinator(Map.of(), "--store", "other.db")) {
      assertThat(List.of(sameStore.exitCode(), samePorts.exitCode())).containsOnly(2);
      assertThat(sameStore.log()).contains("another process is using it");
      assertThat(samePorts.log()).contains("cannot listen on");
    }
  }
}
