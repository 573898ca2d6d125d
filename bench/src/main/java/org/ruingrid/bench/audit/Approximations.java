package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A law that is known by several approximations.
 *
 * @param combine makes a range of their figures
 * @param noise the error of a probability that they all share
 * @param reach the amounts up to which they sum such probabilities
 */
record Approximations(
    String method,
    List<? extends Approximation> all,
    Function<double[], Range> combine,
    double noise,
    double reach)
    implements PeriodLaw {
  /** For figures that lie on both sides of the truth. */
  static Range hull(double[] figures) {
    DoubleSummaryStatistics summary = Arrays.stream(figures).summaryStatistics();
    return new Range(summary.getMin(), summary.getMax()).widen(1e-11 * Math.abs(figures[0]));
  }

  /** Richardson's rule for three halved steps, where their errors do fall as the square. */
  static Range extrapolated(double[] figures) {
    double first = figures[1] - figures[0];
    double second = figures[2] - figures[1];
    boolean isRegular = Math.abs(first - 4 * second) <= Math.abs(second);
    double best = figures[2] + second / 3;
    return Range.around(
        best,
        2e-8 * Math.abs(best)
            + (isRegular
                ? Math.abs(first - 4 * second) / 2 + Math.abs(second) / 200
                : 5 * Math.abs(second) + Math.abs(first) / 2));
  }

  private Range figure(ToDoubleFunction<Approximation> figure, double scale) {
    double[] figures = all.stream().mapToDouble(figure).toArray();
    if (Arrays.stream(figures).anyMatch(Double::isNaN)) {
      return Range.UNKNOWN;
    }
    return figures[0] == POSITIVE_INFINITY
        ? new Range(POSITIVE_INFINITY, POSITIVE_INFINITY)
        : combine.apply(figures).widen(noise * scale);
  }

  @Override
  public Range ruin(double capital, double income, int horizon) {
    return figure(each -> each.ruin(capital, income, horizon), horizon);
  }

  @Override
  public Range excess(double amount) {
    return figure(each -> each.excess(amount), reach);
  }

  @Override
  public Range tailValue(double exceedance) {
    return figure(
            each -> {
              double quantile = each.quantile(exceedance);
              return Double.isNaN(quantile)
                  ? quantile
                  : quantile + each.excess(quantile) / exceedance;
            },
            reach / exceedance)
        .widen(all.get(all.size() - 1).granularity(exceedance) / exceedance);
  }

  @Override
  public Range mean() {
    return figure(Approximation::mean, reach);
  }

  @Override
  public Range variance() {
    return figure(Approximation::variance, reach * reach + Math.pow(all.get(0).mean(), 2));
  }

  @Override
  public Range allocation(int line, double exceedance) {
    return figure(each -> each.allocation(line, exceedance), 10 * reach / exceedance);
  }
}
