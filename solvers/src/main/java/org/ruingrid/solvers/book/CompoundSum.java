package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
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
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.AggregateLoss;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.loss.Grain;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * The sum of a random number of independent claims, of one line or of several that share the count.
 */
final class CompoundSum extends Loss {
  private final ClaimCount count;
  private final List<Source> sources;
  private final Law claim;

  /** The last value at risk, whose tail value is likely to be wanted next. */
  private AggregateLoss.@Nullable Quantile located;

  CompoundSum(ClaimCount count, List<Source> sources) {
    this.count = count;
    this.sources = sources;
    claim = Source.mixture(sources);
  }

  private boolean isOneClaim() {
    return count.mean() == 1 && count.variance() == 0;
  }

  private boolean isZero() {
    return count.mean() == 0 || claim.maximum() == 0;
  }

  /** A binomial number of claims has a largest sum. */
  @Override
  public double maximum() {
    return isZero()
        ? 0
        : count.isMixedPoisson() ? POSITIVE_INFINITY : -count.size() * claim.maximum();
  }

  @Override
  public Estimate mean() {
    return isZero() ? Estimate.exact(0) : Estimates.closedForm(count.mean() * claim.mean());
  }

  @Override
  public Estimate variance(Tolerance tolerance) {
    return isZero() ? Estimate.exact(0) : Estimates.closedForm(count.varianceOfSum(claim));
  }

  @Override
  public Estimate chanceOfLoss() {
    return isZero()
        ? Estimate.exact(0)
        : Estimate.closedForm(-Math.expm1(count.logPgf(-claim.survival(0))));
  }

  @Override
  public List<Estimate> tails(double[] amounts, Tolerance tolerance) {
    if (isOneClaim()) {
      return Arrays.stream(amounts)
          .mapToObj(
              x ->
                  x < 0
                      ? Estimate.exact(1)
                      : Estimate.relative(claim.survival(x * (1 + 1e-13)), 1e-9))
          .toList();
    }
    if (count.isMixedPoisson()) {
      return new AggregateLoss(claim, count).tails(amounts, tolerance);
    }
    Iterator<Estimate> found =
        super.tails(Arrays.stream(amounts).filter(x -> x < maximum()).toArray(), tolerance)
            .iterator();
    return Arrays.stream(amounts)
        .mapToObj(x -> x < maximum() ? found.next() : Estimate.exact(0))
        .toList();
  }

  @Override
  public Estimate quantile(double exceedance, Tolerance tolerance) {
    if (isOneClaim()) {
      // Five claims in a thousand above an amount do meet an exceedance of 0.005.
      double tie = Math.min(1e-15, 1e-9 * exceedance);
      return Estimate.relative(Laws.exceededWith(claim, exceedance + tie), 1e-9);
    }
    if (!count.isMixedPoisson()) {
      return super.quantile(exceedance, tolerance);
    }
    located = new AggregateLoss(claim, count).locate(exceedance, tolerance);
    return located.value();
  }

  @Override
  Estimate roughTail(double x) {
    return located == null ? super.roughTail(x) : located.tail(x, new Tolerance(0.01));
  }

  @Override
  public Estimate capital(double target, double income, Tolerance tolerance) {
    return count.isMixedPoisson()
        ? new AggregateLoss(claim, count).capital(target, income, tolerance)
        : super.capital(target, income, tolerance);
  }

  @Override
  Estimate layer(double from, double to, Tolerance tolerance, double enough) {
    if (!(from < Math.min(to, maximum()))) {
      return Estimate.exact(0);
    }
    if (isOneClaim()) {
      return Estimates.closedForm(
          to == POSITIVE_INFINITY ? claim.stopLoss(from) : claim.layer(from, to));
    }
    if (!count.isMixedPoisson()) {
      return super.layer(from, to, tolerance, enough);
    }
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
    Estimate found =
        difference(
            List.of(
                near,
                sum.stopLosses(
                        new double[] {to},
                        quarter,
                        Math.max(enough / 2, quarter.relative() * near.value()))
                    .get(0)));
    if (tolerance.isSettledBy(found) || found.error() <= enough) {
      return found;
    }
    return difference(
        sum.stopLosses(
            new double[] {from, to},
            new Tolerance(tolerance.relative() * 1e-4),
            Math.max(enough / 2, quarter.relative() * found.value())));
  }

  @Override
  public List<Estimate> stopLosses(double[] amounts, Tolerance tolerance) {
    return count.isMixedPoisson()
        ? new AggregateLoss(claim, count).stopLosses(amounts, tolerance)
        : super.stopLosses(amounts, tolerance);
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
    boolean isSmooth = Lattice.roughness(claim) == 0;
    Supplier<Grain> grain =
        new Lazy<>(
            () ->
                new AggregateLoss(
                        claim, count.isMixedPoisson() ? count : ClaimCount.poisson(count.mean()))
                    .grain(finest));
    return blur -> isSmooth && blur < claim.scale() ? 0 : grain.get().hiddenBy(blur);
  }

  @Override
  Mesh.Masses masses(Mesh mesh) {
    Transform transform = new Transform(mesh);
    Spectrum sum = transform.growth(count, sources);
    Transform.compound(count, sum);
    return transform.invert(sum, 0);
  }

  @Override
  Map<Integer, double[]> shares(Mesh mesh) {
    return sources.size() == 1
        ? Map.of(sources.get(0).line(), mesh.weighted(masses(mesh).values()))
        : shares(
            mesh, count, sources, new CompoundSum(count.others(), sources).masses(mesh).values());
  }

  /**
   * A line's part is one of its claims, weighted by its amount, beside the sum of all other claims.
   */
  static Map<Integer, double[]> shares(
      Mesh mesh, ClaimCount count, List<Source> sources, double[] others) {
    Map<Integer, double[]> shares = new TreeMap<>();
    boolean isCorrected = Transform.isCorrected(count, sources, mesh);
    for (Source source : sources) {
      double[] own = mesh.weighted(mesh.masses(source.amount()));
      double excess =
          isCorrected ? mesh.step() * source.excess(mesh.tail(source.amount()), mesh.step()) : 0;
      own[0] += excess;
      own[1] -= excess;
      shares.put(
          source.line(),
          Matrices.scaled(mesh.convolve(own, others), count.mean() * source.weight()));
    }
    return shares;
  }

  @Override
  Map<Integer, Double> lineMeans() {
    return lineMeans(count, sources);
  }

  static Map<Integer, Double> lineMeans(ClaimCount count, List<Source> sources) {
    Map<Integer, Double> means = new TreeMap<>();
    sources.forEach(
        source ->
            means.merge(
                source.line(),
                count.mean() * source.weight() == 0
                    ? 0
                    : count.mean() * source.weight() * source.amount().mean(),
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
