package org.ruingrid.solvers.loss;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.GaussRule;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * A function on an interval, as a series of Legendre polynomials. Its integral against e^(sy) has a
 * closed form, so a high frequency costs no more than a low one (Filon's method).
 */
final class Panel {
  static final GaussRule RULE = GaussRule.TWENTY;

  private static final int TERMS = RULE.size();

  /** Below this modulus the recurrence of the Bessel functions loses more than Taylor's series. */
  static final double TAYLOR_LIMIT = 4;

  private static final int TAYLOR_TERMS = 32;

  /** The polynomials at the nodes of the rule, by node. */
  private static final double[][] AT_NODES =
      IntStream.range(0, TERMS)
          .mapToObj(i -> polynomials(2 * RULE.node(i) - 1))
          .toArray(double[][]::new);

  /** The powers of the nodes over their factorials, by node. */
  private static final double[][] POWERS =
      IntStream.range(0, TERMS)
          .mapToObj(i -> powers(2 * RULE.node(i) - 1))
          .toArray(double[][]::new);

  final double from;
  final double to;
  final double[] coefficients = new double[TERMS];
  final double[] moments = new double[TAYLOR_TERMS];

  /** Interpolates at the nodes of {@link #RULE}. */
  Panel(DoubleUnaryOperator function, double from, double to) {
    this.from = from;
    this.to = to;
    for (int i = 0; i < TERMS; i++) {
      double weighted = RULE.weight(i) * function.applyAsDouble(from + RULE.node(i) * (to - from));
      Matrices.addScaled(coefficients, weighted, AT_NODES[i]);
      Matrices.addScaled(moments, weighted, POWERS[i]);
    }
    for (int n = 0; n < TERMS; n++) {
      coefficients[n] *= 2 * n + 1;
    }
  }

  private static double[] powers(double t) {
    double[] values = new double[TAYLOR_TERMS];
    values[0] = 1;
    for (int m = 1; m < TAYLOR_TERMS; m++) {
      values[m] = values[m - 1] * t / m;
    }
    return values;
  }

  private static double[] polynomials(double t) {
    double[] values = new double[TERMS];
    values[0] = 1;
    values[1] = t;
    for (int n = 1; n + 1 < TERMS; n++) {
      // The division is off the chain of dependent steps, and the ends stay exactly at ±1.
      double product = t * values[n];
      values[n + 1] = product + (product - values[n - 1]) * (n / (n + 1.0));
    }
    return values;
  }

  double width() {
    return to - from;
  }

  private double place(double y) {
    return 2 * (y - from) / width() - 1;
  }

  /** The size of the last terms, which is about what the series leaves out. */
  double remainder() {
    return Math.abs(coefficients[TERMS - 1]) + Math.abs(coefficients[TERMS - 2]);
  }

  double at(double y) {
    return Matrices.dot(coefficients, polynomials(place(y)));
  }

  double slopeAt(double y) {
    double[] values = polynomials(place(y));
    double sum = 0;
    double before = 0;
    double current = 0;
    for (int n = 1; n < TERMS; n++) {
      double next = before + (2 * n - 1) * values[n - 1];
      sum += coefficients[n] * next;
      before = current;
      current = next;
    }
    return 2 * sum / width();
  }

  /** The integral from y to the end. */
  double integralFrom(double y) {
    if (y <= from) {
      return width() * coefficients[0];
    }
    double t = place(y);
    double[] values = polynomials(t);
    double sum = coefficients[0] * (1 - t);
    for (int n = 1; n < TERMS; n++) {
      sum += coefficients[n] * (values[n - 1] - t * values[n]) / (n + 1);
    }
    return sum * width() / 2;
  }

  /** The mean of (e^(zt) - 1) times the function, for t from -1 to 1. */
  private Complex beyondMean(Complex z, double modulus) {
    double re = 0;
    double im = 0;
    for (int m = modulus < 1e-3 ? 6 : modulus < 0.3 ? 13 : TAYLOR_TERMS - 1; m > 0; m--) {
      double next = (re + moments[m]) * z.re() - im * z.im();
      im = (re + moments[m]) * z.im() + im * z.re();
      re = next;
    }
    return new Complex(re, im);
  }

  /** The integral of e^(sy) - 1 times the function, which does not cancel for a small s. */
  Complex growth(Complex s) {
    Complex z = s.times(width() / 2);
    if (z.abs() >= 1) {
      return transform(s).plus(-integralFrom(from));
    }
    Complex shift = s.times((from + to) / 2).expm1();
    return shift.plus(1).times(beyondMean(z, z.abs())).plus(shift.times(moments[0])).times(width());
  }

  /** The integral of e^(sy) times the function. */
  Complex transform(Complex s) {
    Complex z = s.times(width() / 2);
    double modulus = z.abs();
    if (modulus < TAYLOR_LIMIT) {
      return s.times((from + to) / 2)
          .exp()
          .times(beyondMean(z, modulus).plus(moments[0]))
          .times(width());
    }
    // The modified spherical Bessel functions, times e^(s middle). Upwards they gain an error that
    // grows more slowly than the coefficients fall.
    Complex high = s.times(to).exp();
    Complex low = s.times(from).exp();
    Complex inverse = new Complex(1, 0).over(z);
    Complex first = high.minus(low).times(inverse).times(0.5);
    Complex second = high.plus(low).times(0.5).minus(first).times(inverse);
    double beforeRe = first.re();
    double beforeIm = first.im();
    double re = second.re();
    double im = second.im();
    double sumRe = coefficients[0] * beforeRe;
    double sumIm = coefficients[0] * beforeIm;
    for (int n = 1; n < TERMS; n++) {
      sumRe += coefficients[n] * re;
      sumIm += coefficients[n] * im;
      double nextRe = beforeRe - (2 * n + 1) * (re * inverse.re() - im * inverse.im());
      double nextIm = beforeIm - (2 * n + 1) * (re * inverse.im() + im * inverse.re());
      beforeRe = re;
      beforeIm = im;
      re = nextRe;
      im = nextIm;
    }
    return new Complex(sumRe * width(), sumIm * width());
  }
}
