package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * The loss of a line with one layer that has annual terms, and of any plain lines that share its
 * count.
 */
final class LayeredSum extends Loss {
  private final ClaimCount count;
  private final AnnualLayer layer;
  private final List<ClaimKind> others;
  private final Tolerance tolerance;

  /** The loss but for {@link AnnualLayer#correction}. */
  private final CompoundSum plain;

  private final Supplier<Estimate> correction;
  private final Supplier<LayeredMasses> masses;
  private final Supplier<Estimate> chanceOfLoss;

  LayeredSum(ClaimCount count, AnnualLayer layer, List<ClaimKind> others, Tolerance tolerance) {
    this.count = count;
    this.layer = layer;
    this.others = others;
    this.tolerance = tolerance;
    plain = withOthers(count, layer.perClaim());
    correction = new Lazy<>(this::expectedCorrection);
    masses = new Lazy<>(() -> new LayeredMasses(count, layer, others));
    chanceOfLoss = new Lazy<>(this::findChanceOfLoss);
  }

  private CompoundSum withOthers(ClaimCount claims, Bend cost) {
    return new CompoundSum(
        claims,
        Stream.concat(
                others.stream(),
                Stream.of(new ClaimKind(layer.line(), layer.weight(), cost.of(layer.claim()))))
            .toList());
  }

  /** The sum X of the layer's losses. */
  private Loss toLayer(ClaimCount claims) {
    return Loss.of(layer.counted().of(layer.claim()), claims.thinned(layer.weight()));
  }

  private Estimate expectedCorrection() {
    Loss sum = toLayer(count);
    Tolerance precise = Loss.inner(tolerance);
    double enough = precise.relative() * Math.min(sum.mean().value(), plain.mean().value());
    return sum.expected(layer.correction(), precise, enough).estimate();
  }

  @Override
  public Estimate mean() {
    return plain.mean().plus(1, correction.get());
  }

  /**
   * With S the plain sum and H the correction, Cov(S, H) follows from one claim beside all others.
   */
  @Override
  public Estimate variance(Tolerance wanted) {
    Estimate known = plain.variance(wanted);
    if (known.value() == POSITIVE_INFINITY) {
      return known;
    }
    if (enumerated().isPresent()) {
      return enumerated().get().variance(Bend.IDENTITY);
    }
    Bend bend = layer.correction();
    double top = bend.lastKnot();
    double last = bend.at(top);
    double centre = correction.get().value();
    Loss sum = toLayer(count);
    Loss rest = toLayer(count.others());
    ClaimKind inside = layer.inside();
    ClaimKind above = layer.above();
    double slope = layer.yearly().lastSlope();
    double throughCost =
        above.weight() * (layer.deductible() + slope * layer.width() + above.amount().mean());
    double missedCost =
        plain.mean().value() / count.mean()
            - throughCost
            - inside.weight() * (layer.deductible() + slope * inside.amount().mean());
    return Extrapolation.of(
            sum,
            top,
            Extrapolation.firstStep(sum, top),
            mesh -> {
              double[] costs = Arrays.copyOf(mesh.masses(inside.amount()), mesh.cells());
              Arrays.setAll(
                  costs,
                  k -> costs[k] * inside.weight() * (layer.deductible() + slope * k * mesh.step()));
              costs[0] += missedCost;
              mesh.add(costs, layer.width(), throughCost);
              Mesh.Masses own = sum.masses(mesh);
              double[] weighted = mesh.convolve(costs, rest.masses(mesh).values());
              double covariance = 0;
              for (int k = 0; k < weighted.length; k++) {
                covariance +=
                    (count.mean() * weighted[k] - plain.mean().value() * own.values()[k])
                        * (bend.at(k * mesh.step()) - last);
              }
              Estimate offset =
                  new Estimate(
                      known.value() + 2 * covariance,
                      known.error() + 2 * own.error() * plain.mean().value() * top);
              return List.of(
                  Extrapolation.expected(
                      mesh, own, top, x -> Math.pow(bend.at(x) - centre, 2), offset));
            },
            limits -> wanted.isSettledBy(limits.get(0)))
        .get(0);
  }

  @Override
  public Estimate chanceOfLoss() {
    return chanceOfLoss.get();
  }

