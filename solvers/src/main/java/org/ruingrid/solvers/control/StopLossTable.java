package org.ruingrid.solvers.control;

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
  private static final byte CUBIC = 1;
  private static final byte EXACT = 2;

  private final Law law;
  private final double mean;
  private final double[] jumps;
  private final Atoms atoms;
  private final long firstPiece;
  private final byte[] kinds = new byte[DOUBLINGS << PIECE_BITS];
  private final double[] coefficients = new double[4 * kinds.length];

  StopLossTable(Law law) {
    this.law = law;
    mean = law.mean();
    atoms = law.atoms();
    jumps = law.densityJumps().sorted().toArray();
    firstPiece = Double.doubleToRawLongBits(Math.scalb(law.scale(), -DOUBLINGS_BELOW)) >> SHIFT;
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
    double from = Double.longBitsToDouble((firstPiece + piece) << SHIFT);
    double to = Double.longBitsToDouble((firstPiece + piece + 1) << SHIFT);
    double width = to - from;
    double atStart = law.survival(from);
    double atEnd = law.survival(to);
    double average = law.layer(from, to) / width;
    coefficients[4 * piece] = law.stopLoss(from);
    coefficients[4 * piece + 1] = -atStart;
    coefficients[4 * piece + 2] = (2 * atStart + atEnd - 3 * average) / width;
    coefficients[4 * piece + 3] = (2 * average - atStart - atEnd) / (width * width);
    boolean hasKink =
        atoms.countAtMost(from) < atoms.countAtMost(to)
            || Elementary.countAtMost(jumps, from) < Elementary.countAtMost(jumps, to);
    kinds[piece] = hasKink || (atEnd < 0.8 * atStart && atStart > 1e-30) ? EXACT : CUBIC;
    return kinds[piece];
  }
}
