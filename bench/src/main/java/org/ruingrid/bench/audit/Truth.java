package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** What a reference says of a figure. */
sealed interface Truth {
  /** Whether the true value may lie between two others. */
  boolean allows(double low, double high);

  /** Whether the reference would have exposed a figure that is off by a distance, either way. */
  boolean resolves(double value, double distance);

  /** Where the true value lies, looked for around a figure. */
  Range near(double value);

  record Value(Range range) implements Truth {
    @Override
    public boolean allows(double low, double high) {
      return low <= range.high() && range.low() <= high;
    }

    @Override
    public boolean resolves(double value, double distance) {
      return range.width() <= distance || range.low() == range.high();
    }

    @Override
    public Range near(double value) {
      return range;
    }
  }

  /**
   * The least amount from 0 at which a falling curve is at most a target.
   *
   * @param scale of what the curve adds to the amount, whose rounding blurs its jumps
   */
  record Root(DoubleFunction<Range> curve, double target, double scale) implements Truth {
    private double blur(double amount) {
      return scale == 0 ? 0 : 1e-12 * (Math.abs(amount) + scale);
    }

    @Override
    public boolean allows(double low, double high) {
      double below = low - blur(low);
      return curve.apply(high + blur(high)).low() <= target
          && (below <= 0 || curve.apply(below).high() > target);
    }

    @Override
    public boolean resolves(double value, double distance) {
      double far = Math.max(distance, blur(value));
      return curve.apply(value + far).high() <= target
          && (value <= far || curve.apply(value - far).low() > target);
    }

    @Override
    public Range near(double value) {
      double top = 1.2 * value;
      return new Range(
          crossing(Range::low, top).low(),
          curve.apply(top).high() > target ? POSITIVE_INFINITY : crossing(Range::high, top).high());
    }

    private Range crossing(ToDoubleFunction<Range> end, double top) {
      double low = 0;
      double high = top;
      for (int i = 0; i < 27; i++) {
        double middle = (low + high) / 2;
        if (end.applyAsDouble(curve.apply(middle)) > target) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return new Range(low, high);
    }
  }
}