  /**
   * There is no loss if no claim costs anything outside the layer, and X stays where the bend is 0.
   */
  private Estimate findChanceOfLoss() {
    Bend outside = layer.outside();
    double harmless = outside.lastAtMost(0);
    double share = layer.weight() * Laws.chanceBetween(layer.claim(), -1, harmless);
    double costly =
        layer.weight()
            - share
            + others.stream().mapToDouble(kind -> kind.weight() * kind.amount().survival(0)).sum();
    double clear = Math.exp(count.logPgf(-Math.min(1, costly)));
    Estimate any = Estimate.closedForm(-Math.expm1(count.logPgf(-Math.min(1, costly))));
    double free = layer.yearly().lastAtMost(0);
    if (clear < 1e-18 || share == 0 || free == POSITIVE_INFINITY) {
      return any;
    }
    Loss sum =
        Loss.of(
            layer.toLayer().of(Laws.between(layer.claim(), -1, harmless)),
            count.givenNone(costly).thinned(Math.min(1, share / (1 - costly))));
    return any.plus(clear, sum.tails(new double[] {free}, Loss.inner(tolerance)).get(0));
  }

  /** The sum with the layer at its least slope, and at its greatest. */
  private List<CompoundSum> bounds() {
    Bend yearly = layer.yearly();
    var slopes =
        IntStream.range(0, yearly.segments()).mapToDouble(yearly::slope).summaryStatistics();
    return DoubleStream.of(slopes.getMin(), slopes.getMax())
        .mapToObj(
            slope ->
                withOthers(
                    count, layer.perClaim().plus(slope - yearly.lastSlope(), layer.toLayer())))
        .toList();
  }

  @Override
  public List<Claims> sketch() {
    // An aggregate limit also limits what one claim can cost.
    return (layer.yearly().lastSlope() == 0
            ? withOthers(count, layer.perClaim().plus(1, layer.counted()))
            : plain)
        .sketch();
  }

  @Override
  public DoubleUnaryOperator ripple(double finest) {
    List<DoubleUnaryOperator> ripples =
        bounds().stream().map(bound -> bound.ripple(finest)).toList();
    return blur ->
        ripples.stream()
            .mapToDouble(ripple -> ripple.applyAsDouble(blur))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
  }

  @Override
  Optional<Enumeration> enumerate() {
    return Enumeration.of(count, others, Optional.of(layer));
  }

  @Override
  Mesh.Masses findMasses(Mesh mesh) {
    return masses.get().on(mesh);
  }

  @Override
  Map<Integer, double[]> shares(Mesh mesh) {
    double[] own = mesh.weighted(masses(mesh).values());
    Map<Integer, double[]> shares =
        new TreeMap<>(
            others.isEmpty()
                ? Map.of()
                : CompoundSum.shares(
                    mesh,
                    count,
                    others,
                    new LayeredMasses(count.others(), layer, others).on(mesh).values()));
    shares.values().forEach(share -> Matrices.addScaled(own, -1, share));
    shares.put(layer.line(), own);
    return shares;
  }

  @Override
  Map<Integer, Double> lineMeans() {
    Map<Integer, Double> means = plain.lineMeans();
    means.merge(layer.line(), correction.get().value(), Double::sum);
    return means;
  }

  @Override
  Atoms landmarks() {
    Atoms inside = layer.inside().amount().atoms().plus(Atoms.single(layer.width(), 1));
    return plain
        .landmarks()
        .plus(Atoms.single(layer.deductible(), 1))
        .plus(landmarks(layer.yearly(), inside));
  }

  @Override
  boolean keepsToLandmarks() {
    return hasRoundSlopes(layer.yearly());
  }

  /**
   * Annual terms may hold the loss at one amount in any period whose claims all end in the layer.
   */
  @Override
  public double atomicShare() {
    double loose = layer.weight() - layer.inside().weight();
    for (ClaimKind kind : List.of(layer.below(), layer.above())) {
      loose -= kind.weight() * kind.amount().atoms().totalMass();
    }
    for (ClaimKind kind : others) {
      loose += kind.weight() * (1 - kind.amount().atoms().totalMass());
    }
    return Math.max(
        0, Math.exp(count.logPgf(-Elementary.clamp(loose, 0, 1))) - (1 - chanceOfLoss().value()));
  }

  @Override
  double work(double step, double top) {
    return masses.get().work(step, top);
  }

  @Override
  public double logLaplace(double s) {
    return bounds().get(0).logLaplace(s);
  }
}
