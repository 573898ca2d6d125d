package org.ruingrid.sweep.grid;

/**
 * Numbers the combinations of some dimensions. Levels live in an array with an entry for every
 * dimension of the sweep.
 */
public final class Radix {
  private final int[] dimensions;
  private final int[] sizes;

  Radix(int[] dimensions, int[] sizes) {
    this.dimensions = dimensions;
    this.sizes = sizes;
  }

  public long count() {
    long count = 1;
    for (int size : sizes) {
      count *= size;
    }
    return count;
  }

  /** Sets the levels of its own dimensions, and leaves the others. */
  public void decode(long number, int[] levels) {
    long rest = number;
    for (int i = sizes.length - 1; i >= 0; i--) {
      levels[dimensions[i]] = (int) (rest % sizes[i]);
      rest /= sizes[i];
    }
  }

  public long encode(int[] levels) {
    long number = 0;
    for (int i = 0; i < sizes.length; i++) {
      number = number * sizes[i] + levels[dimensions[i]];
    }
    return number;
  }

  /** Moves on to the next combination, with no division. */
  public void increment(int[] levels) {
    for (int i = sizes.length - 1; i >= 0 && ++levels[dimensions[i]] == sizes[i]; i--) {
      levels[dimensions[i]] = 0;
    }
  }
}
