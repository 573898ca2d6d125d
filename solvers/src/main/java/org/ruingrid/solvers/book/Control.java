package org.ruingrid.solvers.book;

import java.util.Arrays;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Law;

/**
 * A control variate for the largest claims of a line: the sum over them of a function whose mean is
 * known. Taken off each path, it leaves terms with a light tail, whose variance a sample shows. The
 * plain mean of a Pareto tail with a shape below 2 has no such error, and is nearly always too low.
 *
 * @param cost what a claim adds to an account by itself
 * @param from only claims above this count, with what they add beyond it
 */
record Control(Simulator simulator, Problem problem, int line, Bend cost, double from) {
  private record Moment(Law claim, int power, double from, double to) {}

  private Law claim() {
    return problem.sources().claim(line);
  }

  /** The control on each path, of the cost to a power of 1 or 2. */
  Terms on(Paths paths, int power) {
    int place = problem.lines().indexOf(line);
    Years years = paths.lines().get(place).reaching(from);
    Reordering order = paths.orders().get(place);
    long[] keys = new long[years.large().length];
    int count = 0;
    for (int i = 0; i < keys.length; i++) {
      if (years.large()[i] > from) {
        keys[count++] = (long) order.pathOf(years.periods()[i]) << Integer.SIZE | i;
      }
    }
    Arrays.sort(keys, 0, count);
    int[] places = new int[count];
    double[] values = new double[count];
    double base = cost.at(from);
    for (int k = 0; k < count; k++) {
      double value = cost.at(years.large()[(int) keys[k]]);
      places[k] = (int) (keys[k] >> Integer.SIZE);
      values[k] = (value - base) * (power == 1 ? 1 : value + base);
    }
    return new Terms(paths.size(), places, values);
  }

  /** Its mean on a path. */
  double mean(int power) {
    double sum = 0;
    for (int i = 0; i < cost.segments(); i++) {
      double low = Math.max(from, cost.start(i));
      double slope = cost.slope(i);
      if (slope != 0 && low < cost.end(i)) {
        double layer = moment(0, low, cost.end(i));
        sum +=
            power == 1
                ? slope * layer
                : 2 * slope * (cost.at(low) * layer + slope * moment(1, low, cost.end(i)));
      }
    }
    return problem.sources().count(line).mean() * sum;
  }

  private double moment(int power, double low, double high) {
    return simulator.recall(
        new Moment(claim(), power, low, high),
        Double.class,
        () ->
            power == 0 ? Bend.layer(low, high).mean(claim()) : claim().tiltedLayer(0, 1, low, high),
        unused -> 32);
  }

  /**
   * Whether a claim can add far more than the least of those that count. Else no control is needed.
   */
  boolean isFarReaching() {
    return cost.at(claim().maximum()) > 4 * cost.at(from);
  }

  /** Whether the cost falls off more slowly than a given power, far beyond the sample. */
  boolean isHeavierThan(double power) {
    double far = 100 * Math.max(from, claim().scale());
    return cost.lastSlope() > 0
        && claim().survival(4 * far) > Math.pow(4, -power) * claim().survival(far);
  }
}
