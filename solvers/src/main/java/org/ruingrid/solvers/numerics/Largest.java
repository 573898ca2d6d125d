package org.ruingrid.solvers.numerics;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;

/** The amounts of a sample that exceed a floor, by their places in it, in ascending order. */
@SuppressWarnings("ArrayRecordComponent") // A sample is too large to copy.
public record Largest(double[] sample, double floor, int[] places) {
  private static final int RUN = 1024;
  private static final int PREVIEW = 4096;

  public static Largest above(double[] sample, double floor) {
    int[] places = new int[floor == NEGATIVE_INFINITY ? sample.length : 4 * RUN];
    int count = 0;
    for (int from = 0; from < sample.length; from += RUN) {
      int to = Math.min(sample.length, from + RUN);
      places =
          count + to - from > places.length ? Arrays.copyOf(places, 2 * places.length) : places;
      count = Kernels.FASTEST.placesAbove(sample, from, to, floor, places, count);
    }
    return new Largest(sample, floor, Arrays.copyOf(places, count));
  }

  /** Very likely more than {@code count} amounts. A look at the first few sets the floor. */
  static Largest about(double[] sample, double count) {
    double wanted = 1.1 * count / sample.length * PREVIEW;
    int seen = (int) (wanted + 3 * Math.sqrt(wanted));
    if (sample.length <= 4 * PREVIEW || seen >= PREVIEW / 2) {
      return above(sample, NEGATIVE_INFINITY);
    }
    int few = seen / 8;
    double first =
        few > 32 ? NEGATIVE_INFINITY : least(sample, few + 4 + (int) (3 * Math.sqrt(few)));
    double[] preview = new double[PREVIEW];
    int kept = Kernels.FASTEST.keepAbove(sample, 0, PREVIEW, first, preview, 0);
    return above(sample, seen < kept ? select(preview, seen, 0, kept - 1) : NEGATIVE_INFINITY);
  }

  /** The least of the {@code count} largest among the very first amounts. */
  private static double least(double[] sample, int count) {
    double[] top = Matrices.filled(count, NEGATIVE_INFINITY);
    for (int i = 0; i < PREVIEW / 8; i++) {
      int at = 0;
      for (; at < count && top[at] < sample[i]; at++) {
        top[Math.max(0, at - 1)] = top[at];
      }
      if (at > 0) {
        top[at - 1] = sample[i];
      }
    }
    return top[0];
  }

  /** These if they reach down to another floor, and else those that do. */
  public Largest downTo(double other) {
    return other >= floor ? this : above(sample, other);
  }

  /**
   * Returns the amount that {@code rank} others of a range precede, from the largest down, by
   * quickselect. It reorders the range.
   */
  static double select(double[] amounts, int rank, int low, int high) {
    while (low < high) {
      double pivot = amounts[rank];
      int greater = toFront(amounts, low, high, pivot);
      if (rank < greater && greater <= high) {
        high = greater - 1;
        continue;
      }
      low = toFront(amounts, greater, high, Math.nextDown(pivot));
      // Only an amount that has overflowed fails to part the others.
      if (rank < low || low == greater) {
        return pivot;
      }
    }
    return amounts[rank];
  }

  /**
   * Moves the amounts above a floor to the front of a range, without a branch, and returns their
   * end.
   */
  private static int toFront(double[] amounts, int low, int high, double floor) {
    int end = low;
    for (int i = low; i <= high; i++) {
      double amount = amounts[i];
      amounts[i] = amounts[end];
      amounts[end] = amount;
      end += (int) (Double.doubleToRawLongBits(floor - amount) >>> 63);
    }
    return end;
  }
}
