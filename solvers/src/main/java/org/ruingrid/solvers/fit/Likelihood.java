package org.ruingrid.solvers.fit;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

/** The log-likelihood of a family, in coordinates that have no bounds. */
final class Likelihood {
  final Family family;
  final Observations data;
  final double min;
  private final double[] logs;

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
  }

  double[] parameters(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> family.isSigned(i) ? point[i] : Math.exp(point[i]))
        .toArray();
  }

  List<double[]> starts() {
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
    return family
        .starts(new Family.Start(mean, meanLog, Math.max(1e-6, Math.sqrt(squares / count)), min))
        .stream()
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
    double[] parameters = parameters(point);
    Law law;
    try {
      law = family.law(parameters, min);
    } catch (IllegalArgumentException outside) {
      return NEGATIVE_INFINITY;
    }
    Family.LogDensity density = family.logDensity(parameters, min);
    double seen =
        data.threshold().orElse(0) > 0 ? Laws.logSurvival(law, data.threshold().getAsDouble()) : 0;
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
        beyondLimit = Laws.logSurvival(law, limit);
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

  double magnitude() {
    return magnitude;
  }
}
