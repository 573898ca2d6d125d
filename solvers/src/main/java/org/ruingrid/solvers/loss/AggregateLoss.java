package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * The sum S of a random number of independent claims: the loss of one period.
 *
 * <p>Every answer comes with a bound on its error, and is refined until that meets the tolerance or
 * the work reaches its limit. No mesh is chosen, and the unit of money does not matter.
 */
public final class AggregateLoss {
  /** The share of the allowed error that each fixed source may take. */
  private static final double SLACK_SHARE = 0.01;

  /** The cap on the claims lies this far beyond the window, so that its kink does not disturb. */
  private static final double CAP_MARGIN = 1.5;

  private static final int MOST_ROUNDS = 12;

  private final Law claim;
  private final ClaimCount count;
  private final Atoms atoms;

  /** The error that is allowed however small a figure is. */
  private final double absolute;

  public AggregateLoss(Law claim, ClaimCount count) {
    this(claim, count, Tolerance.ABSOLUTE);
  }

  private AggregateLoss(Law claim, ClaimCount count, double absolute) {
    this.absolute = absolute;

    this.claim = claim;
    this.count = count;
    atoms = claim.atoms();
  }

  private boolean isZero() {
    return count.mean() == 0 || claim.maximum() == 0;
  }

  private double maximum() {
    return count.largestSum(claim);
  }

  public double mean() {
    return isZero() ? 0 : count.mean() * claim.mean();
  }

  /** Returns P(S > x) for each amount x. Amounts that are asked together share their work. */
  public List<Estimate> tails(double[] amounts, Tolerance tolerance) {
    return expected(Payoff.TAIL, amounts, tolerance, 0).stream()
        .map(Estimate::asProbability)
        .toList();
  }

  /** Returns E max(S - x, 0) for each amount x; infinite if the mean is. */
  public List<Estimate> stopLosses(double[] amounts, Tolerance tolerance) {
    return stopLosses(amounts, tolerance, 0);
  }

  /**
   * The same, where an error of {@code enough} would do: a far stop loss is often a small term of
   * something else.
   */
  public List<Estimate> stopLosses(double[] amounts, Tolerance tolerance, double enough) {
    return mean() == POSITIVE_INFINITY
        ? Collections.nCopies(amounts.length, Estimate.exact(POSITIVE_INFINITY))
        : expected(Payoff.STOP_LOSS, amounts, tolerance, enough);
  }

  /**
   * Returns the variance of min(max(S - from, 0), to - from). It keeps its relative accuracy
   * however rarely the sum gets there.
   */
  public Estimate layerVariance(double from, double to, Tolerance tolerance) {
    return new LayerVariance(claim, count, from, to, tolerance).find();
  }

  /** The same sum, whose smallest figures are owed their relative accuracy down to a floor. */
  AggregateLoss downTo(double floor) {
    return new AggregateLoss(claim, count, floor);
  }

  /** Chernoff's bound on P(S < x). */
  double chanceBelow(double x) {
    Law capped = claim.cappedAt(x);
    double least = 0;
    for (double s = 0.25 / x; s < 1e6 / x; s *= 1.5) {
      // The margin stands for the digits that a transform near 0 has lost.
      double exponent = s * x + count.logPgf(Math.min(0, capped.mgfMinusOne(-s) + 1e-12));
      if (exponent > least + 1) {
        break;
      }
      least = Math.min(least, exponent);
    }
    return Math.exp(least);
  }

  /** Returns the least x with P(S > x) at most {@code exceedance}: the value at risk. */
  public Estimate quantile(double exceedance, Tolerance tolerance) {
    return capital(exceedance, 0, tolerance);
  }

  /**
   * Returns the least x >= 0 with P(S > income + x) at most {@code target}. The tolerance is
   * relative to x, which may be far smaller than the income.
   */
  public Estimate capital(double target, double income, Tolerance tolerance) {
    return locate(target, income, tolerance).value;
  }

  /** Finds the value at risk, and keeps the work for the stop loss there. */
  public Quantile locate(double exceedance, Tolerance tolerance) {
    return locate(exceedance, 0, tolerance);
  }

  /** A value at risk, with the curve that it was read from. One thread uses it. */
  public final class Quantile {
    private final Estimate value;
    private final @Nullable LossCurve curve;

    private Quantile(Estimate value, @Nullable LossCurve curve) {
      this.value = value;
      this.curve = curve;
    }

    public Estimate value() {
      return value;
    }

    /** As {@link AggregateLoss#stopLosses}, and nearly free at an amount near the quantile. */
    public Estimate stopLoss(double x, Tolerance tolerance, double enough) {
      return mean() == POSITIVE_INFINITY
          ? Estimate.exact(POSITIVE_INFINITY)
          : near(Payoff.STOP_LOSS, x, tolerance, enough);
    }

