package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * The law of one claim, in {@link Unit}s.
 *
 * @param keys the entries of its YAML mapping
 * @param survival P(Y > y), where an atom within a hair of y counts as y
 * @param atoms the amounts that have a chance of their own
 * @param kinks where the density jumps
 * @param width the scale of the density's narrowest feature; infinite if there are only atoms
 * @param index the order from which moments are infinite
 */
record Claim(
    String kind,
    String keys,
    DoubleUnaryOperator survival,
    ToDoubleFunction<RandomGenerator> sampler,
    double[] atoms,
    double[] kinks,
    double width,
    double index) {
  boolean isDiscrete() {
    return width == POSITIVE_INFINITY;
  }

  double exceeds(double y) {
    return survival.applyAsDouble(y);
  }

  double sample(RandomGenerator random) {
    return sampler.applyAsDouble(random);
  }

  /** The least amount that is exceeded with at most this chance. */
  double exceededWith(double chance) {
    double high = 1;
    while (exceeds(high) > chance) {
      high *= 2;
    }
    double low = high > 1 ? high / 2 : 0;
    for (int i = 0; i < 44; i++) {
      double middle = (low + high) / 2;
      if (exceeds(middle) > chance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  Claim times(double factor) {
    return new Claim(
        kind,
        keys + ", times: " + factor,
        y -> exceeds(y / factor),
        random -> factor * sample(random),
        Arrays.stream(atoms).map(y -> Unit.exact(factor * y)).toArray(),
        Arrays.stream(kinks).map(y -> factor * y).toArray(),
        factor * width,
        index);
  }

  /** Given above < Y ≤ below; an {@code above} of 0 and an infinite {@code below} are left out. */
  Claim between(double above, double below, Unit unit) {
    boolean isBounded = below < POSITIVE_INFINITY;
    double beyond = isBounded ? exceeds(below) : 0;
    double mass = exceeds(above) - beyond;
    DoublePredicate isInside = y -> y > above + Unit.HAIR && y <= below + Unit.HAIR;
    return new Claim(
        "truncated " + kind,
        keys
            + (above > 0 ? ", above: " + unit.money(above) : "")
            + (isBounded ? ", below: " + unit.money(below) : ""),
        y -> y >= below ? 0 : Math.max(0, exceeds(Math.max(y, above)) - beyond) / mass,
        random -> {
          double y = sample(random);
          while (!isInside.test(y)) {
            y = sample(random);
          }
          return y;
        },
        Arrays.stream(atoms).filter(isInside).toArray(),
        DoubleStream.concat(Arrays.stream(kinks), DoubleStream.of(above, below)).toArray(),
        isDiscrete() ? width : Math.min(width, (below - above) / 3),
        isBounded ? POSITIVE_INFINITY : index);
  }

  /** What a policy pays; it has a deductible or a franchise, or neither. */
  Claim paid(double deductible, double franchise, double limit) {
    DoubleUnaryOperator pay =
        y -> y <= franchise + Unit.HAIR ? 0 : Math.min(limit, Math.max(0, y - deductible));
    return new Claim(
        kind + " under a policy",
        keys,
        y -> y >= limit - Unit.HAIR ? 0 : exceeds(Math.max(y, franchise) + deductible),
        random -> pay.applyAsDouble(sample(random)),
        DoubleStream.concat(
                Arrays.stream(atoms).map(pay).map(Unit::exact),
                DoubleStream.of(limit).filter(y -> Double.isFinite(y) && !isDiscrete()))
            .distinct()
            .toArray(),
        DoubleStream.concat(Arrays.stream(kinks).map(pay), DoubleStream.of(franchise)).toArray(),
        width,
        limit < POSITIVE_INFINITY ? POSITIVE_INFINITY : index);
  }

  /** This law, but the other one with some chance. */
  Claim mixedWith(Claim other, double weight) {
    double rest = Unit.exact(1 - weight);
    return new Claim(
        kind + " or " + other.kind,
        "distribution: mixture, components: [{weight: %s, %s}, {weight: %s, %s}]"
            .formatted(rest, keys, weight, other.keys),
        y -> rest * exceeds(y) + weight * other.exceeds(y),
        random -> random.nextDouble() < weight ? other.sample(random) : sample(random),
        DoubleStream.concat(Arrays.stream(atoms), Arrays.stream(other.atoms)).toArray(),
        DoubleStream.concat(Arrays.stream(kinks), Arrays.stream(other.kinks)).toArray(),
        Math.min(width, other.width),
        Math.min(index, other.index));
  }
}
