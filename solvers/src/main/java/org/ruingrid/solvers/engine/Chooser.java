package org.ruingrid.solvers.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.Tolerance;

/**
 * Asks engines in their order, the cheapest first, until each question is settled. An engine may
 * stand twice, early where it is cheap and late as a last resort; it gets no question twice.
 */
public final class Chooser<P, Q> {
  /** Two methods that are exact may differ by this share, which is rounding. */
  private static final double ROUNDING = 1e-12;

  private final List<Engine<P, Q>> engines;

  /** For each engine, a bit that it shares with its other entries. */
  private final long[] bits;

  public Chooser(List<Engine<P, Q>> engines) {
    Require.that(engines.size() <= Long.SIZE, "too many engines");
    this.engines = List.copyOf(engines);
    List<Object> solvers = engines.stream().<Object>map(Engine::solver).toList();
    bits = solvers.stream().mapToLong(solver -> 1L << solvers.indexOf(solver)).toArray();
  }

  /** Answers each question. Those that go to one engine go together, and share its work. */
  public List<Result> solve(
      P problem, List<Q> questions, Tolerance tolerance, BiPredicate<Q, Result> isSettled) {
    if (questions.size() == 1) {
      return List.of(solveOne(problem, questions, tolerance, isSettled));
    }
    Result[] best = new Result[questions.size()];
    // The engines that a question has been to; all of them once it is settled.
    long[] asked = new long[best.length];
    int[] places = new int[best.length];
    int open = best.length;
    for (int e = 0; e < bits.length && open > 0; e++) {
      Engine<P, Q> engine = engines.get(e);
      int count = 0;
      for (int i = 0; i < best.length; i++) {
        if ((asked[i] & bits[e]) == 0 && engine.accepts().test(problem, questions.get(i))) {
          places[count++] = i;
        }
      }
      if (count == 0) {
        continue;
      }
      List<Q> taken =
          count == best.length
              ? questions
              : Arrays.stream(places, 0, count).mapToObj(questions::get).toList();
      List<Result> found = engine.solver().solve(problem, taken, tolerance);
      for (int k = 0; k < count; k++) {
        int i = places[k];
        best[i] = asked[i] == 0 ? found.get(k) : reconcile(best[i], found.get(k));
        boolean isDone = best[i].dissent().isPresent() || isSettled.test(taken.get(k), best[i]);
        asked[i] |= isDone ? -1 : bits[e];
        open -= isDone ? 1 : 0;
      }
    }
    for (int i = 0; i < best.length; i++) {
      if (asked[i] == 0) {
        throw untaken(questions.get(i));
      }
    }
    return Arrays.asList(best);
  }

  /** The same without the bookkeeping, for tables of millions of single questions. */
  private Result solveOne(
      P problem, List<Q> only, Tolerance tolerance, BiPredicate<Q, Result> isSettled) {
    Q question = only.get(0);
    Result best = null;
    long asked = 0;
    for (int e = 0; e < bits.length; e++) {
      Engine<P, Q> engine = engines.get(e);
      if ((asked & bits[e]) == 0 && engine.accepts().test(problem, question)) {
        Result found = engine.solver().solve(problem, only, tolerance).get(0);
        best = best == null ? found : reconcile(best, found);
        if (best.dissent().isPresent() || isSettled.test(question, best)) {
          break;
        }
        asked |= bits[e];
      }
    }
    if (best == null) {
      throw untaken(question);
    }
    return best;
  }

  private SolverLimitException untaken(Q question) {
    return new SolverLimitException("no method takes " + question);
  }

  /**
   * The sharper of two answers if their intervals meet. If they do not, one of the errors is too
   * small, and the result spans both.
   */
  public static Result reconcile(Result first, Result second) {
    boolean isSecondSharper =
        second.estimate().error() < first.estimate().error()
            || Double.isNaN(first.estimate().value() + first.estimate().error());
    Result sharper = isSecondSharper ? second : first;
    Result other = isSecondSharper ? first : second;
    double value = sharper.estimate().value();
    double distance = Math.abs(value - other.estimate().value());
    boolean isApart =
        distance
            > sharper.estimate().error() + other.estimate().error() + ROUNDING * Math.abs(value);
    return isApart
        ? new Result(
            new Estimate(value, distance + other.estimate().error()),
            sharper.method(),
            Optional.of(other.method()))
        : sharper;
  }
}
