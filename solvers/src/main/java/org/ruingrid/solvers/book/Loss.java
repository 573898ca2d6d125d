package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.ruin.Question;
import org.ruingrid.solvers.ruin.RoughWalk;

/**
 * The law of a book's loss L in one period, which is never negative. Every answer has a bound on
 * its error.
 *
 * <p>A plain sum of claims is answered by {@link AggregateLoss}. Any other loss is put on ever
 * finer meshes. One thread uses an instance.
 */
public abstract sealed class Loss permits CompoundSum, LayeredSum, IndependentSum, BentLoss {
  /**
   * The averages of P(L > x) over the cells from 0 on, and a bound on what rounding adds to each.
   */
  public record Cells(double[] tail, double error) {}

  /** Claims and their count. */
  public record Claims(Law amount, ClaimCount count) {}

  Loss() {}

  /** The sum of a random number of independent claims. */
  public static Loss of(Law claim, ClaimCount count) {
    return new CompoundSum(count, List.of(new Source(0, 1, claim)));
  }

  public abstract Estimate mean();

  /** Returns Var L, which may be infinite. */
  public abstract Estimate variance(Tolerance tolerance);

  public Estimate deviation(Tolerance tolerance) {
    return Estimates.root(variance(tolerance));
  }

  /** Returns E max(L - x, 0) for each amount x >= 0. */
  public List<Estimate> stopLosses(double[] amounts, Tolerance tolerance) {
    return Arrays.stream(amounts)
        .mapToObj(x -> layer(x, POSITIVE_INFINITY, tolerance, Tolerance.ABSOLUTE * x))
        .toList();
  }

  /** Returns P(L > 0). */
  public abstract Estimate chanceOfLoss();

  /** Returns P(L > x) for each amount x. */
  public List<Estimate> tails(double[] amounts, Tolerance tolerance) {
    return new MeshAnswers(this, tolerance).tails(amounts);
  }

  /** Returns the least x with P(L > x) at most {@code exceedance}: the value at risk. */
  public Estimate quantile(double exceedance, Tolerance tolerance) {
    return new MeshAnswers(this, tolerance).quantile(exceedance);
  }

  /**
   * Returns the least x >= 0 with P(L > income + x) at most {@code target}, to a tolerance relative
   * to x.
   */
  public Estimate capital(double target, double income, Tolerance tolerance) {
    Estimate quantile = quantile(target, tolerance);
    Estimate capital = excess(quantile, income);
    return tolerance.isSettledBy(capital)
        ? capital
        : excess(
            quantile(
                target,
                new Tolerance(
                    tolerance.relative()
                        * Elementary.clamp(0.9 * capital.value() / quantile.value(), 1e-3, 1))),
            income);
  }

  private static Estimate excess(Estimate amount, double income) {
    return amount.value() + amount.error() <= income
        ? Estimate.exact(0)
        : new Estimate(Math.max(0, amount.value() - income), amount.error());
  }

  /** Returns E min(max(L - from, 0), to - from), where {@code to} may be infinite. */
  public Estimate layer(double from, double to, Tolerance tolerance) {
    return layer(from, to, tolerance, 0);
  }

  /** The same, where an error of {@code enough} would do. */
  Estimate layer(double from, double to, Tolerance tolerance, double enough) {
    if (!(from < to)) {
      return Estimate.exact(0);
    }
    if (to == POSITIVE_INFINITY && (from == 0 || mean().value() == POSITIVE_INFINITY)) {
      return mean();
    }
    boolean isOpen = to == POSITIVE_INFINITY;
    Estimate found =
        Extrapolation.expected(
            this,
            isOpen ? from : to,
            x -> isOpen ? -x : Math.max(x - from, 0),
            isOpen ? mean() : Estimate.exact(0),
            each -> tolerance.isSettledBy(each) || each.error() <= enough);
    return new Estimate(Math.max(0, found.value()), found.error());
  }

