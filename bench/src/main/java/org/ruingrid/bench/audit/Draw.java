package org.ruingrid.bench.audit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** The random choices of one problem, in the sizes and spellings of real books. */
final class Draw {
  private final SplittableRandom random;

  Draw(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  double oneOf(double... values) {
    return values[random.nextInt(values.length)];
  }

  double uniform(double low, double high) {
    return digits(random.nextDouble(low, high), 3);
  }

  /** Uniform in the logarithm. */
  double between(double low, double high) {
    return digits(Math.exp(random.nextDouble(Math.log(low), Math.log(high))), 3);
  }

  double normal() {
    return random.nextGaussian();
  }

  static double digits(double value, int count) {
    return new BigDecimal(value).round(new MathContext(count)).doubleValue();
  }

  static double cents(double amount) {
    return Math.rint(100 * amount) / 100;
  }

  /** A mean claim, from a book kept in millions to one kept in cents. */
  double money() {
    return chance(0.1) ? between(0.01, 10) : between(100, 1e7);
  }

  /** A loading above 0, which is thin one time in four. */
  double profit() {
    return chance(0.25) ? between(0.001, 0.02) : between(0.02, 0.6);
  }

  /** A loading of either sign. */
  double loading() {
    return chance(0.2) ? -between(0.001, 0.2) : profit();
  }

  double target() {
    return chance(0.4) ? 0.005 : between(1e-6, 0.2);
  }

  /** Asks for a target, or for the capital that a rough rule gives for it. */
  Problem.Ask ask(DoubleUnaryOperator roughCapital) {
    double target = target();
    double capital = Math.max(0, roughCapital.applyAsDouble(target));
    return new Problem.Ask(chance(0.5), target, chance(0.05) ? 0 : digits(capital, whole(1, 6)));
  }

  /** Roughly, the standard deviations that a normal amount exceeds with a probability. */
  static double deviations(double probability) {
    return 0.85 * Math.sqrt(-2 * Math.log(2 * probability));
  }
}
