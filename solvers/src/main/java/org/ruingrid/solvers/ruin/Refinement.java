package org.ruingrid.solvers.ruin;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.engine.Chooser;
import org.ruingrid.solvers.engine.Engine;

/**
 * Answers many questions from one sequence of meshes.
 *
 * <p>A question leaves as soon as its error is small enough. Finer meshes then serve only the
 * horizons and capitals that are left, which are usually the short and the small ones.
 */
public final class Refinement {
  /** How many widths of a blur to either side the meshes are compared. */
  public static final int NEIGHBOURHOOD = 8;

  /**
   * A jump that a normal blur halves is missed by 3.7 times the largest irregular change beside it.
   * The rest allows for sampling that change, and for the extrapolation.
   */
  private static final double JUMP_FACTOR = 5;

  private static final int MOST_MESHES = 48;
  private static final int MOST_STALLS = 4;
  private static final int HORIZONS_AT_ONCE = 256;

  /** The share of the tolerance that truncation may use. */
  private static final double TRUNCATION_SHARE = 0.02;

  private static final class Task {
    final Question question;
    double reach;

    /**
     * A reach that was cut too far is not cut to there again, or the two would go round for ever.
     */
    double leastReach;

    @Nullable Estimate best;
    boolean outgrown;
    int stalls;

    Task(Question question, double reach) {
      this.question = question;
      this.reach = reach;
    }
  }

  private final Function<Meshes.Demand, Meshes> scheme;
  private final Tolerance tolerance;

  private Refinement(Function<Meshes.Demand, Meshes> scheme, Tolerance tolerance) {
    this.scheme = scheme;
    this.tolerance = tolerance;
  }

  /**
   * Returns an answer to each question, in order.
   *
   * @param scheme starts a sequence of meshes that suits a demand
   * @param rough gives the first guess at a capital
   */
  public static List<Estimate> answer(
      List<Question> questions,
      Tolerance tolerance,
      RoughWalk rough,
      Function<Meshes.Demand, Meshes> scheme) {
    List<Task> tasks = new ArrayList<>();
    NavigableMap<Double, List<Task>> byHorizon = new TreeMap<>();
    for (Question question : questions) {
      Task task =
          new Task(
              question,
              question instanceof Question.Capital asked
                  ? 1.3 * rough.capitalFor(asked.target(), asked.horizon())
                  : ((Question.Probability) question).capital());
      tasks.add(task);
      byHorizon.computeIfAbsent(question.horizon(), horizon -> new ArrayList<>()).add(task);
    }
    Refinement refinement = new Refinement(scheme, tolerance);
    while (!byHorizon.isEmpty()) {
      List<Task> open = new ArrayList<>();
      for (int i = 0; i < HORIZONS_AT_ONCE && !byHorizon.isEmpty(); i++) {
        open.addAll(byHorizon.pollFirstEntry().getValue());
      }
      while (!open.isEmpty()) {
        open = refinement.refine(open);
      }
    }
    List<Estimate> answers = new ArrayList<>();
    for (Task task : tasks) {
      answers.add(requireNonNull(task.best));
    }
    return answers;
  }

  /**
   * Asks a second method those questions that a first has not settled. Where the two disagree, the
   * error spans both.
   */
  public static List<Estimate> improve(
      List<Question> questions,
      List<Estimate> first,
      Tolerance tolerance,
      Function<List<Question>, List<Estimate>> second) {
    // Only the estimates are returned, so any method will do as a name.
    Method any = Method.LATTICE_TRANSFORM;
    return new Chooser<List<Estimate>, Question>(
            List.of(
                Engine.of(any, (known, question) -> true, (known, all, unused) -> known),
                Engine.of(
                    any, (known, question) -> true, (known, open, unused) -> second.apply(open))))
            .solve(
                first,
                questions,
                tolerance,
                (question, found) -> tolerance.isSettledBy(found.estimate()))
            .stream()
            .map(Result::estimate)
            .toList();
  }

