package org.ruingrid.bench.audit;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The least ruin with exponential claims of mean 1, a stock and interest. With g the slope of the
 * survival probability and w half the excess return on the best holding, the equation becomes (ln
 * g)' = -s² / 2w and w' = λ - r + (w + c + rx) (s² / 2w - 1). It is stiff, so it is stepped
 * implicitly, and four meshes are extrapolated.
 */
record InvestmentOde(double rate, double premium, double interest, double sharpe) {
  private static final int STEPS = 40_000;

  Range ruin(double capital) {
    if (sharpe == 0) {
      return withInterestAlone(capital);
    }
    double[] values = new double[4];
    Arrays.setAll(values, level -> march(capital, STEPS << level));
    for (int order = 1; order < 3; order++) {
      for (int i = values.length - 1; i >= order; i--) {
        values[i] += (values[i] - values[i - 1]) / ((1 << order) - 1);
      }
    }
    return Range.checked(values[3], values[2]).widen(1e-9 * values[3]);
  }

  /** Segerdahl's formula. */
  private Range withInterestAlone(double capital) {
    double shape = rate / interest;
    double start = premium / interest;
    double atZero = RegularizedGamma.Q.value(shape + 1, start);
    return atZero < 1e-280
        ? new Range(0, 1)
        : Range.relative(RegularizedGamma.Q.value(shape, start + capital) / atZero, 1e-9);
  }

  /** The capital over which g falls by about e at the start. */
  double decay() {
    double drift = premium - rate;
    double boost = sharpe * sharpe + 2 * interest;
    return 1 + 2 * rate / (drift + Math.sqrt(drift * drift + 2 * rate * boost));
  }

  private double march(double capital, int steps) {
    double gain = sharpe * sharpe / 2;
    double w = 0;
    double logSlope = Math.log(rate / premium);
    double x = 0;
    double[] areas = new double[2];
    double fine = Math.min(1, premium / rate) * Math.min(1, rate / gain);
    double[] ends = {capital, capital + 60 * decay()};
    for (int part = 0; part < 2; part++) {
      double from = x;
      // Nodes are equally spaced in the root near the start, and in the logarithm further on.
      double length = Math.log1p((ends[part] - from) / fine);
      for (int i = 1; i <= steps && length > 0; i++) {
        double share = (double) i / steps;
        double next = from + fine * Math.expm1(length * share * share);
        double h = next - x;
        double income = premium + interest * next;
        double half = (w + h * (rate - interest + gain - income)) / (2 * (1 + h));
        double product = h * gain * income / (1 + h);
        double root = Math.sqrt(half * half + product);
        double before = w;
        w = half > 0 ? half + root : product / (root - half);
        double slope = Math.exp(logSlope);
        logSlope -= 2 * gain * h / (before + w);
        areas[part] += h * (slope + Math.exp(logSlope)) / 2;
        x = next;
      }
    }
    return areas[1] / (1 + areas[0] + areas[1]);
  }
}
