package org.ruingrid.bench.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts verdicts by model, for the manual's table. */
final class Tally {
  private static final double LEAST_OK_SHARE = 0.99;
  private static final int SLOWEST = 10;

  private record Entry(
      int number,
      String model,
      String kind,
      boolean isSharp,
      boolean isOk,
      boolean holds,
      double seconds) {}

  private final List<Entry> entries = new ArrayList<>();

  /** Prints the verdict if something is amiss. */
  synchronized void add(Verdict verdict) {
    if (!verdict.holds() || !verdict.isOk()) {
      System.out.println(verdict);
    }
    entries.add(
        new Entry(
            verdict.number(),
            verdict.problem().model(),
            verdict.problem().kind(),
            verdict.isSharp(),
            verdict.isOk(),
            verdict.holds(),
            verdict.seconds()));
  }

  /** Prints the slowest problems and the table, and returns whether the audit has passed. */
  synchronized boolean report() {
    System.out.printf(
        Locale.ROOT,
        "%nThe product took %.0f s in all. The slowest:%n",
        entries.stream().mapToDouble(Entry::seconds).sum());
    entries.stream()
        .sorted(Comparator.comparingDouble(Entry::seconds).reversed())
        .limit(SLOWEST)
        .forEach(
            entry ->
                System.out.printf(
                    Locale.ROOT,
                    "%d %.1f s, %s (%s)%n",
                    entry.number,
                    entry.seconds,
                    entry.model,
                    entry.kind));
    System.out.println();
    System.out.println("| Model | Problems | Sharp reference | `ok` | `error` too small |");
    System.out.println("|---|--:|--:|--:|--:|");
    entries.stream()
        .collect(Collectors.groupingBy(Entry::model, TreeMap::new, Collectors.toList()))
        .forEach((model, some) -> printRow("`" + model + "`", some));
    printRow("All", entries);
    return entries.stream().allMatch(Entry::holds)
        && entries.stream().filter(Entry::isOk).count() >= LEAST_OK_SHARE * entries.size();
  }

  private static void printRow(String name, List<Entry> some) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %,d | %,d | %,d |%n",
        name,
        some.size(),
        some.stream().filter(Entry::isSharp).count(),
        some.stream().filter(Entry::isOk).count(),
        some.stream().filter(entry -> !entry.holds).count());
  }
}
