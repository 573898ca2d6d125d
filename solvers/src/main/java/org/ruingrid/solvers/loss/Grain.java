package org.ruingrid.solvers.loss;

import java.util.Arrays;
import org.ruingrid.solvers.numerics.Elementary;

/**
 * The fine structure of a sum of claims that a mesh cannot see.
 *
 * <p>Comparing meshes shows whatever is about as wide as their blur. Round or nearly equal claims
 * make a finer ripple with nothing in between, and then all meshes agree on the wrong value. A peak
 * of height η at the frequency ω of the sum's characteristic function moves its tail sideways by up
 * to 2η/ω. So the highest peak of each octave is measured, and charged where it exceeds those that
 * the mesh does see.
 */
public final class Grain {
  private static final int BANDS_PER_OCTAVE = 4;

  /** Peaks below this are not looked for, and are charged as if they were there. */
  private static final double FLOOR = 1e-4;

  /** Points one reciprocal deviation apart see at least e^(-1/8) of a peak. */
  private static final double SEEN_SHARE = 0.88;

  private static final double MOST_POINTS = 1 << 23;

  /** So few atoms resonate together in every band but the lowest, which these points cover. */
  private static final int FEW_ATOMS = 6;

  private static final double POINTS_FOR_FEW = 1 << 17;

  private final double lowest;

  /** By band: a bound on the peaks, and what the atoms surely show. */
  private final double[] peaks;

  private final double[] shown;

  /**
   * Measures.
   *
   * @param finest a sideways error too small to matter, which ends the search
   */
  Grain(Severity severity, double finest) {
    ClaimCount count = severity.count();
    PointMasses atoms = severity.atoms();
    double densityMass = severity.density().mass();
    lowest = 0.5 / severity.bounds().deviation();
    double octaves = Math.ceil(Math.log(4 / (finest * lowest)) / Math.log(2));
    peaks = new double[BANDS_PER_OCTAVE * (int) Elementary.clamp(octaves, 1, 32)];
    shown = new double[peaks.length];
    DensityDecay decay = new DensityDecay(severity.density(), 0);
    double[] ofAtoms = atomPeaks(severity, decay);
    double noAtom = Math.exp(count.logPgf(-atoms.mass()));
    double none = Math.exp(count.logPgf(-atoms.mass() - densityMass));
    for (int band = 0; band < peaks.length; band++) {
      double u = Math.min(0, count.logPgfInverse(Math.log(ofAtoms[band] + noAtom)));
      double damped = densityMass - decay.modulusFrom(frequency(band));
      // The phase of the density counts only for a mixed Poisson count.
      double phase =
          count.isMixedPoisson() ? decay.deficit(frequency(band), frequency(band + 1)) : 0;
      peaks[band] = Math.exp(count.logPgf(u - Math.max(phase, damped))) - none;
      shown[band] = Math.exp(count.logPgf(u - densityMass)) - none;
    }
  }

  private double frequency(int band) {
    return lowest * Math.pow(2, (double) band / BANDS_PER_OCTAVE);
  }

  private int band(double frequency) {
    return (int) Math.max(0, BANDS_PER_OCTAVE * Math.log(frequency / lowest) / Math.log(2));
  }

  /** The highest modulus in each band, for the atoms alone and without the period of no claim. */
  private double[] atomPeaks(Severity severity, DensityDecay decay) {
    PointMasses atoms = severity.atoms();
    ClaimCount count = severity.count();
    double[] highest = new double[peaks.length];
    double noDensity = Math.exp(count.logPgf(-severity.density().mass()));
    // A few heavy atoms resonate everywhere; behind many claims from a density, none matter.
    if (atoms.size() <= 1 || noDensity < FLOOR * FLOOR) {
      Arrays.fill(highest, -Math.expm1(count.logPgf(-atoms.mass())));
      int fundamental = atoms.size() == 1 ? band(2 * Math.PI / atoms.top()) : 0;
      for (int band = 0; band < Math.min(highest.length, fundamental - 1); band++) {
        double angle = frequency(band) * atoms.top();
        double cos = Math.max(Math.cos(angle), Math.cos(frequency(band + 1) * atoms.top()));
        highest[band] =
            Math.max(
                0,
                Math.exp(
                        count.logPgf(count.bounding(0, atoms.mass() * (1 - cos), 1 - atoms.mass())))
                    - (1 - highest[band]));
      }
      return highest;
    }
    Contour contour = new Contour(severity.bounds(), 0, Math.PI / lowest);
    SparseSpectrum spectrum =
        new SparseSpectrum(
            new Remainder(count, 0, PointMasses.NONE, atoms, 1), atoms, contour, Math.log(FLOOR));
    // Where the density damps even a full resonance below the floor, the atoms need no look.
    int bands = 0;
    while (bands < peaks.length
        && count.logPgf(decay.modulusFrom(frequency(bands)) - decay.mass())
            > Math.log(FLOOR / 10)) {
      bands++;
    }
    long end =
        ((long) (frequency(bands) / (2 * lowest) / SparseSpectrum.RUN + 1)) * SparseSpectrum.RUN;
    long reached =
        spectrum.visit(
            end,
            atoms.size() <= FEW_ATOMS ? POINTS_FOR_FEW : MOST_POINTS,
            (first, re, im, error) -> {
              int band = 0;
              for (int j = 0; j < re.length; j++) {
                if (j == 0 || first < 1024) {
                  band =
                      Math.min(highest.length - 1, band(contour.frequency((double) (first + j))));
                }
                highest[band] = Math.max(highest[band], re[j] * re[j] + im[j] * im[j]);
              }
              return true;
            });
    int firstUnseen = reached < end ? band(contour.frequency((double) reached)) : bands;
    for (int band = 0; band < highest.length; band++) {
      highest[band] =
          band >= firstUnseen ? 1 : Math.max(FLOOR, Math.sqrt(highest[band]) / SEEN_SHARE);
    }
    return highest;
  }

  /** How far sideways the tail may lie from what meshes of a given blur agree on. */
  public double hiddenBy(double blur) {
    // A blur keeps e^(-1/2) of a ripple at its reciprocal.
    int first = Math.min(peaks.length, band(1 / blur));
    double seen = 1;
    for (int band = 0; band < first; band++) {
      seen = Math.min(seen, peaks[band]);
    }
    for (int band = Math.max(0, first - BANDS_PER_OCTAVE); band < first; band++) {
      seen = Math.max(seen, shown[band]);
    }
    double sum = 4 / frequency(peaks.length);
    for (int octave = first; octave < peaks.length; octave += BANDS_PER_OCTAVE) {
      double worst = 0;
      for (int band = octave; band < Math.min(peaks.length, octave + BANDS_PER_OCTAVE); band++) {
        worst = Math.max(worst, 2 * (peaks[band] - 2 * seen) / frequency(band));
      }
      sum += worst;
    }
    return sum;
  }
}
