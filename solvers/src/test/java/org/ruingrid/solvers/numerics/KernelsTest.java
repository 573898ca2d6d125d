package org.ruingrid.solvers.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static double[] noise(SplittableRandom random, int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  @Test
  void theTestsRunOnVectorInstructions() {
    assertThat(Kernels.FASTEST).isNotSameAs(Kernels.SCALAR);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 16, 100, 513, 3000})
  void convolutionEqualsTheDirectSumInBothForms(int length) {
    SplittableRandom random = new SplittableRandom(length);
    double[] kernel = noise(random, 1 + random.nextInt(2 * length));
    int first = -random.nextInt(length + 3);
    double[] input = noise(random, length);
    double[] vector = new double[length];
    double[] scalar = new double[length];
    new Convolution(kernel, first, length, Kernels.FASTEST).apply(input, vector);
    new Convolution(kernel, first, length, Kernels.SCALAR).apply(input, scalar);
    assertThat(vector).isEqualTo(scalar);
    for (int i = 0; i < length; i++) {
      double direct = 0;
      for (int j = 0; j < length; j++) {
        if (i - j - first >= 0 && i - j - first < kernel.length) {
          direct += kernel[i - j - first] * input[j];
        }
      }
      assertThat(vector[i]).isCloseTo(direct, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 256, 8192})
  void aSpectrumHoldsThePolynomialsValues(int size) {
    double[] coefficients = noise(new SplittableRandom(size), size);
    Spectrum spectrum = Spectrum.ofDamped(coefficients, 0, size);
    for (int slot = 0; slot < size / 2; slot += size / 32 + 1) {
      var point = new Complex(spectrum.pointRe(slot), spectrum.pointIm(slot));
      var value = Complex.ZERO;
      for (int k = size - 1; k >= 0; k--) {
        value = value.multiply(point).add(coefficients[k]);
      }
      assertThat(new double[] {spectrum.re[slot], spectrum.im[slot]})
          .containsExactly(new double[] {value.getReal(), value.getImaginary()}, within(1e-9));
    }
    assertThat(spectrum.toUndamped(0, size, 0)).containsExactly(coefficients, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource({"4, 3", "17, 8", "64, 29", "65, 64", "561, 24", "1601, 101", "5003, 43"})
  void theStencilEqualsAPlainLoopInBothForms(int nodes, int steps) {
    SplittableRandom random = new SplittableRandom(nodes);
    Stencil.Weights weights = new Stencil.Weights(nodes);
    for (double[] each : List.of(weights.below, weights.centre, weights.above, weights.exposure)) {
      Arrays.setAll(each, i -> random.nextDouble(0.2, 0.45));
    }
    weights.below[0] = 0;
    weights.above[nodes - 1] = 0;
    double[] start = noise(random, nodes);
    double[] plain = start;
    for (int step = 0; step < steps; step++) {
      double[] old = plain;
      double decay = 0.001 * step;
      plain =
          IntStream.range(0, nodes)
              .mapToDouble(
                  i ->
                      (weights.centre[i] - weights.exposure[i] * decay) * old[i]
                          + (weights.above[i] * old[Math.min(i + 1, nodes - 1)]
                              + weights.below[i] * old[Math.max(i - 1, 0)]))
              .toArray();
    }
    for (Kernels kernels : List.of(Kernels.FASTEST, Kernels.SCALAR)) {
      int[] step = {0};
      assertThat(new Stencil(weights, kernels).advance(start, steps, () -> 0.001 * step[0]++))
          .isEqualTo(plain);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 64})
  void panjersRecursionEqualsAPlainLoopInBothForms(int reach) {
    SplittableRandom random = new SplittableRandom(reach);
    double[] constant = Matrices.scaled(noise(random, reach % 2 * reach), 0.5 / reach);
    double[] linear = noise(random, reach);
    double[] plain = new double[300];
    plain[0] = 0.25;
    for (int k = 1; k < plain.length; k++) {
      for (int j = 1; j <= Math.min(k, reach); j++) {
        plain[k] += ((reach % 2 == 0 ? 0 : constant[j - 1]) + linear[j - 1] / k) * plain[k - j];
      }
    }
    Panjer stepwise = new Panjer(0.25, constant, linear, Kernels.FASTEST);
    stepwise.values(5);
    double[] vector = Arrays.copyOf(stepwise.values(300), 300);

    assertThat(vector).containsExactly(plain, within(1e-14));
    assertThat(new Panjer(0.25, constant, linear, Kernels.SCALAR).values(300)).startsWith(vector);
  }

  @Test
  void squaresAgreeInBothForms() {
    double[] values = noise(new SplittableRandom(1), 1003);

    assertThat(Kernels.FASTEST.squares(values, 0.3))
        .isEqualTo(Kernels.SCALAR.squares(values, 0.3))
        .isCloseTo(
            Arrays.stream(values).map(value -> (value - 0.3) * (value - 0.3)).sum(), within(1e-11));
  }

  @Test
  void bothFormsKeepTheValuesAboveAFloorInOrder() {
    double[] values = noise(new SplittableRandom(2), 1003);
    double floor = values[500];

    for (Kernels kernels : List.of(Kernels.FASTEST, Kernels.SCALAR)) {
      double[] kept = new double[values.length];
      int count = kernels.keepAbove(values, 2, values.length, floor, kept, 0);
      assertThat(Arrays.copyOf(kept, count))
          .containsExactly(Arrays.stream(values).skip(2).filter(value -> value > floor).toArray());
    }
  }
}
