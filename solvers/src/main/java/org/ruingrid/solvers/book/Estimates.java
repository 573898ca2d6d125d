package org.ruingrid.solvers.book;

import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;

/** Arithmetic on estimates, some of which may be infinite. */
final class Estimates {
  static final Estimate ZERO = Estimate.exact(0);

  private Estimates() {}

  /** A moment of a law: a formula, or an integral that is good to about 13 digits. */
  static Estimate closedForm(double value) {
    return Double.isInfinite(value) ? Estimate.exact(value) : Estimate.relative(value, 1e-12);
  }

  /** Returns sum + factor · term; a factor of 0 ignores even an infinite term. */
  static Estimate plus(Estimate sum, double factor, Estimate term) {
    return factor == 0
        ? sum
        : new Estimate(
            sum.value() + factor * term.value(), sum.error() + Math.abs(factor) * term.error());
  }

  static Estimate times(double factor, Estimate term) {
    return plus(ZERO, factor, term);
  }

  static Estimate root(Estimate square) {
    double value = Math.sqrt(Math.max(0, square.value()));
    return new Estimate(
        value,
        square.error() == 0
            ? 0
            : Math.min(
                Math.sqrt(square.error()),
                square.error()
                    / (value + Math.sqrt(Math.max(0, square.value() - square.error())))));
  }

  /** The tolerance of a figure that others are built on. */
  static Tolerance inner(Tolerance tolerance) {
    return new Tolerance(Math.max(1e-11, Math.min(1e-4, tolerance.relative()) / 1000));
  }
}
