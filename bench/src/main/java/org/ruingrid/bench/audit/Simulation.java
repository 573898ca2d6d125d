package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A plain simulation, for books that have no sharp reference. Its ranges span five standard errors,
 * and are open above where a heavy tail or a few periods make those unreliable.
 */
final class Simulation implements PeriodLaw {
  private static final double Z = 5;
  private static final int BATCHES = 16;
  private static final double CLAIMS = 4e5;

  private final double[] losses;
  private final double[] sorted;
  private final double[][] byLine;
  private final double index;
  private final Range knownMean;

  /** Takes each layer's premium, and what is known of the mean beforehand. */
  Simulation(Book book, View view, double[][] premiums, Range knownMean, int effort) {
    this.knownMean = knownMean;
    int batch =
        (int) (effort * effort * Math.max(60, CLAIMS / (10 + book.claimsAPeriod()) / BATCHES));
    Years years = new Years(book, premiums, effort);
    losses = new double[BATCHES * batch];
    byLine = new double[book.lines().size()][losses.length];
    for (int n = 0; n < losses.length; ) {
      for (Line.Year[] year : years.next(batch)) {
        for (int i = 0; i < year.length; i++) {
          byLine[i][n] = year[i].loss(view);
        }
        losses[n++] = years.total(year).loss(view);
      }
    }
    sorted = Arrays.stream(losses).sorted().toArray();
    index = book.lines().stream().mapToDouble(line -> line.claim().index()).min().orElseThrow();
  }

  /** By the larger of two estimates, since a copula's periods are independent only by batch. */
  private static double standardError(double[] terms, double mean) {
    int batch = terms.length / BATCHES;
    double within = Arrays.stream(terms).map(term -> Math.pow(term - mean, 2)).sum() / terms.length;
    double between = 0;
    for (int b = 0; b < BATCHES; b++) {
      between += Math.pow(Arrays.stream(terms, b * batch, (b + 1) * batch).sum() / batch - mean, 2);
    }
    return Math.sqrt(Math.max(within / terms.length, between / (BATCHES * (BATCHES - 1))));
  }

  /** Of terms that grow as a power of the loss. */
  private Range average(IntToDoubleFunction term, int power) {
    double[] terms = IntStream.range(0, losses.length).mapToDouble(term).toArray();
    double mean = Arrays.stream(terms).sum() / terms.length;
    double error = standardError(terms, mean);
    double largest = Arrays.stream(terms).map(each -> Math.abs(each - mean)).max().orElseThrow();
    boolean isReliable = index > 2 * power + 0.5 && largest < 0.25 * error * terms.length;
    double unseen = Z * Z * (largest + Math.abs(mean)) / terms.length;
    return new Range(
        mean - Z * error - unseen, isReliable ? mean + Z * error + unseen : POSITIVE_INFINITY);
  }

  @Override
  public Range ruin(double capital, double income, int horizon) {
    double[] ruined = new double[losses.length / horizon];
    for (int path = 0; path < ruined.length; path++) {
      double surplus = capital;
      for (int n = 0; n < horizon; n++) {
        surplus += income - losses[path * horizon + n];
        ruined[path] = surplus < -1e-13 * (capital + horizon * Math.abs(income)) ? 1 : ruined[path];
      }
    }
    double mean = Arrays.stream(ruined).sum() / ruined.length;
    return Range.around(mean, Z * standardError(ruined, mean) + Z * Z / ruined.length);
  }

  @Override
  public Range excess(double amount) {
    Range direct = average(n -> Math.max(0, losses[n] - amount), 1);
    Range byMean = knownMean.plus(average(n -> Math.min(losses[n], amount), 0).times(-1));
    return byMean.width() < direct.width() ? byMean : direct;
  }

  private double quantile(double exceedance) {
    return sorted[(int) ((1 - exceedance) * losses.length)];
  }

  @Override
  public Range tailValue(double exceedance) {
    double quantile = quantile(exceedance);
    return exceedance * losses.length < 100
        ? Range.UNKNOWN
        : excess(quantile)
            .times(1 / exceedance)
            .plus(Range.around(quantile, quantile - quantile(1.1 * exceedance)));
  }

  @Override
  public Range mean() {
    return excess(0);
  }

  @Override
  public Range variance() {
    double mean = Arrays.stream(losses).average().orElseThrow();
    return average(n -> Math.pow(losses[n] - mean, 2), 2);
  }

  @Override
  public Range allocation(int line, double exceedance) {
    double quantile = quantile(exceedance);
    int upTo = Outcomes.countUpTo(sorted, quantile);
    int tied = upTo - Outcomes.countUpTo(sorted, Math.nextDown(quantile));
    double share = (exceedance * losses.length - (losses.length - upTo)) / tied;
    return exceedance * losses.length < 100
        ? Range.UNKNOWN
        : average(
            n ->
                byLine[line][n]
                    * (losses[n] > quantile ? 1 : losses[n] == quantile ? share : 0)
                    / exceedance,
            1);
  }

  @Override
  public String method() {
    return "simulation";
  }
}
