package org.ruingrid.solvers.loss;

import java.util.BitSet;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.numerics.Complex;

/**
 * The transform of a sum of atoms on a {@link Contour}, at those points up to a last one where it
 * matters. With many claims those are the lowest few and the resonances of round amounts; with few
 * they are all.
 */
final class SparseSpectrum {
  /** Points are kept or left out in runs of this many. */
  static final int RUN = 16;

  /** One run of values of the transform, divided by e^logSize. */
  interface Sink {
    /**
     * Takes the run, and says whether to go on. The arrays are reused.
     *
     * @param error a bound on the error of each value
     */
    boolean accept(long first, double[] re, double[] im, double error);
  }

  private final Remainder remainder;
  private final Contour contour;
  private final AtomTransform base;
  private final AtomTransform extra;
  private final AtomScan scan;
  private final double logSize;
  private final double enough;

  /**
   * Prepares.
   *
   * @param all the base and the extra atoms together
   * @param logFloor the logarithm of the modulus below which a value may be left out
   */
  SparseSpectrum(Remainder remainder, PointMasses all, Contour contour, double logFloor) {
    this.remainder = remainder;
    this.contour = contour;
    base = transform(remainder.base());
    extra = transform(remainder.extra());
    double baseGrowth = remainder.base().growth(contour.tilt());
    double extraGrowth = remainder.extra().growth(contour.tilt());
    logSize = remainder.logSize(baseGrowth, extraGrowth);
    double growth = baseGrowth + extraGrowth - remainder.lost();
    double extraMass = remainder.extra().mass() + extraGrowth;
    // The subtracted terms lack the extra claims, whose share of a deficit is at most twice their
    // mass. With no base, they do not depend on the frequency.
    double without = growth - extraMass;
    double logOne = Math.log1p(remainder.count().slope(0, without) * extraMass);
    boolean areNegligible = remainder.count().logPgf(without) + logOne < logFloor - 1;
    enough =
        areNegligible
            ? growth - remainder.count().logPgfInverse(logFloor - 1)
            : growth - remainder.count().logPgfInverse(logFloor - 1 - logOne) + extraMass;
    scan = new AtomScan(all, contour.tilt(), Math.max(0, enough));
  }

  private AtomTransform transform(Measure measure) {
    PointMasses atoms = (PointMasses) measure;
    return new AtomTransform(atoms, atoms.size(), contour.tilt(), contour.period());
  }

  double logSize() {
    return logSize;
  }

  /**
   * Gives the sink, in order, every run below point {@code end} that may exceed the floor.
   *
   * @param budget about how many points may be evaluated or scanned
   * @return the point up to which all is accounted for
   */
  long visit(long end, double budget, Sink sink) {
    int length = Math.max(base.blockLength(), extra.blockLength());
    boolean isScanned = enough < scan.mass() && scan.cellWidth() > 2 * Math.PI / contour.period();
    double[][] block = new double[4][0];
    double[][] run = new double[4][RUN];
    double spent = 0;
    for (long start = 0; start < end; start += length) {
      Budget.checkpoint();
      int count = (int) Math.min(length, end - start);
      BitSet runs = new BitSet();
      if (isScanned) {
        flag(start, count, contour.frequency((double) end), runs);
        spent += count * 2 * Math.PI / (contour.period() * scan.cellWidth()) / 4;
      } else {
        runs.set(0, (count + RUN - 1) / RUN);
      }
      int points = RUN * runs.cardinality();
      boolean inBlock = base.prefersBlock(points) || extra.prefersBlock(points);
      if (inBlock) {
        block = block[0].length == 0 ? new double[4][length] : block;
        if (base.size() > 0) {
          base.block(start, AtomTransform.FULL_DIGITS, block[0], block[1]);
        }
        extra.block(start, AtomTransform.FULL_DIGITS, block[2], block[3]);
      }
      for (int index = runs.nextSetBit(0); index >= 0; index = runs.nextSetBit(index + 1)) {
        long first = start + (long) RUN * index;
        // The first points carry the bulk of the law, and need the accuracy of the direct sum.
        boolean isDirect = !inBlock || first < 4 * RUN;
        if (isDirect) {
          base.direct(first, run[0], run[1]);
          extra.direct(first, run[2], run[3]);
        } else {
          for (int i = 0; i < run.length; i++) {
            System.arraycopy(block[i], RUN * index, run[i], 0, RUN);
          }
        }
        spent += RUN;
        if (!sink.accept(first, run[0], run[1], compound(first, run, isDirect)) || spent > budget) {
          return Math.min(end, first + RUN);
        }
      }
      if (spent > budget) {
        return start + count;
      }
    }
    return end;
  }

  /** Marks the runs of a block that touch a frequency whose deficit may be too small. */
  private void flag(long start, int count, double endFrequency, BitSet runs) {
    double spacing = 2 * Math.PI / contour.period();
    double width = scan.cellWidth();
    long lastCell = (long) (contour.frequency(start + count - 1.0) / width);
    for (long cell = (long) (contour.frequency((double) start) / width); cell <= lastCell; cell++) {
      if (scan.deficit(cell, endFrequency) >= enough) {
        continue;
      }
      long first = Math.max(start, (long) Math.ceil(cell * width / spacing - 0.5));
      long last = Math.min(start + count - 1, (long) ((cell + 1) * width / spacing - 0.5));
      for (long k = first / RUN * RUN; k <= last; k += RUN) {
        if (scan.slowDeficit(contour.frequency((double) k), contour.frequency(k + RUN - 1.0))
            < enough) {
          runs.set((int) (k - start) / RUN);
        }
      }
    }
  }

  /** Turns the growths of a run into the transform, in its first two arrays; returns their error. */
  private double compound(long first, double[][] run, boolean isDirect) {
    double error = 0;
    for (int j = 0; j < RUN; j++) {
      double modulus = isDirect ? contour.point(first + j).abs() : 0;
      double growthError =
          isDirect
              ? base.directError(modulus) + extra.directError(modulus)
              : base.blockError(AtomTransform.FULL_DIGITS)
                  + extra.blockError(AtomTransform.FULL_DIGITS);
      Remainder.Value value =
          remainder.at(
              new Complex(run[0][j], run[1][j]), new Complex(run[2][j], run[3][j]), logSize);
      run[0][j] = value.value().re();
      run[1][j] = value.value().im();
      error =
          Math.max(
              error,
              value.sensitivity() * growthError + 0x1p-50 * value.size() * (8 + Math.abs(logSize)));
    }
    return error;
  }
}
