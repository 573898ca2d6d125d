package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Method;
import org.ruingrid.solvers.Result;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.loss.AggregateLoss;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.loss.Grain;
import org.ruingrid.solvers.loss.LatticeTransform;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * The sum of a random number of independent claims, of one line or of several that share the count.
 */
final class CompoundSum extends Loss {
  private final ClaimCount count;
  private final List<ClaimKind> kinds;
  private final Law claim;

  /** The last value at risk, whose tail value is likely to be wanted next. */
  private AggregateLoss.@Nullable Quantile located;

  private final Optional<LayerRecursion> recursion;
  private final double maximum;
  private @Nullable Estimate chanceOfLoss;

  CompoundSum(ClaimCount count, List<ClaimKind> kinds) {
    this(count, kinds, Optional.empty());
  }

  /** Takes a recursion for the same sum, if it is that of a layer's losses. */
  CompoundSum(ClaimCount count, List<ClaimKind> kinds, Optional<LayerRecursion> recursion) {
    this.count = count;
    this.kinds = kinds;
    this.recursion = recursion;
    claim = ClaimKind.mixture(kinds);
    maximum = count.largestSum(claim);
  }

  Law claim() {
    return claim;
  }

  ClaimCount count() {
    return count;
  }

  Optional<LayerRecursion> recursion() {
    return recursion;
  }

  private boolean isZero() {
    return maximum == 0;
  }

  @Override
  public double maximum() {
    return maximum;
  }

  @Override
  public Estimate mean() {
    return isZero() ? Estimate.exact(0) : Loss.moment(count.mean() * claim.mean());
  }

  @Override
  public Estimate variance(Tolerance tolerance) {
    return isZero() ? Estimate.exact(0) : Loss.moment(count.varianceOfSum(claim));
  }

  @Override
  public Estimate chanceOfLoss() {
    if (chanceOfLoss == null) {
      chanceOfLoss =
          Estimate.closedForm(isZero() ? 0 : -Math.expm1(count.logPgf(-claim.survival(0))));
    }
    return chanceOfLoss;
  }

  @Override
  Estimate roughTail(double x) {
    return located == null ? super.roughTail(x) : located.tail(x, new Tolerance(0.01));
  }

  /** Answers by {@link AggregateLoss}. Tails share their work, and so do stop losses. */
  List<Result> bySeries(List<Ask> asks, Tolerance tolerance) {
    AggregateLoss sum = new AggregateLoss(claim, count);
    double[] amounts =
        asks.stream()
            .filter(Ask.Tail.class::isInstance)
            .mapToDouble(ask -> ((Ask.Tail) ask).exclusive())
            .toArray();
    Iterator<Estimate> tails = sum.tails(amounts, tolerance).iterator();
    List<Ask.Layer> open =
        asks.stream()
            .filter(
                ask ->
                    asks.size() > 1
                        && ask instanceof Ask.Layer layer
                        && layer.to() == POSITIVE_INFINITY)
            .map(Ask.Layer.class::cast)
            .toList();
    Iterator<Estimate> stopLosses =
        sum.stopLosses(
                open.stream().mapToDouble(Ask.Layer::from).toArray(),
                tolerance,
                open.stream().mapToDouble(Ask.Layer::enough).min().orElse(0))
            .iterator();
    Method method = claim.atoms().isComplete() ? Method.EXACT_SUMS : Method.FOURIER_SERIES;
    List<Result> results = new ArrayList<>();
    for (Ask ask : asks) {
      Estimate found;
      if (ask instanceof Ask.Layer layer) {
        found =
            !open.isEmpty() && layer.to() == POSITIVE_INFINITY
                ? stopLosses.next()
                : bySeries(layer.from(), layer.to(), tolerance, layer.enough());
      } else if (ask instanceof Ask.Variance variance) {
        found =
            sum.layerVariance(variance.from(), variance.to(), tolerance).times(variance.factor());
      } else if (ask instanceof Ask.Quantile quantile) {
        found = bySeries(sum, quantile, tolerance);
      } else {
        found = withShift(tails.next(), (Ask.Tail) ask);
      }
      results.add(new Result(found, method));
    }
    return results;
  }

  /** Adds what a density may hold between an amount and the one that stands for it. */
  private Estimate withShift(Estimate tail, Ask.Tail ask) {
    if (!ask.isInclusive() || claim.atoms().isComplete()) {
      return tail;
    }
    double hazard = 10 / ask.amount() + 10 / Math.sqrt(count.varianceOfSum(claim));
    return tail.widen(
        Math.min(tail.value(), 1 - tail.value()) * hazard * (ask.amount() - ask.exclusive()));
  }

  private Estimate bySeries(AggregateLoss sum, Ask.Quantile ask, Tolerance tolerance) {
    if (ask.income() > 0) {
      return sum.capital(ask.exceedance(), ask.income(), tolerance);
    }
    located = sum.locate(ask.exceedance(), tolerance);
    return located.value();
  }

