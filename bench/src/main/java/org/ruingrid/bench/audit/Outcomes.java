package org.ruingrid.bench.audit;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * A loss as a list of amounts in ascending order.
 *
 * @param above the chance of each amount and those after it, and at last 0
 * @param missing what the list lacks of the mean, far out in the tail
 */
record Outcomes(double[] amounts, double[] above, double missing) implements Approximation {
  static Outcomes of(double[] amounts, IntToDoubleFunction chance) {
    double[] above = new double[amounts.length + 1];
    for (int i = amounts.length - 1; i >= 0; i--) {
      above[i] = above[i + 1] + chance.applyAsDouble(i);
    }
    return new Outcomes(amounts, above, 0);
  }

  Outcomes withMean(double mean) {
    return new Outcomes(amounts, above, mean - expect(loss -> loss));
  }

  static int countUpTo(double[] sorted, double amount) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= amount) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double expect(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = amounts.length - 1; i >= 0; i--) {
      sum += (above[i] - above[i + 1]) * function.applyAsDouble(amounts[i]);
    }
    return sum;
  }

  private double tail(double amount) {
    return above[countUpTo(amounts, amount)];
  }

  /** Within one period or two. */
  @Override
  public double ruin(double capital, double income, int horizon) {
    double hair = 1e-13 * (capital + horizon * Math.abs(income));
    double first = capital + income + hair;
    return switch (horizon) {
      case 1 -> tail(first);
      case 2 -> expect(loss -> loss > first ? 1 : tail(first + income - loss));
      default -> Double.NaN;
    };
  }

  @Override
  public double excess(double amount) {
    return missing + expect(loss -> Math.max(0, loss - amount));
  }

  @Override
  public double quantile(double exceedance) {
    int i = amounts.length - 1;
    while (i > 0 && above[i] <= exceedance) {
      i--;
    }
    return amounts[i];
  }

  @Override
  public double mean() {
    return excess(0);
  }

  @Override
  public double variance() {
    double mean = mean();
    return missing == 0 ? expect(loss -> (loss - mean) * (loss - mean)) : Double.NaN;
  }

  @Override
  public double allocation(int line, double exceedance) {
    return Double.NaN;
  }
}
