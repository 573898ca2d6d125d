package org.ruingrid.bench.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The command behind {@code bench/audit}, which describes its arguments. */
public final class Audit {
  private static final int PROBLEMS = 10_000;
  private static final int SIMULATED_PROBLEMS = 300;

  private Audit() {}

  public static void main(String[] arguments) throws IOException {
    boolean isIntervals = arguments.length > 0 && arguments[0].equals("intervals");
    List<String> rest = List.of(arguments).subList(isIntervals ? 1 : 0, arguments.length);
    if (rest.size() == 3 && rest.get(0).equals("save")) {
      int number = Integer.parseInt(rest.get(1));
      save(
          isIntervals ? Intervals.numbered(number) : Problems.numbered(number),
          Path.of(rest.get(2)));
      return;
    }
    if (!rest.isEmpty()
        && (rest.size() != 2 || !rest.stream().allMatch(word -> word.matches("\\d{1,9}")))) {
      System.err.println("usage: bench/audit [intervals] [FIRST LAST | save NUMBER FOLDER]");
      System.exit(2);
    }
    int first = rest.isEmpty() ? 0 : Integer.parseInt(rest.get(0));
    int last =
        rest.isEmpty()
            ? (isIntervals ? SIMULATED_PROBLEMS : PROBLEMS) - 1
            : Integer.parseInt(rest.get(1));
    Intervals intervals = new Intervals();
    Tally tally = new Tally();
    boolean haveAllRun =
        forEach(
            first, last, isIntervals ? intervals::run : number -> tally.add(Verdict.of(number)));
    boolean hasPassed = isIntervals ? intervals.report() : tally.report();
    System.exit(haveAllRun && hasPassed ? 0 : 1);
  }

  private static void save(Problem problem, Path folder) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("sweep.yaml"), problem.sweep());
    Files.writeString(folder.resolve(Problem.FILE), problem.file());
  }

  /** On all cores. Returns false if a problem was refused, or its reference broke down. */
  private static boolean forEach(int first, int last, IntConsumer work) {
    AtomicInteger next = new AtomicInteger(first);
    AtomicBoolean haveAllRun = new AtomicBoolean(true);
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(
            thread -> {
              for (int n = next.getAndIncrement(); n <= last; n = next.getAndIncrement()) {
                try {
                  work.accept(n);
                } catch (RuntimeException e) {
                  System.out.println(
                      n
                          + " NOT RUN: "
                          + e
                          + " at "
                          + List.of(e.getStackTrace()).stream()
                              .findFirst()
                              .map(String::valueOf)
                              .orElse("?"));
                  haveAllRun.set(false);
                }
              }
            });
    return haveAllRun.get();
  }
}
