package org.ruingrid.bench.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ruingrid.sweep.job.Status;

/**
 * What became of one problem.
 *
 * @param faults the outputs that lie outside their claimed errors, each with its true value
 * @param isSharp whether the reference is more exact than the tolerance, for the main output
 * @param seconds that the product took
 */
record Verdict(
    int number,
    Problem problem,
    Cell cell,
    Truths truths,
    List<String> faults,
    boolean isSharp,
    double seconds) {
  /** The effort of the reference that must confirm a fault. */
  private static final int SECOND_LOOK = 3;

  /** Turns 99.99 % into five deviations. {@link Intervals} counts the nearer misses. */
  private static final double LUCK = 1.3;

  static Verdict of(int number) {
    return of(number, Problems.numbered(number));
  }

  static Verdict of(int number, Problem problem) {
    long start = System.nanoTime();
    Cell cell = Cell.solve(problem, -1).get(0);
    double seconds = (System.nanoTime() - start) / 1e9;
    if (!cell.hasAnswer()) {
      return new Verdict(number, problem, cell, Truths.NONE, List.of(), false, seconds);
    }
    String main = cell.mainOutput();
    double figure = cell.figure(main);
    Truths truths = problem.reference().truths(figure, 1);
    List<String> faults = faults(cell, truths);
    if (!faults.isEmpty()) {
      truths = problem.reference().truths(figure, SECOND_LOOK);
      faults = faults(cell, truths);
    }
    boolean isSharp =
        truths.main().resolves(figure, Math.max(cell.claimedError(main), cell.allowance(main)));
    return new Verdict(number, problem, cell, truths, faults, isSharp, seconds);
  }

  private static List<String> faults(Cell cell, Truths truths) {
    Map<String, Truth> all = new LinkedHashMap<>(Map.of(cell.mainOutput(), truths.main()));
    truths.further().forEach((output, range) -> all.put(output, new Truth.Value(range)));
    List<String> faults = new ArrayList<>();
    all.forEach(
        (output, truth) -> {
          double figure = cell.figure(output);
          double error = cell.claimedError(output) * (cell.isSimulated() ? LUCK : 1);
          if (!Double.isNaN(error) && !truth.allows(figure - error, figure + error)) {
            faults.add(
                "%s %s ± %s, truly %s"
                    .formatted(output, figure, (float) error, truth.near(figure)));
          }
        });
    return faults;
  }

  boolean holds() {
    return faults.isEmpty();
  }

  boolean isOk() {
    return cell.status() == Status.OK;
  }

  @Override
  public String toString() {
    String main = cell.mainOutput();
    double figure = cell.figure(main);
    String figures =
        holds()
            ? "%s %s ± %s, truly %s"
                .formatted(
                    main, figure, (float) cell.claimedError(main), truths.main().near(figure))
            : String.join("; ", faults);
    return String.format(
        Locale.ROOT,
        "%d %s%s, %.1f s, %s (%s): %s%s",
        number,
        holds() ? "" : "WRONG ",
        cell.status().word(),
        seconds,
        problem.model(),
        problem.kind(),
        cell.hasAnswer() ? figures + " by " + truths.method() + "; " : "",
        cell.message());
  }
}
