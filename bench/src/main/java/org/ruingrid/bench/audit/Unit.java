package org.ruingrid.bench.audit;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The round sum of money in which a {@link Book} is written. In units, its atoms and terms have at
 * most eight decimals and so have their products, so {@link #exact} undoes binary rounding.
 */
record Unit(double size) {
  /** Less than any gap between decimals, and more than their rounding. */
  static final double HAIR = 1e-9;

  private static final double TICKS = 1e8;

  static Unit draw(Draw draw) {
    return new Unit(draw.oneOf(0.01, 1, 100, 1000, 1000, 2500, 1e4, 1e4, 1e5, 1e6));
  }

  static long ticks(double units) {
    return Math.round(units * TICKS);
  }

  static double ofTicks(long ticks) {
    return ticks / TICKS;
  }

  static double exact(double units) {
    return Math.rint(units * TICKS) / TICKS;
  }

  /** The largest decimal of which all finite amounts are multiples; 0 if there are none. */
  static double grain(DoubleStream amounts) {
    return ofTicks(
        amounts.filter(Double::isFinite).mapToLong(Unit::ticks).reduce(0, ArithmeticUtils::gcd));
  }

  /** An amount as a user would write it. */
  String money(double units) {
    return BigDecimal.valueOf(exact(units))
        .multiply(BigDecimal.valueOf(size))
        .stripTrailingZeros()
        .toPlainString();
  }
}
