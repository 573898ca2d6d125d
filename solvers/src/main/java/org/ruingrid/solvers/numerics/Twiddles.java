package org.ruingrid.solvers.numerics;

import java.util.Arrays;

/**
 * The roots of unity in the order of a binary tree, which serves transforms of every size.
 *
 * <p>Node 1 stands for the modulus z^n - i. A node with the modulus z^m - w² has the children
 * z^(m/2) - w and z^(m/2) + w; the table holds its w.
 */
final class Twiddles {
  private static volatile Twiddles largest = new Twiddles(new double[1], new double[1], 64);

  final double[] cos;
  final double[] sin;

  private Twiddles(double[] knownCos, double[] knownSin, int size) {
    cos = Arrays.copyOf(knownCos, size);
    sin = Arrays.copyOf(knownSin, size);
    for (int node = knownCos.length; node < size; node++) {
      if (node > 1 && node % 2 == 1) {
        cos[node] = -sin[node - 1];
        sin[node] = cos[node - 1];
      } else {
        int width = Integer.highestOneBit(node);
        int reversed =
            width == 1
                ? 0
                : Integer.reverse(node - width) >>> (Integer.numberOfLeadingZeros(width) + 1);
        // Both are sines of exact shares of π, so a small one keeps its digits. A sum of many
        // claims multiplies the lowest frequencies by its mean.
        double share = (4.0 * reversed + 1) / (4.0 * width);
        cos[node] = Math.sin(Math.PI * (0.5 - share));
        sin[node] = Math.sin(Math.PI * share);
      }
    }
  }

  /** Returns a table for the nodes below {@code size}. */
  static Twiddles upTo(int size) {
    Twiddles known = largest;
    return known.cos.length >= size ? known : grow(size);
  }

  private static synchronized Twiddles grow(int size) {
    Twiddles known = largest;
    if (known.cos.length < size) {
      known = new Twiddles(known.cos, known.sin, size);
      largest = known;
    }
    return known;
  }
}
