package org.ruingrid.bench.audit;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** Inverts Laplace transforms by Abate and Whitt's Euler method. */
final class Laplace {
  private static final int AVERAGED = 24;

  private Laplace() {}

  /**
   * The function at x, by two different sets of points. The series is lengthened until they agree.
   *
   * @param terms a length that surely reaches past the function's main frequencies
   */
  static Range invert(UnaryOperator<Complex> transform, double x, double terms) {
    int count = (int) Math.min(1e5, Math.max(40, terms));
    Range best = twice(transform, x, count);
    for (int attempt = 1;
        attempt < 3 && !(best.width() < 1e-8 * Math.abs(best.middle()) + 1e-14);
        attempt++) {
      count *= 3;
      Range range = twice(transform, x, count);
      best = range.width() < best.width() ? range : best;
    }
    return best;
  }

  private static Range twice(UnaryOperator<Complex> transform, double x, int count) {
    return Range.checked(sum(transform, x, 3, 27, count), sum(transform, x, 2, 25, count / 2));
  }

  private static double sum(
      UnaryOperator<Complex> transform, double x, int parts, double damping, int count) {
    double real = damping / (2 * parts * x);
    double partial = transform.apply(new Complex(real)).getReal() / 2;
    double average = 0;
    double binomial = Math.pow(0.5, AVERAGED);
    for (int k = 0; k <= count + AVERAGED; k++) {
      for (int j = 1; j <= parts; j++) {
        double turn = Math.PI * j / parts;
        Complex value = transform.apply(new Complex(real, (turn + k * Math.PI) / x));
        partial +=
            (k % 2 == 0 ? 1 : -1)
                * (value.getReal() * Math.cos(turn) - value.getImaginary() * Math.sin(turn));
      }
      if (k >= count) {
        average += binomial * partial;
        binomial *= (double) (AVERAGED - (k - count)) / (k - count + 1);
      }
    }
    return Math.exp(real * x) / (parts * x) * average;
  }

  static Complex expm1(Complex z) {
    double sine = Math.sin(z.getImaginary() / 2);
    double modulus = Math.exp(z.getReal());
    return new Complex(
        Math.expm1(z.getReal()) - 2 * modulus * sine * sine, modulus * Math.sin(z.getImaginary()));
  }

  static Complex log1p(Complex z) {
    double a = z.getReal();
    double b = z.getImaginary();
    return new Complex(Math.log1p(2 * a + a * a + b * b) / 2, Math.atan2(b, 1 + a));
  }
}
