package org.ruingrid.solvers.book;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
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
 * smooth. At an atom it does not, and there {@link Brackets} take over.
 */
record MeshAnswers(Loss loss, Tolerance tolerance) {
  private static final int FIRST_CELLS = 256;
  private static final double MOST_SPREAD_CELLS = 1 << 20;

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
                        Math.sqrt(rough.variance()),
                        rough.claimRate(),
                        loss.ripple(rough.negligibleShift(asked, tolerance))));
    Function<List<Question>, List<Estimate>> brackets =
        asked ->
            asked.stream()
                .map(
                    question ->
                        new Brackets(loss, 0, tolerance)
                            .answer(question, rough.capitalOf(question)))
                .toList();
    double reach = questions.stream().mapToDouble(rough::capitalOf).max().orElseThrow();
    boolean isAtomic = rough.claim().atoms().isComplete();
    if (!isAtomic) {
      return Refinement.improve(questions, spread.apply(questions), tolerance, brackets);
    }
    // At an atom a spread mesh that has not settled is no match for a proof, whatever it claims.
    if (loss.landmarks().commonUnit(reach / MOST_SPREAD_CELLS).isPresent()) {
      return Refinement.improve(
          questions, brackets.apply(questions), tolerance, spread.andThen(this::doubted));
    }
    return Refinement.improve(questions, doubted(spread.apply(questions)), tolerance, brackets);
  }

  private List<Estimate> doubted(List<Estimate> found) {
    return found.stream()
        .map(each -> tolerance.isMetBy(each) ? each : each.widen(3 * each.error()))
        .toList();
  }

  private final class Spread implements Meshes {
    private final double claims;
    private final DoubleUnaryOperator ripple;
    private final boolean isSmooth =
        loss.isItsSketch()
            && loss.sketch().stream().allMatch(part -> Lattice.roughness(part.amount()) == 0);

    private double step;
    private int level;

    Spread(double reach, double deviation, double claims, DoubleUnaryOperator ripple) {
      this.claims = claims;
      this.ripple = ripple;
      // A sum of very many claims lies in a narrow band, which even the first mesh must resolve.
      double wanted =
          Elementary.clamp(deviation / 8, 32 * reach / MOST_SPREAD_CELLS, reach / FIRST_CELLS);
      step = 2 * Extrapolation.stepNear(loss, wanted, reach / MOST_SPREAD_CELLS);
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
                  x -> tail.at(Math.min(x, top)),
                  x -> x < unresolved ? 1 : masses.error(),
                  isSmooth ? 0.1 : 1)));
    }

    private double width(double spacing, double most) {
      return spacing * Math.sqrt(1 + (1 + Math.min(claims, most)) / 6);
    }

    @Override
    public Blur blur() {
      return new Blur(width(step, FEW_CLAIMS), step, ripple.applyAsDouble(width(step, claims)));
    }
  }
}
