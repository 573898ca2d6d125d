package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * What a stop-loss leaves of a loss, or pays of it. Its tails and quantiles are those of that loss,
 * moved.
 */
final class BentLoss extends Loss {
  private final Loss whole;
  private final Bend bend;
  private final Tolerance precise;
  private final Supplier<Estimate> mean;

  /** The bend never falls, and its slope is at most 1. */
  BentLoss(Loss whole, Bend bend, Tolerance tolerance) {
    this.whole = whole;
    this.bend = bend;
    precise = Estimates.inner(tolerance);
    mean = new Lazy<>(this::findMean);
  }

  private Estimate findMean() {
    boolean isMostlyWhole = bend.slope(0) > 0 && bend.lastSlope() > 0;
    double common = isMostlyWhole ? bend.lastSlope() : 0;
    Estimate sum = Estimates.times(common, whole.mean());
    double enough =
        Double.isFinite(sum.value()) ? precise.relative() * sum.value() / 2 : POSITIVE_INFINITY;
    for (int i = 0; i < bend.segments(); i++) {
      if (bend.slope(i) != common) {
        sum =
            Estimates.plus(
                sum,
                bend.slope(i) - common,
                whole.layer(bend.start(i), bend.end(i), precise, enough));
      }
    }
    return sum;
  }

  @Override
  public Estimate mean() {
    return mean.get();
  }

  /** Beyond its last knot the bend is a line, whose variance is known; a mesh gives the rest. */
  @Override
  public Estimate variance(Tolerance tolerance) {
    double slope = bend.lastSlope();
    double top = bend.lastKnot();
    Estimate known =
        slope == 0 ? Estimates.ZERO : Estimates.times(slope * slope, whole.variance(precise));
    if (top == 0 || known.value() == POSITIVE_INFINITY) {
      return known;
    }
    double centre = mean().value();
    DoubleUnaryOperator line = x -> bend.at(top) + slope * (x - top) - centre;
    double bias = line.applyAsDouble(slope == 0 ? top : whole.mean().value());
    Estimate offset =
        new Estimate(
            known.value() + bias * bias,
            known.error() + (slope == 0 ? 0 : 2 * Math.abs(bias) * whole.mean().error()));
    return Extrapolation.expected(
        whole,
        top,
        x -> Math.pow(bend.at(x) - centre, 2) - Math.pow(line.applyAsDouble(x), 2),
        offset,
        tolerance::isSettledBy);
  }

  @Override
  public Estimate chanceOfLoss() {
    return bend.slope(0) > 0 ? whole.chanceOfLoss() : tails(new double[] {0}, precise).get(0);
  }

  @Override
  public List<Estimate> tails(double[] amounts, Tolerance tolerance) {
    // An amount that misses the retention by rounding alone reaches it.
    double[] before =
        Arrays.stream(amounts).map(x -> x < 0 ? x : bend.lastAtMost(x * (1 + 1e-14))).toArray();
    Iterator<Estimate> found =
        whole.tails(Arrays.stream(before).filter(Double::isFinite).toArray(), tolerance).iterator();
    return Arrays.stream(before)
        .mapToObj(x -> Double.isFinite(x) ? found.next() : Estimates.ZERO)
        .toList();
  }

  @Override
  public Estimate quantile(double exceedance, Tolerance tolerance) {
    Estimate before = whole.quantile(exceedance, tolerance);
    Estimate found = moved(before);
    return tolerance.isSettledBy(found) || !tolerance.isMetBy(before)
        ? found
        : moved(
            whole.quantile(
                exceedance,
                new Tolerance(
                    tolerance.relative()
                        * Elementary.clamp(0.9 * found.value() / before.value(), 1e-3, 1))));
  }

  private Estimate moved(Estimate amount) {
    double value = bend.at(amount.value());
    return new Estimate(
        value,
        Math.max(
            bend.at(amount.value() + amount.error()) - value,
            value - bend.at(Math.max(0, amount.value() - amount.error()))));
  }

  @Override
  Estimate layer(double from, double to, Tolerance tolerance, double enough) {
    Estimate sum = Estimates.ZERO;
    for (int i = 0; i < bend.segments(); i++) {
      if (bend.slope(i) > 0) {
        sum =
            Estimates.plus(
                sum,
                bend.slope(i),
                whole.layer(
                    Math.max(bend.start(i), bend.lastAtMost(from)),
                    Math.min(bend.end(i), bend.lastAtMost(to)),
                    tolerance,
                    enough / bend.segments()));
      }
    }
    return sum;
  }

  @Override
  public Atoms heavyAtoms() {
    Atoms atoms = bend.slope(0) > 0 ? super.heavyAtoms() : Atoms.NONE;
    for (int i = 0; i < bend.segments(); i++) {
      if (bend.slope(i) == 0) {
        double reached =
            i == 0
                ? 1
                : whole.tails(new double[] {bend.start(i) * (1 - 1e-12)}, precise).get(0).value();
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
  Mesh.Masses masses(Mesh mesh) {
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
    return whole.landmarks().plus(LayeredSum.knots(bend));
  }

  @Override
  double work(double step, double top) {
    return whole.work(step, reach(top));
  }

  @Override
  public double maximum() {
    return bend.at(whole.maximum());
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
