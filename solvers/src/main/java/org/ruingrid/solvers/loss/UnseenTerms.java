package org.ruingrid.solvers.loss;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.ruingrid.solvers.Lazy;
import org.ruingrid.solvers.numerics.Matrices;

/**
 * Bounds the moduli of the terms that a {@link FilteredSeries} never evaluates, by bands of
 * frequencies. Each band starts with what the density's decay alone gives. Only while that leaves
 * too much are the lowest searched for resonances of the atoms.
 */
final class UnseenTerms {
  private static final int BANDS_PER_OCTAVE = 3;
  private static final double BAND = Math.cbrt(2);
  private static final double WEIGHT = Math.log(BAND) / Math.PI;

  /** The density's bound falls at least like a small power, so bands beyond these add nothing. */
  private static final int MOST_BANDS = 200;

  /** The most cells that one band may scan; beyond, the atoms count as resonating. */
  private static final int MOST_SCANNED = 1 << 18;

  private static final int CLASSES = 128;

  /**
   * The bands start so many below the end of the shortest series. The filter passes the first three
   * of them as its last octave, and all but drops the other two.
   */
  private static final int EARLY = 5;

  /** A band holds a new resonance if its bound and its peak are so many times those before it. */
  private static final double RESONANT = 1.5;

  private final Remainder remainder;
  private final DensityDecay decay;
  private final double densityMass;
  private final double atomGrowth;
  private final double logSize;
  private final double lowest;

  /** A scan takes as few atoms as it hopes will do. Where those resonate, the second takes more. */
  private final List<Supplier<AtomScan>> scans = new ArrayList<>();

  /** By band. The last stands for all from there on. */
  private final double[] bounds;

  /** By band, as far as it was scanned: the least deficit of the atoms. */
  private final double[] deficits;

  private final BitSet isScanned = new BitSet();

  UnseenTerms(
      Remainder remainder,
      DensityDecay decay,
      double tilt,
      double atomGrowth,
      double slack,
      double lowest) {
    this.remainder = remainder;
    this.decay = decay;
    this.atomGrowth = atomGrowth;
    this.lowest = lowest / Math.pow(BAND, EARLY);
    densityMass = remainder.extra().mass();
    logSize = remainder.logSize(atomGrowth, decay.mass() - densityMass);
    ClaimCount claims = remainder.count();
    double wanted =
        claims.deficitFor(
            atomGrowth - remainder.lost() - densityMass,
            claims.logPgfInverse(logSize + Math.log(slack)),
            remainder.zero());
    PointMasses atoms = (PointMasses) remainder.base();
    for (double hope : new double[] {wanted, Math.min(3 * wanted, atoms.mass() / 2)}) {
      if (scans.isEmpty() || hope > 1.5 * wanted) {
        scans.add(
            new Lazy<>(() -> new AtomScan(atoms, tilt, Math.max(0, hope), POSITIVE_INFINITY)));
      }
    }
    double[] plain = new double[MOST_BANDS];
    int count = 0;
    for (double low = this.lowest; count < MOST_BANDS; low *= BAND) {
      double modulus = decay.modulusFrom(low);
      plain[count++] = WEIGHT * remainder.bound(logSize, atomGrowth, 0, modulus, 0);
      if (count > EARLY && plain[count - 1] * (MOST_BANDS - count + 1) < 0.01 * slack) {
        plain[count - 1] *= MOST_BANDS - count + 1;
        break;
      }
    }
    bounds = Arrays.copyOf(plain, count);
    deficits = new double[count];
  }

  /**
   * Returns a bound on all terms from some octaves above the lowest frequency, which wastes about
   * {@code negligible}.
   */
  double after(int octaves, double negligible) {
    return from(EARLY + BANDS_PER_OCTAVE * octaves, negligible);
  }

