package org.ruingrid.sweep.tree;

import static java.lang.Double.POSITIVE_INFINITY;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;

/**
 * Prints numbers with at most 12 significant digits, in the same way in every locale, and fast
 * enough for millions of rows.
 */
public final class NumberText {
  public static final int DIGITS = 12;

  /** Printing moves a value by less than this share of it. */
  public static final double PRINTING_ERROR = 6e-12;

  /** The most bytes that one number takes. */
  public static final int WIDTH = 24;

  private static final int LOWEST_POWER = -307;
  private static final double[] POWERS = new double[309 - LOWEST_POWER];
  private static final byte[] PAIRS = new byte[200];

  static {
    for (int i = 0; i < POWERS.length; i++) {
      POWERS[i] = StrictMath.pow(10, i + LOWEST_POWER);
    }
    for (int i = 0; i < 100; i++) {
      PAIRS[2 * i] = (byte) ('0' + i / 10);
      PAIRS[2 * i + 1] = (byte) ('0' + i % 10);
    }
  }

  private NumberText() {}

  /** NaN, which stands for an empty cell, prints as nothing. */
  public static String of(double value) {
    byte[] buffer = new byte[WIDTH];
    return new String(buffer, 0, write(value, buffer, 0), StandardCharsets.US_ASCII);
  }

  public static String of(double value, int digits) {
    return of(round(value, digits));
  }

  /** Returns the double nearest to the value's first significant digits. */
  public static double round(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN)).doubleValue()
        : value;
  }

  /** Rounds an error up to two significant digits. */
  public static double roundUp(double error) {
    if (!(error > 0 && error < 1e290)) {
      return error;
    }
    if (error < 1e-290) {
      return 1e-290;
    }
    int exponent = exponentOf(error);
    return Math.ceil(error * power(1 - exponent) - 1e-9) * power(exponent - 1);
  }

  static double power(int exponent) {
    return POWERS[exponent - LOWEST_POWER];
  }

  static int exponentOf(double positive) {
    int estimate = (Math.getExponent(positive) * 78913) >> 18;
    return estimate < 308 && positive >= power(estimate + 1) ? estimate + 1 : estimate;
  }

  /**
   * Writes ASCII at {@code start}, where {@link #WIDTH} bytes must be free, and returns the end.
   */
  public static int write(double value, byte[] out, int start) {
    if (Double.isNaN(value)) {
      return start;
    }
    double size = Math.abs(value);
    if (size < 1e-290) {
      return writeAscii("0", out, start);
    }
    int at = value < 0 ? writeAscii("-", out, start) : start;
    if (size == POSITIVE_INFINITY) {
      return writeAscii("infinity", out, at);
    }
    int exponent = exponentOf(size);
    long digits = (long) Math.rint(size * power(DIGITS - 1 - exponent));
    if (digits >= 1_000_000_000_000L) {
      digits /= 10;
      exponent++;
    }
    boolean isPlain = exponent >= -4 && exponent < DIGITS;
    if (isPlain && exponent < 0) {
      at = writeAscii("0.000", out, at) - 4 - exponent;
      return trimZeros(out, writeDigits(digits, out, at));
    }
    int end = writeDigits(digits, out, at + 1);
    int whole = isPlain ? exponent + 1 : 1;
    for (int i = 0; i < whole; i++) {
      out[at + i] = out[at + i + 1];
    }
    out[at + whole] = '.';
    end = trimZeros(out, end);
    return isPlain ? end : writeExponent(exponent, out, end);
  }

  private static int writeDigits(long digits, byte[] out, int at) {
    int high = (int) (digits / 1_000_000);
    writeSix(high, out, at);
    writeSix((int) (digits - high * 1_000_000L), out, at + 6);
    return at + DIGITS;
  }

  private static void writeSix(int digits, byte[] out, int at) {
    writePair(digits / 10_000, out, at);
    writePair(digits / 100 % 100, out, at + 2);
    writePair(digits % 100, out, at + 4);
  }

  private static void writePair(int pair, byte[] out, int at) {
    out[at] = PAIRS[2 * pair];
    out[at + 1] = PAIRS[2 * pair + 1];
  }

  private static int trimZeros(byte[] out, int end) {
    int last = end - 1;
    while (out[last] == '0') {
      last--;
    }
    return out[last] == '.' ? last : last + 1;
  }

  private static int writeExponent(int exponent, byte[] out, int start) {
    int at = writeAscii(exponent < 0 ? "e-" : "e+", out, start);
    int size = Math.abs(exponent);
    if (size >= 100) {
      out[at++] = (byte) ('0' + size / 100);
    }
    writePair(size % 100, out, at);
    return at + 2;
  }

  private static int writeAscii(String text, byte[] out, int at) {
    for (int i = 0; i < text.length(); i++) {
      out[at + i] = (byte) text.charAt(i);
    }
    return at + text.length();
  }
}
