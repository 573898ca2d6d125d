package org.ruingrid.bench.audit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Runs simulated problems with known answers over many seeds, and counts the intervals that miss.
 */
final class Intervals {
  private static final int SEEDS = 100;
  private static final double MISS_RATE = 1e-4;

  /** Misses that honest intervals would reach with a smaller chance fail the audit. */
  private static final double IMPLAUSIBLE = 1e-3;

  /** The outputs that a simulation estimates. */
  private static final Pattern ESTIMATED =
      Pattern.compile("tail_value_at_risk|expected_excess|mean|standard_deviation|allocated_.*");

  /**
   * How the figures of one output fared.
   *
   * @param silent those that came without an error
   * @param worst the largest distance from the truth, in errors
   */
  private record Score(int intervals, int misses, int silent, double worst) {
    Score plus(Score other) {
      return new Score(
          intervals + other.intervals,
          misses + other.misses,
          silent + other.silent,
          Math.max(worst, other.worst));
    }

    boolean isPlausible() {
      return misses == 0 || RegularizedGamma.P.value(misses, MISS_RATE * intervals) > IMPLAUSIBLE;
    }
  }

  private final Map<String, Score> scores = new TreeMap<>();

  /** The problem of a number, with an axis of seeds that no other problem has. */
  static Problem numbered(int number) {
    Draw draw = new Draw(~number);
    Book book = book(draw, number % 5);
    double most = Math.max(1500, Math.min(1e5, 2e5 / book.claimsAPeriod()));
    BookProblems.Paths paths = new BookProblems.Paths((int) draw.between(1000, most), 1);
    View view = book.lines().size() == 1 && draw.chance(0.3) ? View.CEDED : View.NET;
    Problem problem =
        switch (draw.whole(0, 2)) {
          case 0 -> BookProblems.loss(draw, book, view, paths);
          case 1 -> BookProblems.tail(draw, book, view, paths);
          default ->
              RuinProblems.of(draw, book, paths, book.copula().isPresent() ? 1 : draw.whole(1, 2));
        };
    long first = (long) number % 10_000_000 * SEEDS;
    return new Problem(
        problem.model(),
        paths.count() + " paths, " + problem.kind(),
        problem.parameters(),
        "seed: {from: %s, to: %s, step: 1}".formatted(first + 1, first + SEEDS),
        problem.amounts(),
        problem.reference());
  }

  /** A book that the product simulates, and that is small enough for a sharp reference. */
  private static Book book(Draw draw, int sort) {
    while (true) {
      Book book =
          switch (sort) {
            case 0 -> new Books(draw, true).tower();
            case 1 -> new Books(draw).lines(2, Dependence.Copula.INDEPENDENT);
            case 2 -> new Books(draw, false).hedge();
            default -> new Books(draw, false).pair();
          };
      if (book.claimsAPeriod() < (sort == 0 ? 5 : 20)
          && (sort != 1 || book.lines().stream().noneMatch(Line::hasAnnualTerms))) {
        return book;
      }
    }
  }

  void run(int number) {
    Problem problem = numbered(number);
    List<Cell> all = Cell.solve(problem, IntStream.range(0, SEEDS).toArray());
    List<Cell> cells = all.stream().filter(cell -> cell.hasAnswer() && cell.isSimulated()).toList();
    String title = "%s %s (%s): ".formatted(number, problem.model(), problem.kind());
    if (cells.size() < SEEDS) {
      System.out.println(
          title + cells.size() + " seeds gave a simulated figure; " + all.get(0).message());
    }
    if (cells.isEmpty()) {
      return;
    }
    String main = cells.get(0).mainOutput();
    double figure = cells.stream().mapToDouble(cell -> cell.figure(main)).max().orElseThrow();
    Truths truths = problem.reference().truths(figure, 1);
    Map<String, Range> ranges = new LinkedHashMap<>(Map.of(main, truths.main().near(figure)));
    ranges.putAll(truths.further());
    ranges.forEach(
        (output, truth) -> {
          if ((output.equals(main) || ESTIMATED.matcher(output).matches())
              && Double.isFinite(truth.width())) {
            Score score =
                cells.stream()
                    .map(cell -> score(cell, output, truth))
                    .reduce(Score::plus)
                    .orElseThrow();
            add(output.replaceFirst("allocated_.*", "allocated_NAME"), score);
            if (score.misses > 0) {
              System.out.printf(
                  Locale.ROOT,
                  "%s%s misses %s in %d of %d seeds, by up to %.1f errors%n",
                  title,
                  output,
                  truth,
                  score.misses,
                  score.intervals,
                  score.worst);
            }
          }
        });
  }

  private static Score score(Cell cell, String output, Range truth) {
    double figure = cell.figure(output);
    double error = cell.claimedError(output);
    if (Double.isNaN(error)) {
      return new Score(0, 0, 1, 0);
    }
    double distance = Math.max(truth.low() - figure, figure - truth.high());
    // An interval counts only if the reference could have caught it out.
    boolean isTested = truth.width() <= Math.max(error / 2, 1e-7 * figure) || distance > error;
    return new Score(
        isTested ? 1 : 0, distance > error ? 1 : 0, 0, distance > 0 ? distance / error : 0);
  }

  private synchronized void add(String output, Score score) {
    scores.merge(output, score, Score::plus);
  }

  /** Prints the table, and returns whether all figures had intervals that missed seldom enough. */
  synchronized boolean report() {
    System.out.println();
    System.out.println(
        "| Output | Intervals | Missed | Should miss | Worst, in errors | Figures with no interval"
            + " |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    scores.forEach(
        (output, score) ->
            System.out.printf(
                Locale.ROOT,
                "| `%s` | %,d | %,d%s | %.1f | %.2f | %,d |%n",
                output,
                score.intervals,
                score.misses,
                score.isPlausible() ? "" : ", too many",
                MISS_RATE * score.intervals,
                score.worst,
                score.silent));
    return !scores.isEmpty()
        && scores.values().stream().allMatch(score -> score.isPlausible() && score.silent == 0);
  }
}