  /** Asks a method the questions that pass a test, and leaves the others with an infinite error. */
  public static List<Estimate> answerSome(
      List<Question> questions,
      Predicate<Question> test,
      Function<List<Question>, List<Estimate>> method) {
    List<Question> some = questions.stream().filter(test).toList();
    Iterator<Estimate> found =
        (some.isEmpty() ? List.<Estimate>of() : method.apply(some)).iterator();
    List<Estimate> answers = new ArrayList<>();
    for (Question question : questions) {
      answers.add(test.test(question) ? found.next() : new Estimate(0, POSITIVE_INFINITY));
    }
    return answers;
  }

  /** Meshes that have not settled among atoms converge more slowly than their changes suggest. */
  public static Estimate doubted(Estimate found, Tolerance tolerance) {
    return tolerance.isMetBy(found) ? found : found.widen(3 * found.error());
  }

  /**
   * Runs one sequence of meshes, and returns the tasks that must start again with a longer reach.
   */
  private List<Task> refine(List<Task> tasks) {
    List<Task> open = new ArrayList<>(tasks);
    List<Task> again = new ArrayList<>();
    Meshes meshes = scheme.apply(demand(open, 0));
    Map<Double, List<MeshCurve>> history = new HashMap<>();
    for (int level = 0; level < MOST_MESHES && !open.isEmpty(); ) {
      Budget.checkpoint();
      Meshes.Demand demand = demand(open, Math.max(0, level + 1 - meshes.needed()));
      Optional<List<MeshCurve>> curves = meshes.next(demand);
      if (curves.isEmpty()) {
        abandonDearest(open, demand.longestHorizon());
        continue;
      }
      for (int i = 0; i < demand.horizons().length; i++) {
        List<MeshCurve> known =
            history.computeIfAbsent(demand.horizons()[i], horizon -> new ArrayList<>());
        known.add(curves.get().get(i));
        if (known.size() > meshes.needed()) {
          known.remove(0);
        }
      }
      List<Task> unsettled = new ArrayList<>();
      for (Task task : open) {
        if (!assess(task, meshes, requireNonNull(history.get(task.question.horizon())))) {
          (task.outgrown ? again : unsettled).add(task);
        }
      }
      if (level++ == 0 && !again.isEmpty() && meshes.needed() > 1) {
        return tasks;
      }
      open = unsettled;
    }
    return again;
  }

  private Meshes.Demand demand(List<Task> open, int extraMeshes) {
    Set<Double> horizons = new TreeSet<>();
    double reach = 0;
    double slack = POSITIVE_INFINITY;
    for (Task task : open) {
      horizons.add(task.question.horizon());
      reach = Math.max(reach, task.reach);
      // A question that stays open may be held up by truncation, so each further mesh allows less.
      slack =
          Math.min(
              slack,
              task.question instanceof Question.Capital asked
                  ? tolerance.relative()
                      * asked.target()
                      / Math.scalb(1.0, Math.min(extraMeshes, 12))
                  : Tolerance.ABSOLUTE);
    }
    double[] ascending = new double[horizons.size()];
    int count = 0;
    for (double horizon : horizons) {
      ascending[count++] = horizon;
    }
    return new Meshes.Demand(ascending, reach, Math.max(1e-15, TRUNCATION_SHARE * slack));
  }

  /**
   * Leaves the questions that cost most with their best answer so far, so that the others may go
   * on.
   */
  private static void abandonDearest(List<Task> open, double horizon) {
    double reach =
        open.stream()
            .filter(task -> task.question.horizon() == horizon)
            .mapToDouble(task -> task.reach)
            .max()
            .orElseThrow();
    open.removeIf(task -> task.question.horizon() == horizon && task.reach >= reach / 4);
  }

