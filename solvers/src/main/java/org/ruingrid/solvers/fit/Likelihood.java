package org.ruingrid.solvers.fit;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Budget;

/** The log-likelihood of a family, in coordinates that have no bounds. */
final class Likelihood {
  final Family family;
  final Observations data;
  final double min;
  private final double[] logs;
  private final Family.Start moments;

  /** The sum of the moduli of the terms at the last point, which sets its rounding. */
  private double magnitude;

  Likelihood(Family family, Observations data) {
    this.family = family;
    this.data = data;
    logs = Arrays.stream(data.amounts()).map(Math::log).toArray();
    double threshold = data.threshold().orElse(0);
    min =
        family == Family.SINGLE_PARETO && threshold == 0
            ? Arrays.stream(data.amounts()).min().orElseThrow()
            : threshold;
    moments = moments();
  }

  private Family.Start moments() {
    double count = 0;
    double mean = 0;
    double meanLog = 0;
    double squares = 0;
    for (int i = 0; i < logs.length; i++) {
      if (logs[i] > NEGATIVE_INFINITY) {
        double weight = data.weights()[i];
        double gap = logs[i] - meanLog;
        count += weight;
        mean += (data.amounts()[i] - mean) * weight / count;
        meanLog += gap * weight / count;
        squares += weight * gap * (logs[i] - meanLog);
      }
    }
    return new Family.Start(mean, meanLog, Math.max(1e-6, Math.sqrt(squares / count)), min);
  }

  Chart chart() {
    return new Chart(family, moments.meanLog(), moments.sdLog());
  }

  List<double[]> starts() {
    return family.starts(moments).stream()
        .map(
            start ->
                IntStream.range(0, start.length)
                    .mapToDouble(i -> family.isSigned(i) ? start[i] : Math.log(start[i]))
                    .toArray())
        .toList();
  }

  /** Minus infinity outside the family's range. */
  double at(double[] point) {
    Budget.checkpoint();
    double threshold = data.threshold().orElse(0);
    Truncated law;
    try {
      law = family.truncated(point, min, threshold);
    } catch (IllegalArgumentException outside) {
      return NEGATIVE_INFINITY;
    }
    Family.LogDensity density = law.logDensity();
    double seen = law.logTail().applyAsDouble(threshold);
    double[] amounts = data.amounts();
    double sum = 0;
    double lost = 0;
    double limit = Double.NaN;
    double beyondLimit = 0;
    magnitude = 0;
    for (int i = 0; i < amounts.length; i++) {
      boolean isCensored = data.censored().get(i);
      if (isCensored && amounts[i] != limit) {
        limit = amounts[i];
        beyondLimit = law.logTail().applyAsDouble(limit);
      }
      double own = isCensored ? beyondLimit : density.at(amounts[i], logs[i]);
      double term = data.weights()[i] * (own - seen) - lost;
      double next = sum + term;
      lost = next - sum - term;
      sum = next;
      magnitude += data.weights()[i] * (Math.abs(own) + Math.abs(seen) + 1);
    }
    return Double.isFinite(sum) ? sum : NEGATIVE_INFINITY;
  }

  /**
   * The limit of Burr's likelihood as shape2 grows: that of a single Pareto law from the least
   * amount. A valley may part it from a lower, local maximum. Minus infinity for other families.
   */
  double atSharpEdge() {
    if (family != Family.BURR) {
      return NEGATIVE_INFINITY;
    }
    double least =
        IntStream.range(0, logs.length)
            .filter(i -> !data.censored().get(i))
            .mapToDouble(i -> logs[i])
            .min()
            .orElseThrow();
    double exact = 0;
    double exactLogs = 0;
    double excess = 0;
    for (int i = 0; i < logs.length; i++) {
      double weight = data.weights()[i];
      excess += weight * Math.max(0, logs[i] - least);
      if (!data.censored().get(i)) {
        exact += weight;
        exactLogs += weight * logs[i];
      }
    }
    return exact * (Math.log(exact / excess) - 1) - exactLogs;
  }

  double magnitude() {
    return magnitude;
  }
}