    /** The same for {@link AggregateLoss#tails}. */
    public Estimate tail(double x, Tolerance tolerance) {
      return near(Payoff.TAIL, x, tolerance, 0).asProbability();
    }

    private Estimate near(Payoff payoff, double x, Tolerance tolerance, double enough) {
      if (curve == null || !(x > 0 && x >= curve.window().low() && x <= curve.window().high())) {
        return expected(payoff, new double[] {x}, tolerance, enough).get(0);
      }
      Attempt attempt = new Attempt(payoff, x, x, tolerance, enough);
      attempt.settle(curve);
      return attempt.best;
    }
  }

  private Quantile locate(double asked, double income, Tolerance tolerance) {
    Require.that(asked > 0 && asked < 1, "the probability must lie between 0 and 1");
    // Two claims that each have a chance of 0.1 do meet a target of 0.01.
    boolean mayTie = !count.isMixedPoisson() && atoms.isComplete();
    double target = asked + (mayTie ? Math.min(1e-12, 1e-8 * Math.min(asked, 1 - asked)) : 0);
    if (chanceOfClaim() <= target) {
      return new Quantile(Estimate.closedForm(Math.max(0, -income)), null);
    }
    double slack =
        SLACK_SHARE * Math.min(tolerance.relative(), 1e-3) * Math.min(target, 1 - target);
    // The sum exceeds the upper end through one large claim or through the others, each with half
    // of the target; it exceeds the lower end through one claim alone, or through their number.
    double large = claimExceededWith(target / 2);
    Severity severity = severity(claim.maximum() < 8 * large ? claim.maximum() : large, slack);
    Chernoff bounds = severity.bounds();
    QuantileSearch search =
        new QuantileSearch(
            target,
            income,
            tolerance,
            Math.max(bounds.lowest((1 - target) / 2), claimExceededWith(target) * (1 - 1e-6)),
            Math.min(maximum(), Math.max(large, bounds.highest(target - severity.beyond())))
                * (1 + 1e-6));
    double blur = 0.4 * search.allowed();
    LossCurve.Effort effort = LossCurve.Effort.QUICK;
    LossCurve curve = null;
    for (int round = 0; round < 3 && !search.isDone(); round++) {
      if (severity.lost() > 0 || round > 0) {
        severity = severity(search.high(), slack);
      }
      curve = new LossCurve(severity, new Window(search.low(), search.high(), slack), blur, effort);
      search.narrow(curve);
      for (int i = 0; i < MOST_ROUNDS && !search.isDone(); i++) {
        double share = search.allowed() / search.excess().error();
        // A search costs little beside the terms, and a rough curve asks for too many of them.
        share = i < 4 && curve.cost() < 1 << 11 ? Math.max(0.03, 1.5 * share) : share;
        // Once the place is roughly known, a narrower window needs fewer terms.
        if ((round == 0 && curve.cost() > 1 << 12)
            || !curve.sharpen(Payoff.TAIL, search.doubt(), Math.min(0.5, share))) {
          break;
        }
        search.narrow(curve);
      }
      blur = 0.4 * search.allowed();
      effort = round == 0 ? effort : LossCurve.Effort.FULL;
      // A capital that is small beside the spread of the sum needs the tail more exactly.
      slack *=
          Elementary.clamp((search.best() - income) / bounds.deviation(), 1e-3, 1) / (1 + round);
    }
    return new Quantile(search.excess(), curve);
  }

  /**
   * Returns the sum on equally spaced meshes.
   *
   * @param bulk the claim, or one that is never larger and has a second moment
   * @param isOnMesh whether every claim will be a multiple of the step
   */
  public LossLattice lattice(Law bulk, boolean isOnMesh) {
    return new LossLattice(claim, atoms, count, bulk, isOnMesh);
  }

  /**
   * Measures the ripples of the sum's tail, down to a distance that does not matter. The claims
   * must not all be 0.
   */
  public Grain grain(double finest) {
    // Leaving out the largest claims can only raise a ripple, and it widens the peaks to look for.
    double cap = claimExceededWith(Math.min(0.05, 0.01 * chanceOfClaim()));
    return new Grain(Severity.of(claim, atoms, count, cap), finest);
  }

  private double chanceOfClaim() {
    return isZero() ? 0 : -Math.expm1(count.logPgf(-claim.survival(0)));
  }

