package org.ruingrid.solvers.control;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * What the insurer pays of one claim under one action: nothing up to a franchise, else a share of
 * it up to a cap; but all of it if the reinsurer defaults.
 */
final class KeptClaim {
  private final Law law;
  private final StopLossTable table;
  private final double share;
  private final double inverseShare;
  private final double franchise;
  private final double cap;
  private final double defaultProbability;
  private final double aboveFranchise;
  private final double aboveCap;

  KeptClaim(
      Law law,
      StopLossTable table,
      double share,
      double franchise,
      double cap,
      double defaultProbability) {
    this.law = law;
    this.table = table;
    this.share = share;
    this.franchise = franchise;
    this.cap = share == 0 ? 0 : cap;
    this.defaultProbability = defaultProbability;
    inverseShare = 1 / share;
    aboveFranchise = franchise > 0 ? law.survival(franchise) : 0;
    aboveCap = this.cap < POSITIVE_INFINITY ? table.at(this.cap) : 0;
  }

  double stopLoss(double y) {
    double kept =
        y >= cap
            ? 0
            : y < franchise
                ? table.at(franchise) + (franchise - y) * aboveFranchise
                : share * (table.at(y * inverseShare) - aboveCap);
    return defaultProbability == 0 ? kept : kept + defaultProbability * (table.at(y) - kept);
  }

  /**
   * The survival function at y; the claim's own is averaged from {@code below} under y to {@code
   * above} over it, if those are not 0.
   */
  double survival(double y, double below, double above) {
    double kept =
        y >= cap
            ? 0
            : y < franchise
                ? aboveFranchise
                : averaged(y * inverseShare, below * inverseShare, above * inverseShare);
    return defaultProbability == 0
        ? kept
        : kept + defaultProbability * (averaged(y, below, above) - kept);
  }

  private double averaged(double y, double below, double above) {
    // A share chosen so that an atom just fits must not miss it by rounding.
    return below + above == 0
        ? law.survival(y * (1 + 1e-14))
        : (table.at(y - below) - table.at(y + above)) / (below + above);
  }

  /** The integral of the stop loss from 0 to y. */
  double area(double y) {
    double kept;
    if (franchise > 0) {
      double below = Math.min(y, franchise);
      kept = below * (table.at(franchise) + (franchise - below / 2) * aboveFranchise);
      kept += y > franchise ? table.area(y) - table.area(franchise) : 0;
    } else {
      double below = Math.min(y, cap);
      kept = below == 0 ? 0 : share * (share * table.area(below * inverseShare) - aboveCap * below);
    }
    return defaultProbability == 0 ? kept : kept + defaultProbability * (table.area(y) - kept);
  }

  /** The integral of {@link #area} from 0 to y. */
  double volume(double y) {
    double kept;
    if (franchise > 0) {
      double below = Math.min(y, franchise);
      kept = below * below * (table.at(franchise) + (franchise - below / 3) * aboveFranchise) / 2;
      if (y > franchise) {
        kept +=
            table.volume(y)
                - table.volume(franchise)
                + (y - franchise) * (area(franchise) - table.area(franchise));
      }
    } else {
      double below = Math.min(y, cap);
      double scaled = below * inverseShare;
      kept =
          below == 0
              ? 0
              : share * (share * share * table.volume(scaled) - aboveCap * below * below / 2)
                  + (y > cap ? (y - cap) * (table.area(cap) - aboveCap * cap) : 0);
    }
    return defaultProbability == 0 ? kept : kept + defaultProbability * (table.volume(y) - kept);
  }

  /** Starts a walk away from a claim of 0. */
  Walk walk() {
    return new Walk();
  }

  /**
   * The integrals of the survival function S against 1, a line and a parabola, over one cell after
   * another. At a thin loading the equations nearly cancel, and what is left is the second moment
   * of the claims; so these must be exact however the cells compare with the claims.
   */
  final class Walk {
    /** Beyond so many widths from 0, a cell is so thin that S is as good as flat in it. */
    private static final double LINE_REACH = 300;

    private static final double PARABOLA_REACH = 30;

    /**
     * Across a cell narrower than this share of its distance, a difference of stop losses cancels.
     */
    private static final double THIN = 1e-6;

    private final double mean = stopLoss(0);

    /** The stop loss at the end of the last cell. */
    double left = mean;

    /** The integrals of S, of (middle - y) S and of (y - from) (to - y) S over the last cell. */
    double weight;

    double skew;
    double bend;
    private double area;
    private double volume;
    private boolean hasLine = true;
    private boolean hasParabola = true;

    /**
     * Moves on to the cell that ends at {@code to}. Its width is given, since a difference may
     * cancel.
     */
    void advance(double to, double width) {
      double atTo = stopLoss(to);
      weight = width < THIN * to ? width * survival(to - width / 2, 0, 0) : left - atTo;
      skew = 0;
      bend = weight * width * width / 6;
      // Far down the tail the integrals from 0 have no digits left for a cell.
      boolean isHeavy = left > 1e-7 * mean;
      if (isHeavy && to < LINE_REACH * width) {
        double areaFrom = hasLine ? area : area(to - width);
        area = area(to);
        skew =
            Elementary.clamp(
                width * (left + atTo) / 2 - (area - areaFrom), 0, width * Math.max(0, weight) / 2);
        if (to < PARABOLA_REACH * width) {
          double volumeFrom = hasParabola ? volume : volume(to - width);
          volume = volume(to);
          bend =
              Elementary.clamp(
                  2 * (volume - volumeFrom) - width * (area + areaFrom),
                  0,
                  1.5 * Math.max(0, bend));
        }
      }
      hasLine = isHeavy && to < LINE_REACH * width;
      hasParabola = hasLine && to < PARABOLA_REACH * width;
      left = atTo;
    }
  }
}
