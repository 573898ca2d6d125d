package org.ruingrid.solvers.fit;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

/**
 * The laws that can be fitted. Parameters come in the order of {@link #keys}. The search moves the
 * logarithm of each, but for those that may have any sign.
 */
public enum Family {
  EXPONENTIAL("exponential", "mean"),
  GAMMA("gamma", "shape scale"),
  WEIBULL("weibull", "shape scale"),
  LOGNORMAL("lognormal", "meanlog sdlog"),
  PARETO("pareto", "shape scale"),
  SINGLE_PARETO("single-pareto", "shape"),
  GENERALIZED_PARETO("generalized-pareto", "shape scale"),
  LOGLOGISTIC("loglogistic", "shape scale"),
  BURR("burr", "shape1 shape2 scale"),
  INVERSE_GAUSSIAN("inverse-gaussian", "mean shape");

  static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  /** The logarithm of a density, by an amount and the logarithm of that. */
  interface LogDensity {
    double at(double y, double logY);
  }

  /** Moments of the amounts, from which a search starts. */
  record Start(double mean, double meanLog, double sdLog, double min) {}

  private final String word;
  private final String keys;

  Family(String word, String keys) {
    this.word = word;
    this.keys = keys;
  }

  public String word() {
    return word;
  }

  public List<String> keys() {
    return List.of(keys.split(" "));
  }

  boolean isSigned(int parameter) {
    return parameter == 0 && (this == LOGNORMAL || this == GENERALIZED_PARETO);
  }

  boolean hasDensityAtZero() {
    return this == EXPONENTIAL || this == PARETO || this == GENERALIZED_PARETO;
  }

  /** Takes where a law starts that has such a parameter. */
  Law law(double[] p, double min) {
    return switch (this) {
      case EXPONENTIAL -> Laws.exponential(p[0]);
      case GAMMA -> Laws.gamma(p[0], p[1]);
      case WEIBULL -> Laws.weibull(p[0], p[1]);
      case LOGNORMAL -> Laws.lognormal(p[0], p[1]);
      case PARETO -> Laws.pareto(p[0], p[1]);
      case SINGLE_PARETO -> Laws.singlePareto(p[0], min);
      // Below -1 the likelihood has no bound, whatever the claims.
      case GENERALIZED_PARETO ->
          Laws.generalizedPareto(Require.between("shape", p[0], -1, 1e3), p[1], min);
      case LOGLOGISTIC -> Laws.burr(1, p[0], p[1]);
      case BURR -> Laws.burr(p[0], p[1], p[2]);
      case INVERSE_GAUSSIAN -> Laws.inverseGaussian(p[0], p[1]);
    };
  }

  /** The parameters at a point of the search. */
  double[] parameters(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> isSigned(i) ? point[i] : Math.exp(point[i]))
        .toArray();
  }

  /** Throws {@link IllegalArgumentException} outside the family's range. */
  Truncated truncated(double[] point, double min, double threshold) {
    double[] p = parameters(point);
    double first = p[0];
    double last = p[p.length - 1];
    double logFirst = Math.log(first);
    double logLast = Math.log(last);
    Function<LogDensity, Truncated> unshifted =
        density -> {
          Law law = law(p, min);
          return new Truncated(density, y -> y == 0 ? 0 : Laws.logSurvival(law, y));
        };
    return switch (this) {
      case EXPONENTIAL -> unshifted.apply((y, logY) -> -logFirst - y / first);
      case GAMMA -> {
        double constant = -LogGamma.value(first) - logLast;
        yield unshifted.apply((y, logY) -> constant + (first - 1) * (logY - logLast) - y / last);
      }
      case WEIBULL -> Truncated.weibull(point[0], point[1], threshold);
      case LOGNORMAL -> Truncated.lognormal(point[0], point[1], threshold);
      case PARETO ->
          unshifted.apply((y, logY) -> logFirst - logLast - (first + 1) * log1p(y / last));
      case SINGLE_PARETO ->
          unshifted.apply((y, logY) -> logFirst - logY - first * Math.log(y / min));
      case GENERALIZED_PARETO ->
          unshifted.apply(
              (y, logY) ->
                  -logLast
                      - (first == 0
                          ? (y - min) / last
                          : (1 + 1 / first) * log1p(first * (y - min) / last)));
      case LOGLOGISTIC -> unshifted.apply(burr(1, first, logLast));
      case BURR -> unshifted.apply(burr(first, p[1], logLast));
      case INVERSE_GAUSSIAN ->
          unshifted.apply(
              (y, logY) ->
                  logLast / 2
                      - LOG_ROOT_TWO_PI
                      - 1.5 * logY
                      - last * Math.pow(y / first - 1, 2) / (2 * y));
    };
  }

  private static LogDensity burr(double outer, double inner, double logScale) {
    double constant = Math.log(outer * inner);
    return (y, logY) -> {
      double power = inner * (logY - logScale);
      return constant
          - logY
          + (power > 0 ? -outer * power : power)
          - (outer + 1) * log1p(Math.exp(-Math.abs(power)));
    };
  }

  /** As exact as {@link Math#log1p}, without its native call. */
  private static double log1p(double x) {
    double sum = 1 + x;
    return sum == 1 ? x : Math.log(sum) * (x / (sum - 1));
  }

  List<double[]> starts(Start s) {
    double median = Math.exp(s.meanLog());
    double spread = s.sdLog() * s.sdLog();
    return switch (this) {
      case EXPONENTIAL -> List.of(new double[] {s.mean()});
      case GAMMA -> List.of(new double[] {0.5 + 1 / spread, s.mean() / (0.5 + 1 / spread)});
      case WEIBULL -> List.of(new double[] {1.2 / s.sdLog(), median * Math.exp(s.sdLog() / 2)});
      case LOGNORMAL -> List.of(new double[] {s.meanLog(), s.sdLog()});
      case PARETO -> List.of(new double[] {2, 2 * median}, new double[] {0.5, median / 4});
      case SINGLE_PARETO -> List.of(new double[] {1 / (s.meanLog() - Math.log(s.min()))});
      case GENERALIZED_PARETO ->
          List.of(new double[] {0.3, Math.min(0.7 * (s.mean() - s.min()), 2 * median)});
      case LOGLOGISTIC -> List.of(new double[] {1.8 / s.sdLog(), median});
      case BURR ->
          List.of(
              new double[] {1, 1.8 / s.sdLog(), median},
              new double[] {0.3, 4 / s.sdLog(), median * Math.exp(-s.sdLog())},
              new double[] {4, 1.2 / s.sdLog(), median * Math.exp(2 * s.sdLog())});
      case INVERSE_GAUSSIAN ->
          List.of(new double[] {s.mean(), s.mean() / Math.expm1(Math.min(spread, 10))});
    };
  }
}
