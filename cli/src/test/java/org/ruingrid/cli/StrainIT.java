package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real nodes that are short of memory, disk, connections or time. */
class StrainIT {
  private static final String SQUARE =
      """
      model: classical-ruin
      parameters: {claims: {distribution: exponential, mean: 1}}
      grid:
        capital: {from: 1, to: 1000, step: 1}
        loading: {from: 0.001, to: 1, step: 0.001}
      """;

  @TempDir Path folder;

  /** A sweep of some distinct synthetic amounts. */
  static Path sweepOfClaims(Path folder, int rows, int seed) throws IOException {
    try (var out = Files.newBufferedWriter(folder.resolve("claims.csv"))) {
      for (long row = 1; row <= rows; row++) {
        out.write(seed + row * 7919 % 100_000_007 + "\n");
      }
    }
    return Files.writeString(
        folder.resolve("claims.yaml"),
        "model: classical-ruin\n"
            + "parameters: {claims: {distribution: empirical, file: claims.csv}, loading: 0.25,"
            + " capital: 0}\n");
  }

  private Launched worker(Site site, String heap) throws IOException {
    return new Launched(
        folder,
        List.of(),
        List.of("-Xmx" + heap),
        Map.of(),
        "worker",
        "--join",
        site.seed(),
        "--threads",
        1);
  }

  private static Commands.Outcome submit(Site site, Path sweep) {
    return Commands.run(
        Map.of("RUINGRID_SERVER", site.api().base()), "submit", sweep, "--wait", "--format", "csv");
  }

  @Test
  @Tag("long")
  void aWorkerForgetsOldSweepsNamesItsShortageAndAResubmissionTriesAgain() throws Exception {
    Site site = Site.in(folder);
    try (Launched coordinator = site.coordinator(Map.of())) {
      Path tooLarge;
      try (Launched small = worker(site, "96m")) {
        site.awaitWorkers(1);
        // Together these are more than its heap.
        for (int seed = 0; seed < 9; seed++) {
          assertThat(submit(site, sweepOfClaims(folder, 500_000, seed)).out()).contains("0.8,");
        }
        tooLarge = sweepOfClaims(folder, 5_000_000, 0);
        assertThat(submit(site, tooLarge).out()).contains("ran out of memory, with ");
        assertThat(site.api().json("/api/v1/workers")).hasSize(1);
        small.signal("TERM");
        assertThat(small.exitCode()).isZero();
      }
      try (Launched large = worker(site, "512m")) {
        assertThat(submit(site, tooLarge).out()).contains("0.8,").doesNotContain("failed");
      }
    }
  }

  @Test
  void streamsPastTheLimitAreRefusedAndOtherRequestsAreServed() throws Exception {
    Site site = Site.in(folder);
    List<Socket> sockets = new ArrayList<>();
    try (Launched coordinator = site.coordinator(Map.of())) {
      site.management().awaitReady();
      String path = "/api/v1/sweeps/" + site.api().submit(Site.LONG_SWEEP) + "/events";
      for (int i = 0; i < 1030; i++) {
        sockets.add(request(site, path));
      }
      int served = 0;
      for (Socket socket : sockets) {
        served += statusOf(socket).equals("200") ? 1 : 0;
      }
      assertThat(served).isEqualTo(512);
      assertThat(site.api().status("/api/v1/sweeps")).isEqualTo(200);
      assertThat(site.api().send("GET", path, "").body()).contains("512 event streams at a time");
      for (Socket socket : sockets) {
        socket.close();
      }
      Web.eventually("room for a stream")
          .until(
              () -> {
                try (Socket socket = request(site, path)) {
                  return statusOf(socket).equals("200");
                }
              });
    }
  }

