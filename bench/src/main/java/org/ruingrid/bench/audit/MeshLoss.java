package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A book's loss on one lattice: a function of the sum of its lines.
 *
 * @param sum the law before that function
 * @param loss the law after it
 * @param parts for each line, E[its loss; the sum is at a node]
 * @param means of the lines
 */
record MeshLoss(Mesh sum, Piecewise outer, Mesh loss, IntFunction<double[]> parts, double[] means)
    implements Approximation {
  @Override
  public double ruin(double capital, double income, int horizon) {
    double hair = 1e-13 * (capital + horizon * Math.abs(income));
    if (horizon == 1) {
      return capital + income + hair < 0 ? 1 : tail(capital + income, hair);
    }
    double highest = capital + Math.max(income, horizon * income);
    if (!loss.reaches(highest)) {
      return Double.NaN;
    }
    int size = Fourier.sizeFor(2.0 * loss.masses().length - 1);
    double[][] period = Fourier.forward(loss.masses(), size);
    double[] alive = loss.upTo(loss.masses(), capital + income, hair);
    for (int n = 2; n <= horizon; n++) {
      double[][] product = new double[2][size];
      Fourier.addProduct(product, 1, Fourier.forward(alive, size), period);
      alive = loss.upTo(Fourier.inverse(product), capital + n * income, hair);
    }
    return 1 - Arrays.stream(alive).sum();
  }

  /** From the sum, which no second spreading has blurred. */
  private double tail(double amount, double hair) {
    double before = outer.inverse(amount + hair);
    if (before == POSITIVE_INFINITY) {
      return 0;
    }
    return sum.reaches(before)
        ? 1 - Arrays.stream(sum.upTo(sum.masses(), before, 1e-14 * before)).sum()
        : Double.NaN;
  }

  @Override
  public double excess(double amount) {
    return loss.reaches(amount) ? loss.excess(amount) : Double.NaN;
  }

  @Override
  public double quantile(double exceedance) {
    double amount = loss.quantile(exceedance) * loss.step();
    return loss.reaches(amount) ? amount : Double.NaN;
  }

  @Override
  public double granularity(double exceedance) {
    int node = loss.quantile(exceedance);
    double[] masses = loss.masses();
    return loss.piece() == 1 || node == 0 || node + 1 >= masses.length
        ? 0
        : Math.abs(Math.min(masses[node - 1], masses[node + 1])) * loss.step() / 4;
  }

  @Override
  public double mean() {
    return loss.mean();
  }

  @Override
  public double variance() {
    return loss.variance();
  }

  @Override
  public double allocation(int line, double exceedance) {
    int node = sum.quantile(exceedance);
    if (node == sum.masses().length) {
      return Double.NaN;
    }
    double quantile = outer.at(node * sum.step());
    double[] part = parts.apply(line);
    // The chance and the line's loss above the value at risk, and at it.
    double[] above = {1, means[line]};
    double[] tied = {0, 0};
    for (int k = 0; k < part.length && outer.at(k * sum.step()) < quantile + Unit.HAIR; k++) {
      above[0] -= sum.masses()[k];
      above[1] -= part[k];
      if (outer.at(k * sum.step()) > quantile - Unit.HAIR) {
        tied[0] += sum.masses()[k];
        tied[1] += part[k];
      }
    }
    return outer.inverse(quantile + Unit.HAIR) == POSITIVE_INFINITY
        ? (above[1] + tied[1]) / (above[0] + tied[0])
        : (above[1] + (exceedance - above[0]) * tied[1] / tied[0]) / exceedance;
  }
}
