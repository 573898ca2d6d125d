package org.ruingrid.bench.audit;

import java.util.Locale;
import java.util.function.Supplier;

/** What a book earns, or a treaty costs: a sum in units, or a rate. */
record Price(Price.Basis basis, double value) {
  static final Price FAIR = new Price(Basis.LOADING, 0);

  enum Basis {
    PREMIUM,
    LOADING,
    COMMISSION
  }

  /** The premium for an expected loss, which is worked out only if it matters. */
  Range of(Supplier<Range> expected) {
    return basis == Basis.PREMIUM ? Range.around(value, 0) : expected.get().times(1 + value);
  }

  /** Its entry, after a comma. */
  String yaml(Unit unit) {
    return ", "
        + basis.name().toLowerCase(Locale.ROOT)
        + ": "
        + (basis == Basis.PREMIUM ? unit.money(value) : String.valueOf(value));
  }
}
