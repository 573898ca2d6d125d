package org.ruingrid.bench.audit;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;

/**
 * Transforms of laws on the first cells of a lattice. Damping keeps what lies beyond them from
 * wrapping around.
 */
final class Spectrum {
  /** Of what wraps around, this much is left. Rounding grows by about its inverse root. */
  static final double LEAK = 1e-9;

  private final int cells;
  private final int size;
  private final double[] damping;

  Spectrum(int cells) {
    this.cells = cells;
    size = Fourier.sizeFor(2.0 * cells - 1);
    damping = new double[cells];
    Arrays.setAll(damping, k -> Math.exp(Math.log(LEAK) * k / size));
  }

  /** The frequencies from 0 to the middle. */
  Complex[] of(IntToDoubleFunction masses) {
    double[] damped = new double[cells];
    Arrays.setAll(damped, k -> masses.applyAsDouble(k) * damping[k]);
    double[][] data = Fourier.forward(damped, size);
    return by(k -> new Complex(data[0][k], data[1][k]));
  }

  Complex[] by(IntFunction<Complex> frequency) {
    Complex[] values = new Complex[size / 2 + 1];
    Arrays.setAll(values, frequency);
    return values;
  }

  double[] masses(IntFunction<Complex> transform) {
    double[][] data = new double[2][size];
    for (int k = 0; k <= size / 2; k++) {
      Complex value = transform.apply(k);
      int mirror = (size - k) % size;
      data[0][k] = value.getReal();
      data[0][mirror] = value.getReal();
      data[1][mirror] = -value.getImaginary();
      data[1][k] = value.getImaginary();
    }
    double[] damped = Fourier.inverse(data);
    double[] masses = new double[cells];
    Arrays.setAll(masses, k -> damped[k] / damping[k]);
    return masses;
  }
}
