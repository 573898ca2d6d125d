package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Draws the claim laws of one book. Each is defined here afresh, from the manual's formula. */
final class Catalogue {
  private final Draw draw;
  private final Unit unit;
  private double[] rows = Problem.NO_FILE;

  Catalogue(Draw draw, Unit unit) {
    this.draw = draw;
    this.unit = unit;
  }

  /** The claims file in money, if a law has used one. */
  double[] rows() {
    return Arrays.stream(rows).map(y -> Double.parseDouble(unit.money(y))).toArray();
  }

  /** Any law, perhaps mixed, truncated and inflated. */
  Claim any(boolean isDiscrete) {
    double size = draw.oneOf(2, 4, 5, 10, 20, 25);
    Claim claim = isDiscrete ? discrete(size) : continuous(size);
    if (draw.chance(0.15)) {
      double large = size * draw.oneOf(2, 4, 10);
      claim =
          claim.mixedWith(
              isDiscrete || draw.chance(0.3) ? discrete(large) : truncated(continuous(large)),
              draw.oneOf(0.02, 0.1, 0.3));
    }
    claim = truncated(claim);
    return draw.chance(isDiscrete ? 0.4 : 0.15)
        ? claim.times(draw.oneOf(1.1, 1.1, 1.05, 1.15, 0.7, 1.2, 3))
        : claim;
  }

  private Claim truncated(Claim claim) {
    if (!draw.chance(0.15)) {
      return claim;
    }
    double above = draw.chance(0.5) ? 0 : near(claim, draw.uniform(0.3, 0.9));
    double below =
        above > 0 && draw.chance(0.5) ? POSITIVE_INFINITY : near(claim, draw.between(1e-3, 0.2));
    return claim.exceeds(above) - claim.exceeds(Math.min(below, 1e30)) > 0.1
        ? claim.between(above, below, unit)
        : claim;
  }

  /** The atom that is exceeded with this chance, or a round amount near that quantile. */
  double near(Claim claim, double chance) {
    double amount = claim.exceededWith(chance);
    return Arrays.stream(claim.atoms())
        .filter(atom -> atom > 0 && Math.abs(atom - amount) < 1e-6)
        .findFirst()
        .orElseGet(() -> round(amount, claim.width() < amount / 10 ? 3 : draw.whole(1, 2)));
  }

  /** To some digits, and to no less than a tenth of a unit. */
  static double round(double amount, int digits) {
    return Math.max(0.1, Math.rint(10 * Draw.digits(amount, digits)) / 10);
  }

  private double cv(double most) {
    return draw.chance(0.35) ? draw.between(0.01, 0.2) : draw.between(0.2, most);
  }

  /** Away from 1 and 2, where a moment's integral converges too slowly for the reference. */
  private double tailIndex() {
    return draw.chance(0.4) ? draw.oneOf(1.2, 1.3, 1.5, 1.8) : draw.uniform(2.2, 5);
  }

  Claim continuous(double size) {
    return switch (draw.whole(0, 16)) {
      case 0, 1 -> gamma(size, cv(1.4));
      case 2, 3, 4 -> lognormal(size, cv(4));
      case 5 -> weibull(size, draw.chance(0.3) ? draw.between(5, 120) : draw.between(0.5, 5));
      case 6 -> inverseGaussian(size, cv(2.5));
      case 7 -> weibull(size, 1);
      case 8, 9 -> pareto(size, tailIndex());
      case 10 -> singlePareto(size, tailIndex());
      case 11 -> generalizedPareto(size);
      case 12, 13 -> burr(size, tailIndex());
      case 14, 15 -> bounded(size);
      default -> rows.length == 0 && draw.chance(0.5) ? fitted(size) : phaseType(size);
    };
  }

  private static Claim law(
      String keys,
      DoubleUnaryOperator survival,
      ToDoubleFunction<RandomGenerator> sampler,
      double width,
      double index,
      double... kinks) {
    return new Claim(
        keys.split(",", 2)[0],
        "distribution: " + keys,
        y -> y <= 0 ? 1 : survival.applyAsDouble(y),
        sampler,
        new double[0],
        kinks,
        width,
        index);
  }

  private String moments(double mean, double cv) {
    return ", mean: "
        + unit.money(mean)
        + (draw.chance(0.7) ? ", cv: " + cv : ", sd: " + unit.money(mean * cv));
  }

