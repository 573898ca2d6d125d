package org.ruingrid.solvers.classical;

import java.util.Arrays;
import org.ruingrid.solvers.Budget;
import org.ruingrid.solvers.numerics.Elementary;
import org.ruingrid.solvers.numerics.Matrices;
import org.ruingrid.solvers.numerics.Spectrum;

/**
 * Seal's formula, which is exact for claims on a lattice.
 *
 * <p>Count money in steps, and time so that the premium is one step per unit. Ruin from u by the
 * time T means that S(T) > u + T, or that the surplus came up through 0 for the last time at some
 * whole j: S(j) = u + j, followed by survival from 0, which is E (t - S(t))⁺ / t for the time t
 * that is left. The generating function of S(j) - j is the j-th power of one function, so both sums
 * are polynomials in it. At most frequencies its powers die out long before T.
 */
final class SealFormula {

  /** A power counts as 0 once its logarithm is below minus this. */
  private static final double EXTINCTION = 42;

  /** The frequencies that are worked on together, so that they stay in the cache. */
  private static final int BLOCK = 512;

  private final double time;
  private final int whole;
  private final int count;
  private final double damping;

  /** The logarithm of the generating function of the claims of one unit of time. */
  private final Spectrum exponent;

  /** The slots in descending order of how many of their powers count, and those numbers. */
  private final int[] slots;

  private final int[] lifetimes;

  /**
   * Prepares the formula for the capitals 0 to {@code count - 1}.
   *
   * @param claimTail the tail of one claim, to beyond {@code count + time}
   * @param claimRate claims per unit of this time
   * @param aliasing the share to which damping cuts what wraps around; its root magnifies rounding
   */
  SealFormula(double[] claimTail, double claimRate, double time, int count, double aliasing) {
    this.time = time;
    this.count = count;
    whole = (int) time;
    int size = Spectrum.sizeFor(2 * claimTail.length);
    Budget.reserveDoubles(8.0 * size, "the lattice");
    damping = -Math.log(aliasing) / size;
    exponent = Spectrum.ofDamped(claimTail, damping, size);
    long[] keys = new long[size / 2];
    for (int slot = 0; slot < keys.length; slot++) {
      double re = gapRe(slot) * exponent.re[slot] - gapIm(slot) * exponent.im[slot];
      exponent.im[slot] =
          -claimRate * (gapRe(slot) * exponent.im[slot] + gapIm(slot) * exponent.re[slot]);
      exponent.re[slot] = -claimRate * re;
      double decay = -(exponent.re[slot] + damping);
      keys[slot] = -((long) (decay * whole > EXTINCTION ? EXTINCTION / decay : whole) << 32 | slot);
    }
    Arrays.sort(keys);
    slots = Arrays.stream(keys).mapToInt(key -> (int) -key).toArray();
    lifetimes = Arrays.stream(keys).mapToInt(key -> (int) (-key >> 32)).toArray();
  }

  /** The real part of 1 - z. */
  private double gapRe(int slot) {
    return damping * Elementary.expRatio(-damping) + Math.exp(-damping) * exponent.pointGap(slot);
  }

  private double gapIm(int slot) {
    return -Math.exp(-damping) * exponent.pointIm(slot);
  }

  /** The number of complex multiplications that {@link #ruin} takes. */
  double work() {
    return 2.0 * Arrays.stream(lifetimes).asLongStream().sum();
  }

  /** A bound on the rounding error of {@link #ruin}. */
  double noise() {
    // The transforms round once, and each of the powers once for every step of time.
    return 0x1p-50 * (Math.exp(damping * (count + whole)) + whole + 256);
  }

  double[] ruin() {
    double[] survival = survivalFromZero();
    Spectrum returns = new Spectrum(exponent.size());
    for (int first = 0; first < slots.length; first += BLOCK) {
      Powers powers = new Powers(first);
      double[] sumRe = new double[powers.re.length];
      double[] sumIm = new double[powers.re.length];
      Arrays.fill(powers.re, 1);
      for (int j = 1; j <= lifetimes[first]; j++) {
        powers.advance();
        Matrices.addScaled(sumRe, survival[whole - j], powers.re);
        Matrices.addScaled(sumIm, survival[whole - j], powers.im);
      }
      for (int i = 0; i < sumRe.length; i++) {
        returns.re[slots[first + i]] = sumRe[i];
        returns.im[slots[first + i]] = sumIm[i];
      }
    }
    double[] ruin = returns.toUndamped(0, count, damping);
    Matrices.addScaled(
        ruin, Math.exp(damping * whole), tailAtEnd().toUndamped(whole, count, damping));
    return ruin;
  }

