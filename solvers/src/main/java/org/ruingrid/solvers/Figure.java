package org.ruingrid.solvers;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * A secondary result that some problems lack, such as the adjustment coefficient of a heavy tail.
 */
public sealed interface Figure {
  record Known(double value) implements Figure {}

  record Absent(String reason) implements Figure {}

  static Figure of(double value) {
    return new Known(value);
  }

  static Figure absent(String reason) {
    return new Absent(reason);
  }

  default Figure map(DoubleUnaryOperator function) {
    return this instanceof Known known ? of(function.applyAsDouble(known.value())) : this;
  }

  default Figure flatMap(DoubleFunction<Figure> function) {
    return this instanceof Known known ? function.apply(known.value()) : this;
  }

  /** Returns the value, or throws {@link NoAnswerException} with the reason. */
  default double orElseThrow() {
    if (this instanceof Known known) {
      return known.value();
    }
    throw new NoAnswerException(((Absent) this).reason());
  }
}