  private Estimate bySeries(double from, double to, Tolerance tolerance, double enough) {
    if (to == POSITIVE_INFINITY
        && located != null
        && from == located.value().value() + located.value().error()) {
      return located.stopLoss(from, tolerance, enough);
    }
    // A claim beyond the layer's top exhausts it however large it is, so an infinite mean does no
    // harm.
    AggregateLoss sum = new AggregateLoss(claim.cappedAt(to), count);
    if (to == POSITIVE_INFINITY) {
      return sum.stopLosses(new double[] {from}, tolerance, enough).get(0);
    }
    Tolerance quarter = new Tolerance(tolerance.relative() / 4);
    Estimate near = sum.stopLosses(new double[] {from}, quarter, enough / 2).get(0);
    Estimate far =
        sum.stopLosses(
                new double[] {to}, quarter, Math.max(enough / 2, quarter.relative() * near.value()))
            .get(0);
    Estimate found = difference(List.of(near, far));
    if (tolerance.isSettledBy(found) || found.error() <= enough) {
      return found;
    }
    return difference(
        sum.stopLosses(
            new double[] {from, to},
            new Tolerance(tolerance.relative() * 1e-4),
            Math.max(enough / 2, quarter.relative() * found.value())));
  }

  private static Estimate difference(List<Estimate> ends) {
    return new Estimate(
        Math.max(0, ends.get(0).value() - ends.get(1).value()),
        ends.get(0).error() + ends.get(1).error());
  }

  @Override
  public Optional<Claims> asClaims() {
    return Optional.of(new Claims(claim, count));
  }

  @Override
  public List<Claims> sketch() {
    return isZero() ? List.of() : List.of(new Claims(claim, count));
  }

  @Override
  public DoubleUnaryOperator ripple(double finest) {
    if (isZero()) {
      return blur -> POSITIVE_INFINITY;
    }
    // A mesh that resolves a law without atoms hides nothing.
    boolean isSmooth = Lattice.roughness(claim) == 0;
    Supplier<Grain> grain = new Lazy<>(() -> new AggregateLoss(claim, count).grain(finest));
    return blur -> isSmooth && blur < claim.scale() ? 0 : grain.get().hiddenBy(blur);
  }

  @Override
  Optional<Enumeration> enumerate() {
    return Enumeration.of(count, kinds, Optional.empty());
  }

  @Override
  Mesh.Masses findMasses(Mesh mesh) {
    ClaimKind.Tails tails = ClaimKind.tails(count, kinds, mesh);
    LatticeTransform transform = LatticeTransform.suiting(count, tails.plain(), mesh.points(), 0);
    Spectrum sum = tails.growth(transform);
    double rounding = transform.compound(count, sum, Matrices.sum(tails.plain()));
    return new Mesh.Masses(
        transform.invert(sum, mesh.cells()), transform.error(rounding, mesh.cells()));
  }

  @Override
  Map<Integer, double[]> shares(Mesh mesh) {
    return kinds.size() == 1 && !hasSmallClaims(mesh)
        ? Map.of(kinds.get(0).line(), mesh.weighted(masses(mesh).values()))
        : shares(mesh, count, kinds, new CompoundSum(count.others(), kinds).masses(mesh).values());
  }

  boolean hasSmallClaims(Mesh mesh) {
    return !ClaimKind.isCorrected(count, kinds, mesh)
        && kinds.stream().anyMatch(kind -> kind.isSmallOn(mesh));
  }

  /**
   * A line's part is one of its claims, weighted by its amount, beside the sum of all other claims.
   */
  static Map<Integer, double[]> shares(
      Mesh mesh, ClaimCount count, List<ClaimKind> kinds, double[] others) {
    Map<Integer, double[]> shares = new TreeMap<>();
    boolean isCorrected = ClaimKind.isCorrected(count, kinds, mesh);
    for (ClaimKind kind : kinds) {
      double[] own = mesh.weighted(mesh.masses(kind.amount()));
      // A claim that is spread far beyond its size would seem to weigh on the tail too much.
      double excess =
          isCorrected || kind.isSmallOn(mesh)
              ? mesh.step() * kind.excess(mesh.tail(kind.amount()), mesh.step())
              : 0;
      own[0] += excess;
      own[1] -= excess;
      shares.put(
          kind.line(), Matrices.scaled(mesh.convolve(own, others), count.mean() * kind.weight()));
    }
    return shares;
  }

  @Override
  Map<Integer, Double> lineMeans() {
    return lineMeans(count, kinds);
  }

  static Map<Integer, Double> lineMeans(ClaimCount count, List<ClaimKind> kinds) {
    Map<Integer, Double> means = new TreeMap<>();
    kinds.forEach(
        kind ->
            means.merge(
                kind.line(),
                count.mean() * kind.weight() == 0
                    ? 0
                    : count.mean() * kind.weight() * kind.amount().mean(),
                Double::sum));
    return means;
  }

  @Override
  Atoms landmarks() {
    return claim.atoms();
  }

  @Override
  double work(double step, double top) {
    return 8 * top / step;
  }

  @Override
  public boolean isItsSketch() {
    return true;
  }

  @Override
  public double logLaplace(double s) {
    return isZero() ? 0 : count.logPgf(Math.max(-1, claim.mgfMinusOne(-s)));
  }
}