  /**
   * The least amount, within rounding, that some claim of a period exceeds with at most a chance.
   */
  private double claimExceededWith(double chance) {
    double level = -count.logPgfInverse(Math.log1p(-chance));
    double low = 0;
    double high = Math.min(claim.scale(), claim.maximum());
    for (; claim.survival(high) > level; high = Math.min(2 * high, claim.maximum())) {
      low = high;
      if (!(high < 1e150)) {
        throw new SolverLimitException("the amount is too large to compute");
      }
    }
    for (int i = 0; i < 1100 && high - low > 1e-7 * high; i++) {
      double middle = (low + high) / 2;
      if (claim.survival(middle) > level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The claims that matter to amounts up to one, less those that are too rare to matter at all. */
  private Severity severity(double amount, double slack) {
    double cap = (atoms.isComplete() ? 1 + 1e-9 : CAP_MARGIN) * amount;
    if (count.mean() * claim.survival(cap) < slack / 100 && cap < claim.maximum()) {
      cap = claimExceededWith(slack / 100);
    }
    return Severity.of(claim, atoms, count, cap);
  }

  private List<Estimate> expected(
      Payoff payoff, double[] amounts, Tolerance tolerance, double enough) {
    Integer[] order = new Integer[amounts.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> -amounts[i]));
    Estimate[] answers = new Estimate[amounts.length];
    LossCurve shared = null;
    // The error with which a fresh curve has missed the tolerance; another would do no better.
    double missed = 0;
    for (int rank = 0; rank < order.length; rank++) {
      double x = Require.finite("the amount", amounts[order[rank]]);
      if (x <= 0 || x >= maximum()) {
        double tail = x < 0 ? 1 : x == 0 ? chanceOfClaim() : 0;
        answers[order[rank]] =
            payoff == Payoff.STOP_LOSS
                ? Estimate.closedForm(x > 0 ? 0 : mean() - x)
                : x < 0 ? Estimate.exact(1) : Estimate.closedForm(tail);
        continue;
      }
      int last = rank;
      while (last + 1 < order.length && amounts[order[last + 1]] >= x / 2) {
        last++;
      }
      Attempt attempt = new Attempt(payoff, x, amounts[order[last]], tolerance, enough);
      if (shared == null
          || shared.window().low() > x
          || !(attempt.refine(shared) || attempt.best.error() <= missed)) {
        shared = attempt.settle(null);
        missed = attempt.isSettled() ? 0 : 2 * attempt.best.error();
      }
      answers[order[rank]] = attempt.best;
    }
    return List.of(answers);
  }

  /** The search for one payoff, on a curve that may then serve the lower amounts too. */
  private final class Attempt {
    private final Payoff payoff;
    private final double x;
    private final double lowest;
    private final Tolerance tolerance;
    private final double enough;
    private Estimate best = new Estimate(0, POSITIVE_INFINITY);

    Attempt(Payoff payoff, double x, double lowest, Tolerance tolerance, double enough) {
      this.enough = enough;
      this.payoff = payoff;
      this.x = x;
      this.lowest = lowest;
      this.tolerance = tolerance;
    }

    LossCurve settle(@Nullable LossCurve known) {
      if (known != null && refine(known)) {
        return known;
      }
      double slack = SLACK_SHARE * Elementary.clamp(enough / (4 * x), Tolerance.ABSOLUTE, 1e-5);
      LossCurve curve = build(slack, LossCurve.Effort.QUICK);
      if (refine(curve)) {
        return curve;
      }
      // A stop loss spreads an error of the tail over amounts of about x.
      double allowed = allowed(Math.max(0, best.value() - best.error()));
      curve =
          build(
              SLACK_SHARE * (payoff == Payoff.TAIL ? allowed : allowed / (4 * x)),
              LossCurve.Effort.FULL);
      refine(curve);
      return curve;
    }

    boolean isSettled() {
      return best.error() <= Math.max(enough, allowed(best.value()));
    }

    private double allowed(double value) {
      return 0.8 * Math.max(enough, tolerance.relative() * Math.abs(value) + absolute);
    }

    private LossCurve build(double slack, LossCurve.Effort effort) {
      Severity severity = severity(x, slack);
      double blur =
          severity.bounds().deviation()
              * (payoff == Payoff.TAIL ? 0.1 * tolerance.relative() : 0.01);
      return new LossCurve(severity, new Window(lowest, x, slack), blur, effort);
    }

    private boolean refine(LossCurve curve) {
      for (int round = 0; round < MOST_ROUNDS; round++) {
        Estimate estimate = curve.at(payoff, x);
        if (estimate.error() < best.error()) {
          best = new Estimate(Math.max(0, estimate.value()), estimate.error());
        }
        if (isSettled()) {
          return true;
        }
        if (!curve.sharpen(payoff, x, Math.min(0.5, allowed(best.value()) / estimate.error()))) {
          break;
        }
      }
      return false;
    }
  }
}
