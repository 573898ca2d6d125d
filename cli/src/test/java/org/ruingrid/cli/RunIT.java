package org.ruingrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruingrid.sweep.Version;

/** {@code run} as a real process. */
class RunIT {
  @TempDir Path folder;

  @Test
  void aKilledRunResumesAndLeavesNoHalfTable() throws Exception {
    Path sweep = Files.writeString(folder.resolve("long.yaml"), Site.LONG_SWEEP);
    try (Launched first =
        new Launched(
            folder,
            List.of(),
            List.of("-Druingrid.terminal=true"),
            Map.of(),
            "run",
            sweep,
            "--threads",
            1,
            "--output",
            "t.csv")) {
      Web.eventually("a progress bar with the time left")
          .until(() -> first.log().matches("(?s).*\\[#+-+] \\d+% .* left.*"));
    }
    assertThat(folder.resolve("t.csv")).doesNotExist();
    try (Launched second = Launched.start(folder, "run", sweep, "--output", "t.csv")) {
      assertThat(second.exitCode()).isZero();
      assertThat(second.log()).containsPattern("resuming: [1-9]\\d* of 90 cells");
    }
    assertThat(folder.resolve("ruingrid")).isEmptyDirectory();
    assertThat(folder.resolve("t.csv")).hasContent(Commands.table(sweep, folder));
  }

  @ParameterizedTest
  @CsvSource({"sweep, 4 MiB", "data, 256 MiB"})
  void aHugeFileIsRefusedUnderASmallHeap(String kind, String limit) throws Exception {
    try (var huge = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      huge.setLength(300L << 20);
    }
    Path sweep =
        Files.writeString(
            folder.resolve("s.yaml"),
            "model: classical-ruin\n"
                + "parameters: {claims: {distribution: empirical, file: huge}, loading: 1, capital:"
                + " 1}");
    try (Launched run =
        new Launched(
            folder,
            List.of(),
            List.of("-Xmx32m"),
            Map.of(),
            "check",
            kind.equals("sweep") ? "huge" : sweep)) {
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.log()).contains("larger than the limit of " + limit);
    }
  }

  @Test
  void theArchiveRunsOutsideTheCheckoutOnEveryJdkAtHand() throws Exception {
    Path place = Files.createDirectories(folder.resolve("a folder"));
    Launched.tool(
        "tar",
        "-xzf",
        Path.of("target/ruingrid-" + Version.CURRENT + ".tar.gz").toAbsolutePath(),
        "-C",
        place,
        "--strip-components=1");
    Path link = Files.createSymbolicLink(folder.resolve("link"), place.resolve("bin/ruingrid"));
    for (String jdk :
        (System.getProperty("java.home")
                + File.pathSeparator
                + System.getenv().getOrDefault("OTHER_JDKS", ""))
            .split(File.pathSeparator)) {
      String output =
          Launched.tool(
              "env",
              "JAVA_HOME=" + jdk,
              "XDG_CACHE_HOME=" + folder,
              link,
              "run",
              place.resolve("examples/solvency-capital.yaml"));
      assertThat(output).as(jdk).contains("304.41", "60 cells in").doesNotContain("WARNING");
    }
  }
}