  /** Survival from 0 for the times 0, 1, 2, …, each plus the fraction of the horizon. */
  private double[] survivalFromZero() {
    double fraction = time - whole;
    double[] ramp = new double[whole + 1];
    Arrays.setAll(ramp, k -> k + fraction);
    Spectrum weights = Spectrum.ofDamped(ramp, damping, exponent.size());
    double[] survival = new double[whole + 1];
    for (int first = 0; first < slots.length; first += BLOCK) {
      Powers powers = new Powers(first);
      for (int i = 0; i < powers.re.length; i++) {
        int slot = slots[first + i];
        double modulus = Math.exp(fraction * exponent.re[slot]);
        double cos = modulus * Math.cos(fraction * exponent.im[slot]);
        double sin = modulus * Math.sin(fraction * exponent.im[slot]);
        powers.re[i] = cos * weights.re[slot] - sin * weights.im[slot];
        powers.im[i] = cos * weights.im[slot] + sin * weights.re[slot];
      }
      for (int m = 0; m <= lifetimes[first]; m++) {
        survival[m] += Matrices.sum(powers.re);
        powers.advance();
      }
    }
    for (int m = 1; m <= whole; m++) {
      survival[m] /= slots.length * ramp[m];
    }
    survival[0] = Math.exp(fraction * averageOf(exponent));
    return survival;
  }

  /** The constant term: here, the logarithm of the chance of no claim in one unit of time. */
  private static double averageOf(Spectrum values) {
    return Matrices.sum(values.re) / values.re.length;
  }

  /** The generating function of P(S(T) > k): (1 - G) / (1 - z). */
  private Spectrum tailAtEnd() {
    Spectrum tail = new Spectrum(exponent.size());
    for (int slot = 0; slot < slots.length; slot++) {
      double a = time * exponent.re[slot];
      double b = time * exponent.im[slot];
      double halfSin = Math.sin(b / 2);
      double re = -a * Elementary.expRatio(a) + 2 * Math.exp(a) * halfSin * halfSin;
      double im = -Math.exp(a) * Math.sin(b);
      double gapRe = gapRe(slot);
      double gapIm = gapIm(slot);
      tail.re[slot] = (re * gapRe + im * gapIm) / (gapRe * gapRe + gapIm * gapIm);
      tail.im[slot] = (im * gapRe - re * gapIm) / (gapRe * gapRe + gapIm * gapIm);
    }
    return tail;
  }

  /**
   * Values at one block of frequencies, which each step multiplies by the generating function of
   * S(1) - 1.
   */
  private final class Powers {
    final double[] re = new double[Math.min(BLOCK, slots.length)];
    final double[] im = new double[re.length];
    private final double[] ratioRe = new double[re.length];
    private final double[] ratioIm = new double[re.length];
    private final double[] cross = new double[re.length];
    private final int first;
    private int alive = re.length;
    private int steps;

    Powers(int first) {
      this.first = first;
      for (int i = 0; i < re.length; i++) {
        int slot = slots[first + i];
        double modulus = Math.exp(exponent.re[slot] + damping);
        double cos = modulus * Math.cos(exponent.im[slot]);
        double sin = modulus * Math.sin(exponent.im[slot]);
        ratioRe[i] = cos * exponent.pointRe(slot) + sin * exponent.pointIm(slot);
        ratioIm[i] = sin * exponent.pointRe(slot) - cos * exponent.pointIm(slot);
      }
    }

    /** Three short loops, since the compiler vectorises those and not one long one. */
    void advance() {
      if (++steps % 1024 == 1) {
        Budget.checkpoint();
      }
      // Dead powers become 0 before they sink into the slow subnormal numbers.
      for (; alive > 0 && lifetimes[first + alive - 1] < steps; alive--) {
        re[alive - 1] = 0;
        im[alive - 1] = 0;
      }
      int end = alive;
      for (int i = 0; i < end; i++) {
        cross[i] = re[i] * ratioIm[i];
      }
      for (int i = 0; i < end; i++) {
        re[i] = re[i] * ratioRe[i] - im[i] * ratioIm[i];
      }
      for (int i = 0; i < end; i++) {
        im[i] = im[i] * ratioRe[i] + cross[i];
      }
    }
  }
}
