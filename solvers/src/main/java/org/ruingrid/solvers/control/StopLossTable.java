package org.ruingrid.solvers.control;

import java.util.Arrays;
import org.ruingrid.solvers.SolverLimitException;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * A law's stop loss, fast enough for the innermost loop: cubic pieces, 256 to each doubling of the
 * argument, found from its bits and built when first needed.
 */
final class StopLossTable {
  private static final int PIECE_BITS = 8;
  private static final int SHIFT = 52 - PIECE_BITS;
  private static final int DOUBLINGS_BELOW = 40;
  private static final int DOUBLINGS = 100;

  /** Before this piece, a millionth of the claims' scale, the stop loss is all but a line. */
  private static final int FIRST_INTEGRATED = (DOUBLINGS_BELOW - 20) << PIECE_BITS;

  private static final int MOST_KINKS = 8;
  private static final Kink[] NO_KINKS = {};
  private static final byte CUBIC = 1;
  private static final byte EXACT = 2;

  private final Law law;
  private final double mean;
  private final double[] jumps;
  private final Atoms atoms;
  private final long firstPiece;
  private final byte[] kinds = new byte[DOUBLINGS << PIECE_BITS];
  private final double[] coefficients = new double[4 * kinds.length];

  /**
   * The first and the second integral from 0 at the start of each piece, up to {@link #integrated}.
   */
  private final double[] areas = new double[kinds.length + 1];

  private final double[] volumes = new double[kinds.length + 1];
  private int integrated = FIRST_INTEGRATED;

  /**
   * An atom at a distance from the start of its piece. It adds mass × (distance - t)⁺ to the stop
   * loss, which is integrated exactly: a cubic in its place would bias every mesh alike.
   */
  private record Kink(double distance, double mass) {
    double area(double t) {
      double within = Math.min(t, distance);
      return mass * within * (distance - within / 2);
    }

    double volume(double t) {
      double within = Math.min(t, distance);
      return mass * within * within * (distance - within / 3) / 2 + (t - within) * area(t);
    }
  }

  /** The heaviest atoms of each built piece, which its cubic leaves out. */
  private final Kink[][] kinks = new Kink[kinds.length][];

  StopLossTable(Law law) {
    this.law = law;
    mean = law.mean();
    atoms = law.atoms();
    jumps = law.densityJumps().sorted().toArray();
    firstPiece = Double.doubleToRawLongBits(Math.scalb(law.scale(), -DOUBLINGS_BELOW)) >> SHIFT;
    areas[integrated] = area(Math.nextDown(start(integrated)));
    volumes[integrated] = volume(Math.nextDown(start(integrated)));
  }

  private double start(int piece) {
    return Double.longBitsToDouble((firstPiece + piece) << SHIFT);
  }

  /** The integral of the stop loss from 0 to y. */
  double area(double y) {
    int piece = integratedPiece(y);
    return piece < 0 ? y * (mean + at(y)) / 2 : areas[piece] + areaWithin(piece, y - start(piece));
  }

  /** The integral of {@link #area} from 0 to y. */
  double volume(double y) {
    int piece = integratedPiece(y);
    return piece < 0
        ? y * y * (2 * mean + at(y)) / 6
        : volumes[piece] + volumeWithin(piece, y - start(piece));
  }

  /** The piece that holds y, with all integrals before it known; -1 next to 0. */
  private int integratedPiece(double y) {
    long index = (Double.doubleToRawLongBits(y) >> SHIFT) - firstPiece;
    if (index >= kinds.length) {
      throw new SolverLimitException("the capital is too many claims large for the mesh");
    }
    for (; integrated <= index; integrated++) {
      build(integrated);
      double width = start(integrated + 1) - start(integrated);
      areas[integrated + 1] = areas[integrated] + areaWithin(integrated, width);
      volumes[integrated + 1] = volumes[integrated] + volumeWithin(integrated, width);
    }
    return index < FIRST_INTEGRATED ? -1 : (int) index;
  }

  private double areaWithin(int piece, double t) {
    double[] c = coefficients;
    int at = 4 * piece;
    double kinked = 0;
    for (Kink kink : kinks[piece]) {
      kinked += kink.area(t);
    }
    return kinked
        + t
            * (c[at]
                + t
                    * (c[at + 1] * (1. / 2)
                        + t * (c[at + 2] * (1. / 3) + t * c[at + 3] * (1. / 4))));
  }

  private double volumeWithin(int piece, double t) {
    double[] c = coefficients;
    int at = 4 * piece;
    double kinked = 0;
    for (Kink kink : kinks[piece]) {
      kinked += kink.volume(t);
    }
    return kinked
        + t
            * (areas[piece]
                + t
                    * (c[at] * (1. / 2)
                        + t
                            * (c[at + 1] * (1. / 6)
                                + t * (c[at + 2] * (1. / 12) + t * c[at + 3] * (1. / 20)))));
  }

  double at(double y) {
    long bits = Double.doubleToRawLongBits(y);
    long index = (bits >> SHIFT) - firstPiece;
    if (index < 0) {
      return mean - y;
    }
    if (index >= kinds.length) {
      return law.stopLoss(y);
    }
    int piece = (int) index;
    if (kinds[piece] != CUBIC && build(piece) != CUBIC) {
      return law.stopLoss(y);
    }
    double t = y - Double.longBitsToDouble(bits >> SHIFT << SHIFT);
    return coefficients[4 * piece]
        + t
            * (coefficients[4 * piece + 1]
                + t * (coefficients[4 * piece + 2] + t * coefficients[4 * piece + 3]));
  }

  /**
   * A piece with a kink inside, or over which the tail falls too steeply for a cubic, is left to
   * the law itself.
   */
  private byte build(int piece) {
    if (kinds[piece] != 0) {
      return kinds[piece];
    }
    double from = start(piece);
    double to = start(piece + 1);
    double width = to - from;
    double atStart = law.survival(from);
    double atEnd = law.survival(to);
    double average = law.layer(from, to) / width;
    double stopLoss = law.stopLoss(from);
    kinks[piece] = kinksWithin(from, to);
    for (Kink kink : kinks[piece]) {
      stopLoss -= kink.mass * kink.distance;
      atStart -= kink.mass;
      average -= kink.mass * kink.distance / width;
    }
    coefficients[4 * piece] = stopLoss;
    coefficients[4 * piece + 1] = -atStart;
    coefficients[4 * piece + 2] = (2 * atStart + atEnd - 3 * average) / width;
    coefficients[4 * piece + 3] = (2 * average - atStart - atEnd) / (width * width);
    boolean hasKink =
        atoms.countAtMost(from) < atoms.countAtMost(to)
            || Elementary.countAtMost(jumps, from) < Elementary.countAtMost(jumps, to);
    kinds[piece] = hasKink || (atEnd < 0.8 * atStart && atStart > 1e-30) ? EXACT : CUBIC;
    return kinds[piece];
  }

  private Kink[] kinksWithin(double from, double to) {
    if (atoms.countAtMost(from) == atoms.countAtMost(to)) {
      return NO_KINKS;
    }
    Atoms inside = atoms.within(from, to);
    return Arrays.stream(inside.heaviest(MOST_KINKS))
        .mapToObj(i -> new Kink(inside.position(i) - from, inside.mass(i)))
        .toArray(Kink[]::new);
  }
}
