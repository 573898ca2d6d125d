package org.ruingrid.bench.audit;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The law of a period's loss as a list of amounts, from which every figure follows by summing. */
record YearLaw(double[] amounts, double[] chances, double[] above) {
  private static final double NOISE = 2e-13;

  static YearLaw of(NavigableMap<Double, Double> law) {
    double[] chances = law.values().stream().mapToDouble(chance -> chance).toArray();
    double[] above = new double[chances.length + 1];
    for (int i = chances.length - 1; i >= 0; i--) {
      above[i] = above[i + 1] + chances[i];
    }
    return new YearLaw(
        law.keySet().stream().mapToDouble(amount -> amount).toArray(), chances, above);
  }

  private double exceeds(double x) {
    int at = Arrays.binarySearch(amounts, x + 1e-13 * Math.abs(x));
    return above[at < 0 ? -at - 1 : at + 1];
  }

  Range tail(double x) {
    return Range.around(exceeds(x), NOISE);
  }

  double expect(DoubleUnaryOperator function) {
    return IntStream.range(0, amounts.length)
        .mapToDouble(i -> chances[i] * function.applyAsDouble(amounts[i]))
        .sum();
  }

  double quantile(double exceedance) {
    return amounts[
        IntStream.range(0, amounts.length)
            .filter(i -> above[i + 1] <= exceedance)
            .findFirst()
            .orElseThrow()];
  }

  /** Ruin within one period or two. */
  Range ruin(double premium, int horizon, double capital) {
    double first = (capital + premium) * (1 + 1e-13);
    return horizon == 1
        ? tail(capital + premium)
        : Range.around(expect(loss -> loss > first ? 1 : exceeds(first + premium - loss)), NOISE);
  }
}
