package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.numbers.gamma.Erfc;
import org.jspecify.annotations.Nullable;

/**
 * Ruin within some periods for claims with a density, on two plain lattices with one extrapolation.
 *
 * @param survival P(Y > y) before the limit
 * @param limit the policy limit, which all lattices hold; infinite if there is none
 */
record MeshSums(
    String kind, String yaml, DoubleUnaryOperator survival, double scale, double limit) {
  private static final int CELLS = 1 << 13;

  static MeshSums draw(Draw draw) {
    double scale = draw.money();
    double shape = draw.uniform(0.4, 1.4);
    double meanlog = Draw.digits(Math.log(scale), 6);
    double limit =
        draw.chance(0.5) ? Draw.digits(scale * draw.between(0.6, 8), 2) : POSITIVE_INFINITY;
    String policy = limit < POSITIVE_INFINITY ? ", policy: {limit: " + limit + "}" : "";
    String kind = limit < POSITIVE_INFINITY ? "limited " : "";
    return switch (draw.whole(0, 2)) {
      case 0 ->
          new MeshSums(
              kind + "lognormal",
              "claims: {distribution: lognormal, meanlog: "
                  + meanlog
                  + ", sdlog: "
                  + shape
                  + "}"
                  + policy,
              y -> Erfc.value((Math.log(y) - meanlog) / (shape * Math.sqrt(2))) / 2,
              scale,
              limit);
      case 1 ->
          new MeshSums(
              kind + "weibull",
              "claims: {distribution: weibull, shape: "
                  + 2 * shape
                  + ", scale: "
                  + scale
                  + "}"
                  + policy,
              y -> Math.exp(-Math.pow(y / scale, 2 * shape)),
              scale,
              limit);
      default ->
          new MeshSums(
              kind + "pareto",
              "claims: {distribution: pareto, shape: "
                  + 4 * shape
                  + ", scale: "
                  + 2 * scale
                  + "}"
                  + policy,
              y -> Math.pow(1 + y / (2 * scale), -4 * shape),
              scale,
              limit);
    };
  }

  /** A length of which the limit is a multiple, and of which the premium should be. */
  double grain() {
    return limit < POSITIVE_INFINITY ? limit / Math.ceil(4 * limit / scale) : scale / 4;
  }

  /** The mean of a power of the claim, as far as a thousand times its scale. */
  double moment(int power) {
    double end = Math.min(limit, 1e3 * scale);
    double step = end / 20_000;
    return IntStream.range(0, 20_000)
        .mapToDouble(k -> (k + 0.5) * step)
        .map(y -> power * Math.pow(y, power - 1) * survival.applyAsDouble(y) * step)
        .sum();
  }

  /**
   * The curve, up to about twice a capital.
   *
   * @param count null for one claim a period
   */
  Range ruin(@Nullable Count count, double premium, int horizon, double capital) {
    double span = capital + horizon * premium + 8 * grain();
    double step =
        Math.min(
            grain() / 8,
            grain() * Math.pow(2, Math.floor(Math.log(span / CELLS / grain()) / Math.log(2))));
    if (span / step > 16 * CELLS) {
      return new Range(0, 1);
    }
    double[] values = new double[3];
    Arrays.setAll(
        values, level -> onLattice(count, premium, horizon, capital, span, step / (1 << level)));
    return Range.checked(
            values[2] + (values[2] - values[1]) / 3, values[1] + (values[1] - values[0]) / 3)
        .widen(2e-11 * horizon);
  }

  private double onLattice(
      @Nullable Count count,
      double premium,
      int horizon,
      double capital,
      double span,
      double step) {
    int cells = (int) (span / step);
    double[] masses = new double[cells];
    double before = 1;
    for (int k = 0; k < cells; k++) {
      double average = (k + 0.5) * step > limit ? 0 : average(k * step, step, k == 0 ? 30 : 0);
      masses[k] = before - average;
      before = average;
    }
    int size = Fourier.sizeFor(2.0 * cells);
    double[][] period =
        Fourier.forward(count == null ? masses : compound(masses, before, count), size);
    int shift = (int) Math.round(premium / step);
    double[] survives = new double[cells];
    Arrays.fill(survives, 1);
    for (int n = 0; n < horizon; n++) {
      double[][] sum = new double[2][size];
      Fourier.addProduct(sum, 1, Fourier.forward(survives, size), period);
      survives = Arrays.copyOfRange(Fourier.inverse(sum), shift, shift + cells);
    }
    // Values belong to the middles of the cells, and the curve may jump at each multiple of the
    // grain.
    int perGrain = (int) Math.round(grain() / step);
    int piece = (int) LatticeSums.units(capital, grain()) * perGrain;
    int first = Math.max(piece, Math.min(piece + perGrain - 4, (int) (capital / step) - 2));
    double value = 0;
    for (int j = 0; j < 4; j++) {
      double weight = 1;
      for (int k = 0; k < 4; k++) {
        weight *= k == j ? 1 : (capital / step - 0.5 - first - k) / (j - k);
      }
      value += weight * survives[first + j];
    }
    return 1 - value;
  }

  /** Gauss's rule of two points, on halves that shrink towards a singularity at 0. */
  private double average(double from, double width, int halvings) {
    if (halvings > 0) {
      return (average(from, width / 2, halvings - 1) + average(from + width / 2, width / 2, 0)) / 2;
    }
    double offset = width / (2 * Math.sqrt(3));
    return (survival.applyAsDouble(from + width / 2 - offset)
            + survival.applyAsDouble(from + width / 2 + offset))
        / 2;
  }

  /** Damping keeps what lies beyond the lattice from wrapping around. */
  private static double[] compound(double[] masses, double beyond, Count count) {
    int size = Fourier.sizeFor(4.0 * masses.length);
    double damping = 22.0 / size;
    double[] damped = new double[masses.length];
    double lost = beyond;
    for (int k = 0; k < masses.length; k++) {
      damped[k] = masses[k] * Math.exp(-damping * k);
      lost -= masses[k] * Math.expm1(-damping * k);
    }
    // Thinning a negative binomial count by the lost claims leaves one of the same size.
    Count kept = new Count(count.mean() / (1 + count.mean() * lost / count.size()), count.size());
    double logNoneLost = count.logPgf(new Complex(-lost)).getReal();
    double[] law = Arrays.copyOf(Fourier.compound(damped, kept, size), masses.length);
    Arrays.setAll(law, k -> law[k] * Math.exp(logNoneLost + damping * k));
    return law;
  }
}
