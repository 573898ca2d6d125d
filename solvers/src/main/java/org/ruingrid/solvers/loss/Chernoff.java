package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * A table of upper bounds on K(t) = ln E e^(tS), for a sum of bounded claims, and so on both of its
 * tails. Each claim is spread to the nearest nodes of a short geometric series, which keeps its
 * mean and can only raise K.
 */
final class Chernoff {
  /** Both series are powers of this, so their products take few distinct values. */
  private static final double BASE = 35.0 / 32;

  private static final int NODE_POWER = 2;
  private static final int TILT_POWER = 3;
  private static final double NODE_RATIO = Math.pow(BASE, NODE_POWER);
  private static final double TILT_RATIO = Math.pow(BASE, TILT_POWER);
  private static final int MOST_TILTS = 48;

  /** The table ends where the bound that a tilt gives is far below any probability of interest. */
  private static final double DEEPEST = 120;

  /** Ascending, with 0 among them. */
  final double[] tilts;

  final double[] cumulants;
  private final ClaimCount count;
  private final double lost;
  private final double[] nodes;
  private final double[] weights;
  private final double mean;
  private final double deviation;

  /**
   * Tabulates.
   *
   * @param lost the chance of a claim that is none of the parts and not 0; periods with such a
   *     claim do not count
   */
  Chernoff(ClaimCount count, double lost, Measure... parts) {
    this.count = count;
    this.lost = lost;
    double top = Double.MIN_NORMAL;
    double claimMean = 0;
    for (Measure part : parts) {
      top = Math.max(top, part.top());
      claimMean += part.stopLoss(0);
    }
    // Spreading the claims below the last node adds at most its height times their mean to E Y².
    int size = 2 + (int) Math.min(400, Math.log(30 * top / claimMean) / Math.log(NODE_RATIO));
    nodes = new double[size];
    weights = new double[size];
    double node = top;
    double above = 0;
    double tailAbove = 0;
    double square = 0;
    for (int j = 0; j < size; j++) {
      double next = j + 1 == size ? 0 : node / NODE_RATIO;
      double stopLoss = 0;
      for (Measure part : parts) {
        stopLoss += part.stopLoss(next);
      }
      double tail = (stopLoss - above) / (node - next);
      nodes[j] = node;
      weights[j] = Math.max(0, tail - tailAbove);
      square += weights[j] * node * node;
      node = next;
      above = stopLoss;
      tailAbove = tail;
    }
    double claims = count.slope(0, -lost);
    mean = claims * claimMean;
    // A fixed number of equal claims has none.
    deviation =
        Math.sqrt(Math.max(claims * square + mean * mean / count.size(), 1e-6 * claims * square));
    double first = 0.1 / Math.max(deviation, top);
    double[] table = new double[2 * MOST_TILTS + 1];
    double[] values = new double[table.length];
    values[MOST_TILTS] = cumulant(0);
    int low = extend(table, values, -1, first);
    int high = extend(table, values, 1, first);
    tilts = Arrays.copyOfRange(table, low, high + 1);
    cumulants = Arrays.copyOfRange(values, low, high + 1);
  }

  /** Fills one side of the table, and returns the last index used. */
  private int extend(double[] table, double[] values, int side, double first) {
    int at = MOST_TILTS;
    double tilt = side * first;
    // A count with a pole is approached in ever shorter steps.
    double pole = POSITIVE_INFINITY;
    int top = NODE_POWER * (nodes.length - 1);
    double[] growths = new double[top + TILT_POWER * MOST_TILTS];
    double product = tilt * nodes[nodes.length - 1];
    int known = 0;
    for (int tries = 0; tries < MOST_TILTS && tilt * nodes[0] < 600; tries++, top += TILT_POWER) {
      double value;
      if (pole < POSITIVE_INFINITY) {
        value = cumulant(tilt);
      } else {
        for (; known <= top; known++, product *= BASE) {
          growths[known] = Elementary.expm1(product);
        }
        value = cumulant(growths, top);
      }
      if (value == POSITIVE_INFINITY) {
        pole = tilt;
      } else {
        double slope = (value - values[at]) / (tilt - table[at]);
        at += side;
        table[at] = tilt;
        values[at] = value;
        if (tilt * slope - value + values[MOST_TILTS] > DEEPEST || pole < 1.01 * Math.abs(tilt)) {
          break;
        }
      }
      tilt = pole < POSITIVE_INFINITY ? (table[at] + pole) / 2 : tilt * TILT_RATIO;
    }
    return at;
  }

  private double cumulant(double tilt) {
    double growth = -lost;
    for (int j = 0; j < nodes.length; j++) {
      growth += weights[j] * Elementary.expm1(tilt * nodes[j]);
    }
    return logPgf(growth);
  }

  /** The same from a table of e^(ty) - 1, in which the largest node has a given place. */
  private double cumulant(double[] growths, int top) {
    double growth = -lost;
    for (int j = 0; j < nodes.length; j++) {
      growth += weights[j] * growths[top - NODE_POWER * j];
    }
    return logPgf(growth);
  }

  /** Where a fixed count leaves nearly nothing, what is left has lost its digits. */
  private double logPgf(double growth) {
    return count.logPgf(count.isMixedPoisson() || growth > -0.5 ? growth : growth + 1e-6);
  }

  double mean() {
    return mean;
  }

  /** A little more than the standard deviation. */
  double deviation() {
    return deviation;
  }

  /** A bound on P(S >= x). */
  double tail(double x) {
    double least = POSITIVE_INFINITY;
    for (int i = tilts.length - 1; i >= 0 && tilts[i] >= 0; i--) {
      least = Math.min(least, cumulants[i] - tilts[i] * x);
    }
    return Math.exp(least);
  }

  /** A bound on E max(S - x, 0). */
  double stopLoss(double x) {
    double least = POSITIVE_INFINITY;
    for (int i = tilts.length - 1; tilts[i] > 0; i--) {
      least = Math.min(least, Math.exp(cumulants[i] - tilts[i] * x - 1) / tilts[i]);
    }
    return least;
  }

  /** An amount that the sum exceeds with at most a given probability. */
  double highest(double probability) {
    double least = POSITIVE_INFINITY;
    for (int i = tilts.length - 1; tilts[i] > 0; i--) {
      least = Math.min(least, (cumulants[i] - Math.log(probability)) / tilts[i]);
    }
    return Math.max(0, least);
  }

  /** An amount that the sum falls short of with at most a given probability. */
  double lowest(double probability) {
    double most = 0;
    for (int i = 0; tilts[i] < 0; i++) {
      most = Math.max(most, (cumulants[i] - Math.log(probability)) / tilts[i]);
    }
    return most;
  }
}
