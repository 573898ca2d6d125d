package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Samples;
import org.ruingrid.solvers.ruin.MeshCurve;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.Refinement;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * A loss on lattices whose step halves, with each amount spread over its two nearest nodes so that
 * it keeps its mean. That converges fast where the law is smooth, and not at an atom.
 */
final class SpreadLoss implements Meshes {
  private static final int FIRST_CELLS = 256;

  /** A mesh says nothing of the amounts within this many steps of 0. */
  private static final int UNRESOLVED_STEPS = 16;

  /** Only periods with fewer claims than this have features that a mesh smears. */
  private static final double FEW_CLAIMS = 30;

  private final Loss loss;
  private final double income;
  private final double claims;
  private final DoubleUnaryOperator ripple;
  private final boolean isSmooth;
  private double step;
  private int level;

  /** Its curve is the tail beyond an income. */
  private SpreadLoss(
      Loss loss, double income, RoughWalk rough, double reach, DoubleUnaryOperator ripple) {
    this.loss = loss;
    this.income = income;
    this.ripple = ripple;
    claims = rough.claimRate();
    isSmooth =
        loss.isItsSketch()
            && loss.sketch().stream().allMatch(part -> Lattice.roughness(part.amount()) == 0);
    double top = income + reach;
    // A sum of very many claims lies in a narrow band, which even the first mesh must resolve.
    double wanted =
        Elementary.clamp(
            Math.sqrt(rough.variance()) / 8,
            32 * top / Extrapolation.MOST_CELLS,
            top / FIRST_CELLS);
    step = 2 * Extrapolation.stepNear(loss, wanted, top / Extrapolation.MOST_CELLS);
  }

  static List<Estimate> solve(Loss loss, List<Ask> asks, Tolerance tolerance) {
    List<Ask> tails = asks.stream().filter(Ask.Tail.class::isInstance).toList();
    Iterator<Estimate> together = onCurve(loss, 0, tails, tolerance).iterator();
    List<Estimate> answers = new ArrayList<>();
    for (Ask ask : asks) {
      if (ask instanceof Ask.Layer layer) {
        answers.add(layer(loss, layer, tolerance));
      } else if (ask instanceof Ask.Variance variance) {
        answers.add(variance(loss, variance, tolerance));
      } else {
        answers.add(
            ask instanceof Ask.Tail
                ? together.next()
                : onCurve(loss, incomeOf(ask), List.of(ask), tolerance).get(0));
      }
    }
    return answers;
  }

  /** A tail or a quantile is ruin in one period. */
  static Question questionOf(Ask ask) {
    return ask instanceof Ask.Quantile quantile
        ? new Question.Capital(1, quantile.exceedance())
        : new Question.Probability(1, ((Ask.Tail) ask).exclusive());
  }

  static double incomeOf(Ask ask) {
    return ask instanceof Ask.Quantile quantile ? quantile.income() : 0;
  }

  private static List<Estimate> onCurve(
      Loss loss, double income, List<Ask> asks, Tolerance tolerance) {
    if (asks.isEmpty()) {
      return List.of();
    }
    RoughWalk rough = loss.rough(income);
    List<Question> questions = asks.stream().map(SpreadLoss::questionOf).toList();
    DoubleUnaryOperator ripple = loss.ripple(rough.negligibleShift(questions, tolerance));
    return Refinement.answer(
            questions,
            tolerance,
            rough,
            demand -> new SpreadLoss(loss, income, rough, demand.reach(), ripple))
        .stream()
        .map(found -> loss.atomicShare() > 1e-9 ? Refinement.doubted(found, tolerance) : found)
        .toList();
  }

  private static Estimate layer(Loss loss, Ask.Layer ask, Tolerance tolerance) {
    boolean isOpen = ask.to() == POSITIVE_INFINITY;
    Estimate found =
        Extrapolation.expected(
            loss,
            isOpen ? ask.from() : ask.to(),
            x -> isOpen ? -x : Math.max(x - ask.from(), 0),
            isOpen ? loss.mean() : Estimate.exact(0),
            each -> ask.isSettledBy(each, tolerance));
    return new Estimate(Math.max(0, found.value()), found.error());
  }

  /**
   * Beyond its last knot the function is a line, whose variance is known; a mesh gives the rest.
   */
  private static Estimate variance(Loss loss, Ask.Variance ask, Tolerance tolerance) {
    Bend bend = ask.of();
    Tolerance precise = Loss.inner(tolerance);
    double slope = bend.lastSlope();
    double top = bend.lastKnot();
    Estimate known = slope == 0 ? Estimate.exact(0) : loss.variance(precise).times(slope * slope);
    if (known.value() == POSITIVE_INFINITY) {
      return known;
    }
    Estimate centre = new BentLoss(loss, bend, tolerance).mean();
    DoubleUnaryOperator line = x -> bend.at(top) + slope * (x - top) - centre.value();
    double bias = line.applyAsDouble(slope == 0 ? top : loss.mean().value());
    Estimate offset =
        new Estimate(
            known.value() + bias * bias,
            known.error()
                + centre.error() * centre.error()
                + (slope == 0 ? 0 : 2 * Math.abs(bias) * loss.mean().error()));
    return Extrapolation.expected(
        loss,
        top,
        x -> Math.pow(bend.at(x) - centre.value(), 2) - Math.pow(line.applyAsDouble(x), 2),
        offset,
        each -> ask.isSettledBy(each, tolerance));
  }

  @Override
  public Optional<List<MeshCurve>> next(Demand demand) {
    double top =
        income
            + Math.max(
                demand.reach(),
                Refinement.NEIGHBOURHOOD * width(step / 2, Math.min(claims, FEW_CLAIMS)));
    if (level >= needed() && !Extrapolation.affords(loss, step / 2, top)) {
      return Optional.empty();
    }
    level++;
    step /= 2;
    Mesh.Masses masses = loss.masses(Mesh.covering(top, step, Mesh.Rounding.SPREAD));
    Samples tail = new Samples(masses.tail(), step / 2, step, 6, new double[0]);
    double unresolved = UNRESOLVED_STEPS * step - income;
    return Optional.of(
        List.of(
            new MeshCurve(
                x -> tail.at(Math.min(income + x, top)),
                x -> x < unresolved ? 1 : masses.error(),
                isSmooth ? 0.1 : 1)));
  }

  private static double width(double spacing, double count) {
    return spacing * Math.sqrt(1 + (1 + count) / 6);
  }

  @Override
  public Blur blur() {
    return new Blur(
        width(step, Math.min(claims, FEW_CLAIMS)), step, ripple.applyAsDouble(width(step, claims)));
  }
}
