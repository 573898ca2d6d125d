package org.ruingrid.solvers.book;

import java.util.Arrays;
import java.util.List;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.solvers.loss.LatticeTransform;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * One kind of claim among those that share a count.
 *
 * @param line the index of the line that it belongs to
 * @param weight the chance that a claim is of this kind
 */
record ClaimKind(int line, double weight, Law amount) {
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

  /** With more claims than this, the skewness that spreading adds matters too. */
  private static final double CROWD = 1000;

  /**
   * The weighted tail of some claims on a mesh.
   *
   * @param correction what is added to it at the nodes -2 to 1
   */
  record Tails(double[] plain, double[] correction) {
    Spectrum growth(LatticeTransform transform) {
      double[] tail = Arrays.copyOf(correction, plain.length + correction.length);
      for (int k = 0; k < plain.length; k++) {
        tail[k + 2] += plain[k];
      }
      return transform.growth(tail, -2, 0);
    }
  }

  /** The law of a claim of any kind. */
  static Law mixture(List<ClaimKind> kinds) {
    return kinds.size() == 1
        ? kinds.get(0).amount()
        : Laws.mixture(
            kinds.stream().map(ClaimKind::amount).toList(),
            kinds.stream().mapToDouble(ClaimKind::weight).toArray());
  }

  /** Whether most of its claims stay inside the first cell, however the mesh is refined. */
  boolean isSmallOn(Mesh mesh) {
    return amount.survival(mesh.top() / (1 << 13)) < 0.5 * amount.survival(0);
  }

  /**
   * Whether so many claims are certain that their sum has no feature as narrow as a claim. The sum
   * must also lie some cells above 0, since a corrected claim reaches below it.
   */
  static boolean isCorrected(ClaimCount count, List<ClaimKind> kinds, Mesh mesh) {
    double moving =
        kinds.stream()
            .mapToDouble(kind -> kind.weight() * kind.amount().layer(0, mesh.step()))
            .sum();
    return mesh.rounding() == Mesh.Rounding.SPREAD
        && count.isMixedPoisson()
        && count.logPgf(-moving / mesh.step()) < -30;
  }

  /**
   * With many claims, what spreading adds to their moments is taken out again, so that a step may
   * be far wider than a claim.
   */
  static Tails tails(ClaimCount count, List<ClaimKind> kinds, Mesh mesh) {
    boolean isCorrected = isCorrected(count, kinds, mesh);
    double[] plain = {};
    double square = 0;
    double cube = 0;
    for (ClaimKind kind : kinds) {
      double[] own = mesh.tail(kind.amount());
      plain = Arrays.copyOf(plain, Math.max(plain.length, own.length));
      Matrices.addScaled(plain, kind.weight(), own);
      square += isCorrected ? kind.weight() * kind.excess(own, mesh.step()) / 2 : 0;
      cube +=
          isCorrected && count.mean() > CROWD
              ? kind.weight() * kind.cubicExcess(own, mesh.step()) / 12
              : 0;
    }
    // The corrections are (z - 1)² / z and (z - 1)³ (z + 1) / 2z², here divided by z - 1.
    return new Tails(plain, new double[] {-cube, square + cube, cube - square, -cube});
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
