package org.ruingrid.solvers.fit;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * The first and the negated second derivatives of a log-likelihood, by central differences of
 * several widths that are extrapolated.
 */
record Curvature(double[] gradient, double[][] information) {
  private static final double[] FOURTH_ORDER = {4.0 / 3, -1.0 / 3};
  private static final double[] SIXTH_ORDER = {1.5, -0.6, 0.1};

  /**
   * Takes the height at the place, and the number of claims. A shallow top gets wider steps, so
   * that its bend stands out from rounding, and a higher order to make up for them.
   */
  static Curvature of(
      ToDoubleFunction<double[]> surface,
      double[] place,
      double height,
      double count,
      boolean isShallow) {
    double[] weights = isShallow ? SIXTH_ORDER : FOURTH_ORDER;
    int size = place.length;
    double[] widths = new double[size];
    Arrays.setAll(widths, axis -> width(surface, place, axis, height, count, isShallow));
    double[] gradient = new double[size];
    double[][] information = new double[size][size];
    for (int times = 1; times <= weights.length; times++) {
      double weight = weights[times - 1];
      double[] bends = new double[size];
      for (int i = 0; i < size; i++) {
        double h = times * widths[i];
        double up = at(surface, place, i, h, i, 0);
        double down = at(surface, place, i, -h, i, 0);
        bends[i] = 2 * height - up - down;
        gradient[i] += weight * (up - down) / (2 * h);
        information[i][i] += weight * bends[i] / (h * h);
        for (int j = 0; j < i; j++) {
          double k = times * widths[j];
          double both =
              2 * height - at(surface, place, i, h, j, k) - at(surface, place, i, -h, j, -k);
          information[i][j] += weight * (both - bends[i] - bends[j]) / (2 * h * k);
          information[j][i] = information[i][j];
        }
      }
    }
    return new Curvature(gradient, information);
  }

  boolean isFinite() {
    return Arrays.stream(information).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }

  /**
   * A step over which the likelihood of one claim bends only a little, well inside the family's
   * range.
   */
  private static double width(
      ToDoubleFunction<double[]> surface,
      double[] place,
      int axis,
      double height,
      double count,
      boolean isShallow) {
    double width = isShallow ? 0.016 : 0.004;
    for (int i = 0; i < 30; i++) {
      double bend =
          2 * height
              - at(surface, place, axis, 8 * width, axis, 0)
              - at(surface, place, axis, -8 * width, axis, 0);
      if (Math.abs(bend) < (isShallow ? 1e-3 : 4e-3) * count) {
        break;
      }
      width /= 2;
    }
    return width;
  }

  private static double at(
      ToDoubleFunction<double[]> surface,
      double[] place,
      int first,
      double along,
      int second,
      double across) {
    double[] moved = place.clone();
    moved[first] += along;
    moved[second] += across;
    return surface.applyAsDouble(moved);
  }
}
