package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** Random numbers by the textbook methods. */
final class Variates {
  private Variates() {}

  /** With a scale of 1, by Marsaglia and Tsang. */
  static double gamma(RandomGenerator random, double shape) {
    if (shape < 1) {
      return gamma(random, shape + 1) * Math.exp(-exponential(random) / shape);
    }
    double d = shape - 1.0 / 3;
    while (true) {
      double x = random.nextGaussian();
      double root = 1 + x / Math.sqrt(9 * d);
      double v = root * root * root;
      if (v > 0 && -exponential(random) < x * x / 2 + d - d * v + d * Math.log(v)) {
        return d * v;
      }
    }
  }

  static double exponential(RandomGenerator random) {
    return -Math.log(1 - random.nextDouble());
  }

  /** By Michael, Schucany and Haas. */
  static double inverseGaussian(RandomGenerator random, double mean, double shape) {
    double w = mean * Math.pow(random.nextGaussian(), 2) / (2 * shape);
    double ratio = 1 + w + Math.sqrt(w * (w + 2));
    return random.nextDouble() * (1 + ratio) < ratio ? mean / ratio : mean * ratio;
  }

  /** The arrivals up to the mean. */
  static int poisson(RandomGenerator random, double mean) {
    int count = 0;
    for (double time = exponential(random); time < mean; time += exponential(random)) {
      count++;
    }
    return count;
  }

  /** By the geometric gaps between successes. */
  static int binomial(RandomGenerator random, int trials, double chance) {
    if (chance == 1) {
      return trials;
    }
    double rate = -Math.log(1 - chance);
    int count = -1;
    for (double trial = 0; trial <= trials; trial += 1 + Math.floor(exponential(random) / rate)) {
      count++;
    }
    return count;
  }

  /** The distribution function of Student's law; normal for infinite degrees of freedom. */
  static double student(double z, double freedom) {
    if (freedom == POSITIVE_INFINITY) {
      return Erfc.value(-z / Math.sqrt(2)) / 2;
    }
    double tail = RegularizedBeta.value(freedom / (freedom + z * z), freedom / 2, 0.5) / 2;
    return z < 0 ? tail : 1 - tail;
  }
}
