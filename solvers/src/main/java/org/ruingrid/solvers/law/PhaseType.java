package org.ruingrid.solvers.law;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ruingrid.solvers.Require;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.MatrixExponential;

/**
 * A Markov chain on transient phases: where it starts, and its rates. The time until it leaves them
 * is a law.
 */
public final class PhaseType {
  private final double[] initial;
  private final double[][] generator;

  private PhaseType(double[] initial, double[][] generator) {
    this.initial = initial;
    this.generator = generator;
  }

  /**
   * Checks the chain, and drops the phases that it never visits, since they would distort its tail
   * rate.
   */
  static PhaseType of(double[] initial, double[][] generator) {
    int size = initial.length;
    Require.that(
        size > 0
            && generator.length == size
            && Arrays.stream(generator).allMatch(row -> row.length == size),
        "generator must be a square matrix with a row for each entry of initial");
    double start = Matrices.sum(initial);
    Require.that(
        start > 0 && start <= 1 + 1e-6, "initial must sum to at most 1, and to more than 0");
    for (int i = 0; i < size; i++) {
      Require.nonNegative("initial", initial[i]);
      for (int j = 0; j < size; j++) {
        Require.nonNegative(
            i == j ? "minus the diagonal of generator" : "generator, off its diagonal,",
            i == j ? -generator[i][j] : generator[i][j]);
      }
      Require.that(
          Matrices.sum(generator[i]) <= -1e-12 * generator[i][i],
          "each row of generator must sum to at most 0");
    }
    int[] visited = visitedPhases(initial, generator);
    PhaseType chain =
        new PhaseType(
            Arrays.stream(visited)
                .mapToDouble(i -> initial[i] / (start > 1 - 1e-6 ? start : 1))
                .toArray(),
            Arrays.stream(visited)
                .mapToObj(i -> Arrays.stream(visited).mapToDouble(j -> generator[i][j]).toArray())
                .toArray(double[][]::new));
    Require.that(chain.resolvent(0).isPresent(), "generator must let the chain leave its phases");
    return chain;
  }

  private static int[] visitedPhases(double[] initial, double[][] generator) {
    Set<Integer> visited = new TreeSet<>();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int i = 0; i < initial.length; i++) {
      if (initial[i] > 0 && visited.add(i)) {
        waiting.add(i);
      }
    }
    while (!waiting.isEmpty()) {
      double[] rates = generator[waiting.remove()];
      for (int j = 0; j < rates.length; j++) {
        if (rates[j] > 0 && visited.add(j)) {
          waiting.add(j);
        }
      }
    }
    return visited.stream().mapToInt(Integer::intValue).toArray();
  }

  static PhaseType erlang(int phases, double meanPerPhase) {
    double[] initial = new double[phases];
    double[][] generator = new double[phases][phases];
    initial[0] = 1;
    for (int i = 0; i < phases; i++) {
      generator[i][i] = -1 / meanPerPhase;
      if (i + 1 < phases) {
        generator[i][i + 1] = 1 / meanPerPhase;
      }
    }
    return new PhaseType(initial, generator);
  }

  static PhaseType mixture(List<PhaseType> chains, double[] weights) {
    int size = 0;
    for (PhaseType chain : chains) {
      size += chain.phases();
    }
    double[] initial = new double[size];
    double[][] generator = new double[size][size];
    int offset = 0;
    for (int k = 0; k < chains.size(); k++) {
      PhaseType chain = chains.get(k);
      for (int i = 0; i < chain.phases(); i++) {
        initial[offset + i] = weights[k] * chain.initial[i];
        System.arraycopy(chain.generator[i], 0, generator[offset + i], offset, chain.phases());
      }
      offset += chain.phases();
    }
    return new PhaseType(initial, generator);
  }

  PhaseType times(double factor) {
    return new PhaseType(
        initial,
        Arrays.stream(generator)
            .map(row -> Matrices.scaled(row, 1 / factor))
            .toArray(double[][]::new));
  }

  /** The chain as it stands after {@code time}, which is the law of the excess over it. */
  PhaseType after(double time) {
    double[] later = new double[phases()];
    for (int i = 0; i < later.length; i++) {
      double[] unit = new double[phases()];
      unit[i] = 1;
      later[i] = curve(unit).at(time);
    }
    return new PhaseType(later, generator);
  }

  public int phases() {
    return initial.length;
  }

  public double[] initial() {
    return initial.clone();
  }

  public double rate(int from, int to) {
    return generator[from][to];
  }

  public double exitRate(int phase) {
    return Math.max(0, -Matrices.sum(generator[phase]));
  }

  /** Returns the inverse of -sI - T for the generator T; empty from the tail rate on. */
  public Optional<double[][]> resolvent(double s) {
    double[][] matrix = new double[phases()][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = Matrices.scaled(generator[i], -1);
      matrix[i][i] -= s;
    }
    return Matrices.inverse(matrix);
  }

  /** Returns y -> initial · exp(Ty) · column. */
  MatrixExponential curve(double[] column) {
    return new MatrixExponential(initial, generator, column);
  }
}
