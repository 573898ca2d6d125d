package org.ruingrid.solvers.discrete;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.ruin.RoughWalk;

/** The losses of all periods, and what follows from them for the choice of a mesh. */
final class Walk {
  private final List<Portfolio> periods;
  private final Arrivals arrivals;
  private final List<PeriodLoss> losses;
  private final RoughWalk rough;

  Walk(List<Portfolio> periods, Arrivals arrivals) {
    this(
        periods,
        arrivals,
        periods.stream().map(period -> PeriodLoss.of(period, arrivals)).toList());
  }

  private Walk(List<Portfolio> periods, Arrivals arrivals, List<PeriodLoss> losses) {
    this.periods = periods;
    this.arrivals = arrivals;
    this.losses = losses;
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

  /** The same single claim each period, against another fixed income. */
  Walk withIncome(double income) {
    Law claim = ((SingleLoss) lasting()).claim();
    return new Walk(
        List.of(new Portfolio(claim, 1, income)),
        Arrivals.ONE_CLAIM,
        List.of(SingleLoss.of(claim, income)));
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

  boolean hasJumps() {
    return largest(
            loss ->
                loss.jumps().atoms().massAbove(0)
                    + loss.jumps().largestOther()
                    + loss.jumps().unit())
        > 1e-13;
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
    double claims = arrivals instanceof Arrivals.Count count ? count.mean() : 1;
    double latticeVariance = (claims + 1) * step * step / 4;
    double normalTilt =
        Math.sqrt(2 * logOdds / (periodCount * (rough.variance() + latticeVariance)));
    double climb = periodCount * (depth() + step);
    for (double s = normalTilt / 4; s < 5 * normalTilt; s *= 2) {
      double growth = 0;
      for (Portfolio period : periods) {
        growth = Math.max(growth, arrivals.cumulant(period, -s) + latticeVariance * s * s / 2);
      }
      double bound = (logOdds + periodCount * growth) / s;
      if (bound < climb && s * rough.claim().mean() < 25 * claims) {
        climb = bound;
      }
    }
    return climb;
  }
}
