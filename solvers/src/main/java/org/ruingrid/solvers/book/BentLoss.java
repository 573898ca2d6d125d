package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * What annual terms or a stop-loss make of a sum. It needs no method of its own: each question is
 * one about that sum.
 */
final class BentLoss extends Loss {
  private final Loss whole;
  private final Bend bend;
  private final Tolerance precise;
  private final Supplier<Estimate> mean;
  private final Supplier<Estimate> chanceOfLoss;

  /** The bend never falls. */
  BentLoss(Loss whole, Bend bend, Tolerance tolerance) {
    this.whole = whole;
    this.bend = bend;
    precise = Loss.inner(tolerance);
    mean = new Lazy<>(this::findMean);
    chanceOfLoss = new Lazy<>(() -> tails(new double[] {0}, precise).get(0));
  }

  /** Where most of the sum passes through, only what the bend changes is computed. */
  private Estimate findMean() {
    double common = bend.slope(0) > 0 ? bend.lastSlope() : 0;
    Estimate passed = whole.mean().times(common);
    if (passed.value() == POSITIVE_INFINITY) {
      return passed;
    }
    Bend change = bend.plus(-common, Bend.IDENTITY);
    return passed.plus(
        1, whole.expected(change, precise, precise.relative() * passed.value()).estimate());
  }

  @Override
  public Estimate mean() {
    return mean.get();
  }

  @Override
  public Estimate variance(Tolerance tolerance) {
    return whole.answer(new Ask.Variance(bend), tolerance).estimate();
  }

  @Override
  public Estimate chanceOfLoss() {
    return chanceOfLoss.get();
  }

  @Override
  List<Result> answer(List<Ask> asks, Tolerance tolerance) {
    List<Ask> tails =
        asks.stream()
            .filter(Ask.Tail.class::isInstance)
            .<Ask>map(ask -> before((Ask.Tail) ask))
            .toList();
    Iterator<Result> together = whole.answer(tails, tolerance).iterator();
    List<Result> results = new ArrayList<>();
    for (Ask ask : asks) {
      if (ask instanceof Ask.Layer layer) {
        results.add(
            whole.expected(
                Bend.layer(layer.from(), layer.to()).after(bend), tolerance, layer.enough()));
      } else if (ask instanceof Ask.Variance variance) {
        results.add(whole.answer(new Ask.Variance(variance.of().after(bend)), tolerance));
      } else {
        results.add(
            ask instanceof Ask.Quantile quantile ? quantile(quantile, tolerance) : together.next());
      }
    }
    return results;
  }

  /** An amount that misses a flat of the bend by rounding alone lies on it. */
  private Ask.Tail before(Ask.Tail ask) {
    double x = ask.amount();
    if (ask.exclusive() < 0) {
      return ask;
    }
    return new Ask.Tail(
        ask.isInclusive() ? bend.firstAtLeast(x * (1 - 1e-14)) : bend.lastAtMost(x * (1 + 1e-14)),
        ask.isInclusive());
  }

  private Result quantile(Ask.Quantile ask, Tolerance tolerance) {
    double start = bend.lastAtMost(ask.income());
    Ask.Quantile moved = new Ask.Quantile(ask.exceedance(), start);
    Result before = whole.answer(moved, tolerance);
    Estimate found = moved(before.estimate(), start, ask.income());
    if (tolerance.isSettledBy(found) || !tolerance.isMetBy(before.estimate())) {
      return before.map(unused -> found);
    }
    // The bend has taken off more of the amount than of its error.
    double share = Elementary.clamp(0.9 * found.value() / before.estimate().value(), 1e-3, 0.5);
    return whole
        .answer(moved, new Tolerance(share * tolerance.relative()))
        .map(each -> moved(each, start, ask.income()));
  }

  /** The excess over an income, by the excess of the whole over the amount that is taken there. */
  private Estimate moved(Estimate excess, double start, double income) {
    if (excess.value() + excess.error() == 0) {
      return excess;
    }
    double amount = start + excess.value();
    double value = bend.exactlyAt(amount);
    return new Estimate(
        Math.max(0, Decimals.sum(value, -income)),
        Math.max(
            bend.at(amount + excess.error()) - value,
            value - bend.at(Math.max(start, amount - excess.error()))));
  }

  @Override
  public Atoms heavyAtoms() {
    Atoms atoms = bend.slope(0) > 0 ? super.heavyAtoms() : Atoms.NONE;
    for (int i = 0; i < bend.segments(); i++) {
      if (bend.slope(i) == 0) {
        double reached =
            i == 0
                ? 1
                : whole.answer(new Ask.Tail(bend.start(i), true), precise).estimate().value();
        double passed =
            bend.end(i) == POSITIVE_INFINITY
                ? 0
                : whole.tails(new double[] {bend.end(i)}, precise).get(0).value();
        atoms = atoms.plus(Atoms.single(bend.at(bend.start(i)), Math.max(0, reached - passed)));
      }
    }
    return atoms;
  }

  @Override
  public List<Claims> sketch() {
    double top = bend.at(POSITIVE_INFINITY);
    return whole.sketch().stream()
        .map(claims -> new Claims(claims.amount().cappedAt(top), claims.count()))
        .toList();
  }

  @Override
  public DoubleUnaryOperator ripple(double finest) {
    return whole.ripple(finest);
  }

  private double reach(double top) {
    double reach = bend.lastAtMost(top);
    return reach == POSITIVE_INFINITY ? bend.lastKnot() : reach;
  }

  @Override
  Optional<Enumeration> enumerate() {
    return whole.enumerate().map(all -> all.bent(line(), bend));
  }

  @Override
  Mesh.Masses findMasses(Mesh mesh) {
    Mesh.Masses before =
        whole.masses(Mesh.covering(reach(mesh.top()), mesh.step(), mesh.rounding()));
    double[] masses = new double[mesh.cells()];
    double[] values = before.values();
    for (int k = 0; k < values.length; k++) {
      mesh.add(masses, bend.at(k * mesh.step()), values[k]);
    }
    mesh.add(masses, bend.at(POSITIVE_INFINITY), before.tail()[values.length - 1]);
    return new Mesh.Masses(masses, before.error());
  }

  @Override
  Map<Integer, double[]> shares(Mesh mesh) {
    return Map.of(line(), mesh.weighted(masses(mesh).values()));
  }

  @Override
  Map<Integer, Double> lineMeans() {
    return Map.of(line(), mean().value());
  }

  /** Only the stop-loss of a single line takes part in an allocation. */
  private int line() {
    return whole.lineMeans().keySet().iterator().next();
  }

  @Override
  Atoms landmarks() {
    return landmarks(bend, whole.landmarks());
  }

  @Override
  boolean keepsToLandmarks() {
    return whole.keepsToLandmarks() && hasRoundSlopes(bend);
  }

  @Override
  public double atomicShare() {
    boolean holds = IntStream.range(1, bend.segments()).anyMatch(i -> bend.slope(i) == 0);
    return holds ? chanceOfLoss().value() : whole.atomicShare();
  }

  @Override
  double work(double step, double top) {
    return whole.work(step, reach(top));
  }

  @Override
  public double maximum() {
    return bend.exactlyAt(whole.maximum());
  }

  /** The bend is at least the lesser of its first segment and the end of that. */
  @Override
  public double logLaplace(double s) {
    return bend.slope(0) == 0
        ? 0
        : Math.min(
            0,
            Math.log(2) + Math.max(whole.logLaplace(s * bend.slope(0)), -s * bend.at(bend.end(0))));
  }
}