  private Claim gamma(double mean, double cv) {
    double shape = 1 / (cv * cv);
    return law(
        "gamma" + moments(mean, cv),
        y -> RegularizedGamma.Q.value(shape, y * shape / mean),
        random -> Variates.gamma(random, shape) * mean / shape,
        mean * Math.min(cv, 0.5),
        POSITIVE_INFINITY);
  }

  Claim lognormal(double mean, double cv) {
    double variance = Math.log1p(cv * cv);
    return lognormal(
        "lognormal" + moments(mean, cv), Math.log(mean) - variance / 2, Math.sqrt(variance));
  }

  private static Claim lognormal(String keys, double meanlog, double sdlog) {
    return law(
        keys,
        y -> Erfc.value((Math.log(y) - meanlog) / (sdlog * Math.sqrt(2))) / 2,
        random -> Math.exp(meanlog + sdlog * random.nextGaussian()),
        Math.exp(meanlog) * Math.min(sdlog, 0.7),
        POSITIVE_INFINITY);
  }

  /** The lognormal fit has a closed form. */
  private Claim fitted(double size) {
    rows =
        DoubleStream.generate(() -> 0.01 + Draw.cents(size * Math.exp(draw.normal())))
            .limit(draw.whole(20, 200))
            .toArray();
    double meanlog = Arrays.stream(rows).map(Math::log).average().orElseThrow();
    double variance =
        Arrays.stream(rows).map(y -> Math.pow(Math.log(y) - meanlog, 2)).average().orElseThrow();
    return lognormal(
        "fitted, family: lognormal, file: " + Problem.FILE, meanlog, Math.sqrt(variance));
  }

  private Claim weibull(double scale, double shape) {
    return law(
        (shape == 1 ? "exponential, mean: " : "weibull, shape: " + shape + ", scale: ")
            + unit.money(scale),
        y -> Math.exp(-Math.pow(y / scale, shape)),
        random -> scale * Math.pow(Variates.exponential(random), 1 / shape),
        scale / Math.max(2, shape),
        POSITIVE_INFINITY);
  }

  private Claim inverseGaussian(double mean, double cv) {
    double shape = mean / (cv * cv);
    return law(
        "inverse-gaussian" + moments(mean, cv),
        y -> {
          double near = Math.sqrt(shape / (2 * y)) * (y / mean - 1);
          double far = Math.sqrt(shape / (2 * y)) * (y / mean + 1);
          return Math.max(0, Erfc.value(near) - Math.exp(-near * near) * Erfcx.value(far)) / 2;
        },
        random -> Variates.inverseGaussian(random, mean, shape),
        Math.min(mean * cv, shape),
        POSITIVE_INFINITY);
  }

  Claim pareto(double scale, double shape) {
    return shiftedPareto(
        "pareto, shape: " + shape + ", scale: " + unit.money(scale), 1 / shape, scale / shape, 0);
  }

  private Claim singlePareto(double min, double shape) {
    return shiftedPareto(
        "single-pareto, shape: " + shape + ", min: " + unit.money(min),
        1 / shape,
        min / shape,
        min);
  }

  private Claim generalizedPareto(double scale) {
    double xi = draw.oneOf(-0.4, -0.2, 0.1, 0.25, 0.4, 0.6, 0.8);
    double min = scale * draw.oneOf(0, 1, 2);
    return shiftedPareto(
        "generalized-pareto, shape: %s, scale: %s, min: %s"
            .formatted(xi, unit.money(scale), unit.money(min)),
        xi,
        scale,
        min);
  }

  private static Claim shiftedPareto(String keys, double xi, double scale, double min) {
    return law(
        keys,
        y -> y <= min ? 1 : Math.pow(Math.max(0, 1 + xi * (y - min) / scale), -1 / xi),
        random -> min + scale * (Math.exp(xi * Variates.exponential(random)) - 1) / xi,
        scale,
        xi > 0 ? 1 / xi : POSITIVE_INFINITY,
        min,
        xi < 0 ? min - scale / xi : min);
  }