  private static Socket request(Site site, String path) throws IOException {
    Socket socket = new Socket(site.host(), site.httpPort());
    socket.setSoTimeout(60_000);
    socket
        .getOutputStream()
        .write(("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  private static String statusOf(Socket socket) throws IOException {
    return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
  }

  @Test
  @Tag("long")
  void anExportEndsWithItsClientAndADownloadOutlivesItsCoordinator() throws Exception {
    Site site = Site.in(folder);
    List<Launched> lives = new ArrayList<>(List.of(site.coordinator(Map.of(), "--threads", 2)));
    try {
      site.management().awaitReady();
      String id = site.api().submit(SQUARE);
      String expected = site.api().table(id);
      try (Socket socket = request(site, "/api/v1/sweeps/" + id + "/results?format=xlsx")) {
        assertThat(socket.getInputStream().readNBytes(1000)).hasSize(1000);
      }
      Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
      Web.eventually("the export ends")
          .until(
              () ->
                  !Launched.tool(jcmd, lives.get(0).pid(), "Thread.print")
                      .contains("WorkbookWriter"));

      ByteArrayOutputStream out =
          new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
              super.write(bytes, offset, length);
              if (lives.size() == 1) {
                lives.get(0).close();
                assertThatCode(() -> lives.add(site.coordinator(Map.of())))
                    .doesNotThrowAnyException();
              }
            }
          };
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      Main.execute(
          new String[] {"results", id, "--format", "csv", "--server", site.api().base()},
          new Console(out, new PrintStream(err), Map.of(), false));
      assertThat(err.toString(UTF_8)).contains("trying again");
      assertThat(out.toString(UTF_8).equals(expected)).as(err.toString(UTF_8)).isTrue();
    } finally {
      lives.forEach(Launched::close);
    }
  }

  /** Stands in for Akka, which exits on a fatal error, and for a thread that dies of one. */
  static final class Doomed {
    public static void main(String[] args) {
      new Thread(
              () -> {
                Web.at(Integer.parseInt(args[1])).awaitReady();
                if (args[0].equals("exit")) {
                  System.exit(-1);
                }
                throw new InternalError("on purpose");
              })
          .start();
      Main.main(
          new String[] {
            "coordinator", "--port=0", "--http-port=0", "--management-port=" + args[1]
          });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit", "error"})
  void aNodeThatDiesOfAFatalErrorSaysSoInItsExitCode(String death) throws Exception {
    Process node =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Doomed.class.getName(),
                death,
                String.valueOf(Web.freePort()))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(node.waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(folder.resolve("log")).content().contains("management at");
      assertThat(node.exitValue()).isEqualTo(death.equals("exit") ? 255 : 1);
    } finally {
      node.destroyForcibly();
    }
  }

  @Test
  @Tag("long")
  void aSweepCanBeDeletedFromADiskThatItHasFilled() throws Exception {
    Launched.assume(
        Launched.onPath("unshare").isPresent()
            && new ProcessBuilder("unshare", "--mount", "true").start().waitFor() == 0,
        "the test of a small disk needs the right to mount one");
    Site site = Site.in(folder);
    Path disk = Files.createDirectory(folder.resolve("disk"));
    try (Launched coordinator =
        new Launched(
            folder,
            List.of(
                "unshare",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o size=12m tmpfs \"$0\" && exec \"$@\"",
                disk.toString()),
            List.of(),
            Map.of(),
            "coordinator",
            "--store",
            disk.resolve("store.db"),
            "--threads",
            1,
            "--http-port",
            site.httpPort(),
            "--port",
            site.port(),
            "--management-port",
            site.managementPort())) {
      site.management().awaitReady();
      for (int round = 0; round < 2; round++) {
        String id = site.api().submit(SQUARE.replace("to: 1000", "to: 10000"));
        Web.eventually("a full disk")
            .until(
                () -> site.api().sweep(id).path("message").asText().contains("its disk is full"));
        assertThat(site.management().status("/ready")).isNotEqualTo(200);
        assertThat(site.management().status("/serving")).isEqualTo(200);
        assertThat(site.api().send("DELETE", "/api/v1/sweeps/" + id, "").statusCode())
            .isEqualTo(204);
        site.management().awaitReady();
      }
      assertThat(site.api().table(site.api().submit(SQUARE.replace("to: 1000", "to: 2"))))
          .hasLineCount(2001);
    }
  }
}