  /** Returns VaR + E max(L - VaR, 0) / exceedance, given the value at risk. */
  public Estimate tailValueAtRisk(Estimate valueAtRisk, double exceedance, Tolerance tolerance) {
    // As a function of the amount this is least at the VaR, and rises slowly above it. Below, at an
    // atom, it is steep.
    double amount = valueAtRisk.value() + valueAtRisk.error();
    if (amount == POSITIVE_INFINITY) {
      return valueAtRisk;
    }
    Estimate excess =
        layer(
            amount,
            POSITIVE_INFINITY,
            new Tolerance(tolerance.relative() / 2),
            0.4 * tolerance.relative() * amount * exceedance);
    double rise = 2 * valueAtRisk.error();
    if (rise > 0.3 * tolerance.relative() * amount) {
      Estimate beyond = roughTail(amount);
      rise *= Elementary.clamp(1 - (beyond.value() - beyond.error()) / exceedance, 0, 1);
    }
    return new Estimate(
        amount + excess.value() / exceedance - rise / 2, excess.error() / exceedance + rise / 2);
  }

  /** P(L > x) just above the value at risk, to two digits. */
  Estimate roughTail(double x) {
    return tails(new double[] {x}, new Tolerance(0.01)).get(0);
  }

  /**
   * Brackets ruin within a few periods, each with this loss and a premium. The bracket is narrow
   * where a period has few claims.
   *
   * @param guess about the capital
   */
  public Estimate bracketRuin(
      Question question, double premium, double guess, Tolerance tolerance) {
    Require.between("the horizon", question.horizon(), 1, 1000);
    return new Brackets(this, premium, tolerance).answer(question, guess);
  }

  /** The claims, if the loss is no more than their sum. */
  public Optional<Claims> asClaims() {
    return Optional.empty();
  }

  /** The loss on a mesh, for recursions over many periods. Each amount keeps its mean there. */
  public Cells cells(double step, int count) {
    Mesh.Masses masses = masses(Mesh.covering(count * step, step, Mesh.Rounding.SPREAD));
    return new Cells(masses.tail(), masses.error());
  }

  /** The heaviest atoms: a period without loss, and one that a stop-loss holds at its retention. */
  public Atoms heavyAtoms() {
    return Atoms.single(0, Math.max(0, 1 - chanceOfLoss().value()));
  }

  /**
   * Independent sums of claims that together resemble the loss. They size meshes; no result rests
   * on them.
   */
  public abstract List<Claims> sketch();

  /** Whether the loss is exactly the sum of its sketch. */
  public boolean isItsSketch() {
    return false;
  }

  /** An upper bound of the loss; it may be infinite. */
  public double maximum() {
    return sketch().isEmpty() ? 0 : POSITIVE_INFINITY;
  }

  /** An upper bound on ln E e^(-sL), for a positive s. */
  public abstract double logLaplace(double s);

  /** A crude picture of a surplus with this loss and a premium. */
  public RoughWalk rough(double premium) {
    double rate = 0;
    double mean = 0;
    double variance = 0;
    for (Claims claims : sketch()) {
      Law bulk = RoughWalk.bulk(claims.amount());
      rate += claims.count().mean();
      mean += claims.count().mean() * bulk.mean();
      variance += claims.count().varianceOfSum(bulk);
    }
    double total = rate;
    Law claim =
        rate == 0
            ? Laws.ZERO
            : Source.mixture(
                sketch().stream()
                    .map(claims -> new Source(0, claims.count().mean() / total, claims.amount()))
                    .toList());
    double expected = Double.isFinite(mean().value()) ? mean().value() : mean;
    return new RoughWalk(claim, rate, premium - expected, Math.max(variance, 1e-12 * mean * mean));
  }

  /** For a blur, how far sideways a ripple that it hides may move the tail; see {@link Grain}. */
  public abstract DoubleUnaryOperator ripple(double finest);

  abstract Mesh.Masses masses(Mesh mesh);

  /** For each line, its part of the loss at each node, times the node's mass. */
  abstract Map<Integer, double[]> shares(Mesh mesh);

  abstract Map<Integer, Double> lineMeans();

  /** The amounts that a mesh should hold exactly, if it can. */
  abstract Atoms landmarks();

  /** About how many cells {@link #masses} transforms. */
  abstract double work(double step, double top);
}
