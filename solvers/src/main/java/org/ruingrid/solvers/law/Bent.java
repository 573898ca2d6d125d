package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** What a bend that never falls makes of another amount. */
record Bent(Law whole, Bend bend) implements Derived {
  @Override
  public double survival(double y) {
    double before = bend.lastAtMost(y);
    return before == POSITIVE_INFINITY ? 0 : whole.survival(before);
  }

  @Override
  public double stopLoss(double y) {
    return layer(y, POSITIVE_INFINITY);
  }

  @Override
  public double layer(double from, double to) {
    return tiltedLayer(0, 0, from, to);
  }

  @Override
  public double tiltedLayer(double s, int power, double from, double to) {
    double first = bend.lastAtMost(from);
    double last = bend.lastAtMost(to);
    double sum = 0;
    for (int i = 0; i < bend.segments(); i++) {
      double slope = bend.slope(i);
      double low = Math.max(first, bend.start(i));
      double high = Math.min(last, bend.end(i));
      if (slope == 0 || !(low < high)) {
        continue;
      }
      if (s == 0 && power == 0) {
        sum += slope * (high == POSITIVE_INFINITY ? whole.stopLoss(low) : whole.layer(low, high));
        continue;
      }
      double offset = low == first ? 0 : bend.at(low) - from;
      double part = power == 0 || offset > 0 ? whole.tiltedLayer(s * slope, 0, low, high) : 0;
      part = power == 0 ? part : offset * part + slope * whole.tiltedLayer(s * slope, 1, low, high);
      sum += part == 0 ? 0 : slope * Math.exp(s * offset) * part;
    }
    return sum;
  }

  @Override
  public double tailRate() {
    return bend.lastSlope() == 0 ? POSITIVE_INFINITY : whole.tailRate() / bend.lastSlope();
  }

  @Override
  public double maximum() {
    return bend.exactlyAt(whole.maximum());
  }

  @Override
  public double scale() {
    double first = bend.lastAtMost(0);
    return Math.min(maximum(), bend.at(first + whole.scale()));
  }

  @Override
  public Atoms atoms() {
    Atoms own = whole.atoms();
    Atoms all = own.map(bend::exactlyAt, 1);
    for (int i = 0; i < bend.segments(); i++) {
      if (bend.slope(i) == 0) {
        all =
            all.plus(
                Atoms.single(
                    bend.at(bend.start(i)),
                    Math.max(
                        0, densityAbove(bend.start(i), own) - densityAbove(bend.end(i), own))));
      }
    }
    return all;
  }

  private double densityAbove(double y, Atoms own) {
    return y == POSITIVE_INFINITY ? 0 : whole.survival(y) - own.massAbove(y);
  }

  @Override
  public DoubleStream densityJumps() {
    return DoubleStream.concat(
            whole.densityJumps(),
            IntStream.range(1, bend.segments())
                .mapToDouble(bend::start)
                .filter(y -> y < whole.maximum()))
        .map(bend::exactlyAt)
        .filter(y -> y > 0)
        .distinct();
  }

  @Override
  public DoubleSupplier sampler(UniformRandomProvider random) {
    DoubleSupplier draw = whole.sampler(random);
    return () -> bend.at(draw.getAsDouble());
  }
}
