package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.stream.DoubleStream;

/** Pays a share of the part of an amount above a retention, up to a limit that may be infinite. */
record Cover(double retention, double limit, double share, Price price) {
  /** For the whole cover, whatever is placed. */
  double loss(double amount) {
    return Math.min(limit, Math.max(0, amount - retention));
  }

  double recovery(double amount) {
    return share * loss(amount);
  }

  DoubleStream ends() {
    return DoubleStream.of(retention, Unit.exact(retention + limit));
  }

  Piecewise ceded() {
    return Piecewise.of(this::recovery, ends());
  }

  Piecewise kept() {
    return Piecewise.of(amount -> amount - recovery(amount), ends());
  }

  /** The entries of its mapping. */
  String yaml(String treaty, Unit unit) {
    return "treaty: "
        + treaty
        + ", retention: "
        + unit.money(retention)
        + (limit < POSITIVE_INFINITY ? ", limit: " + unit.money(limit) : "")
        + (share < 1 ? ", share: " + share : "")
        + price.yaml(unit);
  }
}
