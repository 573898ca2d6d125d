package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** The number of a line's claims in a period. */
sealed interface Frequency {
  static Frequency draw(Draw draw, double most) {
    double mean = draw.between(0.2, most);
    double chance = draw.oneOf(0.002, 0.02, 0.1, 0.3, 0.8);
    return switch (draw.whole(0, 9)) {
      case 0 -> Trials.ONE;
      case 1 -> new Trials((int) Math.ceil(mean), 1);
      case 2, 3 -> new Trials((int) Math.ceil(Draw.digits(mean / chance, 2)), chance);
      case 4, 5, 6 -> new Mixed(new Count(mean, draw.between(1, 200)));
      default -> new Mixed(Count.poisson(mean));
    };
  }

  double mean();

  double variance();

  /** E (1 + u)^N. */
  Complex pgf(Complex u);

  /** ln E (1 + u)^N. */
  double logPgf(double u);

  double probability(int count);

  int sample(RandomGenerator random);

  String kind();

  /** Its entry after a comma; empty for the default. */
  String yaml();

  default boolean isPoisson() {
    return this instanceof Mixed mixed && mixed.count().size() == POSITIVE_INFINITY;
  }

  /** Poisson, perhaps with a gamma mean. */
  record Mixed(Count count) implements Frequency {
    @Override
    public double mean() {
      return count.mean();
    }

    @Override
    public double variance() {
      return mean() * (1 + mean() / count.size());
    }

    @Override
    public Complex pgf(Complex u) {
      Complex log = count.logPgf(u);
      return log.getReal() < -100 ? Complex.ZERO : log.exp();
    }

    @Override
    public double logPgf(double u) {
      return isPoisson() ? mean() * u : -count.size() * Math.log1p(-mean() * u / count.size());
    }

    @Override
    public double probability(int wanted) {
      return count.expect(n -> n == wanted ? 1 : 0, 1);
    }

    @Override
    public int sample(RandomGenerator random) {
      return Variates.poisson(
          random, mean() * (isPoisson() ? 1 : Variates.gamma(random, count.size()) / count.size()));
    }

    @Override
    public String kind() {
      return (isPoisson() ? "Poisson " : "negative binomial ") + mean();
    }

    @Override
    public String yaml() {
      return ", " + count.yaml();
    }
  }

  /** Binomial; fixed if the chance is 1. */
  record Trials(int size, double chance) implements Frequency {
    static final Trials ONE = new Trials(1, 1);

    @Override
    public double mean() {
      return size * chance;
    }

    @Override
    public double variance() {
      return mean() * (1 - chance);
    }

    @Override
    public Complex pgf(Complex u) {
      Complex result = Complex.ONE;
      Complex power = u.multiply(chance).add(1);
      for (int left = size; left > 0; left /= 2) {
        result = left % 2 == 1 ? result.multiply(power) : result;
        power = power.multiply(power);
      }
      return result;
    }

    @Override
    public double logPgf(double u) {
      return size * Math.log1p(Math.max(-1, chance * u));
    }

    @Override
    public double probability(int count) {
      return chance == 1
          ? (count == size ? 1 : 0)
          : new BinomialDistribution(null, size, chance).probability(count);
    }

    @Override
    public int sample(RandomGenerator random) {
      return Variates.binomial(random, size, chance);
    }

    @Override
    public String kind() {
      return chance == 1 ? "fixed " + size : "binomial " + (float) mean();
    }

    @Override
    public String yaml() {
      return chance < 1
          ? ", claim_count: {distribution: binomial, size: %s, probability: %s}"
              .formatted(size, chance)
          : size > 1 ? ", claim_count: {distribution: fixed, count: " + size + "}" : "";
    }
  }
}
