package org.ruingrid.solvers.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;

/**
 * One method of answering questions Q about a problem P. It opts in: what it does not accept by
 * name, it is never asked.
 */
public record Engine<P, Q>(BiPredicate<P, Q> accepts, Solver<P, Q, Result> solver) {
  /** Answers each question as well as it can, even if that misses the tolerance. */
  @FunctionalInterface
  public interface Solver<P, Q, A> {
    List<A> solve(P problem, List<Q> questions, Tolerance tolerance);
  }

  /** An engine whose answers all come from one method. */
  public static <P, Q> Engine<P, Q> of(
      Method method, BiPredicate<P, Q> accepts, Solver<P, Q, Estimate> solver) {
    return new Engine<>(
        accepts,
        (problem, questions, tolerance) -> {
          List<Result> results = new ArrayList<>(questions.size());
          for (Estimate estimate : solver.solve(problem, questions, tolerance)) {
            results.add(new Result(estimate, method));
          }
          return results;
        });
  }

  /** The same engine, for those of its questions on which it is worth its cost. */
  public Engine<P, Q> where(BiPredicate<P, Q> isWorthwhile) {
    return new Engine<>(accepts.and(isWorthwhile), solver);
  }
}
