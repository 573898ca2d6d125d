package org.ruingrid.solvers.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Decimals;
import org.ruingrid.solvers.law.Law;

/**
 * The treaties of one book. Quota shares cut every claim, each layer sees that same cut claim, and
 * a stop-loss sees what is left.
 *
 * @param defaultProbability the chance, for each claim, that no treaty pays; prices ignore it
 */
public record Programme(
    List<Cover.QuotaShare> quotas,
    List<Cover.Layer> layers,
    Optional<Cover.StopLoss> stopLoss,
    double defaultProbability) {
  public static final Programme NONE = of(List.of());

  public Programme {
    quotas = List.copyOf(quotas);
    layers =
        layers.stream()
            .filter(layer -> layer.retention() < POSITIVE_INFINITY)
            .sorted(Comparator.comparingDouble(Cover.Layer::retention))
            .toList();
    stopLoss = stopLoss.filter(cover -> cover.retention() < POSITIVE_INFINITY);
    for (int i = 1; i < layers.size(); i++) {
      Require.that(!overlap(layers.get(i - 1), layers.get(i)), "layers may not overlap");
    }
    Require.between("default_probability", defaultProbability, 0, 1);
    Require.that(
        defaultProbability == 0
            || (stopLoss.isEmpty() && layers.stream().allMatch(layer -> layer.terms().isNone())),
        "default_probability is not offered with annual terms or a stop-loss");
  }

  public static Programme of(List<? extends Cover> covers) {
    List<Cover.StopLoss> stops = only(Cover.StopLoss.class, covers);
    Require.that(stops.size() < 2, "a programme may have one stop-loss");
    return new Programme(
        only(Cover.QuotaShare.class, covers),
        only(Cover.Layer.class, covers),
        stops.stream().findFirst(),
        0);
  }

  private static <T> List<T> only(Class<T> kind, List<? extends Cover> covers) {
    return covers.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Whether two layers share more than the rounding of their ends. */
  public static boolean overlap(Cover.Layer one, Cover.Layer other) {
    return Math.max(one.retention(), other.retention())
        < Math.min(one.retention() + one.limit(), other.retention() + other.limit()) * (1 - 1e-14);
  }

  public Programme withDefaultProbability(double chance) {
    return new Programme(quotas, layers, stopLoss, chance);
  }

  /** The part of each claim that the quota shares leave. */
  public double cut() {
    double cut = 1;
    for (Cover.QuotaShare quota : quotas) {
      cut = Decimals.product(cut, quota.kept());
    }
    return cut;
  }

  public List<Cover.Layer> annualLayers() {
    return layers.stream().filter(layer -> !layer.terms().isNone()).toList();
  }

  /** Whether every treaty acts on each claim by itself. */
  public boolean isPerClaim() {
    return stopLoss.isEmpty() && annualLayers().isEmpty();
  }

  /** What the quota shares and the layers without annual terms leave of a claim. */
  public Bend keptPerClaim() {
    return Structure.of(this).perClaim(0, Account.RETAINED);
  }

  /** The law of {@code bend} of a claim, or of {@code onDefault} if the reinsurers do not pay. */
  public Law lawOf(Law claim, Bend bend, Bend onDefault) {
    return Structure.mixed(claim, bend, onDefault, defaultProbability);
  }
}
