package org.ruingrid.solvers.book;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Samples;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.Refinement;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * Tails and quantiles of a loss from meshes. Spreading each amount converges fast where the law is
 * smooth. At an atom it does not, and there the answer is bracketed by rounding every amount down
 * and up.
 */
record MeshAnswers(Loss loss, Tolerance tolerance) {
  private static final int FIRST_CELLS = 256;
  private static final double MOST_SPREAD_CELLS = 1 << 19;
  private static final double MOST_BRACKET_CELLS = 1.3e6;
  private static final int FIRST_BRACKET_CELLS = 4096;

  /** A mesh says nothing of the amounts within this many steps of 0. */
  private static final int UNRESOLVED_STEPS = 16;

  /** Only periods with fewer claims than this have features that a mesh smears. */
  private static final double FEW_CLAIMS = 30;

  List<Estimate> tails(double[] amounts) {
    List<Question> questions =
        Arrays.stream(amounts)
            .filter(x -> x > 0)
            .<Question>mapToObj(x -> new Question.Probability(1, x))
            .toList();
    Iterator<Estimate> found = answer(questions).iterator();
    return Arrays.stream(amounts)
        .mapToObj(x -> x < 0 ? Estimate.exact(1) : x == 0 ? loss.chanceOfLoss() : found.next())
        .toList();
  }

  Estimate quantile(double exceedance) {
    Estimate any = loss.chanceOfLoss();
    return any.value() <= exceedance
        ? Estimate.exact(0)
        : answer(List.of(new Question.Capital(1, exceedance))).get(0);
  }

  private List<Estimate> answer(List<Question> questions) {
    if (questions.isEmpty() || loss.chanceOfLoss().value() == 0) {
      return Collections.nCopies(questions.size(), Estimate.exact(0));
    }
    RoughWalk rough = loss.rough(0);
    Function<List<Question>, List<Estimate>> spread =
        asked ->
            Refinement.answer(
                asked,
                tolerance,
                rough,
                demand ->
                    new Spread(
                        demand.reach(),
                        rough.claimRate(),
                        loss.ripple(rough.negligibleShift(asked, tolerance))));
    Function<List<Question>, List<Estimate>> brackets =
        asked -> asked.stream().map(question -> bracket(question, rough)).toList();
    double reach = questions.stream().mapToDouble(rough::capitalOf).max().orElseThrow();
    boolean isLattice =
        rough.claim().atoms().isComplete()
            && loss.landmarks().commonUnit(reach / MOST_SPREAD_CELLS).isPresent();
    return Refinement.improve(
        questions,
        (isLattice ? brackets : spread).apply(questions),
        tolerance,
        isLattice ? spread : brackets);
  }

  private final class Spread implements Meshes {
    private final double claims;
    private final DoubleUnaryOperator ripple;
    private double step;
    private int level;

    Spread(double reach, double claims, DoubleUnaryOperator ripple) {
      this.claims = claims;
      this.ripple = ripple;
      step = 2 * Extrapolation.stepNear(loss, reach / FIRST_CELLS, reach / MOST_SPREAD_CELLS);
    }

    @Override
    public Optional<List<MeshCurve>> next(Demand demand) {
      double top = Math.max(demand.reach(), Refinement.NEIGHBOURHOOD * width(step / 2, FEW_CLAIMS));
      if (level >= needed()
          && (2 * top / step > MOST_SPREAD_CELLS
              || loss.work(step / 2, top) > Extrapolation.MOST_WORK)) {
        return Optional.empty();
      }
      level++;
      step /= 2;
      Mesh.Masses masses = loss.masses(Mesh.covering(top, step, Mesh.Rounding.SPREAD));
      Samples tail = new Samples(masses.tail(), step / 2, step, 6, new double[0]);
      double unresolved = UNRESOLVED_STEPS * step;
      return Optional.of(
          List.of(
              new MeshCurve(
                  x -> tail.at(Math.min(x, top)), x -> x < unresolved ? 1 : masses.error(), 1)));
    }

    private double width(double spacing, double most) {
      return spacing * Math.sqrt(1 + (1 + Math.min(claims, most)) / 6);
    }

    @Override
    public Blur blur() {
      return new Blur(width(step, FEW_CLAIMS), step, ripple.applyAsDouble(width(step, claims)));
    }
  }

  /** Refines for as long as the bracket narrows, by as much as a first order calls for. */
  private Estimate bracket(Question question, RoughWalk rough) {
    double top = (question instanceof Question.Capital ? 1.5 : 1) * rough.capitalOf(question);
    double step = Extrapolation.stepNear(loss, top / FIRST_BRACKET_CELLS, top / MOST_BRACKET_CELLS);
    double unit = loss.landmarks().commonUnit(top / MOST_BRACKET_CELLS).orElse(step);
    step = Math.min(step, unit);
    Estimate best = new Estimate(0, Double.POSITIVE_INFINITY);
    for (int round = 0; round < 40; round++) {
      Estimate found = bracket(question, top, step);
      if (found.error() == Double.POSITIVE_INFINITY) {
        top *= 2;
        step *= top / step > MOST_BRACKET_CELLS ? 2 : 1;
        continue;
      }
      best = found.error() < best.error() ? found : best;
      top =
          question instanceof Question.Capital
              ? Math.min(top, 1.01 * (best.value() + best.error()) + step)
              : top;
      double gain =
          Elementary.binaryCeiling(
              Math.max(
                  2,
                  best.error() / (0.8 * tolerance.relative() * best.value() + Tolerance.ABSOLUTE)));
      double finer = step / Math.min(gain, 32);
      while (finer < step
          && (top / finer > MOST_BRACKET_CELLS
              || loss.work(finer, top) > Extrapolation.MOST_WORK)) {
        finer *= 2;
      }
      // Far more cells than there can be would be needed.
      boolean isHopeless = gain * top / step > 30 * MOST_BRACKET_CELLS && round > 0;
      if (tolerance.isSettledBy(best) || finer >= step || isHopeless) {
        break;
      }
      step = finer;
    }
    return best;
  }

  private Estimate bracket(Question question, double top, double step) {
    Mesh.Masses down = loss.masses(Mesh.covering(top, step, Mesh.Rounding.DOWN));
    Mesh.Masses up = loss.masses(Mesh.covering(top, step, Mesh.Rounding.UP));
    if (question instanceof Question.Probability asked) {
      int node = (int) Lattice.snap(asked.capital() / step);
      // Rounding up keeps all that does not exceed a node, so at a node there is no need to look
      // below.
      return between(down.tail()[node] - down.error(), up.tail()[node] + up.error());
    }
    double target = ((Question.Capital) question).target();
    double high = step * firstAtMost(up.tail(), target - up.error());
    return high == Double.POSITIVE_INFINITY
        ? new Estimate(0, high)
        : between(step * firstAtMost(down.tail(), target + down.error()), high).widen(1e-8 * step);
  }

  private static Estimate between(double low, double high) {
    return new Estimate((low + high) / 2, Math.abs(high - low) / 2);
  }

  private static double firstAtMost(double[] tail, double level) {
    return IntStream.range(0, tail.length)
        .filter(k -> tail[k] <= level)
        .asDoubleStream()
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
