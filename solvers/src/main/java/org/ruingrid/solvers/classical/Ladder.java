package org.ruingrid.solvers.classical;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.law.Atoms;
import org.ruingrid.solvers.law.Lattice;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.PhaseType;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;

/** The law of the amount by which a claim takes the surplus below its lowest level so far. */
sealed interface Ladder {
  Law claim();

  /** The averages of its survival function over cells from 0. */
  double[] tail(double step, int count);

  /** Its initial probabilities, if the claim's law is that of {@code chain}. */
  double[] phases(PhaseType chain);

  /** A surplus that never rises is always at its lowest. */
  record WholeClaim(Law claim) implements Ladder {
    @Override
    public double[] tail(double step, int count) {
      return Lattice.tail(claim, 0, step, count);
    }

    @Override
    public double[] phases(PhaseType chain) {
      return chain.initial();
    }
  }

  /**
   * The survival function is G(y) / G(0), where G(y) is the integral of e^(-tilt (u - y)) S(u) over
   * u > y. With no tilt, G is the stop loss.
   */
  record Overshoot(Law claim, double tilt) implements Ladder {
    /** Near 0 a cell may be far wider than the claims, and no rule of a few points will do. */
    private static final int EXACT_CELLS = 8;

    @Override
    public double[] tail(double step, int count) {
      double[] halves = integratedTail(step / 2, 2 * count);
      double[] tail = new double[count];
      double slopeBefore = 0;
      for (int k = 0; k < count; k++) {
        // Simpson's rule would leave an error of fourth order at the edge of the exact cells. That
        // edge moves with the step, so no extrapolation could see it; the slopes make it sixth.
        double slope = tilt * halves[2 * k + 2] - claim.survival((k + 1) * step);
        double average =
            k < EXACT_CELLS
                ? halves[2 * k + 2] * Elementary.expRatio(-tilt * step)
                    + ownShare(k * step, step) / step
                : (7 * halves[2 * k] + 16 * halves[2 * k + 1] + 7 * halves[2 * k + 2]) / 30
                    + step * (slopeBefore - slope) / 60;
        slopeBefore = slope;
        tail[k] = average / halves[0];
      }
      addKinks(tail, step, halves[0]);
      return tail;
    }

    /** Adds what the rule misses where an atom of the claims bends G inside a cell. */
    private void addKinks(double[] tail, double step, double total) {
      Atoms atoms = claim.atoms().within(EXACT_CELLS * step, tail.length * step);
      for (int i = 0; i < atoms.size(); i++) {
        // The cell must be the one in which the survival function above was seen to fall.
        int k = (int) (atoms.position(i) / step);
        k += atoms.position(i) <= k * step ? -1 : atoms.position(i) > (k + 1) * step ? 1 : 0;
        double t = atoms.position(i) / step - k;
        double missed = t * t / 2 - (7 * t + 16 * Math.max(t - 0.5, 0)) / 30 + 1.0 / 60;
        tail[k] += atoms.mass(i) * step * missed / total;
      }
    }

    /** What the survival function inside a cell adds to the integral of G over it. */
    private double ownShare(double from, double width) {
      if (tilt * width < 1e-4) {
        return claim.tiltedLayer(-tilt / 2, 1, from, from + width);
      }
      return (claim.layer(from, from + width) - claim.tiltedLayer(-tilt, 0, from, from + width))
          / tilt;
    }

    private double[] integratedTail(double step, int cells) {
      double[] values = new double[cells + 1];
      double decay = Math.exp(-tilt * step);
      double averageDecay = Elementary.expRatio(-tilt * step);
      for (int k = cells; k >= 0; k--) {
        if (k % 4096 == 0) {
          Budget.checkpoint();
        }
        if (tilt == 0) {
          values[k] = claim.stopLoss(k * step);
        } else if (k == cells) {
          values[k] = claim.tiltedLayer(-tilt, 0, k * step, POSITIVE_INFINITY);
        } else {
          values[k] =
              decay * values[k + 1]
                  + (k < 2 * EXACT_CELLS
                      ? claim.tiltedLayer(-tilt, 0, k * step, (k + 1) * step)
                      : averageDecay * claim.layer(k * step, (k + 1) * step));
        }
      }
      return values;
    }

    @Override
    public double[] phases(PhaseType chain) {
      double[] weights = Matrices.times(chain.initial(), chain.resolvent(-tilt).orElseThrow());
      return Matrices.scaled(weights, 1 / Matrices.sum(weights));
    }
  }
}
