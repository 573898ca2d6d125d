package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import org.jspecify.annotations.Nullable;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * Finds the frequencies at which claim amounts resonate, as round ones do.
 *
 * <p>The deficit D(ω) is the sum of mass e^(θy) (1 - cos ωy) over the atoms. Where it is large, a
 * sum of many claims has no structure. √D is a norm, so it changes no faster than a known rate, and
 * its value in the middle of a cell bounds it on the whole cell. Leaving atoms out only lowers D,
 * and leaving the large ones out allows wide cells.
 */
final class AtomScan {
  private static final double DIGITS = 7;

  /** 1 - cos t is at least t²/2 - t⁴/24, which rises up to this t². */
  private static final double QUARTIC_PEAK = 6;

  private final PointMasses atoms;
  private final double tilt;

  /** The tilted sums of y² and y⁴ over the atoms before each index, in units of the largest. */
  private final double[] squares;

  private final double[] fourths;
  private final double mass;
  private int scanned;
  private double scannedGrowth;
  private double slack;
  private double cellWidth = POSITIVE_INFINITY;
  private @Nullable AtomTransform transform;
  private long firstCell;
  private double[] bounds = new double[0];

  /**
   * Chooses the atoms and the cells.
   *
   * @param wanted the deficit that the caller hopes to find nearly everywhere
   * @param end about the last frequency to scan, against which the cost of an atom is weighed
   */
  AtomScan(PointMasses atoms, double tilt, double wanted, double end) {
    this.atoms = atoms;
    this.tilt = tilt;
    squares = new double[atoms.size() + 1];
    fourths = new double[atoms.size() + 1];
    double sum = 0;
    double plain = 0;
    double massSquares = 0;
    int candidate = 0;
    double cheapest = POSITIVE_INFINITY;
    for (int i = 0; i < atoms.size(); i++) {
      double weight = atoms.masses[i] * (tilt == 0 ? 1 : Math.exp(tilt * atoms.positions[i]));
      double y = atoms.positions[i] / atoms.top();
      sum += weight;
      plain += atoms.masses[i];
      massSquares += weight * weight;
      squares[i + 1] = squares[i] + weight * y * y;
      fourths[i + 1] = fourths[i] + weight * y * y * y * y;
      if (i < candidate && i + 1 < atoms.size()) {
        continue;
      }
      candidate = i + 1 + i / 16;
      // D wanders about the mass by the root of half the sum of squared masses.
      double room = Math.sqrt(Math.max(0, sum - 1.5 * Math.sqrt(massSquares))) - Math.sqrt(wanted);
      boolean isLastResort = i + 1 == atoms.size() && scanned == 0;
      double allowed = Math.max(0.8 * room, room > 0 || isLastResort ? 0.1 * Math.sqrt(sum) : 0);
      double width = 2 * allowed / (atoms.top() * Math.sqrt(squares[i + 1] / 2));
      double cost = end < POSITIVE_INFINITY ? AtomTransform.cost(i, end / width) : 1 / width;
      if (cost < cheapest) {
        cheapest = cost;
        cellWidth = width;
        slack = allowed;
        scanned = i + 1;
        scannedGrowth = sum - plain;
      }
    }
    mass = sum;
  }

  /** The tilted mass, about which the deficit wanders. */
  double mass() {
    return mass;
  }

  double cellWidth() {
    return cellWidth;
  }

  /** A lower bound on the deficit between two low frequencies, from the atoms that turn slowly. */
  double slowDeficit(double low, double high) {
    int count = Elementary.countAtMost(atoms.positions, Math.sqrt(QUARTIC_PEAK) / high);
    double square = low * atoms.top() * low * atoms.top();
    return square * (squares[count] / 2 - square * fourths[count] / 24);
  }

  /**
   * A lower bound on the deficit in a cell. Cells are best asked for in order.
   *
   * @param end a frequency beyond which none will be asked for soon
   */
  double deficit(long cell, double end) {
    if (scanned == 0) {
      return 0;
    }
    if (cell < firstCell || cell >= firstCell + bounds.length) {
      if (transform == null) {
        transform = new AtomTransform(atoms, scanned, tilt, 2 * Math.PI / cellWidth);
      }
      double left = Elementary.clamp(end / cellWidth + 2 - cell, 32, transform.blockLength());
      firstCell = cell;
      bounds = new double[Elementary.powerOfTwoAtLeast((int) left)];
      transform.block(cell, DIGITS, bounds, new double[bounds.length]);
      double sure = scannedGrowth - transform.blockError(DIGITS);
      for (int j = 0; j < bounds.length; j++) {
        double root = Math.max(0, Math.sqrt(Math.max(0, sure - bounds[j])) - slack);
        bounds[j] = root * root;
      }
    }
    return bounds[(int) (cell - firstCell)];
  }
}
