package org.ruingrid.solvers.law;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * Point masses in ascending order of position. They need not sum to 1, and positions may be
 * negative.
 */
public final class Atoms {
  public static final Atoms NONE = new Atoms(new double[0], new double[0]);

  private final double[] positions;
  private final double[] masses;

  /** {@code massFrom[i]} is the mass of atom i and all above it. */
  private final double[] massFrom;

  /** Takes over arrays that are already in order. */
  Atoms(double[] positions, double[] masses) {
    this.positions = positions;
    this.masses = masses;
    massFrom = new double[masses.length + 1];
    double lost = 0;
    for (int i = masses.length - 1; i >= 0; i--) {
      // Kahan's sum: a quantile of a large sample turns on ties to the last digits.
      double term = masses[i] - lost;
      massFrom[i] = massFrom[i + 1] + term;
      lost = massFrom[i] - massFrom[i + 1] - term;
    }
  }

  public static Atoms single(double position, double mass) {
    return of(new double[] {position}, new double[] {mass});
  }

  /** Sorts the atoms, adds up those at one position, and drops those without mass. */
  public static Atoms of(double[] positions, double[] masses) {
    return merged(positions, masses, positions.length, 0);
  }

  /**
   * As {@link #of}, for the first {@code count} atoms; positions that are at most {@code tie} apart
   * count as one.
   */
  public static Atoms merged(double[] positions, double[] masses, int count, double tie) {
    double[] distinct = new double[count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (masses[i] > 0) {
        distinct[size++] = positions[i];
      }
    }
    if (size == count && isAscending(distinct, tie)) {
      return new Atoms(distinct, Arrays.copyOf(masses, count));
    }
    Arrays.sort(distinct, 0, size);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (kept == 0 || distinct[i] - distinct[kept - 1] > tie) {
        distinct[kept++] = distinct[i];
      }
    }
    distinct = Arrays.copyOf(distinct, kept);
    double[] sums = new double[kept];
    for (int i = 0; i < count; i++) {
      if (masses[i] > 0) {
        sums[Elementary.countAtMost(distinct, positions[i]) - 1] += masses[i];
      }
    }
    return new Atoms(distinct, sums);
  }

  private static boolean isAscending(double[] positions, double tie) {
    for (int i = 1; i < positions.length; i++) {
      if (!(positions[i] - positions[i - 1] > tie)) {
        return false;
      }
    }
    return true;
  }

  public int size() {
    return positions.length;
  }

  public double position(int index) {
    return positions[index];
  }

  public double mass(int index) {
    return masses[index];
  }

  public double totalMass() {
    return massFrom[0];
  }

  /** Whether the atoms make up a whole law. */
  public boolean isComplete() {
    return totalMass() > 1 - 1e-12;
  }

  public double largestMass() {
    double largest = 0;
    for (double mass : masses) {
      largest = Math.max(largest, mass);
    }
    return largest;
  }

  /** Returns the number of atoms at or below x. */
  public int countAtMost(double x) {
    return Elementary.countAtMost(positions, x);
  }

  /** Returns the mass of the atom at {@code index} and all above it. */
  public double massFrom(int index) {
    return massFrom[index];
  }

  public double massAbove(double x) {
    return massFrom[countAtMost(x)];
  }

  /** Moves each atom by a non-decreasing function, and scales its mass. */
  public Atoms map(DoubleUnaryOperator move, double weight) {
    double[] moved = new double[size()];
    double[] weighted = new double[size()];
    int count = 0;
    for (int i = 0; i < size(); i++) {
      double position = move.applyAsDouble(positions[i]);
      if (count == 0 || position > moved[count - 1]) {
        moved[count++] = position;
      }
      weighted[count - 1] += weight * masses[i];
    }
    return new Atoms(Arrays.copyOf(moved, count), Arrays.copyOf(weighted, count));
  }

  /** Returns the atoms in (from, to]. */
  public Atoms within(double from, double to) {
    int first = countAtMost(from);
    int end = Math.max(first, countAtMost(to));
    return first == 0 && end == size()
        ? this
        : new Atoms(
            Arrays.copyOfRange(positions, first, end), Arrays.copyOfRange(masses, first, end));
  }

  public Atoms plus(Atoms other) {
    double[] allPositions = new double[size() + other.size()];
    double[] allMasses = new double[allPositions.length];
    int count = 0;
    for (int i = 0, j = 0; i < size() || j < other.size(); ) {
      boolean isOwn = j == other.size() || (i < size() && positions[i] <= other.positions[j]);
      double position = isOwn ? positions[i] : other.positions[j];
      double mass = isOwn ? masses[i++] : other.masses[j++];
      if (mass > 0) {
        if (count == 0 || position > allPositions[count - 1]) {
          allPositions[count++] = position;
        }
        allMasses[count - 1] += mass;
      }
    }
    return new Atoms(Arrays.copyOf(allPositions, count), Arrays.copyOf(allMasses, count));
  }

  /** Returns the atoms of the sum of two independent amounts. */
  public Atoms convolve(Atoms other, double tie) {
    double[] sums = new double[size() * other.size()];
    double[] products = new double[sums.length];
    for (int k = 0; k < sums.length; k++) {
      sums[k] = positions[k % size()] + other.positions[k / size()];
      products[k] = masses[k % size()] * other.masses[k / size()];
    }
    return merged(sums, products, sums.length, tie);
  }

  /** Returns the indices of the {@code count} heaviest atoms, the heaviest first. */
  public int[] heaviest(int count) {
    // A float's bits order as its value does, which lets one primitive sort carry the index along.
    long[] keys = new long[size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = -((long) Float.floatToIntBits((float) masses[i]) << 32 | i);
    }
    Arrays.sort(keys);
    int[] indices = new int[Math.min(count, keys.length)];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = (int) -keys[i];
    }
    return indices;
  }

  /**
   * Returns the largest unit of which every position is a whole multiple, if it is at least {@code
   * finest}.
   */
  public OptionalDouble commonUnit(double finest) {
    double largest =
        size() == 0 ? 0 : Math.max(Math.abs(positions[0]), Math.abs(positions[size() - 1]));
    double parts = 1;
    for (double position : positions) {
      double multiple = Math.abs(position) / largest * parts;
      if (Math.abs(multiple - Math.rint(multiple)) > 1e-14 * parts) {
        parts *= denominator(multiple - Math.floor(multiple), 1e-14 * parts);
        if (largest / parts < finest) {
          return OptionalDouble.empty();
        }
      }
    }
    return largest > 0 && largest / parts >= finest
        ? OptionalDouble.of(largest / parts)
        : OptionalDouble.empty();
  }

  /**
   * The denominator of the first continued fraction that comes within {@code slack} of a fraction.
   */
  private static double denominator(double fraction, double slack) {
    double previous = 0;
    double current = 1;
    double rest = fraction;
    while (current < 1e15
        && rest > 0
        && Math.abs(fraction * current - Math.rint(fraction * current)) > slack * current) {
      double quotient = Math.floor(1 / rest);
      rest = 1 / rest - quotient;
      double next = quotient * current + previous;
      previous = current;
      current = next;
    }
    return current;
  }

  double[] masses() {
    return masses.clone();
  }
}
