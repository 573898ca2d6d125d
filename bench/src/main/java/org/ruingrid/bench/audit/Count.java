package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;

/** A negative binomial number of claims; Poisson if the size is infinite. */
record Count(double mean, double size) {
  static Count draw(Draw draw, double least, double most) {
    double mean = draw.between(least, most);
    return new Count(mean, draw.chance(0.7) ? POSITIVE_INFINITY : draw.between(2, 2000));
  }

  static Count poisson(double mean) {
    return new Count(mean, POSITIVE_INFINITY);
  }

  String yaml() {
    return size == POSITIVE_INFINITY
        ? "claim_count: {distribution: poisson, mean: " + mean + "}"
        : "claim_count: {distribution: negative-binomial, mean: " + mean + ", size: " + size + "}";
  }

  double deviation(double claimMean, double claimSquare) {
    return Math.sqrt(mean * claimSquare + mean * mean * claimMean * claimMean / size);
  }

  /** ln E (1 + u)^N. */
  Complex logPgf(Complex u) {
    return size == POSITIVE_INFINITY
        ? u.multiply(mean)
        : Laplace.log1p(u.multiply(-mean / size)).multiply(-size);
  }

  /**
   * The mean of a function of N, from the ratios of neighbouring probabilities. A stride above 1
   * needs a smooth function that vanishes near 0, where the probabilities may not be smooth.
   */
  double expect(IntToDoubleFunction function, int stride) {
    int start = (int) mean;
    double total = 0;
    double sum = 0;
    for (int side : new int[] {1, -1}) {
      double weight = side > 0 ? 1 : start == 0 ? 0 : 1 / ratio(start - 1);
      for (int n = side > 0 ? start : start - 1; n >= 0 && weight > 1e-30; n += side) {
        total += weight;
        if (n % stride == 0) {
          sum += stride * weight * function.applyAsDouble(n);
        }
        weight *= side > 0 ? ratio(n) : n == 0 ? 0 : 1 / ratio(n - 1);
      }
    }
    return sum / total;
  }

  private double ratio(int n) {
    return mean / (n + 1) * (1 + n / size) / (1 + mean / size);
  }
}