  private Claim burr(double scale, double index) {
    double outer = draw.oneOf(1, 1, 0.5, 0.25, 2);
    double inner = index / outer;
    return law(
        (outer == 1 ? "loglogistic, shape: " : "burr, shape1: " + outer + ", shape2: ")
            + inner
            + ", scale: "
            + unit.money(scale),
        y ->
            y < scale
                ? Math.pow(1 + Math.pow(y / scale, inner), -outer)
                : Math.pow(scale / y, index) * Math.pow(1 + Math.pow(scale / y, inner), -outer),
        random -> scale * Math.pow(Math.exp(Variates.exponential(random) / outer) - 1, 1 / inner),
        scale / Math.max(3, inner),
        index);
  }

  /** Uniform, PERT and beta laws. */
  private Claim bounded(double size) {
    double reach = draw.oneOf(1, 1, 0.5, 0.1, 0.05);
    double min = size * (1 - reach);
    double max = size * (1 + reach * draw.oneOf(1, 3));
    String ends = ", min: " + unit.money(min) + ", max: " + unit.money(max);
    double mode = (size - min) / (max - min);
    double first = draw.uniform(1, 5);
    double second = draw.uniform(1, 8);
    return switch (draw.whole(0, 2)) {
      case 0 -> beta("uniform" + ends, 1, 1, min, max);
      case 1 ->
          beta("pert, mode: " + unit.money(size) + ends, 1 + 4 * mode, 5 - 4 * mode, min, max);
      default ->
          beta("beta, shape1: " + first + ", shape2: " + second + ends, first, second, min, max);
    };
  }

  private static Claim beta(String keys, double first, double second, double min, double max) {
    return law(
        keys,
        y ->
            y <= min
                ? 1
                : y >= max ? 0 : RegularizedBeta.complement((y - min) / (max - min), first, second),
        random -> {
          double part = Variates.gamma(random, first);
          return min + (max - min) * part / (part + Variates.gamma(random, second));
        },
        (max - min) / (2 + first + second),
        POSITIVE_INFINITY,
        min,
        max);
  }

  /** A quick phase, and with some chance a slow one after it. */
  private Claim phaseType(double quick) {
    double slow = quick * draw.oneOf(2, 5, 10);
    double onward = draw.oneOf(0.1, 0.5, 1);
    double weight = onward * slow / (slow - quick);
    double rate = 1 / (quick * unit.size());
    return law(
        "phase-type, initial: [1, 0], generator: [[%s, %s], [0, %s]]"
            .formatted(-rate, onward * rate, -1 / (slow * unit.size())),
        y -> (1 - weight) * Math.exp(-y / quick) + weight * Math.exp(-y / slow),
        random ->
            quick * Variates.exponential(random)
                + (random.nextDouble() < onward ? slow * Variates.exponential(random) : 0),
        quick,
        POSITIVE_INFINITY);
  }

  /** A list of round amounts, or a file of them in which one row may be odd. */
  private Claim discrete(double size) {
    boolean isFile = rows.length == 0 && draw.chance(0.4);
    double step = size / draw.oneOf(1, 2, 4);
    double spread = draw.uniform(0.2, 1);
    double[] amounts =
        DoubleStream.generate(() -> Math.min(8, Math.exp(spread * draw.normal())))
            .limit(isFile ? draw.whole(3, 80) : (int) draw.oneOf(1, 2, 4, 5, 10, 20))
            .map(factor -> step * Math.ceil(factor * size / step))
            .toArray();
    amounts[0] += isFile && draw.chance(0.15) ? 0.37 : 0;
    Arrays.sort(amounts);
    double[] values = Arrays.stream(amounts).distinct().toArray();
    rows = isFile ? amounts : rows;
    DoubleUnaryOperator survival =
        y -> 1 - (double) Outcomes.countUpTo(amounts, y + Unit.HAIR) / amounts.length;
    DoubleFunction<String> chance =
        y -> "" + Unit.exact(survival.applyAsDouble(y - 0.01) - survival.applyAsDouble(y));
    return new Claim(
        isFile ? "file" : "list",
        isFile
            ? "distribution: empirical, file: " + Problem.FILE
            : "distribution: discrete, values: %s, probabilities: %s"
                .formatted(
                    Arrays.stream(values).mapToObj(unit::money).toList(),
                    Arrays.stream(values).mapToObj(chance).toList()),
        survival,
        random -> amounts[random.nextInt(amounts.length)],
        values,
        new double[0],
        POSITIVE_INFINITY,
        POSITIVE_INFINITY);
  }
}