  /**
   * Returns a bound on the resonances that the last octave of a series gives no hint of: infinite
   * while the density may resonate, and else the bands of the atoms that rise above an earlier one.
   */
  double resonances(int octaves, double negligible) {
    int first = BANDS_PER_OCTAVE * octaves;
    ClaimCount count = remainder.count();
    int atoms = ((PointMasses) remainder.base()).size();
    // With few trials that have no claim, the bounds cannot tell where atoms resonate.
    boolean isBlind =
        atoms > 1
            && count.size() < 0
            && count.mean() * (1 - remainder.zero()) > -0.5 * count.size();
    double reached = edge(first + 2);
    if (isBlind
        || !(decay.resolvesPeaks(reached) || (atoms == 0 && decay.repeatsItsPeak(reached)))) {
      return POSITIVE_INFINITY;
    }
    if (atoms == 0) {
      return 0;
    }
    from(first, negligible);
    double seenBound = 0;
    double seenPeak = 0;
    double sum = 0;
    double top = atomGrowth - remainder.lost() - densityMass;
    for (int band = first; band < bounds.length - 1; band++) {
      double peak =
          Math.exp(
              count.logPgf(count.bounding(top, deficits[band], remainder.zero()))
                  - count.logPgf(top));
      if (band < first + BANDS_PER_OCTAVE) {
        seenBound = Math.max(seenBound, bounds[band]);
        seenPeak = Math.max(seenPeak, peak);
      } else {
        sum += bounds[band] > RESONANT * seenBound && peak > RESONANT * seenPeak ? bounds[band] : 0;
        seenBound = Math.min(seenBound, bounds[band]);
        seenPeak = Math.min(seenPeak, peak);
      }
    }
    return sum;
  }

  private double from(int start, double negligible) {
    int first = Math.min(bounds.length - 1, start);
    int end = bounds.length - 1;
    double sum = bounds[end];
    for (; end > first && sum + bounds[end - 1] < negligible; end--) {
      sum += bounds[end - 1];
    }
    for (int band = first; band < end; band++) {
      double share = negligible / (end - first);
      for (int i = 0; i < scans.size() && !isScanned.get(band) && bounds[band] > share; i++) {
        bounds[band] =
            Math.min(
                bounds[band],
                scanned(scans.get(i).get(), band, edge(i == 0 ? end : band + 1), share));
        isScanned.set(band, i + 1 == scans.size() && bounds[band] > share);
      }
      sum += bounds[band];
    }
    return sum;
  }

  private double edge(int band) {
    return lowest * Math.pow(BAND, band);
  }

  private double scanned(AtomScan scan, int band, double end, double negligible) {
    double low = edge(band);
    double high = low * BAND;
    double modulus = decay.modulusFrom(low);
    double phase = Math.max(0, modulus - (decay.mass() - decay.deficit(low, high)));
    double slow = scan.slowDeficit(low, high);
    deficits[band] = Math.max(deficits[band], slow);
    double bound = WEIGHT * remainder.bound(logSize, atomGrowth, slow, modulus, phase);
    double width = scan.cellWidth();
    if (bound <= negligible || width == POSITIVE_INFINITY || (high - low) / width >= MOST_SCANNED) {
      return bound;
    }
    // The bound falls with the deficit, so the cells are counted by classes, each at its least.
    double sum = 0;
    double[] weights = new double[CLASSES];
    double[] least = Matrices.filled(CLASSES, POSITIVE_INFINITY);
    double perClass = CLASSES / (2 * scan.mass());
    for (long cell = (long) (low / width); cell * width < high; cell++) {
      double deficit = Math.max(slow, scan.deficit(cell, end));
      double start = Math.max(low, cell * width);
      int index = (int) Math.min(CLASSES - 1, deficit * perClass);
      weights[index] += (Math.min(high, (cell + 1) * width) - start) / start;
      least[index] = deficit < least[index] ? deficit : least[index];
    }
    deficits[band] = Math.max(deficits[band], Arrays.stream(least).min().orElseThrow());
    for (int i = 0; i < CLASSES; i++) {
      sum +=
          weights[i] == 0
              ? 0
              : weights[i]
                  / Math.PI
                  * remainder.bound(logSize, atomGrowth, least[i], modulus, phase);
    }
    return sum;
  }
}
