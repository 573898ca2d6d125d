package org.ruingrid.solvers.law;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ruingrid.solvers.Budget;

/** How a law meets an equally spaced mesh. */
public final class Lattice {
  private static final int MOST_KINKS = 12;
  private static final double NEGLIGIBLE = 1e-13;

  private Lattice() {}

  /**
   * Returns the averages of P(Y > y) over {@code count} cells that start at {@code from}, which may
   * be negative.
   *
   * <p>They are the tail of the lattice law that has the same mean as Y in every cell.
   */
  public static double[] tail(Law law, double from, double step, int count) {
    if (law instanceof Discrete) {
      return tail(law.atoms(), from, step, count);
    }
    if (law instanceof Pareto pareto && pareto.fallsSlowly(from, step)) {
      return pareto.averages(from, step, count);
    }
    double[] tail = new double[count];
    // Differences of stop losses take one evaluation a cell, but cancel if the mean dwarfs the
    // step.
    boolean byStopLoss = law.mean() < 1e3 * law.scale();
    double above = byStopLoss ? law.stopLoss(Math.max(from, 0)) : 0;
    for (int k = 0; k < count; k++) {
      if (k % 4096 == 0) {
        Budget.checkpoint();
      }
      double low = from + k * step;
      double high = from + (k + 1) * step;
      if (high <= 0) {
        tail[k] = 1;
        continue;
      }
      double next = byStopLoss ? law.stopLoss(high) : 0;
      tail[k] =
          (Math.max(-low, 0) + (byStopLoss ? above - next : law.layer(Math.max(low, 0), high)))
              / step;
      above = next;
      if (byStopLoss && above < 1e-24 * step * tail[0]) {
        break;
      }
    }
    return tail;
  }

  /**
   * Returns the averages, over the same cells, of the mass of the atoms above y. An atom within
   * rounding of a node lies on it.
   */
  public static double[] tail(Atoms atoms, double from, double step, int count) {
    double[] tail = new double[count];
    int next = atoms.countAtMost(from);
    for (int k = 0; k < count && next < atoms.size(); k++) {
      for (; next < atoms.size(); next++) {
        double inside = snap((atoms.position(next) - from) / step) - k;
        if (inside >= 1) {
          break;
        }
        tail[k] += atoms.mass(next) * inside;
      }
      tail[k] += atoms.massFrom(next);
    }
    return tail;
  }

  /** Rounds a position, counted in steps, that misses a node by rounding alone. */
  public static double snap(double position) {
    double node = Math.rint(position);
    return Math.abs(position - node) < 1e-9 + 1e-13 * Math.abs(node) ? node : position;
  }

  /** Whether a law has more atoms above 0 than one, or peaks that a mesh would take for atoms. */
  public static boolean isGrainy(Law law) {
    Atoms atoms = law.atoms();
    return atoms.size() - atoms.countAtMost(0) > 1 || narrowMass(law) > 0;
  }

  /** Whether a law has a peak that is far narrower than its {@link Law#scale}. */
  public static boolean hasNarrowPeak(Law law) {
    return narrowMass(law) > 0;
  }

  /** The mass of the components of a mixture that are far narrower than it, and lie away from 0. */
  private static double narrowMass(Law law) {
    if (law instanceof Mixture mixture) {
      double mass = 0;
      for (Mixture.Component part : mixture.components()) {
        double scale = part.law().scale();
        boolean isNarrow =
            8 * scale < mixture.scale()
                && part.law().survival(4 * scale) > 0.5 * part.law().survival(0);
        mass += part.weight() * (isNarrow ? 1 : narrowMass(part.law()));
      }
      return mass;
    }
    return law instanceof Derived derived ? narrowMass(derived.whole()) : 0;
  }

  /**
   * Returns, from 0 to 1, how far the atoms and the jumps of the density above 0 disturb a mesh's
   * convergence.
   */
  public static double roughness(Law law) {
    double atoms = 3 * (law.atoms().massAbove(0) + narrowMass(law));
    double jumps =
        0.1 * law.densityJumps().map(y -> law.survival(Math.max(0, y - law.scale()))).sum();
    return atoms + jumps < NEGLIGIBLE ? 0 : Math.min(1, (atoms + jumps) / law.survival(0));
  }

  /**
   * Returns, in ascending order, the jumps of the density and the few atoms above 0 that are heavy
   * enough to matter singly.
   */
  public static double[] kinks(Law law) {
    return DoubleStream.concat(law.densityJumps(), Arrays.stream(heavyPositions(law.atoms())))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Returns the positions above 0 of the few heaviest atoms; none of a crowd of light ones. */
  public static double[] heavyPositions(Atoms all) {
    Atoms atoms = all.within(0, POSITIVE_INFINITY);
    double least = atoms.size() <= MOST_KINKS ? NEGLIGIBLE : 0.01 * atoms.totalMass();
    if (atoms.largestMass() <= least) {
      return new double[0];
    }
    return Arrays.stream(atoms.heaviest(MOST_KINKS))
        .filter(i -> atoms.mass(i) > least)
        .mapToDouble(atoms::position)
        .sorted()
        .toArray();
  }
}
