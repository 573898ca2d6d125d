package org.ruingrid.bench.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** The command behind {@code bench/audit}. */
public final class Audit {
  private static final double SLOW_SECONDS = 5;
  private static final double LEAST_OK_SHARE = 0.99;

  private Audit() {}

  /**
   * Takes the first and the last number, and optionally the first and the last place in a round,
   * which picks the sources. With {@code save NUMBER FOLDER} it writes one problem out as a sweep.
   */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 3 && arguments[0].equals("save")) {
      Problem problem = Problems.numbered(Integer.parseInt(arguments[1]));
      Path folder = Files.createDirectories(Path.of(arguments[2]));
      Files.writeString(folder.resolve("sweep.yaml"), problem.sweep());
      Files.writeString(folder.resolve(Problem.FILE), problem.file());
      return;
    }
    int[] range = {0, 10_999, 0, Problems.roundLength()};
    for (int i = 0; i < arguments.length; i++) {
      range[i] = Integer.parseInt(arguments[i]);
    }
    int[] numbers =
        IntStream.rangeClosed(range[0], range[1])
            .filter(
                n ->
                    n % Problems.roundLength() >= range[2]
                        && n % Problems.roundLength() <= range[3])
            .toArray();
    Map<String, Counts> byModel = new TreeMap<>();
    Counts all = new Counts();
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(
            thread -> {
              for (int i = next.getAndIncrement(); i < numbers.length; i = next.getAndIncrement()) {
                Verdict verdict = Verdict.of(numbers[i]);
                synchronized (all) {
                  if (!verdict.holds() || !verdict.isOk() || verdict.seconds() > SLOW_SECONDS) {
                    System.out.println(verdict);
                  }
                  all.add(verdict);
                  byModel
                      .computeIfAbsent(verdict.problem().model(), model -> new Counts())
                      .add(verdict);
                }
              }
            });
    System.out.println(
        "| Model | Problems | Sharp reference | `ok` | `error` too small | Mean, s | Slowest, s |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    byModel.forEach((model, counts) -> System.out.println(counts.row("`" + model + "`")));
    System.out.println(all.row("All"));
    System.exit(all.wrong == 0 && all.ok >= LEAST_OK_SHARE * all.problems ? 0 : 1);
  }

  private static final class Counts {
    int problems;
    int sharp;
    int ok;
    int wrong;
    double seconds;
    double slowest;

    void add(Verdict verdict) {
      problems++;
      sharp += verdict.isSharp() ? 1 : 0;
      ok += verdict.isOk() ? 1 : 0;
      wrong += verdict.holds() ? 0 : 1;
      seconds += verdict.seconds();
      slowest = Math.max(slowest, verdict.seconds());
    }

    String row(String name) {
      return String.format(
          Locale.ROOT,
          "| %s | %,d | %,d | %,d | %d | %.2f | %.1f |",
          name,
          problems,
          sharp,
          ok,
          wrong,
          seconds / problems,
          slowest);
    }
  }
}
