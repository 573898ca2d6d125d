package org.ruingrid.solvers.loss;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.numerics.Elementary;

/** Atoms as a {@link Measure}. The arrays are in ascending order of position, and never change. */
final class PointMasses implements Measure {
  static final PointMasses NONE = new PointMasses(new double[0], new double[0]);

  final double[] positions;
  final double[] masses;
  private final double[] massFrom;
  private final double[] stopLosses;

  PointMasses(double[] positions, double[] masses) {
    this.positions = positions;
    this.masses = masses;
    massFrom = new double[masses.length + 1];
    stopLosses = new double[masses.length + 1];
    double lost = 0;
    for (int i = masses.length - 1; i >= 0; i--) {
      double term = masses[i] - lost;
      massFrom[i] = massFrom[i + 1] + term;
      lost = massFrom[i] - massFrom[i + 1] - term;
      stopLosses[i] =
          i + 1 == masses.length
              ? 0
              : stopLosses[i + 1] + (positions[i + 1] - positions[i]) * massFrom[i + 1];
    }
  }

  /** The atoms in (from, to]. */
  static PointMasses of(Atoms atoms, double from, double to) {
    int first = atoms.countAtMost(from);
    double[] positions = new double[Math.max(0, atoms.countAtMost(to) - first)];
    double[] masses = new double[positions.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = atoms.position(first + i);
      masses[i] = atoms.mass(first + i);
    }
    return new PointMasses(positions, masses);
  }

  /** The atoms whose index passes a test. */
  PointMasses where(IntPredicate test) {
    int[] kept = IntStream.range(0, size()).filter(test).toArray();
    return new PointMasses(
        Arrays.stream(kept).mapToDouble(i -> positions[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> masses[i]).toArray());
  }

  Atoms toAtoms() {
    return Atoms.of(positions, masses);
  }

  int size() {
    return positions.length;
  }

  @Override
  public double mass() {
    return massFrom[0];
  }

  @Override
  public double top() {
    return size() == 0 ? 0 : positions[size() - 1];
  }

  @Override
  public double tail(double y) {
    return massFrom[Elementary.countAtMost(positions, y)];
  }

  @Override
  public double stopLoss(double y) {
    int next = Elementary.countAtMost(positions, y);
    return next == size() ? 0 : stopLosses[next] + (positions[next] - y) * massFrom[next];
  }

  @Override
  public double growth(double t) {
    double sum = 0;
    for (int i = 0; i < size() && t != 0; i++) {
      sum += masses[i] * Elementary.expm1(t * positions[i]);
    }
    return sum;
  }
}
