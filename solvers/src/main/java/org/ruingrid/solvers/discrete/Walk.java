package org.ruingrid.solvers.discrete;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.AggregateLoss;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.loss.Grain;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.ruin.Meshes;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.RoughWalk;

/** The losses of all periods, and what follows from them for the choice of a mesh. */
final class Walk {
  private final List<Portfolio> periods;
  private final Arrivals arrivals;
  private final List<PeriodLoss> losses;
  private final RoughWalk rough;

  /** The step of a lattice that is known to hold every claim and premium; else 0. */
  private final double lattice;

  private final boolean hasLooseJumps;
  private final List<DoubleUnaryOperator> ripples = new ArrayList<>();

  /** The losses of a book, for which {@link #periods} is empty. */
  private final List<BookRuin.Period> bookPeriods;

  /** Describes the walk for some questions, which say how fine a ripple still matters. */
  Walk(List<Portfolio> periods, Arrivals arrivals, List<Question> questions, Tolerance tolerance) {
    this(periods, arrivals, 0);
    Supplier<Double> finest = new Lazy<>(() -> rough.negligibleShift(questions, tolerance));
    ClaimCount count =
        arrivals instanceof Arrivals.Count many ? many.claims() : ClaimCount.poisson(1);
    for (int i = 0; i < periods.size(); i++) {
      Law claim = periods.get(i).claim();
      // A wait with a density smooths every ripple.
      if (claim.maximum() > 0 && count.mean() > 0 && !(loss(i) instanceof RenewalLoss)) {
        Supplier<Grain> grain =
            new Lazy<>(() -> new AggregateLoss(claim, count).grain(finest.get()));
        ripples.add(blur -> grain.get().hiddenBy(blur));
      }
    }
  }

  /** The same for the periods of a book. */
  Walk(List<BookRuin.Period> plan, List<Question> questions, Tolerance tolerance) {
    this(List.of(), Arrivals.Count.poisson(plan.get(0).loss().rough(0).claimRate()), 0, plan);
    plan.forEach(
        period -> ripples.add(period.loss().ripple(rough.negligibleShift(questions, tolerance))));
  }

  private Walk(List<Portfolio> periods, Arrivals arrivals, double lattice) {
    this(periods, arrivals, lattice, List.of());
  }

  private Walk(
      List<Portfolio> periods,
      Arrivals arrivals,
      double lattice,
      List<BookRuin.Period> bookPeriods) {
    this.periods = periods;
    this.arrivals = arrivals;
    this.lattice = lattice;
    this.bookPeriods = bookPeriods;
    losses =
        Stream.concat(
                periods.stream().map(period -> PeriodLoss.of(period, arrivals, lattice > 0)),
                bookPeriods.stream()
                    .map(period -> new MeshPeriod(period.loss(), period.premium().value())))
            .toList();
    hasLooseJumps =
        !bookPeriods.isEmpty()
            || largest(loss -> loss.jumps().largestOther()) > 1e-13
            || periods.stream().anyMatch(period -> Lattice.isGrainy(period.claim()))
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
  Walk onLattice(List<Portfolio> rounded, double step) {
    return new Walk(rounded, arrivals, step);
  }

  /** How the plan rounds onto lattices, if its claims are all atoms and its income is fixed. */
  Optional<Rounding> rounding() {
    OptionalDouble wait = fixedWait(arrivals);
    return wait.isPresent()
            && periods.stream().allMatch(period -> period.claim().atoms().isComplete())
            && periods.stream().anyMatch(period -> !period.isClaimFree())
        ? Optional.of(new Rounding(periods, claimsPerPeriod(), wait.getAsDouble()))
        : Optional.empty();
  }

  /** The length of a period, unless that is random. */
  static OptionalDouble fixedWait(Arrivals arrivals) {
    Atoms waits =
        arrivals instanceof Arrivals.Renewal renewal
            ? renewal.waitingTime().atoms()
            : Atoms.single(1, 1);
    return waits.size() == 1 && waits.isComplete()
        ? OptionalDouble.of(waits.position(0))
        : OptionalDouble.empty();
  }

  double claimsPerPeriod() {
    return arrivals instanceof Arrivals.Count count ? count.mean() : 1;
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

  /** See {@link Grain#hiddenBy}. A mesh that resolves a law without atoms hides nothing. */
  double hiddenBy(double blur) {
    boolean isResolved =
        bookPeriods.isEmpty()
            && periods.stream()
                .map(Portfolio::claim)
                .allMatch(claim -> blur < claim.scale() && Lattice.roughness(claim) == 0);
    return isResolved
        ? 0
        : ripples.stream()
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
      if (!loss.jumps().atoms().isComplete()
          || loss instanceof CompoundLoss
          || loss instanceof MeshPeriod) {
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
      for (Portfolio period : periods) {
        growth = Math.max(growth, arrivals.cumulant(period, -s) + latticeVariance * s * s / 2);
      }
      for (BookRuin.Period period : bookPeriods) {
        growth =
            Math.max(
                growth,
                period.loss().logLaplace(s)
                    + s * period.premium().value()
                    + latticeVariance * s * s / 2);
      }
      double bound = (logOdds + periodCount * growth) / s;
      if (bound < climb && s * rough.claim().mean() < 25 * claims) {
        climb = bound;
      }
    }
    return climb;
  }
}
