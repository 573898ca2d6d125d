package org.ruingrid.solvers.loss;

import java.util.List;

/** Bounds on the transform of a {@link Density}, tilted by e^(θy), at frequencies not evaluated. */
final class DensityDecay {
  /** A panel is cut into this many slices, on each of which the density is all but monotone. */
  private static final int SLICES = 8;

  /** What a peak between the ends of a slice can add to the variation. */
  private static final double PEAK_ALLOWANCE = 1.1;

  /** A density rises steeply if it does so faster than this power of the amount. */
  private static final double STEEP = 3;

  /** A series has seen the resonances of a single peak once it has passed so many. */
  private static final double HARMONICS = 8;

  private final double[] edges;
  private final double[] masses;

  /** The total variation of the tilted density from each slice on, its entry included. */
  private final double[] variationFrom;

  private final double[] massFrom;
  private final double mass;

  /** By how much the tilted density rises in all, where it does so steeply or by a jump. */
  private final double steepRise;

  /** Where the density peaks, if it has only one steep rise; else 0. */
  private final double onlyPeak;

  DensityDecay(Density density, double tilt) {
    List<Panel> panels = density.panels();
    int count = SLICES * panels.size();
    edges = new double[count + 1];
    masses = new double[count];
    variationFrom = new double[count + 1];
    massFrom = new double[count + 1];
    mass = density.mass() + density.growth(tilt);
    edges[count] = density.top();
    double variation = 0;
    double last = 0;
    double lastPlace = edges[count];
    double lastPlain = 0;
    double rise = 0;
    double highest = 0;
    double peak = 0;
    for (int p = panels.size() - 1; p >= 0; p--) {
      Panel panel = panels.get(p);
      double tailAbove = 0;
      for (int j = SLICES; j >= 0; j--) {
        double y = panel.from + panel.width() * j / SLICES;
        double plain = Math.abs(panel.slopeAt(y));
        double value = plain * Math.exp(tilt * y);
        if (y > 0 && lastPlain > plain * (1 + STEEP * (lastPlace - y) / y)) {
          rise += Math.max(0, last - value);
        }
        peak = value > highest ? y : peak;
        highest = Math.max(highest, value);
        lastPlain = plain;
        lastPlace = y;
        // No panel fits an infinite density. The mass that it misses lies in its first slice.
        double tail = j > 0 ? panel.at(y) : p > 0 ? panels.get(p - 1).at(y) : density.mass();
        variation += Math.abs(value - last);
        last = value;
        if (j < SLICES) {
          int slice = SLICES * p + j;
          edges[slice] = y;
          // The lightest tilt of the slice keeps its mass a lower bound.
          masses[slice] =
              Math.max(0, tail - tailAbove)
                  * Math.exp(tilt * (tilt < 0 ? edges[slice + 1] : edges[slice]));
          massFrom[slice] = massFrom[slice + 1] + masses[slice];
          variationFrom[slice] = PEAK_ALLOWANCE * (variation + value);
        }
        tailAbove = tail;
      }
    }
    steepRise = rise;
    onlyPeak = Math.abs(rise - highest) <= 0.01 * highest && variation <= 2.02 * highest ? peak : 0;
    // From here on, massFrom is what the slices before leave of the whole, at their heaviest tilt.
    double before = 0;
    for (int slice = 0; slice < count; slice++) {
      massFrom[slice] = Math.max(massFrom[slice], mass - before);
      before += masses[slice] * Math.exp(Math.abs(tilt) * (edges[slice + 1] - edges[slice]));
    }
  }

  /** The tilted mass. */
  double mass() {
    return mass;
  }

  /**
   * A bound on the modulus at all frequencies from one on: a part of the density counts with its
   * mass, and the rest by its variation V. That is a mixture of uniform densities, of heights that
   * add up to V / 2, so a mass m gives at most (V / ω) sin(ωm / V), and V / ω from there on.
   */
  double modulusFrom(double frequency) {
    double least = mass;
    for (int slice = 0; slice < masses.length; slice++) {
      double most = variationFrom[slice] / frequency;
      double rest = massFrom[slice];
      if (rest < Math.PI / 2 * most) {
        double square = rest / most * rest / most;
        most = rest * (1 - square / 6 + square * square / 120);
      }
      least = Math.min(least, mass - rest + most);
    }
    return Math.max(0, least);
  }

  /**
   * Whether the narrow peaks of the density have died away at a frequency. Until then they may
   * resonate, as claims of nearly one size do.
   */
  boolean resolvesPeaks(double frequency) {
    return 2 * steepRise / frequency < 0.25 * mass;
  }

  /**
   * Whether a frequency lies beyond the first resonances of a density with one peak. Those are its
   * highest; several peaks may fall out of step and return.
   */
  boolean repeatsItsPeak(double frequency) {
    return frequency * onlyPeak > 2 * Math.PI * HARMONICS;
  }

  /** A lower bound on the integral of 1 - cos ωy, for every ω in a range. */
  double deficit(double low, double high) {
    double best = 0;
    double before = 0;
    for (int slice = 0; slice < masses.length; slice++) {
      best = Math.max(best, before + massFrom[slice] - variationFrom[slice] / low);
      double first = low * edges[slice] / (2 * Math.PI);
      double last = high * edges[slice + 1] / (2 * Math.PI);
      double turns = Math.floor(first);
      if (last < turns + 1) {
        // The angle comes no nearer than this to a whole turn.
        double angle = 2 * Math.PI * Math.min(first - turns, turns + 1 - last);
        double halfSine = Math.sin(angle / 2);
        before += 2 * masses[slice] * halfSine * halfSine;
      }
    }
    return Math.max(best, before);
  }
}
