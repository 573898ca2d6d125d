package org.ruingrid.solvers.discrete;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.Grain;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.RoughWalk;

/** The losses of all periods, and what follows from them for the choice of a mesh. */
final class Walk {
  private final List<PlanPeriod> plan;
  private final List<PeriodLoss> losses;
  private final RoughWalk rough;

  /** The step of a lattice that is known to hold every claim and premium; else 0. */
  private final double lattice;

  private final boolean hasLooseJumps;
  private final List<DoubleUnaryOperator> ripples = new ArrayList<>();

  /** Describes the walk for some questions, which say how fine a ripple still matters. */
  Walk(List<PlanPeriod> plan, List<Question> questions, Tolerance tolerance) {
    this(plan, 0);
    Supplier<Double> finest = new Lazy<>(() -> rough.negligibleShift(questions, tolerance));
    for (int i = 0; i < plan.size(); i++) {
      // A wait with a density smooths every ripple.
      if (!(loss(i) instanceof RenewalLoss)) {
        ripples.add(plan.get(i).ripple(finest::get));
      }
    }
  }

  private Walk(List<PlanPeriod> plan, double lattice) {
    this.plan = plan;
    this.lattice = lattice;
    losses = plan.stream().map(period -> period.onMeshes(lattice > 0)).toList();
    hasLooseJumps =
        plan.stream()
                .anyMatch(
                    period ->
                        !(period instanceof PlanPeriod.Claims claims)
                            || Lattice.isGrainy(claims.portfolio().claim()))
            || largest(loss -> loss.jumps().largestOther()) > 1e-13
            || largest(loss -> loss.jumps().atoms().massAbove(0)) > 0.5;
    RoughWalk riskiest = lasting().rough();
    for (int i = 0; i < lastPeriod() && riskiest.claim().scale() == 0; i++) {
      riskiest = loss(i).rough();
    }
    rough =
        riskiest.claim().scale() > 0
            ? riskiest
            : new RoughWalk(
                Laws.constant(Math.abs(riskiest.drift()) + naturalStep()),
                0,
                riskiest.drift(),
                riskiest.variance());
  }

  /** The walk of another plan, whose claims and premiums are multiples of a step. */
  Walk onLattice(List<PlanPeriod> rounded, double step) {
    return new Walk(rounded, step);
  }

  List<PlanPeriod> plan() {
    return plan;
  }

  double claimsPerPeriod() {
    return plan.get(0) instanceof PlanPeriod.Claims claims
        ? claims.count().mean()
        : loss(0).rough().claimRate();
  }

  /** The index of the period that repeats. */
  int lastPeriod() {
    return losses.size() - 1;
  }

  PeriodLoss loss(int period) {
    return losses.get(period);
  }

  PeriodLoss lasting() {
    return loss(lastPeriod());
  }

  RoughWalk rough() {
    return rough;
  }

  private double largest(ToDoubleFunction<PeriodLoss> property) {
    double largest = NEGATIVE_INFINITY;
    for (PeriodLoss loss : losses) {
      largest = Math.max(largest, property.applyAsDouble(loss));
    }
    return largest;
  }

  /** Whether the curve may have jumps or sharp bends that are not tracked one by one. */
  boolean hasLooseJumps() {
    return hasLooseJumps;
  }

  /**
   * How far a mesh smears the losses that lead to ruin: each rounding adds a sixth of a squared
   * step.
   */
  double blur(double step, Meshes.Demand demand) {
    double untilRuin =
        Math.min(
            demand.reach() * demand.reach() / rough.variance(),
            demand.reach() / Math.abs(rough.drift()));
    double count = Math.min(demand.longestHorizon(), 1 + (untilRuin > 0 ? untilRuin : 0));
    return step * Math.sqrt(1 + count * (1 + claimsPerPeriod()) / 6);
  }

  /** See {@link Grain#hiddenBy}. */
  double hiddenBy(double blur) {
    return ripples.stream()
        .mapToDouble(ripple -> ripple.applyAsDouble(blur))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  double depth() {
    return largest(PeriodLoss::depth);
  }

  double naturalStep() {
    return -largest(loss -> loss.naturalStep() > 0 ? -loss.naturalStep() : NEGATIVE_INFINITY);
  }

  /**
   * The first step of a sequence that halves: it covers {@code span} in at most about {@code cells}
   * cells, and comes to divide the premium.
   */
  double firstStep(double span, int cells) {
    double wanted = Math.max(naturalStep(), span / cells);
    double unit = lasting().alignment();
    if (unit < wanted / 1024) {
      return wanted;
    }
    return unit >= wanted
        ? unit / Math.ceil(unit / wanted)
        : unit * Elementary.binaryCeiling(wanted / unit / 2);
  }

  /**
   * The step of a lattice that holds every possible loss, if there is one with at most {@code
   * cells} cells in {@code span}.
   */
  OptionalDouble exactStep(double span, double cells) {
    if (lattice > 0) {
      return OptionalDouble.of(lattice);
    }
    Atoms all = Atoms.NONE;
    for (PeriodLoss loss : losses) {
      if (!loss.jumps().atoms().isComplete() || loss instanceof CompoundLoss) {
        return OptionalDouble.empty();
      }
      all = all.plus(loss.jumps().atoms());
    }
    return all.commonUnit(span / cells);
  }

  /**
   * Returns a gain that the lattice walk exceeds within some periods with at most the given
   * probability (Chernoff's bound).
   */
  double climb(double periodCount, double probability, double step) {
    if (periodCount == 0) {
      return 0;
    }
    double logOdds = -Math.log(probability);
    double claims = claimsPerPeriod();
    double latticeVariance = lattice > 0 ? 0 : (claims + 1) * step * step / 4;
    double normalTilt =
        Math.sqrt(2 * logOdds / (periodCount * (rough.variance() + latticeVariance)));
    double climb = periodCount * (depth() + step);
    for (double s = normalTilt / 4; s < 5 * normalTilt; s *= 2) {
      double growth = 0;
      for (PlanPeriod period : plan) {
        growth = Math.max(growth, period.logLaplace(s) + latticeVariance * s * s / 2);
      }
      double bound = (logOdds + periodCount * growth) / s;
      if (bound < climb && s * rough.claim().mean() < 25 * claims) {
        climb = bound;
      }
    }
    return climb;
  }
}
