package org.ruingrid.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ruingrid.sweep.data.FileSource;
import org.ruingrid.sweep.job.JobRunner;
import org.ruingrid.sweep.job.Plan;
import org.ruingrid.sweep.job.Watch;
import org.ruingrid.sweep.table.Format;
import org.ruingrid.sweep.table.Table;

/** Reads and solves sweeps on the calling thread, with no grid. */
public final class Sweeps {
  /**
   * A small valid sweep, to which a test may append keys of the file or, indented, of the
   * parameters.
   */
  public static final String PLAIN =
      """
      model: classical-ruin
      parameters:
        claims: {distribution: exponential, mean: 1}
        loading: 0.25
        capital: 1
      """;

  private Sweeps() {}

  public static Sweep read(String text, String... overrides) {
    return read(text.getBytes(UTF_8), Map.of(), overrides);
  }

  public static Sweep read(byte[] text, Map<String, byte[]> files, String... overrides) {
    return Sweep.read(
        SweepSource.of("sweep.yaml", text, List.of(overrides), Limits.DEFAULT),
        FileSource.attached(files),
        Limits.DEFAULT);
  }

  public static Table solve(Sweep sweep) {
    return solve(Plan.of(sweep));
  }

  public static Table solve(Plan plan) {
    Map<Integer, byte[]> solved = new HashMap<>();
    return new Table(
        plan,
        job ->
            Optional.of(
                solved.computeIfAbsent(
                    job,
                    unused -> JobRunner.run(plan, job, new Watch(Duration.ofHours(1))).encode())));
  }

  public static byte[] write(Table table, Format format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      format.write(table, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  public static String csv(Sweep sweep) {
    return new String(write(solve(sweep), Format.CSV), UTF_8);
  }

  public static List<Map<String, String>> rows(Sweep sweep) {
    return parseCsv(csv(sweep));
  }

  public static List<Map<String, String>> parseCsv(String text) {
    try (CSVParser parser =
        CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(text))) {
      return parser.stream().map(CSVRecord::toMap).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> column(List<Map<String, String>> rows, String name) {
    return rows.stream().map(row -> row.get(name)).toList();
  }
}
