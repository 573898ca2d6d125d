package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Claims with a known Laplace transform L.
 *
 * @param yaml the entry {@code claims}
 * @param square E Y², or that of the claims' bulk if it is infinite
 * @param tail (1 - L(s)) / s, the transform of the survival function
 * @param shape Pareto's shape; infinite for a light tail
 * @param terms how many terms an inversion needs for each mean claim, if the law has atoms
 */
record Transformed(
    String kind,
    String yaml,
    double[] amounts,
    double mean,
    double square,
    double shape,
    double terms,
    UnaryOperator<Complex> tail) {
  static Transformed draw(Draw draw) {
    double mean = draw.money();
    return switch (draw.whole(0, 9)) {
      case 0, 1 -> gamma(draw.between(0.3, 12), mean);
      case 2 -> exponential(mean);
      case 3 -> twoExponentials(draw, mean);
      case 4, 5 -> atoms(Amounts.draw(draw));
      default -> pareto(draw, mean);
    };
  }

  /** Laws whose density is a mixture of exponential ones. */
  static Transformed drawMonotone(Draw draw) {
    double mean = draw.money();
    return switch (draw.whole(0, 3)) {
      case 0 -> exponential(mean);
      case 1 -> twoExponentials(draw, mean);
      default -> pareto(draw, mean);
    };
  }

  static Transformed exponential(double mean) {
    return exponentials(
        "exponential",
        "{distribution: exponential, mean: " + mean + "}",
        mean,
        2 * mean * mean,
        POSITIVE_INFINITY,
        new double[] {1},
        new double[] {1 / mean});
  }

  static Transformed gamma(double shape, double roughMean) {
    double scale = Draw.digits(roughMean / shape, 3);
    return new Transformed(
        "gamma",
        "claims: {distribution: gamma, shape: " + shape + ", scale: " + scale + "}",
        Problem.NO_FILE,
        shape * scale,
        shape * (shape + 1) * scale * scale,
        POSITIVE_INFINITY,
        0,
        s -> Laplace.expm1(Laplace.log1p(s.multiply(scale)).multiply(-shape)).negate().divide(s));
  }

  private static Transformed twoExponentials(Draw draw, double small) {
    double large = Draw.digits(small * draw.between(2, 300), 3);
    double weight = draw.oneOf(0.5, 0.125, 0.015625);
    return exponentials(
        "mixture",
        "{distribution: mixture, components: [{weight: %s, distribution: exponential, mean: %s}, {weight: %s, distribution: exponential, mean: %s}]}"
            .formatted(1 - weight, small, weight, large),
        (1 - weight) * small + weight * large,
        2 * ((1 - weight) * small * small + weight * large * large),
        POSITIVE_INFINITY,
        new double[] {1 - weight, weight},
        new double[] {1 / small, 1 / large});
  }

  /**
   * Pareto's law is exponential with a gamma rate; the trapezoidal rule in its logarithm is exact.
   */
  static Transformed pareto(Draw draw, double scale) {
    double shape = Draw.digits(1 + draw.between(0.02, 4), 3);
    double step = 0.22;
    double[] weights = new double[430];
    double[] rates = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      double log = 4.2 - step * i;
      rates[i] = Math.exp(log) / scale;
      weights[i] = step * Math.exp(shape * log - Math.exp(log) - LogGamma.value(shape));
    }
    return exponentials(
        "pareto",
        "{distribution: pareto, shape: " + shape + ", scale: " + scale + "}",
        scale / (shape - 1),
        2 * scale * scale / (Math.max(0.5, shape - 1) * Math.max(0.2, shape - 2)),
        shape,
        weights,
        rates);
  }

  private static Transformed exponentials(
      String kind,
      String law,
      double mean,
      double square,
      double shape,
      double[] weights,
      double[] rates) {
    UnaryOperator<Complex> tail =
        s -> {
          double re = 0;
          double im = 0;
          for (int i = weights.length - 1; i >= 0; i--) {
            double real = s.getReal() + rates[i];
            double share = weights[i] / (real * real + s.getImaginary() * s.getImaginary());
            re += share * real;
            im -= share * s.getImaginary();
          }
          return new Complex(re, im);
        };
    return new Transformed(kind, "claims: " + law, Problem.NO_FILE, mean, square, shape, 0, tail);
  }

  static Transformed atoms(Amounts book) {
    Map<Double, Long> rows =
        Arrays.stream(book.paid())
            .boxed()
            .collect(Collectors.groupingBy(y -> y, TreeMap::new, Collectors.counting()));
    UnaryOperator<Complex> tail =
        s -> {
          Complex sum = Complex.ZERO;
          for (Map.Entry<Double, Long> row : rows.entrySet()) {
            sum =
                sum.subtract(
                    Laplace.expm1(s.multiply(-row.getKey())).multiply((double) row.getValue()));
          }
          return sum.divide(s).divide(book.rows().length);
        };
    return new Transformed(
        book.kind(),
        book.yaml(),
        book.rows(),
        book.mean(),
        book.square(),
        POSITIVE_INFINITY,
        200,
        tail);
  }

  /** A length of the Euler series that passes the resonances of round claims, where they matter. */
  double termsAt(double capital) {
    return capital > 40 * Math.sqrt(square) ? 0 : terms * Math.max(4, capital / mean);
  }

  /** The Laplace exponent c s - λ (1 - L(s)) of the surplus. */
  Complex exponent(double rate, double premium, Complex s) {
    return tail.apply(s).multiply(-rate).add(premium).multiply(s);
  }

  /** The root of the exponent less a discount. */
  double root(double rate, double premium, double discount) {
    double low = 0;
    double high = (rate + discount) / premium;
    for (int i = 0; i < 200; i++) {
      double middle = (low + high) / 2;
      if (exponent(rate, premium, new Complex(middle)).getReal() < discount) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Ultimate ruin in the classical model, by Pollaczek and Khinchine. */
  Range ruin(double loading, double capital) {
    if (capital == 0) {
      return Range.relative(1 / (1 + loading), 1e-13);
    }
    Range range =
        Laplace.invert(
            s -> {
              Complex unpaid = tail.apply(s).negate().add(mean);
              return unpaid.divide(unpaid.add(loading * mean)).divide(s);
            },
            capital,
            termsAt(capital));
    // The mean less the transform cancels at small s.
    return range.widen(2e-13 / loading);
  }

  /** A question whose capital stays below some 1e10 claims, as far as the references reach. */
  Problem.Ask ask(Draw draw, double loading) {
    Problem.Ask ask = draw.ask(p -> roughCapital(loading, p));
    double beyond = shape == POSITIVE_INFINITY ? 0 : Math.pow(1e10, 1 - shape);
    double least = Draw.digits(beyond / (loading + beyond), 5);
    return new Problem.Ask(ask.isCapital(), Math.max(ask.target(), least), ask.capital());
  }

  /** Roughly, the capital whose ultimate ruin is a target. */
  double roughCapital(double loading, double target) {
    double light = -Math.log(target) * square / (2 * loading * mean);
    return shape == POSITIVE_INFINITY
        ? light
        : Math.min(
            1e9 * mean, Math.max(light, mean * Math.pow(loading * target, -1 / (shape - 1))));
  }
}
