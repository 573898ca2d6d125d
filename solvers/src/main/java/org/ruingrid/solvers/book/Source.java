package org.ruingrid.solvers.book;

import java.util.List;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * One kind of claim among those that share a count.
 *
 * @param line the index of the line that it belongs to
 * @param weight the chance that a claim is of this kind
 */
record Source(int line, double weight, Law amount) {
  /**
   * Beyond this many cells, what spreading adds to a claim's second moment is left to
   * extrapolation.
   */
  private static final int CORRECTED_CELLS = 1024;

  /**
   * While claims outgrow these cells the error is no series in the step, so by then the step must
   * be too fine to matter. With many more, the difference below would lose the excess.
   */
  private static final int CUBIC_CELLS = 256;

  /** The law of a claim of any kind. */
  static Law mixture(List<Source> sources) {
    return Laws.mixture(
        sources.stream().map(Source::amount).toList(),
        sources.stream().mapToDouble(Source::weight).toArray());
  }

  /** What spreading adds to the second moment, in cells, given the tail on the mesh. */
  double excess(double[] tail, double step) {
    int cells = Math.min(tail.length, CORRECTED_CELLS);
    double square = 0;
    for (int k = 0; k < cells; k++) {
      square += (2 * k + 1) * tail[k];
    }
    return Elementary.clamp(
        square - 2 * amount.tiltedLayer(0, 1, 0, cells * step) / (step * step), 0, 0.25);
  }

  /** The same for the third moment, of the claims in the first cells. */
  double cubicExcess(double[] tail, double step) {
    int cells = Math.min(tail.length, CUBIC_CELLS);
    double cube = 0;
    for (int k = 0; k < cells; k++) {
      cube += (3 * k * (k + 1) + 1) * tail[k];
    }
    // The derivative of a tilted second moment is the third.
    double tilt = 1e-3 / (cells * step);
    double own =
        1.5
            * (amount.tiltedLayer(tilt, 1, 0, cells * step)
                - amount.tiltedLayer(-tilt, 1, 0, cells * step))
            / tilt;
    return cube - own / (step * step * step);
  }
}
