package org.ruingrid.solvers.classical;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Optional;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.law.PhaseType;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.MatrixExponential;
import org.ruingrid.solvers.ruin.RoughWalk;
import org.ruingrid.solvers.ruin.RuinCurve;

/**
 * The sum E + (L + E) + (L + E) + …, where each further bracket follows with probability {@code
 * weight}. Its tail is the probability of ruin.
 *
 * @param ladder the law of each L
 * @param creepRate the rate of each exponential E, by which a Brownian term creeps downwards;
 *     infinite if there is none
 */
record GeometricSum(double weight, Ladder ladder, double creepRate, RoughWalk rough) {
  private static final int MOST_PHASES = 100;

  boolean creeps() {
    return creepRate < POSITIVE_INFINITY;
  }

  /** The curve, if the claims have few enough phases to make it a formula. */
  Optional<RuinCurve> formula() {
    if (weight == 0) {
      return Optional.of(
          x ->
              Estimate.relative(
                  Math.exp(-creepRate * x), 1e-13 * (1 + Math.min(800, creepRate * x))));
    }
    return ladder
        .claim()
        .phaseType()
        .filter(phases -> phases.phases() <= MOST_PHASES)
        .map(this::exactCurve);
  }

  /** With phase-type claims the sum is of phase type too: the phases of L, and one more for E. */
  private RuinCurve exactCurve(PhaseType chain) {
    int phases = chain.phases();
    int size = creeps() ? phases + 1 : phases;
    double[] restart = Arrays.copyOf(Matrices.scaled(ladder.phases(chain), weight), size);
    // A whole claim can be 0, and the next bracket then starts at once.
    double repeats = weight - Matrices.sum(restart);
    if (!creeps()) {
      restart = Matrices.scaled(restart, 1 / (1 - repeats));
    }
    double[] creep = new double[size];
    creep[size - 1] = 1;
    double[][] generator = new double[size][size];
    for (int i = 0; i < phases; i++) {
      for (int j = 0; j < phases; j++) {
        generator[i][j] = chain.rate(i, j);
      }
      Matrices.addScaled(generator[i], chain.exitRate(i), creeps() ? creep : restart);
    }
    if (creeps()) {
      Matrices.addScaled(generator[phases], creepRate, restart);
      generator[phases][phases] = -creepRate * (1 - repeats);
    }
    MatrixExponential tail =
        new MatrixExponential(creeps() ? creep : restart, generator, Matrices.filled(size, 1));
    return x -> Estimate.relative(tail.at(x), tail.relativeError(x) + 1e-13);
  }
}
