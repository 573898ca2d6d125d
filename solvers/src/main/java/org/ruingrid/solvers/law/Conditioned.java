package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * Another amount, given that it lies in (above, below].
 *
 * @param above negative if there is no lower bound
 * @param beyond the chance that the other amount exceeds {@code below}
 * @param mass the chance of the condition
 */
record Conditioned(Law whole, double above, double below, double beyond, double mass)
    implements Derived {
  /** A condition less likely than this is drawn by inversion, and not by rejection. */
  private static final double RARE = 0.02;

  static double chance(Law law, double above, double below) {
    if (law instanceof Discrete) {
      return law.atoms().within(above, below).totalMass();
    }
    if (law instanceof Mixture mixture) {
      return mixture.components().stream()
          .mapToDouble(part -> part.weight() * chance(part.law(), above, below))
          .sum();
    }
    return Math.max(
        0,
        (above < 0 ? 1 : law.survival(above))
            - (below == POSITIVE_INFINITY ? 0 : law.survival(below)));
  }

  static Law of(Law law, double above, double below) {
    double mass = chance(law, above, below);
    if (law instanceof Discrete) {
      Atoms kept = law.atoms().within(above, below);
      return new Discrete(kept.map(y -> y, 1 / kept.totalMass()));
    }
    if (law instanceof Mixture mixture) {
      List<Mixture.Component> parts =
          mixture.components().stream()
              .filter(part -> chance(part.law(), above, below) > 0)
              .toList();
      double[] weights =
          parts.stream()
              .mapToDouble(part -> part.weight() * chance(part.law(), above, below))
              .toArray();
      return Mixture.of(
          parts.stream().map(part -> of(part.law(), above, below)).toList(),
          Matrices.scaled(weights, 1 / Matrices.sum(weights)));
    }
    boolean isWhole = below >= law.maximum() && (above < 0 || (above == 0 && law.survival(0) == 1));
    return isWhole
        ? law
        : new Conditioned(
            law, above, below, below == POSITIVE_INFINITY ? 0 : law.survival(below), mass);
  }

  @Override
  public double survival(double y) {
    return y <= above
        ? 1
        : y >= below ? 0 : Elementary.clamp((whole.survival(y) - beyond) / mass, 0, 1);
  }

  @Override
  public double stopLoss(double y) {
    return layer(y, POSITIVE_INFINITY);
  }

  @Override
  public double layer(double from, double to) {
    double low = Elementary.clamp(above, from, to);
    double high = Math.min(to, below);
    double inner =
        !(low < high)
            ? 0
            : high == POSITIVE_INFINITY
                ? whole.stopLoss(low)
                : whole.layer(low, high) - beyond * (high - low);
    return (low > from ? low - from : 0) + Math.max(0, inner) / mass;
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    double low = Elementary.clamp(above, from, to);
    double high = Math.min(to, below);
    double width = low - from;
    if (!(low < high)) {
      return flat(s, power, width);
    }
    double inner =
        inner(s, power, low, high) + (power == 1 && width > 0 ? width * inner(s, 0, low, high) : 0);
    return flat(s, power, width) + (inner == 0 ? 0 : Math.exp(s * width) * inner / mass);
  }

  private double inner(double s, int power, double low, double high) {
    double all = whole.tiltedLayer(s, power, low, high);
    return beyond == 0 || all == POSITIVE_INFINITY
        ? all
        : Math.max(0, all - beyond * flat(s, power, high - low));
  }

  private static double flat(double s, int power, double width) {
    return width
        * (power == 0
            ? Elementary.expRatio(s * width)
            : width * Elementary.expRatioSlope(s * width));
  }

  @Override
  public double tailRate() {
    return below < POSITIVE_INFINITY ? POSITIVE_INFINITY : whole.tailRate();
  }

  @Override
  public double maximum() {
    return Math.min(below, whole.maximum());
  }

  /** Far out in a tail, the law may fall much more slowly or quickly than the whole does. */
  @Override
  public double scale() {
    double start = Math.max(0, above);
    double scale = Math.min(whole.scale(), maximum() - start);
    if (!(scale > 0)) {
      return maximum();
    }
    for (int i = 0;
        i < 60 && whole.survival(start) < 0.5 && survival(start + 2 * scale) > 0.5;
        i++) {
      scale *= 2;
    }
    for (int i = 0; i < 60 && survival(start + scale) < 0.05 * survival(start); i++) {
      scale /= 2;
    }
    return scale;
  }

  @Override
  public Atoms atoms() {
    return whole.atoms().within(above, below).map(y -> y, 1 / mass);
  }

  @Override
  public DoubleStream densityJumps() {
    return DoubleStream.concat(
        whole.densityJumps().filter(y -> y > above && y < below),
        DoubleStream.of(above, below)
            .filter(y -> y > 0 && y < POSITIVE_INFINITY && y <= whole.maximum()));
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    if (mass < RARE) {
      return () -> Laws.exceededWith(this, 1 - random.nextDouble());
    }
    DoubleSupplier draw = whole.sampler(random);
    return () -> {
      double amount = draw.getAsDouble();
      while (amount <= above || amount > below) {
        amount = draw.getAsDouble();
      }
      return amount;
    };
  }
}
