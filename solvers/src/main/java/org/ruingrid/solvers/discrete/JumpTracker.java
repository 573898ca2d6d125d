package org.ruingrid.solvers.discrete;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Samples;

/**
 * The jumps of the ruin curve, kept exactly beside its cell averages.
 *
 * <p>ψ is the tail of the largest loss M, and one step takes M to max(0, M + X). So an atom of M
 * and an atom of X make a jump. The lattice would blur it a little more at each step; this class
 * undoes the blur, and interpolates only what is left. Jumps too small to keep stay blurred.
 */
final class JumpTracker {
  private static final double SMALLEST_KEPT = 1e-15;
  private static final double PAIRS_IN_ALL_STEPS = 4e6;

  private final double step;
  private final double steps;
  private Atoms tracked = Atoms.NONE;

  private double tie;

  JumpTracker(double step, double steps) {
    this.step = step;
    this.steps = steps;
  }

  JumpTracker copy() {
    JumpTracker copy = new JumpTracker(step, steps);
    copy.tracked = tracked;

    copy.tie = tie;
    return copy;
  }

  /**
   * Follows one step.
   *
   * @param survival the atom of M at 0 before the step
   * @param cells the cell averages after the step, which this sharpens
   */
  void advance(PeriodLoss.Jumps loss, double survival, double[] cells) {
    Atoms atoms = loss.atoms();

    if (atoms.size() == 0 || (tracked.size() == 0 && atoms.position(atoms.size() - 1) <= 0)) {
      tracked = Atoms.NONE;
      return;
    }
    tie =
        Math.max(
            tie,
            1e-13
                * Math.max(
                    -atoms.position(0),
                    Math.min(atoms.position(atoms.size() - 1), cells.length * step)));
    int[] heaviest = tracked.size() == 0 ? new int[0] : atoms.heaviest(atoms.size());
    int budget = (int) Elementary.clamp(PAIRS_IN_ALL_STEPS / (steps + 1), 2000, 400_000);
    double threshold = SMALLEST_KEPT;
    while (pairsAbove(threshold, atoms, heaviest, budget) > budget) {
      threshold *= 2;
    }
    double[] sums = new double[atoms.size() + pairsAbove(threshold, atoms, heaviest, budget)];
    double[] masses = new double[sums.length];
    int count = 0;
    for (; count < atoms.size(); count++) {
      sums[count] = atoms.position(count);
      masses[count] = Math.max(0, survival) * atoms.mass(count);
    }

    for (int i = 0; i < tracked.size(); i++) {
      for (int j : heaviest) {
        double mass = tracked.mass(i) * atoms.mass(j);
        if (mass < threshold) {

          break;
        }
        sharpen(cells, tracked.position(i) / step, atoms.position(j) / step, mass);
        sums[count] = tracked.position(i) + atoms.position(j);
        masses[count++] = mass;
      }
    }

    tracked = Atoms.merged(sums, masses, count, tie).within(tie, cells.length * step);
  }

  private int pairsAbove(double threshold, Atoms atoms, int[] heaviest, int budget) {
    int pairs = 0;
    for (int i = 0; i < tracked.size() && pairs <= budget; i++) {
      for (int j = 0;
          j < heaviest.length && tracked.mass(i) * atoms.mass(heaviest[j]) >= threshold;
          j++) {
        pairs++;
      }
    }
    return pairs;
  }

  /** Two atoms, each spread over two nodes, convolve onto three; their sum belongs on two. */
  private static void sharpen(double[] cells, double first, double second, double mass) {
    double node = Math.floor(first) + Math.floor(second);
    double f = first - Math.floor(first);
    double g = second - Math.floor(second);
    double excess = mass * (f * g - Math.max(f + g - 1, 0));
    if (node >= 0 && node < cells.length) {
      cells[(int) node] += excess;
    }
    if (node >= -1 && node + 1 < cells.length) {
      cells[(int) node + 1] -= excess;
    }
  }

  /** Returns ψ up to {@code reach}: the jumps, plus an interpolation of the rest. */
  DoubleUnaryOperator curve(double[] cells, double reach, double[] kinks) {
    double[] rest =
        Arrays.copyOf(cells, (int) Math.min(cells.length, reach / step + CellRecursion.MARGIN));
    Atoms atoms = tracked;
    double nudge = tie;
    Matrices.addScaled(rest, -1, Lattice.tail(atoms, 0, step, rest.length));
    double[] allKinks =
        reach == 0 || kinks.length + atoms.size() == 0
            ? new double[0]
            : DoubleStream.concat(
                    Arrays.stream(kinks), Arrays.stream(Lattice.heavyPositions(atoms)))
                .filter(x -> x > 0)
                .sorted()
                .toArray();
    Samples samples =
        new Samples(rest, step / 2, step, CellRecursion.INTERPOLATION_POINTS, allKinks);
    Atoms near = atoms.within(0, 1.01 * reach + nudge);
    double far = atoms.massFrom(near.size());
    return x -> samples.at(x) + far + near.massAbove(x * (1 + 1e-13) + nudge);
  }
}
