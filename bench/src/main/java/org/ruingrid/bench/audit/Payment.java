package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one party pays of a claim, with the integrals of its survival function. */
record Payment(Claim claim, Piecewise part) {
  private static final double[] NODES = {
    -0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664
  };
  private static final double[] WEIGHTS = {
    0.23692688505618908, 0.47862867049936647, 128.0 / 225, 0.47862867049936647, 0.23692688505618908
  };

  double exceeds(double amount) {
    double y = part.inverse(amount);
    return y == POSITIVE_INFINITY ? 0 : claim.exceeds(y);
  }

  DoubleStream atoms() {
    return DoubleStream.concat(
        Arrays.stream(claim.atoms()).map(part::at),
        claim.isDiscrete() ? DoubleStream.empty() : part.plateaus());
  }

  /** The scale of the narrowest feature of its density. */
  double width() {
    return claim.width()
        * IntStream.range(0, part.knots().length)
            .filter(i -> part.slope(i) > 0 && claim.exceeds(part.knots()[i]) > 1e-12)
            .mapToDouble(part::slope)
            .min()
            .orElse(1);
  }

  /** The order from which moments are infinite. */
  double index() {
    return part.lastSlope() == 0 ? POSITIVE_INFINITY : claim.index();
  }

  boolean isBounded() {
    return Arrays.stream(breaks()).anyMatch(amount -> exceeds(amount) == 0);
  }

  /** Where the survival function is not smooth, in ascending order. */
  private double[] breaks() {
    return Stream.of(claim.atoms(), claim.kinks(), part.knots())
        .flatMapToDouble(Arrays::stream)
        .filter(y -> y >= 0 && y < POSITIVE_INFINITY)
        .map(part::at)
        .sorted()
        .distinct()
        .toArray();
  }

  double moment(int power) {
    return index() <= power ? POSITIVE_INFINITY : expect(z -> power == 1 ? 1 : 2 * z);
  }

  /** The mean of the function that is 0 at 0 and has this positive derivative. */
  double expect(DoubleUnaryOperator derivative) {
    DoubleUnaryOperator integrand = z -> derivative.applyAsDouble(z) * exceeds(z);
    double[] breaks = breaks();
    double sum = 0;
    double from = 0;
    for (int next = 1; from < 1e100; ) {
      double to = Math.max(1, 2 * from);
      to = next < breaks.length && breaks[next] <= to ? breaks[next++] : to;
      double above = exceeds(from + 1e-6 * (to - from));
      if (above == 0) {
        break;
      }
      double bound = above * derivative.applyAsDouble(to) * (to - from);
      if (next == breaks.length && to > 1.5 * from && bound < 1e-16 * sum) {
        break;
      }
      sum += adaptive(integrand, from, to, 1e-14 * (sum + bound), 0);
      from = to;
    }
    return sum;
  }

  /** Panels over which the law falls are split three times at least, lest a narrow law hide. */
  private double adaptive(
      DoubleUnaryOperator function, double from, double to, double allowed, int depth) {
    double middle = (from + to) / 2;
    double halves = gauss(function, from, middle) + gauss(function, middle, to);
    double margin = 1e-6 * (to - from);
    boolean isSteep =
        to - from > claim.width() / 10
            && exceeds(from + margin) - exceeds(to - margin) > 1e-13
            && depth < 3;
    return depth > 40 || (!isSteep && Math.abs(halves - gauss(function, from, to)) <= allowed)
        ? halves
        : adaptive(function, from, middle, allowed, depth + 1)
            + adaptive(function, middle, to, allowed, depth + 1);
  }

  private static double gauss(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int i = 0; i < NODES.length; i++) {
      sum += WEIGHTS[i] * function.applyAsDouble((from + to + NODES[i] * (to - from)) / 2);
    }
    return sum * (to - from) / 2;
  }

  /** The mean of the survival function over each cell of a lattice that holds the atoms. */
  double[] averages(double step, int cells) {
    double[] breaks = claim.isDiscrete() ? new double[0] : breaks();
    double[] averages = new double[cells];
    double offset = step / 2 * Math.sqrt(0.6);
    int next = 0;
    for (int k = 0; k < cells && (k == 0 || averages[k - 1] > 1e-22); k++) {
      double from = k * step;
      double to = from + step;
      while (next < breaks.length && breaks[next] < from - 8 * step) {
        next++;
      }
      // Gauss's rule, but not near a break or 0: many claims multiply its error in the mean.
      if ((k > 32 || claim.isDiscrete())
          && (next == breaks.length || breaks[next] > to + 8 * step)) {
        double middle = from + step / 2;
        averages[k] =
            (5 * exceeds(middle - offset) + 8 * exceeds(middle) + 5 * exceeds(middle + offset))
                / 18;
        continue;
      }
      for (int i = next; from < to; i++) {
        double end = i < breaks.length ? Math.max(from, Math.min(to, breaks[i])) : to;
        averages[k] += end > from ? adaptive(this::exceeds, from, end, 1e-13 * step, 3) / step : 0;
        from = end;
      }
    }
    return averages;
  }
}
