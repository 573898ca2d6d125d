package org.ruingrid.solvers.numerics;

/**
 * The innermost loops, in a scalar and a vector form. Both do the same operations in the same
 * order, so they agree to the bit.
 */
interface Kernels {
  /**
   * The length of the polynomials that {@link #multiplyBlocks} multiplies, and the most lanes used.
   */
  int BLOCK = 8;

  Kernels SCALAR = new ScalarKernels();

  /** The vector form if the JVM was started with its module and the processor gains by it. */
  Kernels FASTEST =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
              && VectorKernels.isWorthwhile()
          ? new VectorKernels()
          : SCALAR;

  /**
   * Splits each block of {@code 2 * half} entries in a range in two; the first block is tree node
   * {@code node}.
   */
  void split(double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles);

  /** Two levels of {@link #split} in one pass over memory. */
  void splitTwice(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles);

  /** Undoes {@link #splitTwice}, but for a factor of 4. */
  void mergeTwice(
      double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles);

  /** Undoes {@link #split}, but for a factor of 2. */
  void merge(double[] re, double[] im, int from, int to, int half, int node, Twiddles twiddles);

  /**
   * Multiplies each block of {@code values} by the twisted circulant whose 16 diagonals are in
   * {@code diagonals}.
   */
  void multiplyBlocks(Spectrum values, Spectrum diagonals, Spectrum product);

  /** The entries in a row of {@link #stencilTwice}. */
  int lanes();

  /**
   * Takes two steps of a {@link Stencil} in place, on rows of independent entries. It leaves out
   * {@code margin} rows at either end, and the two rows next to those come out wrong.
   */
  void stencilTwice(
      double[] values, Stencil.Weights weights, int margin, double firstDecay, double secondDecay);

  /**
   * Sets {@link #BLOCK} sums from {@code at} on: for each lane, that of {@code values[i] *
   * weights[to - 1 - i + lane]} over a range whose length is a multiple of 4.
   */
  void lagged(double[] weights, double[] values, int from, int to, double[] sums, int at);

  /**
   * Returns the sums of the second, fourth and sixth powers of the distances from a centre, over a
   * range of the values.
   */
  double[] evenPowers(double[] values, int from, int to, double centre);

  default double squares(double[] values, double centre) {
    return evenPowers(values, 0, values.length, centre)[0];
  }

  /**
   * Appends the places in a range whose values exceed a floor to the first {@code count} in {@code
   * places}, and returns their new number. There must be room for the whole range.
   */
  int placesAbove(double[] values, int from, int to, double floor, int[] places, int count);

  /** The same for the values themselves. */
  default int keepAbove(double[] values, int from, int to, double floor, double[] kept, int count) {
    int[] places = new int[to - from];
    int found = placesAbove(values, from, to, floor, places, 0);
    for (int i = 0; i < found; i++) {
      kept[count + i] = values[places[i]];
    }
    return count + found;
  }
}
