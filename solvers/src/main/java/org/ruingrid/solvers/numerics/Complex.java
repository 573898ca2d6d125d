package org.ruingrid.solvers.numerics;

/**
 * A complex number for transforms. Unlike those of Commons Math it has {@link #expm1} and {@link
 * #log1p}, on which a sum of a million claims depends, and it checks for no special values.
 */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);

  /** Returns e^(2πi count share), exact in its phase however large the count. */
  public static Complex turns(double count, double share) {
    double angle = 2 * Math.PI * fractionOfProduct(count, share);
    return new Complex(Math.cos(angle), Math.sin(angle));
  }

  /** Returns a b less the nearest whole number, without the rounding of the product. */
  public static double fractionOfProduct(double a, double b) {
    double product = a * b;
    return product - Math.rint(product) + Math.fma(a, b, -product);
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  public Complex plus(double real) {
    return new Complex(re + real, im);
  }

  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  public Complex times(double real) {
    return new Complex(re * real, im * real);
  }

  public Complex over(Complex other) {
    double scale = 1 / (other.re * other.re + other.im * other.im);
    return new Complex(
        scale * (re * other.re + im * other.im), scale * (im * other.re - re * other.im));
  }

  /** The squared modulus. */
  public double norm() {
    return re * re + im * im;
  }

  public double abs() {
    return Math.sqrt(norm());
  }

  public Complex exp() {
    if (re < -700) {
      return ZERO;
    }
    double modulus = Math.exp(re);
    return new Complex(modulus * Math.cos(im), modulus * Math.sin(im));
  }

  /** Returns e^z - 1. */
  public Complex expm1() {
    double growth = Elementary.expm1(re);
    double sin = Math.sin(im / 2);
    return new Complex(
        growth - (1 + growth) * 2 * sin * sin, (1 + growth) * 2 * sin * Math.cos(im / 2));
  }

  /** Returns e^z - 1 - z. */
  public Complex expBeyondLinear() {
    if (norm() > 0.25) {
      return expm1().minus(this);
    }
    Complex sum = new Complex(1, 0);
    for (int k = 16; k > 2; k--) {
      sum = sum.times(this).times(1.0 / k).plus(1);
    }
    return sum.times(this).times(this).times(0.5);
  }

  /** Returns ln(1 + z) - z. */
  public Complex logBeyondLinear() {
    return log1p().expBeyondLinear().times(-1);
  }

  /** Returns ln(1 + z). */
  public Complex log1p() {
    return new Complex(Math.log1p(re * (2 + re) + im * im) / 2, Math.atan2(im, 1 + re));
  }
}
