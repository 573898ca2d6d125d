package org.ruingrid.solvers.numerics;

import java.util.function.DoubleUnaryOperator;

/** A Gauss-Legendre rule on [0, 1]. */
public final class GaussRule {
  public static final GaussRule FOUR = new GaussRule(4);
  public static final GaussRule TEN = new GaussRule(10);
  public static final GaussRule TWENTY = new GaussRule(20);

  private static final double ADAPTIVE_TOLERANCE = 1e-13;
  private static final int DEEPEST_SPLIT = 40;
  private static final int MOST_SPLITS = 2000;

  private final double[] nodes;
  private final double[] weights;

  /** Finds the roots of the Legendre polynomial by Newton's method. */
  private GaussRule(int size) {
    nodes = new double[size];
    weights = new double[size];
    for (int i = 0; i < size; i++) {
      double x = Math.cos(Math.PI * (i + 0.75) / (size + 0.5));
      double slope = 1;
      for (int iteration = 0; iteration < 8; iteration++) {
        double previous = 1;
        double value = x;
        for (int degree = 2; degree <= size; degree++) {
          double next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
          previous = value;
          value = next;
        }
        slope = size * (x * value - previous) / (x * x - 1);
        x -= value / slope;
      }
      nodes[i] = (1 - x) / 2;
      weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
  }

  public int size() {
    return nodes.length;
  }

  public double node(int index) {
    return nodes[index];
  }

  public double weight(int index) {
    return weights[index];
  }

  public double integrate(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      sum += weights[i] * function.applyAsDouble(from + nodes[i] * (to - from));
    }
    return sum * (to - from);
  }

  /** Integrates to about 13 digits of the result, or of {@code magnitude} if that is larger. */
  public static double adaptive(
      DoubleUnaryOperator function, double from, double to, double magnitude) {
    double whole = TEN.integrate(function, from, to);
    return bisect(function, from, to, whole, magnitude, DEEPEST_SPLIT, new int[] {MOST_SPLITS});
  }

  private static double bisect(
      DoubleUnaryOperator function,
      double from,
      double to,
      double whole,
      double magnitude,
      int depth,
      int[] splitsLeft) {
    double middle = (from + to) / 2;
    double left = TEN.integrate(function, from, middle);
    double right = TEN.integrate(function, middle, to);
    double size = Math.max(magnitude, Math.abs(left + right));
    if (depth == 0
        || --splitsLeft[0] < 0
        || !(Math.abs(left + right - whole) > ADAPTIVE_TOLERANCE * size)) {
      return left + right;
    }
    return bisect(function, from, middle, left, size, depth - 1, splitsLeft)
        + bisect(function, middle, to, right, size, depth - 1, splitsLeft);
  }
}