  /** Updates a task from the newest mesh, and returns whether it is settled. */
  private boolean assess(Task task, Meshes meshes, List<MeshCurve> curves) {
    task.outgrown =
        task.question instanceof Question.Capital asked
            && meshes.surely(curves.get(curves.size() - 1), 0.9 * task.reach) > asked.target();
    if (task.outgrown) {
      task.reach *= 2;
      task.leastReach = task.best == null ? 0 : task.reach;
      if (!(task.reach < 1e150)) {
        throw new SolverLimitException("the minimum capital is too large to compute");
      }
    }
    if (task.outgrown || curves.size() < meshes.needed()) {
      return false;
    }
    Estimate estimate;
    double reach = task.reach;
    Meshes.Blur blur = meshes.blur();
    if (task.question instanceof Question.Capital asked) {
      estimate =
          new CapitalSearch(x -> limitAt(x, reach, meshes, blur, curves), asked.target(), reach)
              .find();
      task.reach =
          Math.min(
              task.reach,
              Math.max(
                  Math.max(task.leastReach, task.reach / 4),
                  1.3 * estimate.value() + Math.min(estimate.error(), estimate.value())));
    } else {
      estimate = limitAt(reach, reach, meshes, blur, curves).asProbability();
    }
    boolean hasStalled =
        meshes.mayHideJumps()
            && task.best != null
            && Math.abs(estimate.error() / task.best.error() - 1) < 0.1
            && estimate.error() < 0.01 * estimate.value();
    task.stalls = hasStalled ? task.stalls + 1 : 0;
    if (task.stalls == MOST_STALLS) {
      return true;
    }
    if (task.best == null
        || !(estimate.error() > task.best.error()
            && Math.abs(estimate.value() - task.best.value()) <= task.best.error())) {
      task.best = estimate;
    }
    return (meshes.keepsRelativeAccuracy() && task.question instanceof Question.Probability)
        ? tolerance.isSettledRelativelyBy(estimate)
        : tolerance.isSettledBy(estimate);
  }

  private static Estimate limitAt(
      double capital, double reach, Meshes meshes, Meshes.Blur blur, List<MeshCurve> curves) {
    double[] values = new double[curves.size()];
    double roughness = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = curves.get(i).probability().applyAsDouble(capital);
      roughness = Math.max(roughness, curves.get(i).roughness());
    }
    double residual = curves.get(values.length - 1).residual().applyAsDouble(capital);
    if (values.length > 1) {
      residual =
          1.5 * residual + 0.5 * curves.get(values.length - 2).residual().applyAsDouble(capital);
    }
    return meshes
        .combine(values, roughness)
        .widen(residual + unresolved(capital, reach, blur, curves));
  }

  /** At one capital meshes may agree by chance, or straddle a jump alike; not so all around it. */
  private static double unresolved(
      double capital, double reach, Meshes.Blur blur, List<MeshCurve> curves) {
    DoubleUnaryOperator finest = curves.get(curves.size() - 1).probability();
    double error = 0;
    if (blur.width() > 0) {
      DoubleUnaryOperator middle = curves.get(curves.size() - 2).probability();
      DoubleUnaryOperator coarse = curves.get(curves.size() - 3).probability();
      for (int i = -2 * NEIGHBOURHOOD; i <= 2 * NEIGHBOURHOOD; i++) {
        double x = capital + i * (i % 2 == 0 ? blur.width() : blur.step() / 2) / 2;
        if (x >= 0 && x <= Math.max(reach, NEIGHBOURHOOD * blur.width())) {
          // The error of second order, which the extrapolation removes, does not count.
          double change = finest.applyAsDouble(x) - middle.applyAsDouble(x);
          double regular = (middle.applyAsDouble(x) - coarse.applyAsDouble(x)) / 4;
          error = Math.max(error, JUMP_FACTOR * Math.abs(change - regular));
        }
      }
    }
    if (blur.shift() > 0) {
      // Of two neighbouring stretches, at most one holds a jump that is known exactly.
      double shift = capital > 2 * blur.shift() ? -blur.shift() : blur.shift();
      double beside = finest.applyAsDouble(capital + shift);
      error +=
          Math.min(
              Math.abs(finest.applyAsDouble(capital) - beside),
              Math.abs(beside - finest.applyAsDouble(capital + 2 * shift)));
    }
    return error;
  }
}
