package org.ruingrid.solvers.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * Observed claims above a threshold.
 *
 * @param weights how often each counts; positive
 * @param censored the indices of the claims that are known only to reach their amount
 * @param threshold smaller claims are never seen; empty if all are
 */
public record Observations(
    double[] amounts, double[] weights, BitSet censored, OptionalDouble threshold) {
  public Observations {
    Require.that(amounts.length == weights.length, "amounts and weights must be equally many");
    for (int i = 0; i < amounts.length; i++) {
      Require.that(
          weights[i] > 0
              && amounts[i] > threshold.orElse(-Double.MIN_VALUE)
              && Double.isFinite(amounts[i] + weights[i]),
          "weights must be positive, and amounts above the threshold");
    }
  }

  /** Claims that are all seen in full. */
  public static Observations of(double[] amounts) {
    return new Observations(
        amounts, Matrices.filled(amounts.length, 1), new BitSet(), OptionalDouble.empty());
  }

  public double count() {
    return Arrays.stream(weights).sum();
  }

  /** Those above a higher threshold. */
  public Observations above(double higher) {
    int[] kept = IntStream.range(0, amounts.length).filter(i -> amounts[i] > higher).toArray();
    double[] keptAmounts = new double[kept.length];
    double[] keptWeights = new double[kept.length];
    BitSet flags = new BitSet();
    for (int i = 0; i < kept.length; i++) {
      keptAmounts[i] = amounts[kept[i]];
      keptWeights[i] = weights[kept[i]];
      flags.set(i, censored.get(kept[i]));
    }
    return new Observations(keptAmounts, keptWeights, flags, OptionalDouble.of(higher));
  }

  /** The distinct amounts in ascending order, each with its total weight. */
  public Atoms sorted() {
    return Atoms.of(amounts, weights);
  }

  /** The law of the amounts up to one. */
  public Law empirical(double upTo) {
    Atoms atoms = sorted().within(-1, upTo);
    double[] values = new double[atoms.size()];
    double[] shares = new double[atoms.size()];
    Arrays.setAll(values, atoms::position);
    Arrays.setAll(shares, i -> atoms.mass(i) / atoms.totalMass());
    return Laws.discrete(values, shares);
  }

  /**
   * The amounts up to the threshold of a fitted tail, and that tail with its share of the claims.
   */
  public Law withTail(Fit tail) {
    double from = tail.observations().threshold().orElseThrow();
    double share = tail.observations().count() / count();
    return tail.observations().amounts().length == amounts.length
        ? tail.law()
        : Laws.mixture(List.of(empirical(from), tail.law()), new double[] {1 - share, share});
  }
}
