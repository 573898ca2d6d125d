package org.ruingrid.solvers.loss;

import java.util.BitSet;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.numerics.Complex;
import org.ruingrid.solvers.numerics.Elementary;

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
  private final PointMasses all;
  private final double digits;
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
    ClaimCount count = remainder.count();
    double least = count.logPgfInverse(logFloor - 1 - (areNegligible ? 0 : logOne));
    enough =
        count.deficitFor(growth, least, remainder.zero())
            + (areNegligible ? 0 : count.isMixedPoisson() ? extraMass : 2 * extraMass);
    this.all = all;
    // A block's error, times the number of claims, should stay below the floor.
    digits =
        Math.max(
            10,
            logSize
                - logFloor
                + Math.log1p(remainder.count().slope(0, growth) * (1 + Math.abs(growth))));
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
    double endFrequency = contour.frequency((double) end);
    AtomScan scan = new AtomScan(all, contour.tilt(), Math.max(0, enough), endFrequency);
    double cellsPerPoint = 2 * Math.PI / (contour.period() * scan.cellWidth());
    boolean isScanned = enough < scan.mass() && cellsPerPoint < 1;
    double spent = 0;
    for (long start = 0; start < end; start += length) {
      Budget.checkpoint();
      int count = (int) Math.min(length, end - start);
      BitSet runs = new BitSet();
      if (isScanned) {
        flag(scan, start, count, endFrequency, runs);
        spent += count * cellsPerPoint / 4;
      } else {
        runs.set(0, count / RUN);
      }
      int affordable = 1 + (int) Elementary.clamp((budget - spent) / RUN, 0, length);
      if (runs.cardinality() > affordable) {
        count = RUN * runs.stream().skip(affordable).findFirst().orElseThrow();
        runs.clear(count / RUN, length);
      }
      spent += RUN * runs.cardinality();
      long stop = evaluateClusters(start, runs, sink);
      if (stop >= 0 || spent > budget) {
        return stop >= 0 ? stop : start + count;
      }
    }
    return end;
  }

  /** One block serves runs that lie closer together than a second block would cost. */
  private long evaluateClusters(long start, BitSet runs, Sink sink) {
    long stop = -1;
    for (int first = runs.nextSetBit(0); first >= 0 && stop < 0; ) {
      int end = runs.nextClearBit(first);
      int next = runs.nextSetBit(end);
      while (next >= 0
          && AtomTransform.cost(0, RUN * (next - end)) < AtomTransform.cost(all.size(), 0)) {
        end = runs.nextClearBit(next);
        next = runs.nextSetBit(end);
      }
      stop = evaluate(start + (long) RUN * first, runs.get(first, end), sink);
      first = next;
    }
    return stop;
  }

  /**
   * Evaluates the marked runs from a point on. Returns the point at which the sink stopped, or -1.
   */
  private long evaluate(long start, BitSet runs, Sink sink) {
    int length = Elementary.powerOfTwoAtLeast(RUN * Math.max(2, runs.length()));
    int points = RUN * runs.cardinality();
    boolean inBlock = base.prefersBlock(points, length) || extra.prefersBlock(points, length);
    double[][] block = new double[4][inBlock ? length : 0];
    double blockDigits = Math.min(digits, AtomTransform.FULL_DIGITS);
    if (inBlock && base.size() > 0) {
      base.block(start, blockDigits, block[0], block[1]);
    }
    if (inBlock) {
      extra.block(start, blockDigits, block[2], block[3]);
    }
    double blockError = base.blockError(blockDigits) + extra.blockError(blockDigits);
    double[][] run = new double[4][RUN];
    for (int index = 0; index >= 0; index = runs.nextSetBit(index + 1)) {
      long first = start + (long) RUN * index;
      // The first points carry the bulk of the law, and may need more digits than a block has.
      boolean isDirect = !inBlock || (first < 4 * RUN && digits > blockDigits);
      if (isDirect) {
        base.direct(first, run[0], run[1]);
        extra.direct(first, run[2], run[3]);
      } else {
        for (int i = 0; i < run.length; i++) {
          System.arraycopy(block[i], RUN * index, run[i], 0, RUN);
        }
      }
      if (!sink.accept(first, run[0], run[1], compound(first, run, isDirect ? 0 : blockError))) {
        return first + RUN;
      }
    }
    return -1;
  }

  /** Marks the runs of a block that touch a frequency whose deficit may be too small. */
  private void flag(AtomScan scan, long start, int count, double endFrequency, BitSet runs) {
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

  /**
   * Turns the growths of a run into the transform, in its first two arrays, and returns their
   * error.
   *
   * @param blockError that of the growths; 0 if they were summed directly
   */
  private double compound(long first, double[][] run, double blockError) {
    double error = 0;
    for (int j = 0; j < RUN; j++) {
      double modulus = blockError > 0 ? 0 : contour.point(first + j).abs();
      double growthError =
          blockError > 0 ? blockError : base.directError(modulus) + extra.directError(modulus);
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
